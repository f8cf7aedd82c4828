package inet.queueing.contract;

// The queue of an interface. Choose one with a key such as **.ppp[*].queue.typename.
moduleinterface IPacketQueue
{
}
