package nedsim.queueing;

// Sends each job to the station that holds the fewest, waiting or in service; among equals, to the lowest index.
// It sees all that happens at the same instant, but not jobs that are still on a link with a delay.
simple ShortestQueueSwitch like ISwitch
{
    parameters:
        @display("i=block/switch");
    gates:
        input in[];
        output out[];   // each leads to a Queue, Facility, Dispatcher or Delay
}
