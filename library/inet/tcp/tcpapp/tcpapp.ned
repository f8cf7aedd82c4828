package inet.applications.tcpapp;

import inet.applications.contract.IApp;

// The parameters and results that the TCP applications share. It is no application itself.
// A "packet" is what an application sends with one call, or is given with one.
simple TcpAppBase
{
    parameters:
        @display("i=block/app");
        string localAddress = default("");   // any of the node's, if empty
        int localPort = default(-1);         // -1 lets TCP choose
        int timeToLive = default(-1);        // -1 leaves it to IP
        int dscp = default(-1);              // the code point in the IP header; -1 is 0
        int tos = default(-1);               // the same as a whole byte, in place of dscp
        @signal[packetSent](type=inet::Packet);
        @signal[packetReceived](type=inet::Packet);
        @statistic[packetSent](title="data sent"; record=count,"sum(packetBytes)","vector(packetBytes)"; interpolationmode=none; importance=low);
        @statistic[packetReceived](title="data received"; record=count,"sum(packetBytes)","vector(packetBytes)"; interpolationmode=none; importance=low);
        @statistic[endToEndDelay](title="time from application to application"; source="dataAge(packetReceived)"; unit=s; record=histogram,vector; importance=low);
        @statistic[throughput](title="throughput"; source="throughput(packetReceived)"; unit=bps; record=vector; importance=high);
}

// One connection: it opens it, sends at given times, and closes it. What is due before the handshake is done waits for that.
simple TcpSessionApp extends TcpAppBase like IApp
{
    parameters:
        bool active = default(true);               // if false, wait on localPort for one client
        string connectAddress = default("");
        int connectPort = default(1000);
        double tOpen @unit(s) = default(1s);
        double tSend @unit(s) = default(1s);
        int sendBytes @unit(B) = default(1MiB);    // sent at tSend
        string sendScript = default("");           // seconds and bytes, as in "2 100; 3.5 5000"; it needs sendBytes = 0B
        double tClose @unit(s) = default(2s);      // the FIN follows all data; if negative, close only after the peer
        string dataTransferMode @enum("bytecount", "object", "bytestream") = default("bytecount");   // no effect
}

// A client of a TcpGenericServerApp, as a rough model of the web. In each session it opens a connection,
// sends requests, each after the whole reply to the one before, and closes it.
simple TcpBasicClientApp extends TcpAppBase like IApp
{
    parameters:
        string connectAddress = default("");
        int connectPort = default(1000);
        double startTime @unit(s) = default(1s);
        double stopTime @unit(s) = default(-1s);                      // no request is sent from then on; -1s is never
        volatile int numRequestsPerSession = default(1);              // this and the lengths count as 1 if they are less
        volatile int requestLength @unit(B) = default(200B);
        volatile int replyLength @unit(B) = default(1MiB);
        volatile double thinkTime @unit(s);                           // from a reply to the next request
        volatile double idleInterval @unit(s);                        // between sessions
        volatile double reconnectInterval @unit(s) = default(30s);    // after a connection has failed
        @signal[connect](type=long);                                  // 1 as a session begins, and -1 as it ends
        @signal[responseTime](type=simtime_t);
        @statistic[numActiveSessions](title="open sessions"; source="warmup(sum(connect))"; autoWarmupFilter=false; record=max,timeavg,vector; interpolationmode=sample-hold; importance=low);
        @statistic[numSessions](title="sessions"; source="sum(connect > 0 ? 1 : 0)"; record=last);
        @statistic[responseTime](title="time from request to whole reply"; unit=s; record=mean,max,vector; importance=high);
}

// Starts flows of random sizes, each on a connection of its own, to a TcpSinkApp. The first starts at startTime.
simple TcpFlowApp extends TcpAppBase like IApp
{
    parameters:
        volatile string connectAddress;                       // evaluated for each flow
        int connectPort = default(1000);
        volatile double flowSize @unit(B) = default(100kB);   // rounded, and at least 1 B
        string flowSizeCdf = default("");                     // in place of flowSize: bytes and the share of flows up to that size, as in "1000 0; 1e4 0.8; 1e6 1"
        volatile double interArrivalTime @unit(s);
        double startTime @unit(s) = default(1s);
        double stopTime @unit(s) = default(-1s);              // no flow starts from then on; -1s is never
        int numFlows = default(-1);                           // -1 means no limit
        @signal[flowStarted](type=long);
        @statistic[flowSize](title="size of a flow"; source=flowStarted; unit=B; record=count,mean,vector?);
}

// Accepts any number of connections, and discards their data.
simple TcpSinkApp extends TcpAppBase like IApp
{
    parameters:
        @display("i=block/sink");
        localPort = default(1000);
        string serverThreadModuleType @only("inet.applications.tcpapp.TcpSinkAppThread") = default("inet.applications.tcpapp.TcpSinkAppThread");
}

// Accepts any number of connections, and sends back what it receives.
simple TcpEchoApp extends TcpAppBase like IApp
{
    parameters:
        localPort = default(1000);
        double echoFactor = default(1);            // multiplies each length; 0 sends nothing
        double echoDelay @unit(s) = default(0s);
        string serverThreadModuleType @only("inet.applications.tcpapp.TcpEchoAppThread") = default("inet.applications.tcpapp.TcpEchoAppThread");
}

// Answers each request of a TcpBasicClientApp with a reply of the length that it asks for.
simple TcpGenericServerApp extends TcpAppBase like IApp
{
    parameters:
        localPort = default(1000);
        double replyDelay @unit(s) = default(0s);
}
