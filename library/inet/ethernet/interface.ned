package inet.linklayer.ethernet;

import inet.common.packet.recorder.PcapRecorder;
import inet.linklayer.contract.IEtherMac;
import inet.linklayer.contract.IEthernetInterface;
import inet.queueing.contract.IPacketQueue;

// An interface to a full-duplex Ethernet link. A node has one for each gate of ethg[].
module EthernetInterface like IEthernetInterface
{
    parameters:
        @display("i=block/ifcard");
        string address = default("auto");            // the MAC address
        double bitrate @unit(bps) = default(0bps);   // if not 0, it replaces the channel's datarate
        bool recordPcap = default(false);            // write a capture of this interface
        int numPcapRecorders = default(recordPcap ? 1 : 0);
        bool duplexMode @only(true) = default(true);
        bool csmacdSupport = default(!duplexMode);   // ignored
        string protocol @only(ethernetmac) = default("ethernetmac");
        string fcsMode @enum("declared", "computed") = default("declared");   // ignored
        queue.packetCapacity = default(1000);
        @statistic[packetDropInterfaceDown](source=packetDropReasonIsInterfaceDown(packetDropped); record=count,"sum(packetBytes)"; importance=low);
        @statistic[packetDropNoCarrier](source=packetDropReasonIsNoCarrier(packetDropped); record=count,"sum(packetBytes)"; importance=low);
    gates:
        inout phys;
    submodules:
        queue: <default("EthernetQueue")> like IPacketQueue { @display("p=100,100"); }
        mac: <default("EthernetMac")> like IEtherMac { @display("p=250,100"); }
        pcapRecorder[numPcapRecorders]: PcapRecorder { @display("p=100,200,row"); }
    connections:
        mac.phys <--> phys;
}
