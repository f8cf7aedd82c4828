package inet.queueing.filter;

// Random early detection, as a part of RedDropperQueue.
simple RedDropper
{
    parameters:
        @display("i=block/filter");
        double wq = default(0.002);                  // weight of the present length in the average
        double minth = default(5);                   // the average from which packets are dropped
        double maxth = default(50);                  // the average from which all are
        double maxp = default(0.02);                 // the probability just below maxth
        double pkrate = default(150);                // packets that the link sends in a second, for the average's decay while idle
        bool useEcn = default(false);                // mark packets whose transport understands that
        int packetCapacity = default(int(maxth));    // the present length from which all are dropped
        bool backpressure @only(false) = default(false);
        @signal[packetPushedIn];
        @signal[packetPushedOut];
        @signal[packetDropped];
        @signal[packetMarked];
        @statistic[incomingPackets](source=packetPushedIn; record=count; importance=low);
        @statistic[incomingPacketLengths](source=packetBits(packetPushedIn); unit=b; record=sum,histogram,vector?; importance=low);
        @statistic[outgoingPackets](source=packetPushedOut; record=count; importance=low);
        @statistic[outgoingPacketLengths](source=packetBits(packetPushedOut); unit=b; record=sum,histogram,vector?; importance=low);
        @statistic[droppedPackets](source=packetDropped; record=count; importance=low);
        @statistic[droppedPacketLengths](source=packetBits(packetDropped); unit=b; record=sum,histogram,vector?; importance=low);
        @statistic[packetDropCongestion](title="packets dropped early"; source=packetDropped; record=count,"sum(packetBytes)",vector?);
        @statistic[packetMarked](title="packets marked"; record=count,vector?);
}
