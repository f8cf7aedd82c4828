package inet.networklayer.arp.ipv4;

import inet.networklayer.contract.IArp;

// Asks by broadcast for a neighbour's MAC address. Packets wait for the answer.
simple Arp like IArp
{
    parameters:
        @display("i=block/layer");
        double retryTimeout @unit(s) = default(1s);     // how long it waits for an answer
        int retryCount = default(3);                    // how often it asks
        double cacheTimeout @unit(s) = default(120s);   // how long it believes an answer
        string proxyArpInterfaces = default("*");       // where a router answers for the addresses behind it
        @signal[arpRequestSent];
        @signal[arpReplySent];
        @signal[arpResolutionInitiated];
        @signal[arpResolutionCompleted];
        @signal[arpResolutionFailed];
        @signal[packetDropped];
        @statistic[arpRequestSent](record=count,"sum(packetBytes)"; importance=low);
        @statistic[arpReplySent](record=count,"sum(packetBytes)"; importance=low);
        @statistic[arpResolutionInitiated](record=count; importance=low);
        @statistic[arpResolutionCompleted](record=count; importance=low);
        @statistic[arpResolutionFailed](record=count; importance=low);
}

// Knows every MAC address without sending anything.
simple GlobalArp like IArp
{
    parameters:
        @display("i=block/layer");
        string addressType @only(ipv4) = default("ipv4");
}
