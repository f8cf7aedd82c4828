package inet.networklayer.configurator.ipv4;

import inet.networklayer.configurator.contract.IL3NetworkConfigurator;

// Gives every interface an address, and every node its routes. A network has one.
simple Ipv4NetworkConfigurator like IL3NetworkConfigurator
{
    parameters:
        @display("i=block/cogwheel");
        xml config = default(xml("<config><interface hosts='**' address='10.x.x.x' netmask='255.x.x.x'/></config>"));
        bool assignAddresses = default(true);
        bool assignDisjunctSubnetAddresses = default(true);   // refuse subnets that overlap
        bool addStaticRoutes = default(true);                 // add the cheapest routes to those that config spells out
        bool addDefaultRoutes = default(true);                // a node with one interface and one router sends all to that
        bool addSubnetRoutes = default(true);                 // a route is for the destination's subnet, not only its address
        bool addDirectRoutes = default(true);                 // a node with a default route also gets one to its subnet
        double minLinkWeight = default(1e-3);                 // the cost of a link that has nothing for the metric to measure
        bool ecmp = default(false);                           // spread flows over equally cheap paths; not in INET
        bool recomputeRoutes = default(false);                // find new routes when links or nodes change; not in INET
        double recomputeDelay @unit(s) = default(0s);         // how long after the change; not in INET
        bool dumpTopology = default(false);                   // log the wires, at the level info
        bool dumpLinks = default(false);                      // the same for which interfaces share a link
        bool dumpAddresses = default(false);                  // the same for addresses
        bool dumpRoutes = default(false);                     // the same for routes
        string dumpConfig = default("");                      // a file to write addresses and routes to, in the form of config
        bool assignUniqueAddresses = default(true);           // ignored: they always are
        bool optimizeRoutes = default(true);                  // ignored
        bool configureIsolatedNetworksSeparatly = default(false);   // ignored
}
