// The workloads of omnetpp.ini on ns-3's own protocols. Prints the bytes that applications received.
#include <iostream>
#include <string>

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-module.h"

using namespace ns3;

static ApplicationContainer sinks;
static Ipv4AddressHelper addresses;

static Ipv4Address addressOf(Ptr<Node> node) { return node->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(); }

static NodeContainer internetNodes(int n) {
    NodeContainer nodes(n);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    return nodes;
}

static void wire(Ptr<Node> a, Ptr<Node> b, Time delay = MicroSeconds(10)) {
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    link.SetChannelAttribute("Delay", TimeValue(delay));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("10000p"));
    NetDeviceContainer devices = link.Install(a, b);
    addresses.Assign(devices);
    addresses.NewNetwork();
    TrafficControlHelper().Uninstall(devices);
}

static void listen(const char *factory, NodeContainer nodes) {
    sinks.Add(PacketSinkHelper(factory, InetSocketAddress(Ipv4Address::GetAny(), 9)).Install(nodes));
}

static void datagrams(Ptr<Node> from, Ptr<Node> to, int bytes, Time start, Time gap) {
    UdpClientHelper client(addressOf(to), 9);
    client.SetAttribute("MaxPackets", UintegerValue(1 << 30));
    client.SetAttribute("PacketSize", UintegerValue(bytes));
    client.SetAttribute("Interval", TimeValue(gap));
    client.Install(from).Start(start);
}

static void dumbbell() {
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1460));
    Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(65535));
    Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
    Config::SetDefault("ns3::TcpSocketBase::Sack", BooleanValue(false));
    Config::SetDefault("ns3::TcpSocketBase::Timestamp", BooleanValue(false));
    NodeContainer routers = internetNodes(2), senders = internetNodes(16), receivers = internetNodes(16);
    wire(routers.Get(0), routers.Get(1), MilliSeconds(2));
    for (int i = 0; i < 16; i++) {
        wire(senders.Get(i), routers.Get(0));
        wire(receivers.Get(i), routers.Get(1));
        BulkSendHelper bulk("ns3::TcpSocketFactory", InetSocketAddress(addressOf(receivers.Get(i)), 9));
        bulk.SetAttribute("SendSize", UintegerValue(1460));
        bulk.Install(senders.Get(i)).Start(Seconds(1));
    }
    listen("ns3::TcpSocketFactory", receivers);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

static void fatTree(int k, Time gap) {
    int h = k / 2, n = k * h * h;
    NodeContainer hosts = internetNodes(n), edge = internetNodes(k * h), middle = internetNodes(k * h), core = internetNodes(h * h);
    for (int i = 0; i < n; i++) wire(hosts.Get(i), edge.Get(i / h));
    for (int pod = 0; pod < k; pod++)
        for (int a = 0; a < h; a++)
            for (int b = 0; b < h; b++) {
                wire(edge.Get(pod * h + a), middle.Get(pod * h + b));
                wire(middle.Get(pod * h + a), core.Get(a * h + b));
            }
    for (int i = 0; i < n; i++) datagrams(hosts.Get(i), hosts.Get((i + n / 2) % n), 200, Seconds(1) + MicroSeconds(3 * i), gap);
    listen("ns3::UdpSocketFactory", hosts);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

int main(int, char **argv) {
    std::string workload = argv[1];
    addresses.SetBase("10.0.0.0", "255.255.255.252");
    double end;
    if (workload == "dumbbell") dumbbell(), end = 3;
    else if (workload == "fattree") fatTree(8, MicroSeconds(500)), end = 1.5;
    else if (workload == "routes") fatTree(12, Seconds(1)), end = 1.01;
    else return 2;
    Simulator::Stop(Seconds(end));
    Simulator::Run();
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < sinks.GetN(); i++) bytes += DynamicCast<PacketSink>(sinks.Get(i))->GetTotalRx();
    std::cout << bytes << std::endl;
    std::_Exit(0);
}
