package nedsim.examples.dumbbell;

import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.inet.Router;
import inet.node.inet.StandardHost;
import nedsim.basic.Theory;

// Each sender has a TCP connection to its receiver, and all share the link between the routers.
// That link holds 66 packets in a round trip: its bandwidth-delay product.
network Dumbbell
{
    parameters:
        int n = default(10);
        double rate @unit(bps) = default(20Mbps);
        double rtt @unit(s) = default(40ms);
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=260,60"); }
        sender[n]: StandardHost { @display("p=60,60,column,70"); }
        left: Router { @display("p=260,375"); }
        right: Router { @display("p=460,375"); }
        receiver[n]: StandardHost { @display("p=660,60,column,70"); }
        theory: Theory {
            expected = {"flowGoodput": parent.rate * 1448 / 1507 / parent.n};   // an equal share, less the headers
            @display("p=460,60");
        }
    connections:
        left.pppg++ <--> { datarate = parent.rate; delay = parent.rtt / 2 - 2ms; } <--> right.pppg++;
        for i = 0..n-1 {
            sender[i].pppg++ <--> { datarate = 1Gbps; delay = 1ms; } <--> left.pppg++;
            receiver[i].pppg++ <--> { datarate = 1Gbps; delay = 1ms; } <--> right.pppg++;
        }
}
