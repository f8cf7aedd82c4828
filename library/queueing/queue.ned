package nedsim.queueing;

// A waiting line in front of identical servers. Service is never interrupted.
//
// The discipline picks the next job: `fifo` the oldest, `lifo` the newest, `random` any, `priority` the one
// of the lowest class, `sjf` the one with the shortest service. Among equals the oldest is next.
simple Queue
{
    parameters:
        @display("i=block/queue");
        volatile double serviceTime @unit(s);  // for each job; -1s means the job's own demand
        int servers = default(1);               // jobs that can be in service at once; for no limit use a Delay
        int capacity = default(-1);             // waiting places; -1 means no limit
        string discipline @enum("fifo", "lifo", "random", "priority", "sjf") = default("fifo");  // the order of service
        int initialJobs = default(0);           // jobs that are here at the start
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[busy](type=long);
        @signal[dropped](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // jobs waiting, without those in service
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to the start of service
        @statistic[busy](record=timeavg,vector?);                                    // servers in use
        @statistic[dropped](record=count);                                           // jobs that found the line full
    gates:
        input in[];
        output out;
}
