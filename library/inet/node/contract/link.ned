package inet.linklayer.contract;

// What a node has for each gate of pppg[].
moduleinterface IPppInterface
{
    gates:
        inout phys;
}

// What a node has for each gate of ethg[].
moduleinterface IEthernetInterface
{
    gates:
        inout phys;
}

// The MAC of an Ethernet interface.
moduleinterface IEtherMac
{
    gates:
        inout phys;
}
