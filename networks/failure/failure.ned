package nedsim.examples.failure;

import inet.common.scenario.ScenarioManager;
import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator;
import inet.node.inet.Router;
import inet.node.inet.StandardHost;

// The direct link between west and east is down from 5 s to 10 s. The detour is one hop longer.
network Failure
{
    types:
        channel Line extends ned.DatarateChannel { datarate = 1Gbps; delay = 5ms; }
    submodules:
        configurator: Ipv4NetworkConfigurator { @display("p=60,200"); }
        scenario: ScenarioManager {
            script = xml("<scenario>" +
                "<set-channel-param t='5s' src-module='west' src-gate='pppg[0]' par='disabled' value='true'/>" +
                "<set-channel-param t='10s' src-module='west' src-gate='pppg[0]' par='disabled' value='false'/>" +
                "</scenario>");
            @display("p=620,200");
        }
        client: StandardHost { @display("p=60,60"); }
        west: Router { @display("p=220,60"); }
        detour: Router { @display("p=340,200"); }
        east: Router { @display("p=460,60"); }
        server: StandardHost { @display("p=620,60"); }
    connections:
        west.pppg++ <--> Line <--> east.pppg++;
        west.pppg++ <--> Line <--> detour.pppg++;
        detour.pppg++ <--> Line <--> east.pppg++;
        client.pppg++ <--> Line <--> west.pppg++;
        east.pppg++ <--> Line <--> server.pppg++;
}
