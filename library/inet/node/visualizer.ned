package inet.visualizer.common;

import inet.visualizer.contract.IVisualizer;

// Stands for each of INET's visualizers, and does nothing. nedsim view shows a running network.
simple IntegratedVisualizer like IVisualizer
{
    parameters:
        @class(inet.common.Inert);
        @inert;
        @display("i=block/app2");
}
