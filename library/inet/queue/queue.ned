package inet.queueing.queue;

import inet.queueing.base.PacketQueueBase;
import inet.queueing.filter.RedDropper;

// Packets leave in order of arrival. By default there is room for all.
simple PacketQueue extends PacketQueueBase
{
    parameters:
        string dropperClass = default("");   // when full, drops the newest, or with PacketAtCollectionBeginDropper the oldest
        string comparatorClass @only("", "inet::EthernetFrameTypeComparator") = default("");
}

// Drops a packet that finds it full.
simple DropTailQueue extends PacketQueue
{
    parameters:
        packetCapacity = default(100);
        dropperClass = default("inet::queueing::PacketAtCollectionEndDropper");
}

// Drops the oldest packet to make room for a new one.
simple DropHeadQueue extends PacketQueue
{
    parameters:
        packetCapacity = default(100);
        dropperClass = default("inet::queueing::PacketAtCollectionBeginDropper");
}

// Drops or marks packets at random while the average length is high. Its settings are those of the submodule red.
module RedDropperQueue extends PacketQueueBase
{
    parameters:
        string dropperClass @only("", "inet::queueing::PacketAtCollectionEndDropper") = default("");
    submodules:
        red: RedDropper { @display("p=100,100"); }
        fifo: PacketQueue { @display("p=250,100"); }
}

// Drops or marks packets while their delay stays above a target (RFC 8289). INET has no such type.
simple CoDelQueue extends PacketQueueBase
{
    parameters:
        packetCapacity = default(1000);
        double target @unit(s) = default(5ms);       // the delay that is acceptable
        double interval @unit(s) = default(100ms);   // how long it may be exceeded; about the longest round trip
        bool useEcn = default(false);                // mark packets whose transport understands that
        @signal[packetMarked];
        @statistic[packetDropCongestion](title="packets dropped early"; source=packetDropReasonIsCongestion(packetDropped); record=count,"sum(packetBytes)",vector?);
        @statistic[packetMarked](title="packets marked"; record=count,vector?);
}

// Gives each flow its own CoDel queue and an equal share (RFC 8290). INET has no such type.
simple FqCoDelQueue extends CoDelQueue
{
    parameters:
        int flows = default(1024);                // queues, among which flows are spread by a hash
        int quantum @unit(B) = default(1514B);    // what a flow may send in its turn
}
