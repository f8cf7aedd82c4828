package inet.transportlayer.contract;

// A node's TCP.
moduleinterface ITcp
{
}

// A node's UDP.
moduleinterface IUdp
{
}
