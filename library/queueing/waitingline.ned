package nedsim.queueing;

// The base of a station that you write in Go by embedding `queueing.WaitingLine`. It does nothing by itself.
simple WaitingLine
{
    parameters:
        @display("i=block/queue");
        int capacity = default(-1);   // waiting places; -1 means no limit
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[dropped](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // jobs waiting
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to leaving the line
        @statistic[dropped](record=count);                                           // jobs that were turned away
}
