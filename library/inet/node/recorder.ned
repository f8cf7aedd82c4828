package inet.networklayer.ipv4;

// Is accepted, and does nothing. The configurator's dumpRoutes shows the routes.
simple RoutingTableRecorder
{
    parameters:
        @class(inet.common.Inert);
        @inert;
        @display("i=block/control");
}
