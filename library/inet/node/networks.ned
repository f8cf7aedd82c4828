package inet.networks.base;

import inet.networklayer.configurator.contract.IL3NetworkConfigurator;
import inet.visualizer.contract.IVisualizer;

// A network with a visualizer, to be extended.
network NetworkBase
{
    submodules:
        visualizer: <default("IntegratedCanvasVisualizer")> like IVisualizer if typename != "" { @display("p=100,100"); }
}

// A network with a configurator, to be extended by nodes and links.
network WiredNetworkBase extends NetworkBase
{
    submodules:
        configurator: <default("Ipv4NetworkConfigurator")> like IL3NetworkConfigurator if typename != "" { @display("p=100,200"); }
}
