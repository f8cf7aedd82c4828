package inet.transportlayer.udp;

import inet.transportlayer.contract.IUdp;

// Passes datagrams between applications and IP.
simple Udp like IUdp
{
    parameters:
        @display("i=block/transport");
        bool defaultMulticastLoop = default(true);   // ignored
        string crcMode @enum("disabled", "declared", "computed") = default("declared");        // ignored
        string checksumMode @enum("disabled", "declared", "computed") = default("declared");   // ignored
        @signal[packetSent];
        @signal[packetReceived];
        @signal[packetSentToUpper];
        @signal[packetDropped];
        @signal[droppedPkWrongPort];
        @signal[droppedPkBadChecksum];
        @statistic[packetSent](record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[packetReceived](record=count,"sum(packetBytes)","vector(packetBytes)"?; importance=low);
        @statistic[passedUpPk](source=packetSentToUpper; record=count; importance=low);
        @statistic[droppedPkWrongPort](title="datagrams for a port without a socket"; record=count; importance=low);
        @statistic[droppedPkBadChecksum](record=count; importance=low);
}
