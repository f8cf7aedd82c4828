package nedsim.queueing;

// Looks at a Queue, Facility, Dispatcher, Server or Delay from time to time, after the other events of that instant.
// It never stops, so the run needs a limit.
simple StateSampler
{
    parameters:
        @display("i=block/timer");
        string station;                                    // its path from the module around the sampler, such as "queue"
        volatile double interval @unit(s) = default(1s);   // fixed, or such as exponential(1s)
        double startTime @unit(s) = default(0s);           // of the first look
        @signal[seenWaiting](type=long);
        @signal[seenPresent](type=long);
        @statistic[seenWaiting](record=mean,max,histogram?,vector?);         // jobs waiting
        @statistic[seenPresent](record=mean,max,count,histogram?,vector?);   // jobs waiting or in service
}
