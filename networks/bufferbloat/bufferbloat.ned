package nedsim.examples.bufferbloat;

import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.inet.Router;
import inet.node.inet.StandardHost;

// An upload and a ping share a line of 10 Mbps, on which a full packet takes 1.2 ms. The idle round trip is 20 ms.
network Bufferbloat
{
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=500,200"); }
        uploader: StandardHost { @display("p=60,60"); }
        gamer: StandardHost { @display("p=60,200"); }
        modem: Router { @display("p=260,130"); }
        server: StandardHost { @display("p=500,60"); }
    connections:
        modem.pppg++ <--> { datarate = 10Mbps; delay = 10ms; } <--> server.pppg++;
        uploader.pppg++ <--> { datarate = 1Gbps; } <--> modem.pppg++;
        gamer.pppg++ <--> { datarate = 1Gbps; } <--> modem.pppg++;
}
