package subset

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned"
)

// files is written only during init.
var files []fs.FS

// Register adds NED files of the package inet. They are loaded only for models that use it.
func Register(fsys fs.FS) { files = append(files, fsys) }

func init() {
	ned.RegisterFramework(ned.Framework{
		Package: "inet",
		Folders: []string{
			"applications", "clock", "common", "emulation", "environment", "linklayer", "mobility", "networklayer", "networks", "node",
			"physicallayer", "power", "protocolelement", "queueing", "routing", "security", "transportlayer", "visualizer",
		},
		Files:     func() []fs.FS { return files },
		StandIn:   standIn,
		TypeHint:  typeHint,
		KeyAdvice: keyAdvice,
	})
}

const outside = "outside nedsim's subset of INET, which docs/inet.md lists"

func lastName(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// standIn makes every visualizer the one that does nothing, and every interface of one its interface.
func standIn(name string) string {
	last := lastName(name)
	switch {
	case !strings.HasPrefix(name, "inet.visualizer.") && (last != name || !strings.HasSuffix(name, "Visualizer")):
		return ""
	case len(last) > 1 && last[0] == 'I' && last[1] >= 'A' && last[1] <= 'Z':
		return "inet.visualizer.contract.IVisualizer"
	}
	return "inet.visualizer.common.IntegratedVisualizer"
}

// renamedTypes has the names of INET 3 and of early INET 4, with today's.
var renamedTypes = map[string]string{
	"EtherSwitch":             "inet.node.ethernet.EthernetSwitch",
	"EtherLink":               "inet.node.ethernet.EthernetLink",
	"EtherMAC":                "EthernetMac",
	"EtherMac":                "EthernetMac",
	"EtherMACFullDuplex":      "EthernetMac",
	"EtherMacFullDuplex":      "EthernetMac",
	"IPv4NetworkConfigurator": "inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator",
	"FlatNetworkConfigurator": "inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator",
	"IPv4NetworkLayer":        "Ipv4NetworkLayer",
	"IPv4RoutingTable":        "Ipv4RoutingTable",
	"IPv4":                    "Ipv4",
	"ARP":                     "Arp",
	"GlobalARP":               "GlobalArp",
	"PPP":                     "Ppp",
	"PPPInterface":            "PppInterface",
	"TCP":                     "Tcp",
	"UDP":                     "Udp",
	"ITCPApp":                 "inet.applications.contract.IApp",
	"IUDPApp":                 "inet.applications.contract.IApp",
	"IPingApp":                "inet.applications.contract.IApp",
	"TCPSessionApp":           "TcpSessionApp",
	"TCPSinkApp":              "TcpSinkApp",
	"TCPEchoApp":              "TcpEchoApp",
	"TCPBasicClientApp":       "TcpBasicClientApp",
	"TCPGenericSrvApp":        "TcpGenericServerApp",
	"UDPBasicApp":             "UdpBasicApp",
	"UDPBasicBurst":           "UdpBasicBurst",
	"UDPSink":                 "UdpSink",
	"UDPEchoApp":              "UdpEchoApp",
	"UDPVideoStreamCli":       "UdpVideoStreamClient",
	"UDPVideoStreamSvr":       "UdpVideoStreamServer",
	"REDQueue":                "RedDropperQueue",
	"REDDropper":              "RedDropper",
	"FIFOQueue":               "PacketQueue",
	"LifecycleController":     "ScenarioManager's <shutdown>, <crash> and <startup>",
}

func typeHint(name string) string {
	if today := renamedTypes[lastName(name)]; today != "" {
		return "this name is from INET 3 or an early INET 4; in INET 4.5, whose names nedsim has, it is " + today
	}
	return "if it is one of INET's types, it is " + outside
}

// renamedPaths has parts of keys from older versions, with today's. The first that fits wins.
var renamedPaths = [][2]string{
	{"numTcpApps", "numApps"}, {"numUdpApps", "numApps"}, {"numPingApps", "numApps"},
	{"tcpApp", "app[]"}, {"udpApp", "app[]"}, {"pingApp", "app[]"},
	{"frameCapacity", "packetCapacity"}, {"txQueueLimit", "queue.packetCapacity"}, {"queueType", "queue.typename"},
	{"ppp.ppp.queue", "ppp[].queue"}, {"mac.queue", "eth[].queue"}, {"queue.dataQueue", "queue"},
	{"tcpType", "tcp.typename"}, {"udpType", "udp.typename"}, {"arpType", "ipv4.arp.typename"}, {"macType", "mac.typename"},
	{"mac.address", "eth[].address"}, {"addressTableFile", "forwardingTableFile"}, {"pcapLinkType", "dumpProtocols"},
	{"globalARP", `arp.typename = "GlobalArp"`}, {"IPForward", "forwarding"}, {"networkLayer", "ipv4"},
}

// absentParts are modules of INET's nodes that ours do without.
var absentParts = []string{
	"ipv6", "sctp", "generic", "wlan", "tun", "virt", "mobility", "energyStorage", "energyManagement", "energyGenerator", "clock",
	"ospf", "rip", "bgp", "pim", "eigrp", "dhcp", "igmp", "natTable", "stp", "gptp", "bridging", "ethernet", "encap", "llc", "ieee8021q",
	"ingressTC", "egressTC", "macLayer", "phyLayer", "classifier", "scheduler", "measurementRecorder",
}

// harmless are names whose settings cannot change results.
var harmless = []string{
	"displayStringTextFormat", "interfaceTable", "interfaceTableModule", "routingTableModule", "networkConfiguratorModule",
	"crcMode", "fcsMode", "checksumMode", "lo",
}

func keyAdvice(key string) (hint string, quiet bool) {
	var names []string
	for name := range strings.SplitSeq(strings.ReplaceAll(key, "..", ""), ".") {
		name, _, _ = strings.Cut(name, "[")
		names = append(names, strings.Trim(name, "*"))
	}
	path := "." + strings.Join(names, ".") + "."
	lower := strings.ToLower(path)
	if strings.Contains(lower, "visualizer") || strings.Contains(lower, "routingtablerecorder") {
		return "nedsim accepts INET's visualizers and RoutingTableRecorder, but they do nothing, and so do their keys", true
	}
	for _, renamed := range renamedPaths {
		if strings.Contains(path, "."+renamed[0]+".") {
			return renamed[0] + " is from INET 3 or an early INET 4; in INET 4.5, whose names nedsim has, it is " + renamed[1], false
		}
	}
	for _, name := range names {
		switch {
		case strings.HasPrefix(name, "stopOperation"):
			return "in nedsim a shutdown takes no time", false
		case slices.Contains(absentParts, name):
			return name + " is " + outside, false
		case slices.Contains(harmless, name):
			return "nedsim has no use for these settings of INET, which do not change results", true
		}
	}
	return "", false
}
