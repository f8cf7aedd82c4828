package inet.applications.pingapp;

import inet.applications.contract.IApp;

// Sends ICMP echo requests, and measures the round trip.
simple PingApp like IApp
{
    parameters:
        @display("i=block/app");
        string destAddr = default("");             // one or more addresses, or "*" for every interface; with "" nothing is sent
        string srcAddr = default("");              // by default that of the outgoing interface
        int packetSize @unit(B) = default(56B);    // without headers
        volatile double sendInterval @unit(s) @mutable = default(1s);
        int hopLimit = default(-1);                // the time to live; -1 takes the node's
        int count = default(-1);                   // pings for each destination in turn; -1 pings the first for ever
        volatile double sleepDuration @unit(s) = default(0s);   // extra pause before the next destination
        bool continuous = default(false);          // after the last destination, begin again
        double startTime @unit(s) = default(uniform(0s, this.sleepDuration + this.sendInterval));
        double stopTime @unit(s) = default(-1s);   // negative means never
        bool printPing = default(false);           // log each reply, at the level info
        string networkProtocol @only("", ipv4) = default("");
        string crcMode @enum("declared", "computed") = default("declared");        // ignored
        string checksumMode @enum("declared", "computed") = default("declared");   // ignored
        @signal[rtt](type=simtime_t);
        @signal[pingTxSeq](type=long);
        @signal[pingRxSeq](type=long);
        @signal[numLost](type=long);
        @signal[numOutOfOrderArrivals](type=long);
        @statistic[rtt](title="round-trip time"; unit=s; record=histogram,vector; importance=high);
        @statistic[pingTxSeq](title="pings sent"; record=count,vector);
        @statistic[pingRxSeq](title="replies received"; record=count,vector);
        @statistic[numLost](title="pings lost before the last reply"; record=last,vector);
        @statistic[numOutOfOrderArrivals](title="replies out of order"; record=last,vector; importance=low);
}
