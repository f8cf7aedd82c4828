package inet.node.inet;

import inet.node.base.ApplicationLayerNodeBase;

// A computer with IPv4, UDP, TCP and numApps applications. It has an interface for each gate of pppg[] and ethg[].
module StandardHost extends ApplicationLayerNodeBase
{
    parameters:
        @display("i=device/pc2");
}

// Forwards IPv4 between its interfaces. For applications other than ping it needs hasUdp or hasTcp.
module Router extends ApplicationLayerNodeBase
{
    parameters:
        @display("i=abstract/router");
        forwarding = true;
        hasUdp = default(false);
        hasTcp = default(false);
        bool hasEigrp @only(false) = default(false);
        bool hasOspf @only(false) = default(false);
        bool hasRip @only(false) = default(false);
        bool hasBgp @only(false) = default(false);
        bool hasPim @only(false) = default(false);
        bool hasDhcp @only(false) = default(false);
}
