package inet.linklayer.ethernet.common;

import inet.queueing.queue.DropTailQueue;

// The usual queue of an Ethernet interface.
simple EthernetQueue extends DropTailQueue
{
    parameters:
        comparatorClass = default("inet::EthernetFrameTypeComparator");
}

// Remembers behind which port of a switch each station is.
simple MacForwardingTable
{
    parameters:
        @display("i=block/table");
        double agingTime @unit(s) = default(120s);   // how long a silent station is remembered
        object forwardingTable = default([]);        // must be empty
        string forwardingTableFile @only("") = default("");
}

// Passes frames between the ports of a switch, and floods those whose destination it does not know.
simple MacRelayUnit
{
    parameters:
        @display("i=block/switch");
        @signal[packetDropped];
}
