package inet.common.misc;

// A datarate channel. In INET it also shows its throughput on the screen.
channel ThruputMeteringChannel extends ned.DatarateChannel
{
    parameters:
        string thruputDisplayFormat = default("");   // ignored
}
