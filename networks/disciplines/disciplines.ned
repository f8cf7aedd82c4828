package nedsim.examples.disciplines;

import nedsim.queueing.*;

// Jobs of two classes bring their own demand to one server. Only a discipline that looks at the demand changes
// the mean wait; the others move it from one job to another.
network Disciplines
{
    submodules:
        source: Source {
            interArrivalTime = default(exponential(1s));
            jobDemand = default(exponential(0.7s));
            jobClass = default(bernoulli(0.5));
            @display("p=60,140");
        }
        queue: Queue { serviceTime = default(-1s); @display("p=200,140"); }
        byClass: ClassSwitch { @display("p=340,140"); }
        urgent: Sink { @display("p=480,80"); }
        ordinary: Sink { @display("p=480,200"); }
    connections:
        source.out --> queue.in++;
        queue.out --> byClass.in++;
        byClass.out++ --> urgent.in++;
        byClass.out++ --> ordinary.in++;
}
