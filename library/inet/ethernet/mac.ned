package inet.linklayer.ethernet.basic;

import inet.linklayer.contract.IEtherMac;

// Sends frames from the interface's queue. A frame has 18 bytes of header and checksum, and 64 bytes at least.
// On the wire it takes 8 more of preamble and 12 of gap.
simple EthernetMac like IEtherMac
{
    parameters:
        @display("i=block/rxtx");
        int mtu @unit(B) = default(1500B);    // the longest IP datagram
        bool promiscuous = default(false);    // pass up frames for other stations too
        bool duplexMode @only(true) = default(true);
        bool sendRawBytes = default(false);   // ignored
        string fcsMode @enum("declared", "computed") = default("declared");   // ignored
        @signal[packetReceivedFromUpper];
        @signal[packetSentToLower];
        @signal[packetReceivedFromLower];
        @signal[rxPkOk];
        @signal[packetSentToUpper];
        @signal[packetDropped];
        @statistic[packetReceivedFromUpper](source=packetReceivedFromUpper; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[txPk](source=packetSentToLower; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[rxPkOk](source=rxPkOk; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[passedUpPk](source=packetSentToUpper; record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[packetDropIncorrectlyReceived](source=packetDropReasonIsIncorrectlyReceived(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropInterfaceDown](source=packetDropReasonIsInterfaceDown(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropNotAddressedToUs](source=packetDropReasonIsNotAddressedToUs(packetDropped); record=count,"sum(packetBytes)"; importance=low);
    gates:
        inout phys;
}
