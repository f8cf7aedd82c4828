package nedsim.net;

// Sends packets over a link with a datarate, one after the other. They wait in order of arrival.
simple Transmitter
{
    parameters:
        @display("i=block/queue");
        int capacity = default(-1);   // waiting places; -1 means no limit
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[busy](type=long);
        @signal[dropped](type=long);
        @statistic[queueLength](record=timeavg,max,vector?);                         // packets waiting
        @statistic[waitingTime](unit=s; record=mean,max,count,histogram?,vector?);   // from arrival to the start of transmission
        @statistic[busy](record=timeavg,vector?);                                    // 1 while transmitting
        @statistic[dropped](record=count);                                           // packets that found the line full, or the link down
    gates:
        input in[];
        output out;
}
