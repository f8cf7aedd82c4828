package nedsim.examples.ping;

import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.ethernet.Eth100M;
import inet.node.ethernet.EthernetSwitch;
import inet.node.inet.Router;
import inet.node.inet.StandardHost;

// A ping is 84 bytes at the IP layer. With Ethernet's 26 it takes 8.8 us on each cable, and 0.05 us to travel its 10 m.
// With PPP's 7 it takes 72.8 us on the line to the server, and 5 ms to travel.
network Ping
{
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=620,200"); }
        pc[2]: StandardHost { @display("p=60,60,column,140"); }
        switch: EthernetSwitch { @display("p=240,130"); }
        router: Router { @display("p=420,130"); }
        server: StandardHost { @display("p=620,60"); }
    connections:
        for i = 0..1 {
            pc[i].ethg++ <--> Eth100M <--> switch.ethg++;
        }
        switch.ethg++ <--> Eth100M <--> router.ethg++;
        router.pppg++ <--> { datarate = 10Mbps; delay = 5ms; } <--> server.pppg++;
}
