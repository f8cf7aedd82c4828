// Package ipv4 is the Internet Protocol (RFC 791, and RFC 1812 for routers): forwarding, broadcast, fragments and the loopback.
package ipv4

import (
	"cmp"
	"embed"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/selector"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[ip]("inet.networklayer.ipv4.Ipv4")
	module.Register[routingTable]("inet.networklayer.ipv4.Ipv4RoutingTable")
}

const longestDatagram = 65535

// A resolver is the sibling module arp.
type resolver interface {
	Forward(p *inet.Packet, via *inet.Interface, to inet.Addr)
	Receive(p *inet.Packet)
}

// A reporter is the sibling module icmp.
type reporter interface {
	Report(p *inet.Packet, reason inet.Reason, mtu int)
}

type ip struct {
	meter.Module
	timeToLive       int         `ned:"timeToLive"`
	limitedBroadcast bool        `ned:"limitedBroadcast"`
	directBroadcast  string      `ned:"directBroadcastInterfaces"`
	fragmentTimeout  module.Time `ned:"fragmentTimeout"`

	arp    resolver
	icmp   reporter
	lastID uint16
	warned bool // of a broadcast that went nowhere
	reassembly
}

func (ip *ip) Initialize() {
	ip.Module.Initialize()
	subset.InRange(&ip.Module.Module, "timeToLive", ip.timeToLive, 1, 255)
	if ip.fragmentTimeout < 0 {
		subset.FailParam(&ip.Module.Module, "fragmentTimeout", "it must not be negative")
	}
	ip.arp = module.As[resolver](ip.Parent().Submodule("arp", -1))
	ip.icmp = module.As[reporter](ip.Parent().Submodule("icmp", -1))
	ip.Node.SetNetworkLayer(ip)
}

func (ip *ip) Start() {}

func (ip *ip) Stop(bool) { ip.forgetFragments() }

// Send takes a packet from a transport.
func (ip *ip) Send(p *inet.Packet) {
	h, length := &p.IP, p.Bytes()+inet.IPHeaderBytes
	if length > longestDatagram {
		ip.Fail("cannot send %s: with its headers it has %d bytes, and IPv4 allows %d; send shorter messages", p.Message().Name(), length, longestDatagram)
	}
	p.SetBytes(length)
	p.Link, p.Arrival = inet.LinkHeader{Type: inet.EtherTypeIPv4}, nil
	ip.lastID++
	h.ID, h.Length, h.WholeLength, h.Offset, h.MoreFragments = ip.lastID, uint16(length), uint16(length), 0, false
	if h.TTL == 0 {
		h.TTL = uint8(ip.timeToLive)
	}
	switch {
	case !ip.Node.Up():
		ip.Drop(p, inet.NodeDown)
	case ip.Node.Owns(h.Destination):
		h.Source = cmp.Or(h.Source, h.Destination)
		ip.loopBack(p)
	case h.Destination == inet.Broadcast:
		ip.broadcast(p)
	default:
		ip.route(p)
	}
}

// loopBack takes an event, so that a transport is never called while it is sending.
func (ip *ip) loopBack(p *inet.Packet) {
	ip.Take(p.Message())
	ip.ScheduleAfter(p.Message(), 0)
}

func (ip *ip) HandleMessage(msg *module.Message) {
	switch p, isPacket := msg.Payload().(*inet.Packet); {
	case !isPacket:
		ip.expireFragments()
	case !ip.Node.Up():
		ip.Drop(p, inet.NodeDown)
	default:
		ip.deliver(p)
	}
}

// broadcast sends on the interface that has the source address, or else on all.
func (ip *ip) broadcast(p *inet.Packet) {
	if from := ip.Node.InterfaceWith(p.IP.Source); from != nil && from.Node() == ip.Node {
		ip.output(p, inet.Hop{Interface: from})
		return
	}
	if !ip.limitedBroadcast {
		if !ip.warned {
			ip.Warnf("datagrams to %v are dropped; set limitedBroadcast = true to send them on every interface", inet.Broadcast)
		}
		ip.warned = true
		ip.Drop(p, inet.NoInterfaceFound)
		return
	}
	for _, i := range ip.Node.Interfaces() {
		ip.output(p.Duplicate(&ip.Module.Module), inet.Hop{Interface: i})
	}
	p.IP.Source = inet.Loopback
	ip.loopBack(p)
}

