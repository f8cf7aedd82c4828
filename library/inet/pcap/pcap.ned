package inet.common.packet.recorder;

// Writes the frames of a node or an interface to a file that Wireshark opens. recordPcap = true adds one.
simple PcapRecorder
{
    parameters:
        @display("i=block/blackboard");
        string pcapFile = default(expand("${resultdir}/${configname}-${iterationvarsf}#${repetition}.") + fullPath() + ".pcap");   // "" records nothing
        string fileFormat @enum("pcap", "pcapng") = default("pcapng");   // pcap cannot mix Ethernet and PPP
        int snaplen = default(65535);     // most bytes that are kept of a frame
        string moduleNamePatterns = default("wlan[*] eth[*] ppp[*]");   // the interfaces of a node; "ipv4" for all
        string dumpProtocols = default("ethernetmac ppp ieee80211mac");   // "ipv4" leaves out the links' headers
        bool dumpBadFrames = default(true);   // keep frames that a channel has damaged
        bool alwaysFlush = default(false);    // write each frame at once
        string sendingSignalNames @only(packetSentToLower, "") = default("packetSentToLower");                  // "" leaves out what is sent
        string receivingSignalNames @only(packetReceivedFromLower, "") = default("packetReceivedFromLower");    // "" leaves out what arrives
        object packetFilter @only("*") = default("*");
        string helpers = default("");         // ignored
        bool verbose = default(true);         // ignored
}
