package inet.node.contract;

// A host or router.
moduleinterface INetworkNode
{
}

// A host, router or switch.
moduleinterface IEthernetNetworkNode
{
}
