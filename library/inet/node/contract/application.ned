package inet.applications.contract;

// An application, which a node has in its vector app[].
moduleinterface IApp
{
}
