package inet.networklayer.contract;

// A node's IP.
moduleinterface INetworkLayer
{
}

// How IP finds MAC addresses: Arp or GlobalArp.
moduleinterface IArp
{
}
