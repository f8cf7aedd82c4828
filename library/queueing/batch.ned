package nedsim.queueing;

// Gathers jobs and sends them on as one. The batch is its first job, with that job's class, demand and creation
// time, and the others travel with it until an Unbatch. Without an Unbatch, a Sink counts the batch once.
simple Batch extends WaitingLine
{
    parameters:
        @display("i=block/join");
        capacity = -1;
        int size;                                  // jobs in a full batch
        double maxWait @unit(s) = default(-1s);    // a batch goes when its first job has waited this long, full or not; -1s means no limit
        @signal[batchSize](type=long);
        @statistic[batchSize](record=mean,count,histogram?,vector?);   // jobs in each batch
    gates:
        input in[];
        output out;
}

// Sends on all the jobs of a batch, in the order in which they came. Pairs of Batch and Unbatch may nest.
simple Unbatch
{
    parameters:
        @display("i=block/fork");
    gates:
        input in[];
        output out;
}

// Makes one job out of jobs from each input, oldest first. The job from `in[0]` goes on, and the others end here.
simple Assemble
{
    parameters:
        @display("i=block/join");
        object quantities = default([]);   // how many it takes from each input, such as [1, 4]; none means one from each
        int capacity = default(-1);        // waiting places for each input; -1 means no limit
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[dropped](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // jobs waiting at all inputs
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to assembly
        @statistic[dropped](record=count);                                           // jobs that found their input full
    gates:
        input in[];
        output out;
}