// Receive takes a packet from a link.
func (ip *ip) Receive(p *inet.Packet) {
	switch to := p.IP.Destination; {
	case p.Link.Destination != p.Arrival.MAC && p.Link.Destination != inet.BroadcastMAC:
		ip.Drop(p, inet.NotAddressedToUs) // from a promiscuous interface
	case p.Link.Type == inet.EtherTypeARP:
		ip.arp.Receive(p)
	case ip.Node.Owns(to) || p.Arrival.IsBroadcast(to):
		ip.deliver(p)
	case !ip.Node.Forwards():
		ip.Drop(p, inet.ForwardingDisabled)
	case p.IP.TTL <= 1:
		ip.Reject(p, nil, inet.HopLimitReached)
	default:
		p.IP.TTL--
		ip.route(p)
	}
}

func (ip *ip) route(p *inet.Packet) {
	hops := ip.Node.Routes.Lookup(p.IP.Destination)
	if len(hops) == 0 {
		ip.Reject(p, nil, inet.NoRouteFound)
		return
	}
	hop := hops[0]
	if len(hops) > 1 {
		// All packets of a flow take one path, so they stay in order (RFC 2992).
		hop = hops[p.Hash(uint32(ip.ID()))%uint32(len(hops))]
	}
	if hop.Gateway == 0 && p.Arrival != nil && hop.Interface.IsBroadcast(p.IP.Destination) && !ip.relaysBroadcastsTo(hop.Interface) {
		ip.deliver(p)
		return
	}
	ip.output(p, hop)
}

// relaysBroadcastsTo is false by default (RFC 2644).
func (ip *ip) relaysBroadcastsTo(i *inet.Interface) bool {
	return ip.directBroadcast != "" && selector.OfParam(&ip.Module.Module, "directBroadcastInterfaces").Match(i.Name())
}

func (ip *ip) output(p *inet.Packet, hop inet.Hop) {
	via := hop.Interface
	if p.IP.Source == 0 {
		p.IP.Source = via.Addr()
	}
	switch {
	case p.Bytes() > via.MTU:
		ip.fragment(p, hop)
	case via.MAC == 0:
		p.Link.Source, p.Link.Destination = 0, 0
		via.Transmit(p)
	case hop.Gateway != 0:
		ip.arp.Forward(p, via, hop.Gateway)
	case via.IsBroadcast(p.IP.Destination):
		p.Link.Source, p.Link.Destination = via.MAC, inet.BroadcastMAC
		via.Transmit(p)
	default:
		ip.arp.Forward(p, via, p.IP.Destination)
	}
}

// deliver passes a datagram for this node to its transport.
func (ip *ip) deliver(p *inet.Packet) {
	if p.IP.Length != p.IP.WholeLength && !ip.reassemble(p) {
		return
	}
	transport := ip.Node.Transport(p.IP.Protocol)
	if transport == nil {
		ip.Reject(p, nil, inet.NoProtocolFound)
		return
	}
	p.SetBytes(p.Bytes() - inet.IPHeaderBytes)
	transport.Receive(p)
}

// Reject implements [inet.NetworkLayer].
func (ip *ip) Reject(p *inet.Packet, by *module.Module, reason inet.Reason) {
	ip.warnOfLoss(p, reason)
	ip.icmp.Report(p, reason, 0)
	if by == nil {
		ip.Drop(p, reason)
	} else {
		p.Drop(by, reason)
	}
}

// warnOfLoss tells of a run's first drop for each reason that points to a wrong address or route.
func (ip *ip) warnOfLoss(p *inet.Packet, reason inet.Reason) {
	var why string
	switch to := p.IP.Destination; {
	case reason != inet.NoRouteFound && reason != inet.AddressResolutionFailed && reason != inet.HopLimitReached && reason != inet.TooBig:
		return
	case reason == inet.TooBig:
		why = "it is longer than the link's MTU and has dontFragment set"
	case reason == inet.HopLimitReached:
		why = "its time to live is over; raise timeToLive or hopLimit, or look for a loop with the configurator's dumpRoutes"
	case ip.Node.InterfaceWith(to) == nil && !ip.Node.Owns(to):
		why = "no interface has that address; name a node, or see the configurator's dumpAddresses"
	case reason == inet.NoRouteFound:
		why = "there is no route; see the configurator's dumpRoutes"
	default:
		return // the node is down or cut off
	}
	if subset.FirstWarning(ip.Simulation(), why) {
		ip.Warnf("drops %s to %v, as %s", p.Message().Name(), p.IP.Destination, why)
	}
}

// A routingTable holds the settings of the node's [inet.RoutingTable].
type routingTable struct {
	meter.Module
	forwarding    bool   `ned:"forwarding"`
	netmaskRoutes string `ned:"netmaskRoutes"`
}

func (t *routingTable) Initialize() {
	t.Module.Initialize()
	t.Node.SetForwarding(t.forwarding)
	t.Node.Routes.NoSubnets = t.netmaskRoutes == ""
}
