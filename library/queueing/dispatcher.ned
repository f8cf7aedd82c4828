package nedsim.queueing;

// One waiting line for separate Server modules. A job goes to an idle server, comes back, and leaves through `out`.
// The dispatcher keeps its own record of who is idle, so the links to the servers may have delays.
// Servers may be connected and disconnected during the run.
//
// The policy picks among idle servers: `order` the lowest index, `equity` the one idle longest, `cyclic` the
// first after the one last used, `random` any, `priority` the best by serverPriorities.
// The disciplines are those of Queue; `sjf` needs jobs with a demand.
simple Dispatcher
{
    parameters:
        @display("i=block/dispatch");
        string policy @enum("order", "equity", "cyclic", "random", "priority") = default("order");  // the choice of server
        int capacity = default(-1);              // waiting places; -1 means no limit
        string discipline @enum("fifo", "lifo", "random", "priority", "sjf") = default("fifo");  // the order of service
        int initialJobs = default(0);            // jobs that are here at the start
        object serverPriorities = default([]);   // for the policy priority: a number for each server, the lowest for the best
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[dropped](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // jobs waiting
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to assignment
        @statistic[dropped](record=count);                                           // jobs that found the line full
    gates:
        input in[];
        output out;       // served jobs
        inout server[];   // one for each Server
}
