package inet.linklayer.ppp;

import inet.common.packet.recorder.PcapRecorder;
import inet.linklayer.contract.IPppInterface;
import inet.queueing.contract.IPacketQueue;

// An interface to a point-to-point link. A node has one for each gate of pppg[].
module PppInterface like IPppInterface
{
    parameters:
        @display("i=block/ifcard");
        bool recordPcap = default(false);   // write a capture of this interface
        int numPcapRecorders = default(recordPcap ? 1 : 0);
        queue.packetCapacity = default(10000);
        @statistic[packetDropInterfaceDown](source=packetDropReasonIsInterfaceDown(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropNoCarrier](source=packetDropReasonIsNoCarrier(packetDropped); record=count,"sum(packetBytes)"; importance=low);
    gates:
        inout phys;
    submodules:
        queue: <default("DropTailQueue")> like IPacketQueue { @display("p=100,100"); }
        ppp: Ppp { @display("p=250,100"); }
        pcapRecorder[numPcapRecorders]: PcapRecorder { @display("p=100,200,row"); }
    connections:
        ppp.phys <--> phys;
}

// Sends packets from the interface's queue, with 7 bytes of framing, at the rate of the channel.
simple Ppp
{
    parameters:
        @display("i=block/rxtx");
        int mtu @unit(B) = default(4470B);    // the longest IP datagram
        bool sendRawBytes = default(false);   // ignored
        @signal[packetReceivedFromUpper];
        @signal[packetSentToLower];
        @signal[packetReceivedFromLower];
        @signal[rxPkOk];
        @signal[packetSentToUpper];
        @signal[packetDropped];
        @statistic[rcvdPkFromHl](source=packetReceivedFromUpper; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[txPk](source=packetSentToLower; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[rxPkOk](source=rxPkOk; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[passedUpPk](source=packetSentToUpper; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[packetDropIncorrectlyReceived](source=packetDropReasonIsIncorrectlyReceived(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropInterfaceDown](source=packetDropReasonIsInterfaceDown(packetDropped); record=count,"sum(packetBytes)"; importance=low);
    gates:
        inout phys;
}
