package ned;

// A channel that passes every message on at once.
channel IdealChannel
{
}

// A channel with a propagation delay.
channel DelayChannel
{
    parameters:
        bool disabled @mutable = default(false); // drop every message
        double delay @unit(s) @mutable = default(0s); // propagation delay
        @signal[messageSent]; // with each message that it passes on
        @signal[messageDiscarded]; // with each message that it drops
        @statistic[messages](source=messageSent; record=count?);
        @statistic[messagesDiscarded](source=messageDiscarded; record=count?);
}

// A channel with a propagation delay, a data rate and errors. It transmits
// one packet at a time.
channel DatarateChannel
{
    parameters:
        bool disabled @mutable = default(false); // drop every message
        double delay @unit(s) @mutable = default(0s); // propagation delay
        double datarate @unit(bps) @mutable = default(0bps); // 0bps means that a transmission takes no time
        double ber @mutable = default(0); // bit error rate
        double per @mutable = default(0); // packet error rate
        @signal[messageSent]; // with each message that it passes on
        @signal[messageDiscarded]; // with each message that it drops
        @signal[channelBusy](type=long); // 1 from the start of a transmission, 0 from its end
        @statistic[busy](source=channelBusy; record=vector?; interpolationmode=sample-hold);
        @statistic[utilization](source=timeavg(channelBusy); record=last?);
        @statistic[packets](source=messageSent; record=count?);
        @statistic[packetBytes](source=packetBytes(messageSent); unit=B; record=sum?);
        @statistic[packetsDiscarded](source=messageDiscarded; record=count?);
        @statistic[throughput](source=sumPerDuration(packetBits(messageSent)); unit=bps; record=last?);
}

// A module that stands in for a two-way link.
moduleinterface IBidirectionalChannel
{
    gates:
        inout a;
        inout b;
}

// A module that stands in for a one-way link.
moduleinterface IUnidirectionalChannel
{
    gates:
        input i;
        output o;
}
