package nedsim.queueing;

// Units of something that jobs keep over several steps, such as beds or pallets. It has no gates: a job takes
// units at an Acquire, and gives them back at a Release or when it ends.
//
// A job that cannot have its units waits here, and those behind it wait too, even if they ask for less.
simple Resource extends WaitingLine
{
    parameters:
        @display("i=block/table");
        int units = default(1);   // how many there are
        string discipline @enum("fifo", "lifo", "priority") = default("fifo");   // the order of the waiting jobs, as in Queue
        @signal[inUse](type=long);
        @statistic[inUse](record=timeavg,max,vector?);   // units that jobs hold
}

// Sends each job on as soon as it has got units of a Resource.
simple Acquire
{
    parameters:
        @display("i=block/rx");
        string resource;                   // its path from the module around this one, such as "beds" or "^.beds"
        volatile int amount = default(1);  // units for each job
    gates:
        input in[];
        output out;
}

// Gives a job's units back to their Resource, and sends the job on.
simple Release
{
    parameters:
        @display("i=block/tx");
        string resource;                    // its path from the module around this one, such as "beds" or "^.beds"
        volatile int amount = default(-1);  // units for each job; -1 means all that it holds
    gates:
        input in[];
        output out;
}
