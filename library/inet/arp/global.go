package arp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
)

// global knows every address without asking.
type global struct{ meter.Module }

// Forward sends a datagram to a neighbour.
func (g *global) Forward(p *inet.Packet, via *inet.Interface, to inet.Addr) {
	if neighbour := g.Node.InterfaceWith(to); neighbour != nil && neighbour.MAC != 0 {
		transmit(p, via, neighbour.MAC)
	} else {
		g.Node.Reject(p, nil, inet.AddressResolutionFailed)
	}
}

// Receive takes a request from a node with the other kind of ARP.
func (g *global) Receive(p *inet.Packet) {
	if h := p.Transport.(*header); g.Node.Owns(h.Target) {
		g.Fail("an ARP request came from %v, but GlobalArp does not answer; give all nodes the same arp.typename", h.Sender)
	}
	p.Delete()
}
