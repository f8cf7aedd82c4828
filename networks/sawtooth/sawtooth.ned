package nedsim.examples.sawtooth;

import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.inet.StandardHost;
import nedsim.basic.Theory;

// One connection on a fast link that loses data at random. Each loss halves the window, and each round trip adds
// a segment, so the mean window is about sqrt(3 / (2 * loss)) segments (Mathis et al. 1997).
network Sawtooth
{
    parameters:
        double loss = default(0.001);
        double rtt @unit(s) = default(100ms);
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=60,200"); }
        sender: StandardHost { @display("p=60,80"); }
        receiver: StandardHost { @display("p=380,80"); }
        theory: Theory {
            expected = {"flowGoodput": sqrt(3 / (2 * parent.loss)) * 1460 * 8bps / (parent.rtt / 1s)};
            @display("p=220,200");
        }
    connections:
        sender.pppg++ <--> { datarate = 1Gbps; delay = parent.rtt / 2; } <--> receiver.pppg++;
}
