// Package arp finds the MAC address that belongs to an IPv4 address (RFC 826).
package arp

import (
	"embed"
	"encoding/binary"
	"slices"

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
	module.Register[arp]("inet.networklayer.arp.ipv4.Arp")
	module.Register[global]("inet.networklayer.arp.ipv4.GlobalArp")
}

const (
	request = 1
	reply   = 2

	packetBytes = 28
)

type header struct {
	Operation            uint16
	SenderMAC, TargetMAC inet.MAC
	Sender, Target       inet.Addr
}

func (h *header) Ports() (source, destination uint16) { return 0, 0 }

func (h *header) Encode(packet []byte, _ *inet.IPHeader) {
	const ethernet = 1
	sender, target := h.SenderMAC.Bytes(), h.TargetMAC.Bytes()
	b := binary.BigEndian.AppendUint16(packet[:0], ethernet)
	b = binary.BigEndian.AppendUint16(b, uint16(inet.EtherTypeIPv4))
	b = binary.BigEndian.AppendUint16(append(b, 6, 4), h.Operation)
	b = binary.BigEndian.AppendUint32(append(b, sender[:]...), uint32(h.Sender))
	binary.BigEndian.AppendUint32(append(b, target[:]...), uint32(h.Target))
}

type arp struct {
	meter.Module
	retryTimeout module.Time `ned:"retryTimeout"`
	retryCount   int         `ned:"retryCount"`
	cacheTimeout module.Time `ned:"cacheTimeout"`
	proxyFor     string      `ned:"proxyArpInterfaces"`

	neighbours map[inet.Addr]*neighbour
	asked      []*neighbour // those whose timer is set
	pool       *inet.Pool[header]
	results
}

// A neighbour is an address that is known, or being asked for.
type neighbour struct {
	addr    inet.Addr
	mac     inet.MAC
	learned module.Time

	via      *inet.Interface
	requests int
	timer    *module.Message // nil unless it is being asked for
	waiting  []*inet.Packet
}

func (a *arp) Initialize() {
	a.Module.Initialize()
	subset.InRange(&a.Module.Module, "retryCount", a.retryCount, 1, 1000)
	if a.retryTimeout <= 0 {
		subset.FailParam(&a.Module.Module, "retryTimeout", "it must be above 0s")
	}
	a.pool = inet.PoolOf[header](a.Node)
}

func (a *arp) Start() {}

func (a *arp) Stop(bool) {
	for len(a.asked) > 0 {
		for _, p := range a.endAsking(a.asked[0]) {
			p.Drop(&a.Module.Module, inet.NodeDown)
		}
	}
	a.neighbours = nil
}

// Forward sends a datagram to a neighbour, after asking for its MAC address if need be.
func (a *arp) Forward(p *inet.Packet, via *inet.Interface, to inet.Addr) {
	n := a.neighbour(to)
	if n.mac != 0 && a.Now()-n.learned <= a.cacheTimeout {
		transmit(p, via, n.mac)
		return
	}
	n.waiting = append(n.waiting, p)
	if n.timer == nil {
		n.via, n.requests, n.timer = via, 0, a.NewMessage("arpTimeout")
		n.timer.SetPayload(n)
		a.asked = append(a.asked, n)
		a.note(&a.initiated, "arpResolutionInitiated")
		a.ask(n)
	}
}

func transmit(p *inet.Packet, via *inet.Interface, to inet.MAC) {
	p.Link.Source, p.Link.Destination = via.MAC, to
	via.Transmit(p)
}

func (a *arp) neighbour(addr inet.Addr) *neighbour {
	n := a.neighbours[addr]
	if n == nil {
		if a.neighbours == nil {
			a.neighbours = map[inet.Addr]*neighbour{}
		}
		n = &neighbour{addr: addr}
		a.neighbours[addr] = n
	}
	return n
}

func (a *arp) ask(n *neighbour) {
	n.requests++
	a.ScheduleAfter(n.timer, a.retryTimeout)
	p := a.newPacket("arpREQ", header{Operation: request, SenderMAC: n.via.MAC, Sender: n.via.Addr(), Target: n.addr})
	a.Count(&a.requests, a.Signal("arpRequestSent"), p)
	transmit(p, n.via, inet.BroadcastMAC)
}

func (a *arp) newPacket(name string, contents header) *inet.Packet {
	p, h := a.pool.New(&a.Module.Module, name, packetBytes)
	*h, p.Link.Type = contents, inet.EtherTypeARP
	return p
}

// HandleMessage asks again, or gives up.
func (a *arp) HandleMessage(timer *module.Message) {
	n := module.PayloadOf[*neighbour](timer)
	if n.requests < a.retryCount {
		a.ask(n)
		return
	}
	a.note(&a.failed, "arpResolutionFailed")
	for _, p := range a.endAsking(n) {
		a.Node.Reject(p, nil, inet.AddressResolutionFailed)
	}
}

// endAsking returns the packets that have waited.
func (a *arp) endAsking(n *neighbour) []*inet.Packet {
	waited := n.waiting
	a.Cancel(n.timer)
	a.Delete(n.timer)
	n.timer, n.waiting = nil, nil
	a.asked = slices.DeleteFunc(a.asked, func(other *neighbour) bool { return other == n })
	return waited
}

// Receive takes an ARP packet from a link.
func (a *arp) Receive(p *inet.Packet) {
	h, via := *p.Transport.(*header), p.Arrival
	p.Delete()
	forUs := a.answersFor(h.Target, via)
	// A bystander only refreshes what it knows already.
	if forUs || a.neighbours[h.Sender] != nil {
		a.learn(a.neighbour(h.Sender), h.SenderMAC)
	}
	if forUs && h.Operation == request {
		answer := a.newPacket("arpREPLY", header{reply, via.MAC, h.SenderMAC, h.Target, h.Sender})
		a.Count(&a.replies, a.Signal("arpReplySent"), answer)
		transmit(answer, via, h.SenderMAC)
	}
}

// answersFor includes, in a router, the addresses that it reaches by another interface (RFC 1027).
func (a *arp) answersFor(target inet.Addr, via *inet.Interface) bool {
	if a.Node.Owns(target) {
		return true
	}
	if !a.Node.Forwards() {
		return false
	}
	hops := a.Node.Routes.Lookup(target)
	return len(hops) > 0 && hops[0].Interface != via &&
		(a.proxyFor == "*" || selector.OfParam(&a.Module.Module, "proxyArpInterfaces").Match(via.Name()))
}

func (a *arp) learn(n *neighbour, mac inet.MAC) {
	n.mac, n.learned = mac, a.Now()
	if n.timer != nil {
		a.note(&a.completed, "arpResolutionCompleted")
		for _, p := range a.endAsking(n) {
			transmit(p, n.via, mac)
		}
	}
}
