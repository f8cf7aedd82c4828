package inet.transportlayer.tcp;

import inet.transportlayer.contract.ITcp;

// TCP, with INET's defaults, which are those of 1990. LinuxTcp has today's. Each connection
// records its results in a submodule conn-N of the type TcpConnection.
simple Tcp like ITcp
{
    parameters:
        @display("i=block/transport");
        string tcpAlgorithmClass = default("TcpReno");       // or TcpTahoe, TcpNewReno, TcpCubic, TcpBbr, DcTcp, TcpNoCongestionControl
        int mss = default(536);                              // the most data in a segment, in bytes; the lower of the two ends counts
        int advertisedWindow = default(14 * this.mss);       // the receive buffer, in bytes; above 65535 it needs window scaling
        bool nagleEnabled = default(true);                   // hold back a small segment while data is unacknowledged
        bool delayedAcksEnabled = default(false);            // acknowledge only every second segment
        double delayedAckTimeout @unit(s) = default(200ms);  // or after this long
        bool sackSupport = default(false);                   // selective acknowledgements; this and the next three need both ends
        bool windowScalingSupport = default(false);
        bool timestampSupport = default(false);              // takes 12 bytes of each segment
        bool ecnWillingness = default(false);                // explicit congestion notification
        int windowScalingFactor = default(-1);               // the shift, 0 to 14; -1 is the least that fits advertisedWindow
        bool increasedIWEnabled = default(false);            // a first window of 2 to 4 segments in place of 1 (RFC 3390)
        int initialWindowSegments = default(-1);             // if above 0, the first window
        int initialSsthresh = default(0xFFFFFFFF);           // in bytes
        int dupthresh = default(3);                          // duplicate ACKs that start a fast retransmit
        bool limitedTransmitEnabled = default(false);        // send new data for the first two of them (RFC 3042)
        bool pacingEnabled = default(false);                 // spread each window over the round trip; TcpBbr always does
        double initialRto @unit(s) = default(3s);            // the retransmission timeout before a round trip is measured
        double minRto @unit(s) = default(1s);
        double maxRto @unit(s) = default(240s);
        int maxRetransmissions = default(12);                // timeouts in a row, after which the connection fails
        int msl @unit(s) = default(120s);                    // TIME-WAIT lasts twice this long
        double dctcpGamma = default(0.0625);                 // the weight of a round trip in DcTcp's estimate of congestion
        bool cubicFastConvergence = default(true);           // TcpCubic yields to new flows sooner
        bool recordStats = default(true);                    // false leaves out the submodules conn-N, which is faster with many flows
        string crcMode @enum("declared", "computed") = default("declared");        // no effect: captures always have true checksums
        string checksumMode @enum("declared", "computed") = default("declared");   // the same
        bool useDataNotification @only(false) = default(false);
}

// Tcp with settings like those of a Linux host: CUBIC, all options, a first window of 10, and short timers.
// Choose it with **.tcp.typename = "LinuxTcp".
simple LinuxTcp extends Tcp like ITcp
{
    parameters:
        tcpAlgorithmClass = default("TcpCubic");
        mss = default(1460);
        advertisedWindow = default(6291456);
        delayedAcksEnabled = default(true);
        delayedAckTimeout = default(40ms);
        sackSupport = default(true);
        windowScalingSupport = default(true);
        timestampSupport = default(true);
        initialWindowSegments = default(10);
        limitedTransmitEnabled = default(true);
        initialRto = default(1s);
        minRto = default(200ms);
        maxRto = default(120s);
        maxRetransmissions = default(15);
        msl = default(30s);
}

// The results of one connection. Tcp makes one for each, and numbers them from 1.
simple TcpConnection
{
    parameters:
        @display("i=block/socket");
        @signal[cwnd](type=double);
        @signal[ssthresh](type=double);
        @signal[rtt](type=simtime_t);
        @signal[srtt](type=simtime_t);
        @signal[rttvar](type=simtime_t);
        @signal[rto](type=simtime_t);
        @signal[sndNxt](type=long);
        @signal[sndAck](type=long);
        @signal[sndWnd](type=long);
        @signal[rcvSeq](type=long);
        @signal[rcvAck](type=long);
        @signal[advWnd](type=long);
        @signal[unacked](type=long);
        @signal[dupAcks](type=long);
        @signal[retransmitted](type=long);
        @signal[rtoExpired](type=long);
        @statistic[cwnd](title="congestion window"; unit=B; record=vector; interpolationmode=sample-hold; importance=high);
        @statistic[ssthresh](title="slow-start threshold"; unit=B; record=vector; interpolationmode=sample-hold);
        @statistic[rtt](title="round-trip time"; unit=s; record=vector);
        @statistic[srtt](title="smoothed round-trip time"; unit=s; record=vector; importance=low);
        @statistic[rttvar](title="variation of the round-trip time"; unit=s; record=vector; importance=low);
        @statistic[rto](title="retransmission timeout"; unit=s; record=vector; importance=low);
        @statistic[sndNxt](title="sequence number sent"; record=vector; importance=low);
        @statistic[rcvSeq](title="sequence number received"; record=vector; importance=low);
        @statistic[sndAck](title="acknowledgement sent"; record=vector?);
        @statistic[rcvAck](title="acknowledgement received"; record=vector?);
        @statistic[sndWnd](title="window of the peer"; unit=B; record=vector?; interpolationmode=sample-hold);
        @statistic[advWnd](title="window advertised"; unit=B; record=vector?; interpolationmode=sample-hold);
        @statistic[unacked](title="data unacknowledged"; unit=B; record=vector?; interpolationmode=sample-hold);
        @statistic[dupAcks](title="duplicate ACKs in a row"; record=vector?);
        @statistic[retransmitted](title="segments sent again, with SYN and FIN"; record=count,vector(count)?; importance=low);
        @statistic[rtoExpired](title="retransmission timeouts"; record=count,vector(count)?);
}
