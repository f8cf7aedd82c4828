package inet.node.base;

import inet.applications.contract.IApp;
import inet.common.lifecycle.NodeStatus;
import inet.common.packet.recorder.PcapRecorder;
import inet.linklayer.contract.IEthernetInterface;
import inet.linklayer.contract.IPppInterface;
import inet.networklayer.contract.INetworkLayer;
import inet.node.contract.IEthernetNetworkNode;
import inet.node.contract.INetworkNode;
import inet.transportlayer.contract.ITcp;
import inet.transportlayer.contract.IUdp;

// What hosts, routers and switches have in common.
module NodeBase like IEthernetNetworkNode
{
    parameters:
        @networkNode;
        bool hasStatus = default(false);      // has the submodule status, by which it can begin as down
        bool recordPcap = default(false);     // write a capture of all interfaces
        int numPcapRecorders = default(recordPcap ? 1 : 0);
        int numEthInterfaces = default(0);    // the least size of ethg[]
        string fcsMode @enum("declared", "computed") = default("declared");   // ignored
        string osgModel = default("");        // ignored
        string osgModelColor = default("");   // ignored
        string canvasImage = default("");     // ignored
        string canvasImageColor = default("");   // ignored
        @signal[nodeUp](type=bool);
    gates:
        inout ethg[numEthInterfaces] @loose;
    submodules:
        status: NodeStatus if hasStatus { @display("p=60,60"); }
        pcapRecorder[numPcapRecorders]: PcapRecorder { @display("p=60,160,column"); }
}

// A node with IPv4, transports and applications. Its layers call each other, so there are no connections between them.
module ApplicationLayerNodeBase extends NodeBase like INetworkNode
{
    parameters:
        int numApps = default(0);
        bool forwarding = default(false);     // pass on datagrams for other nodes
        bool hasUdp = default(true);
        bool hasTcp = default(true);
        int numPppInterfaces = default(0);    // the least size of pppg[]
        int numLoInterfaces = default(1);     // ignored: a node can always reach itself
        bool multicastForwarding = default(false);   // ignored, as nothing is multicast
        bool hasIpv4 @only(true) = default(true);
        bool hasIpv6 @only(false) = default(false);
        bool hasGn @only(false) = default(false);
        bool hasSctp @only(false) = default(false);
        int numWlanInterfaces @only(0) = default(0);
        int numTunInterfaces @only(0) = default(0);
        int numVirtInterfaces @only(0) = default(0);
    gates:
        inout pppg[numPppInterfaces] @loose;
    submodules:
        ppp[sizeof(pppg)]: <default("PppInterface")> like IPppInterface { @display("p=200,360,row"); }
        eth[sizeof(ethg)]: <default("EthernetInterface")> like IEthernetInterface { @display("p=200,460,row"); }
        ipv4: <default("Ipv4NetworkLayer")> like INetworkLayer { forwarding = default(parent.forwarding); @display("p=200,260"); }
        udp: <default("Udp")> like IUdp if hasUdp { @display("p=200,160"); }
        tcp: <default("Tcp")> like ITcp if hasTcp { @display("p=300,160"); }
        app[numApps]: <> like IApp { @display("p=200,60,row"); }
    connections:
        for i = 0..sizeof(pppg)-1 {
            ppp[i].phys <--> pppg[i];
        }
        for i = 0..sizeof(ethg)-1 {
            eth[i].phys <--> ethg[i];
        }
}
