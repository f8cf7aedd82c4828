package inet.node.ethernet;

import inet.linklayer.contract.IEthernetInterface;
import inet.linklayer.ethernet.common.MacForwardingTable;
import inet.linklayer.ethernet.common.MacRelayUnit;
import inet.node.base.NodeBase;

// Stores and forwards Ethernet frames, and learns where the stations are. Switches must not form a loop.
module EthernetSwitch extends NodeBase
{
    parameters:
        @switch;
        @display("i=device/switch");
        int numApps @only(0) = default(0);
        bool hasStp @only(false) = default(false);
        bool hasGptp @only(false) = default(false);
        bool hasCutthroughSwitching @only(false) = default(false);
        string spanningTreeProtocol = default("Stp");   // ignored
        eth[*].mac.promiscuous = default(true);
    submodules:
        eth[sizeof(ethg)]: <default("EthernetInterface")> like IEthernetInterface { @display("p=200,160,row"); }
        macTable: MacForwardingTable { @display("p=300,60"); }
        relayUnit: MacRelayUnit { @display("p=200,60"); }
    connections:
        for i = 0..sizeof(ethg)-1 {
            eth[i].phys <--> ethg[i];
        }
}
