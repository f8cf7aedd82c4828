package inet.networklayer.ipv4;

import inet.networklayer.contract.IArp;
import inet.networklayer.contract.INetworkLayer;

// IPv4 with its helpers.
module Ipv4NetworkLayer like INetworkLayer
{
    parameters:
        @display("i=block/fork");
        bool forwarding = default(false);   // pass on datagrams for other nodes
        bool multicastForwarding = default(false);   // ignored, as nothing is multicast
    submodules:
        routingTable: Ipv4RoutingTable { forwarding = default(parent.forwarding); @display("p=100,100"); }
        arp: <default("Arp")> like IArp { @display("p=100,200"); }
        icmp: Icmp { @display("p=250,100"); }
        ip: Ipv4 { @display("p=250,200"); }
}

// Forwards by the longest prefix, fragments and reassembles.
simple Ipv4
{
    parameters:
        @display("i=block/routing");
        int timeToLive = default(32);                     // hops that a datagram may take
        double fragmentTimeout @unit(s) = default(60s);   // how long fragments wait for the rest
        bool limitedBroadcast = default(false);           // send datagrams for 255.255.255.255 on every interface
        string directBroadcastInterfaces = default("");   // where a router passes on broadcasts from afar, such as "eth0 eth2"
        int multicastTimeToLive = default(32);            // ignored
        string crcMode @enum("declared", "computed") = default("declared");        // ignored
        string checksumMode @enum("declared", "computed") = default("declared");   // ignored
        @signal[packetDropped];
        @statistic[packetDropAddressResolutionFailed](source=packetDropReasonIsAddressResolutionFailed(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropForwardingDisabled](source=packetDropReasonIsForwardingDisabled(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropHopLimitReached](source=packetDropReasonIsHopLimitReached(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropNoInterfaceFound](source=packetDropReasonIsNoInterfaceFound(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropNoRouteFound](source=packetDropReasonIsNoRouteFound(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropUndefined](source=packetDropReasonIsUndefined(packetDropped); record=count,"sum(packetBytes)"; importance=low);
}

// The settings of the node's routing table.
simple Ipv4RoutingTable
{
    parameters:
        @display("i=block/table");
        bool forwarding = default(true);                     // pass on datagrams for other nodes
        string netmaskRoutes @only("*", "") = default("*");   // with "", interfaces get no route to their own subnet
        string routingFile @only("") = default("");
        string routerId = default("auto");                   // ignored
        bool useAdminDist = default(false);                  // ignored
        bool multicastForwarding = default(false);           // ignored
}

// Answers pings, and reports datagrams that cannot be delivered.
simple Icmp
{
    parameters:
        @display("i=block/control");
        int quoteLength @unit(B) = default(8B);   // how much of the datagram's data an error repeats
        string crcMode @enum("declared", "computed") = default("declared");        // ignored
        string checksumMode @enum("declared", "computed") = default("declared");   // ignored
        @signal[packetDropped];
}
