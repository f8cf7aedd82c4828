package inet.visualizer.contract;

// Stands for each interface of INET's visualizers.
moduleinterface IVisualizer
{
}
