package nedsim.examples.callcentre;

import nedsim.queueing.*;

// Calls come at random and wait for an agent, but callers hang up when they lose patience: the Erlang A model.
network CallCentre
{
    submodules:
        calls: RateSource {
            rates = default([[0h, 120]]);
            per = default(1h);
            @display("p=60,80");
        }
        agents: Facility {
            servers = default(10);
            serviceTime = default(exponential(4min));
            patience = default(exponential(5min));
            targetWait = default(20s);
            @statistic[serviceLevel](title="calls answered in time"; importance=high);
            @statistic[lost](title="calls lost"; importance=high);
            @display("p=220,80");
        }
        answered: Sink { @display("p=380,80"); }
    connections:
        calls.out --> agents.in++;
        agents.out --> answered.in++;
}
