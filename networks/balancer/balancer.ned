package nedsim.examples.balancer;

import nedsim.queueing.*;

// Each server has a line of its own. The more the switch knows, the shorter the wait.
network Balancer
{
    parameters:
        int servers = default(2);
        double load = default(0.7);
    submodules:
        source: Source { interArrivalTime = default(exponential(1s / (parent.load * parent.servers))); @display("p=60,140"); }
        switch: <default("RandomSwitch")> like ISwitch { @display("p=200,140"); }
        queue[servers]: Queue { serviceTime = default(exponential(1s)); @display("p=340,80,c,120"); }
        sink: Sink { @display("p=480,140"); }
    connections:
        source.out --> switch.in++;
        for i = 0..servers-1 {
            switch.out++ --> queue[i].in++;
            queue[i].out --> sink.in++;
        }
}
