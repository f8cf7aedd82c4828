package nedsim.queueing;

// Splits each job into one part for each gate. A part has the job's class, demand, payload and creation time.
simple Fork
{
    parameters:
        @display("i=block/fork");
    gates:
        input in[];
        output out[];
}

// Sends a forked job on when all its parts have arrived. Pairs of Fork and Join may nest.
// If a part is dropped or goes elsewhere, its job never leaves, and the run ends with a warning.
simple Join
{
    parameters:
        @display("i=block/join");
        @signal[joinTime](type=simtime_t);
        @signal[incomplete](type=long);
        @statistic[joinTime](unit=s; record=mean,max,histogram?,vector?);   // from a job's first part to its last
        @statistic[incomplete](record=timeavg?,max?,last?,vector?);         // jobs of which only some parts are here
    gates:
        input in[];
        output out;
}
