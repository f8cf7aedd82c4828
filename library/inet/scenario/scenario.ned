package inet.common.scenario;

// Changes parameters, links and the state of nodes at the times that its script gives.
simple ScenarioManager
{
    parameters:
        @display("i=block/control");
        xml script = default(xml("<script></script>"));
}
