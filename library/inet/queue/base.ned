package inet.queueing.base;

import inet.queueing.contract.IPacketQueue;

// The capacity and statistics of every queue. Extend it for a discipline of your own.
simple PacketQueueBase like IPacketQueue
{
    parameters:
        int packetCapacity @mutable = default(-1);            // most packets that wait; -1 means no limit
        int dataCapacity @unit(b) @mutable = default(-1b);    // the same for their length
        @display("i=block/queue");
        @signal[packetPushed];
        @signal[packetPulled];
        @signal[packetDropped];
        @signal[queueLength](type=long);
        @signal[queueBitLength](type=long);
        @signal[queueingTime](type=simtime_t);
        @statistic[queueLength](title="queue length"; record=last,max,timeavg,vector; interpolationmode=sample-hold; importance=high);
        @statistic[queueBitLength](unit=b; record=last,max,timeavg,vector?; importance=low);
        @statistic[queueingTime](title="queueing time"; unit=s; record=histogram,vector; importance=high);
        @statistic[incomingPackets](source=packetPushed; record=count; importance=low);
        @statistic[incomingPacketLengths](source=packetBits(packetPushed); unit=b; record=sum,histogram,vector?; importance=low);
        @statistic[outgoingPackets](source=packetPulled; record=count; importance=low);
        @statistic[outgoingPacketLengths](source=packetBits(packetPulled); unit=b; record=sum,histogram,vector?; importance=low);
        @statistic[droppedPacketsQueueOverflow](title="packets that found the queue full"; source=packetDropReasonIsQueueOverflow(packetDropped); record=count,vector?; importance=high);
        @statistic[droppedPacketLengthsQueueOverflow](source=packetBits(packetDropReasonIsQueueOverflow(packetDropped)); unit=b; record=sum,vector?; importance=low);
}
