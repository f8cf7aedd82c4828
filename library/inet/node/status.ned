package inet.common.lifecycle;

// Says whether a node is running when the simulation begins. A ScenarioManager can change that later.
simple NodeStatus
{
    parameters:
        @class(inet.common.Inert);
        @display("i=block/plug");
        string initialStatus @enum("UP", "DOWN", "up", "down") = default("UP");
}
