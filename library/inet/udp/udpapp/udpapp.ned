package inet.applications.udpapp;

import inet.applications.contract.IApp;

// Sends datagrams at intervals, each to one of its destinations at random. It also receives.
simple UdpBasicApp like IApp
{
    parameters:
        @display("i=block/app");
        string destAddresses = default("");        // separated by spaces; with none it only receives
        int destPort;
        volatile int messageLength @unit(B) @mutable;
        volatile double sendInterval @unit(s) @mutable;
        double startTime @unit(s) = default(this.sendInterval);
        double stopTime @unit(s) = default(-1s);   // when it stops sending and receiving; negative means never
        int localPort = default(-1);               // -1 takes a free one
        string localAddress = default("");
        string packetName = default("UdpBasicAppData");
        bool receiveBroadcast = default(false);
        bool dontFragment = default(false);
        int timeToLive = default(-1);              // -1 takes the node's
        int dscp = default(-1);                    // -1 means 0
        int tos = default(-1);                     // the byte with DSCP and ECN, in place of dscp
        string multicastInterface = default("");   // ignored, as nothing is multicast
        bool joinLocalMulticastGroups = default(false);   // ignored
        @signal[packetSent];
        @statistic[packetSent](title="datagrams sent"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @signal[packetReceived];
        @statistic[packetReceived](title="datagrams received"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @statistic[throughput](title="throughput"; source=throughput(packetReceived); unit=bps; record=vector);
        @statistic[rcvdPkLifetime](title="age of received datagrams"; source=dataAge(packetReceived); unit=s; record=stats,vector);
}

// Sends datagrams in bursts, with sleep between them. It also receives.
simple UdpBasicBurst like IApp
{
    parameters:
        @display("i=block/app");
        string destAddresses;                      // separated by spaces; with none it only receives
        string chooseDestAddrMode @enum("once", "perBurst", "perSend");   // when it draws a destination
        bool excludeLocalDestAddresses = default(true);   // never draw the node itself
        int destAddrRNG = default(0);              // the generator for that
        int destPort;
        volatile int messageLength @unit(B) @mutable;
        volatile double sendInterval @unit(s) @mutable;
        volatile double burstDuration @unit(s) @mutable;   // 0s means that the burst never ends
        volatile double sleepDuration @unit(s) @mutable;
        double startTime @unit(s) = default(1s);
        double stopTime @unit(s) = default(-1s);   // negative means never
        double delayLimit @unit(s) = default(0s);  // older datagrams are discarded; 0s means no limit
        int localPort = default(-1);               // -1 takes a free one
        bool dontFragment = default(false);
        int timeToLive = default(-1);              // -1 takes the node's
        int dscp = default(-1);                    // -1 means 0
        int tos = default(-1);                     // the byte with DSCP and ECN, in place of dscp
        @signal[packetSent];
        @statistic[packetSent](title="datagrams sent"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @signal[packetReceived];
        @statistic[packetReceived](title="datagrams received"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @statistic[throughput](title="throughput"; source=throughput(packetReceived); unit=bps; record=vector);
        @statistic[endToEndDelay](title="end-to-end delay"; source=dataAge(packetReceived); unit=s; record=histogram,vector);
        @signal[outOfOrderPk](type=long);
        @signal[dropPk](type=long);
        @statistic[outOfOrderPk](title="datagrams discarded as out of order"; record=count);
        @statistic[dropPk](title="datagrams discarded as too old"; record=count);
}

// Receives and counts datagrams.
simple UdpSink like IApp
{
    parameters:
        @display("i=block/sink");
        int localPort;
        double startTime @unit(s) = default(0s);
        double stopTime @unit(s) = default(-1s);   // negative means never
        bool receiveBroadcast = default(false);
        string multicastGroup @only("") = default("");
        string multicastSources @only("") = default("");
        @signal[packetReceived];
        @statistic[packetReceived](title="datagrams received"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @statistic[throughput](title="throughput"; source=throughput(packetReceived); unit=bps; record=vector);
        @statistic[endToEndDelay](title="end-to-end delay"; source=dataAge(packetReceived); unit=s; record=histogram,vector);
}

// Sends each datagram back.
simple UdpEchoApp like IApp
{
    parameters:
        @display("i=block/app");
        int localPort;
        @signal[packetSent];
        @signal[packetReceived];
        @statistic[echoedPk](title="datagrams echoed"; source=packetSent; record=count,"sum(packetBytes)","vector(packetBytes)");
}

// Asks a UdpVideoStreamServer for a stream, and receives it.
simple UdpVideoStreamClient like IApp
{
    parameters:
        @display("i=block/app");
        string serverAddress;
        int serverPort;
        double startTime @unit(s) = default(1s);
        int localPort = default(-1);               // -1 takes a free one
        @signal[packetReceived];
        @statistic[packetReceived](title="datagrams received"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @statistic[throughput](title="throughput"; source=throughput(packetReceived); unit=bps; record=vector);
        @statistic[endToEndDelay](title="end-to-end delay"; source=dataAge(packetReceived); unit=s; record=histogram,vector);
}

// Sends a stream of datagrams to each client that asks.
simple UdpVideoStreamServer like IApp
{
    parameters:
        @display("i=block/app");
        int localPort;
        volatile int videoSize @unit(B) @mutable;
        volatile int packetLen @unit(B) @mutable;
        volatile double sendInterval @unit(s) @mutable;
        int timeToLive = default(-1);              // -1 takes the node's
        int dscp = default(-1);                    // -1 means 0
        int tos = default(-1);                     // the byte with DSCP and ECN, in place of dscp
        @signal[packetSent];
        @statistic[packetSent](title="datagrams sent"; record=count,"sum(packetBytes)","vector(packetBytes)");
        @signal[reqStreamBytes](type=long);
        @statistic[reqStreamBytes](title="size of the streams asked for"; unit=B; record=count,sum,vector);
}
