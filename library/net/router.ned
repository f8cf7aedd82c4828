package nedsim.net;

// Stores and forwards packets along a shortest path to their Host, with a `queue` for each port.
// When a link is disabled or the network changes otherwise, all routers know at once and choose new paths.
module Router
{
    parameters:
        @display("i=abstract/router");
        @networkNode;
    gates:
        inout port[];
    submodules:
        forwarder: Forwarder { @display("p=80,60"); }
        queue[sizeof(port)]: Transmitter { @display("p=240,60,c,100"); }
    connections:
        for i = 0..sizeof(port)-1 {
            port$i[i] --> forwarder.in++;
            forwarder.out++ --> queue[i].in++;
            queue[i].out --> port$o[i];
        }
}

// The part of a Router that chooses the port. A destination is any module with `@networkNode` and a parameter `address`.
//
// The metric says what a link costs: `hops` 1, `delay` its delay, `datarate` the inverse of its datarate.
simple Forwarder
{
    parameters:
        @display("i=block/routing");
        string metric @enum("hops", "delay", "datarate") = default("hops");   // the same for all routers
        @signal[forwarded](type=long);
        @signal[unroutable](type=long);
        @statistic[forwarded](record=count);    // packets passed on
        @statistic[unroutable](record=count);   // packets dropped for want of a path
    gates:
        input in[];
        output out[];   // out[i] leads to the router's port[i]
}
