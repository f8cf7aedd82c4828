package nedsim.queueing;

// Makes jobs at random, at a rate that may change over the day: a Poisson process. Arrivals begin after startTime.
simple RateSource extends Source
{
    parameters:
        interArrivalTime = 0s;
        object rates;                              // rows of a time and the rate from then on, such as [[0h, 0], [6h, 30]], or readCSV("rates.csv")
        double per @unit(s);                       // the rates are arrivals in this time, such as 1h
        double period @unit(s) = default(-1s);     // after which the rates repeat; -1s means that the last one stays
        double timeUnit @unit(s) = default(-1s);   // of plain numbers among the times of rates
        volatile int batchSize = default(1);       // jobs in each arrival; 0 is allowed
}
