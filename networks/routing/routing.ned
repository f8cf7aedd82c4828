package nedsim.examples.routing;

import nedsim.net.*;

// From west to east there is one long link, or a detour over two short ones.
network Routing
{
    types:
        channel Line extends ned.DatarateChannel {
            datarate = default(8Mbps);
            delay = default(1ms);
        }
    submodules:
        alice: Host { address = 1; @display("p=60,200"); }
        west: Router { @display("p=200,200"); }
        north: Router { @display("p=340,80"); }
        east: Router { @display("p=480,200"); }
        bob: Host { address = 2; @display("p=620,200"); }
    connections:
        alice.port <--> Line <--> west.port++;
        west.port++ <--> long: Line { delay = default(20ms); } <--> east.port++;
        west.port++ <--> Line <--> north.port++;
        north.port++ <--> Line <--> east.port++;
        east.port++ <--> Line <--> bob.port;
}
