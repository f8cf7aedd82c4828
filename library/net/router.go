package net

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/topology"
)

type forwarder struct {
	module.Module
	out        []*module.Gate `ned:"out"`
	forwarded  *module.Signal `ned:"forwarded"`
	unroutable *module.Signal `ned:"unroutable"`

	network *networkMap
	version int // of the map from which paths and table come
	paths   *topology.Paths
	table   map[int]*module.Gate // for the addresses seen so far; nil if there is no way there
}

func init() { module.Register[forwarder]("nedsim.net.Forwarder") }

func (f *forwarder) Initialize() {
	f.network = module.Shared[networkMap](f.Simulation())
	if f.network.version == 0 { // later ones wait for a packet, as more changes may come first
		f.network.update(f)
	}
}

func (f *forwarder) HandleMessage(packet *module.Message) {
	f.network.update(f)
	if f.version != f.network.version {
		f.version, f.paths, f.table = f.network.version, nil, map[int]*module.Gate{}
	}
	header := mustHaveHeader(&f.Module, packet)
	out, known := f.table[header.Destination]
	if !known {
		out = f.findRoute(header)
		f.table[header.Destination] = out
	}
	if out == nil {
		f.unroutable.Emit(1)
		f.Delete(packet)
		return
	}
	header.Hops++
	SetHeader(packet, header)
	f.forwarded.Emit(1)
	f.Send(packet, out)
}

func (f *forwarder) findRoute(header Header) *module.Gate {
	host := f.network.hosts[header.Destination]
	if host == nil {
		f.Fail("no host has the address %d, to which host %d sent a packet; change that host's destination", header.Destination, header.Source)
	}
	if f.paths == nil {
		f.paths = f.network.costs.From(f.Parent())
	}
	links, _ := f.paths.To(host)
	if len(links) == 0 {
		return nil
	}
	return f.outTo(links[0].From)
}

// outTo returns the gate whose packets leave the router through port.
func (f *forwarder) outTo(port *module.Gate) *module.Gate {
	if port.Index() < 0 || port.Index() >= len(f.out) {
		f.Fail("the way leads through %s, for which there is no gate out; wire out[i] to the router's port[i], as Router does", port.Path())
	}
	return f.out[port.Index()]
}
