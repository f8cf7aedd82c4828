package nedsim.queueing;

// A ShortestQueueSwitch for stations that differ in size or can be full.
//
// The rule picks the station: `freeServer` one with an idle server if there is one, and otherwise as `perServer`;
// `perServer` the one with the fewest jobs for each working server; `fewestWaiting` the shortest line; `fewest` the fewest jobs.
simple LeastLoadSwitch extends ShortestQueueSwitch
{
    parameters:
        string rule @enum("freeServer", "perServer", "fewestWaiting", "fewest") = default("freeServer");   // the choice of station
        bool avoidFull = default(true);     // choose a full station only if all are full
        bool randomTies = default(false);   // among equals choose at random, and not the lowest index
}
