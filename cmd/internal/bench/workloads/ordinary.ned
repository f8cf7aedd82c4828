simple Talker
{
    parameters:
        @class("nedsim.bench.Talker");
        volatile double gap @unit(s);
        volatile int size @unit(B);
        @signal[delay](type=simtime_t);
        @signal[hops](type=long);
        @statistic[delay](record=vector,mean,max,histogram; unit=s);
        @statistic[hops](record=vector,mean,max);
    gates:
        inout down;
}

simple Steering
{
    parameters:
        @class("nedsim.bench.Steering");
    gates:
        inout up;
        inout side[4];
}

simple Line
{
    parameters:
        @class("nedsim.bench.Line");
        @signal[length](type=long);
        @signal[busy](type=long);
        @signal[wait](type=simtime_t);
        @signal[sent](type=long);
        @statistic[length](record=timeavg,max);
        @statistic[busy](record=timeavg);
        @statistic[wait](record=stats,histogram; unit=s);
        @statistic[sent](record=count,sum,histogram; unit=B);
    gates:
        inout inner;
        inout outer;
}

module Station
{
    gates:
        inout side[4];
    submodules:
        talker: Talker;
        steering: Steering;
        line[4]: Line;
    connections:
        talker.down <--> steering.up;
        for i = 0..3 {
            steering.side[i] <--> line[i].inner;
            line[i].outer <--> side[i];
        }
}

network Mesh
{
    types:
        channel Cable extends ned.DatarateChannel { datarate = 10Mbps; delay = 1ms; }
    submodules:
        station[64]: Station;
    connections:
        for i = 0..63 {
            station[i].side[0] <--> Cable <--> station[i - i % 8 + (i + 1) % 8].side[1];
            station[i].side[2] <--> Cable <--> station[(i + 8) % 64].side[3];
        }
}
