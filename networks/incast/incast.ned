package nedsim.examples.incast;

import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.inet.Router;
import inet.node.inet.StandardHost;

// A fat tree: k pods, each with k/2 edge and k/2 middle routers, and k/2 hosts on each edge router.
network Incast
{
    parameters:
        int k = default(4);
        int half = int(k / 2);
    types:
        channel Fibre extends ned.DatarateChannel { datarate = 1Gbps; delay = 10us; }
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=60,60"); }
        core[half * half]: Router { @display("p=270,60,row,210"); }
        middle[k * half]: Router { @display("p=95,220,row,140"); }
        edge[k * half]: Router { @display("p=95,360,row,140"); }
        host[k * half * half]: StandardHost { @display("p=60,500,row,70"); }
    connections:
        for i = 0..sizeof(host)-1 {
            host[i].pppg++ <--> Fibre <--> edge[int(i / half)].pppg++;
        }
        for pod = 0..k-1, for a = 0..half-1, for b = 0..half-1 {
            edge[pod * half + a].pppg++ <--> Fibre <--> middle[pod * half + b].pppg++;
            middle[pod * half + a].pppg++ <--> Fibre <--> core[a * half + b].pppg++;
        }
}
