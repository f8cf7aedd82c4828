package nedsim.queueing;

// A Queue with what real service systems have: jobs that give up, preemption, shifts, breakdowns, set-up times,
// batches and blocking. Each is off until you set its parameter. docs/service-systems.md explains them.
//
// Its volatile parameters may call `jobClass()`, `jobsWaiting()` and `jobsPresent()`.
// With a period or with breakdowns it never falls silent, so the run needs a limit.
simple Facility
{
    parameters:
        @display("i=block/queue");
        volatile double serviceTime @unit(s);   // for each job or batch; -1s means the job's own demand
        int servers = default(1);               // on duty, if there are no shifts
        int capacity = default(-1);             // waiting places; -1 means no limit
        string discipline @enum("fifo", "lifo", "random", "priority", "sjf", "ps") = default("fifo");   // as in Queue, or `ps` for processor sharing
        int initialJobs = default(0);           // jobs that are here at the start
        string preemption @enum("none", "resume", "restart") = default("none");   // whether a job that the discipline prefers interrupts another
        volatile double patience @unit(s) = default(-1s);   // how long a job waits before it leaves; -1s means for ever
        volatile double balkProbability = default(0);       // that an arriving job does not join
        object shifts = default([]);                        // rows of a time and the servers from then on, such as [[0h, 2], [8h, 5]]
        double period @unit(s) = default(-1s);              // after which the shifts repeat; -1s means never
        double timeUnit @unit(s) = default(-1s);            // of plain numbers among the times of shifts
        volatile double timeToFailure @unit(s) = default(-1s);   // of each server, from its start or its last repair; -1s means never
        volatile double repairTime @unit(s) = default(-1s);      // needed with timeToFailure
        bool failsWhenIdle = default(true);                      // false counts only working time towards a failure
        int repairers = default(-1);                             // servers that can be under repair at once; -1 means no limit
        string onFailure @enum("resume", "restart", "finish") = default("resume");   // what becomes of the job in service
        volatile double setupTime @unit(s) = default(0s);   // before a service
        string setupWhen @enum("always", "afterIdle", "classChange") = default("always");   // which services need a set-up
        int batchSize = default(1);                   // the most jobs that a server takes at once
        int minBatchSize = default(1);                // the fewest for which it starts
        bool blocking = default(false);               // a served job keeps its server until the next Facility has room
        double targetWait @unit(s) = default(0s);     // for the statistic serviceLevel
        int classes = default(0);                     // n adds waitingTimeOfClass0, lostOfClass0 and so on, for the classes 0 to n - 1
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[busy](type=long);
        @signal[dropped](type=long);
        @signal[balked](type=long);
        @signal[reneged](type=long);
        @signal[lost](type=long);
        @signal[serviceLevel](type=long);
        @signal[stayTime](type=simtime_t);
        @signal[present](type=long);
        @signal[interrupted](type=long);
        @signal[onDuty](type=long);
        @signal[broken](type=long);
        @signal[blocked](type=long);
        @signal[waitingTimeOfClass*](type=simtime_t);
        @signal[lostOfClass*](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // jobs waiting, without those in service
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to the first start of service
        @statistic[busy](record=timeavg,vector?);                                    // servers that have a job
        @statistic[dropped](record=count);                                           // jobs that found the line full
        @statistic[balked](record=count);                                            // jobs that did not join
        @statistic[reneged](record=count);                                           // jobs that ran out of patience
        @statistic[lost](record=mean,sum,vector?);            // 1 for a job that leaves in one of those three ways, 0 for one that is served
        @statistic[serviceLevel](record=mean,vector?);        // 1 for a job whose service starts within targetWait, 0 for any other
        @statistic[stayTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to departure, of served jobs
        @statistic[present](record=timeavg,max,vector?; importance=low);   // jobs waiting or at a server
        @statistic[interrupted](record=count; importance=low);             // jobs that lost their server to another job or a failure
        @statistic[onDuty](record=timeavg,vector?; importance=low);        // servers, with those that are broken or finishing a last job
        @statistic[broken](record=timeavg,vector?; importance=low);        // servers that have failed and are not yet repaired
        @statistic[blocked](record=timeavg,vector?; importance=low);       // servers whose job waits for the next station
        @statisticTemplate[waitingTimeOfClass](unit=s; record=mean,max,count,histogram?,vector?);
        @statisticTemplate[lostOfClass](record=mean,sum,vector?);
    gates:
        input in[];
        output out;                // served jobs
        output unserved @loose;    // jobs that were dropped, balked or reneged; they are deleted if it is not connected
}
