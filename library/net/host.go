package net

import "github.com/nedsim/nedsim/module"

func init() {
	module.Register[trafficGenerator]("nedsim.net.TrafficGenerator")
	module.Register[trafficSink]("nedsim.net.TrafficSink")
}

type trafficGenerator struct {
	packetSource
	address     int                  `ned:"address"`
	destination module.Volatile[int] `ned:"destination"`

	silent bool // there is no destination
}

func (g *trafficGenerator) Initialize() {
	g.silent = !g.hasDestination()
	if !g.silent {
		g.packetSource.Initialize()
	}
}

func (g *trafficGenerator) hasDestination() bool {
	p := g.Param("destination")
	return p.Formula() != nil || p.Int() != -1
}

func (g *trafficGenerator) ParamChanged(name string) {
	if !g.timer.Started() {
		g.Initialize()
		return
	}
	wasSilent := g.silent
	g.silent = !g.hasDestination()
	g.packetSource.ParamChanged(name)
	if g.silent {
		g.timer.Stop()
	} else if wasSilent {
		g.timer.Resume(g.nextGap)
	}
}

func (g *trafficGenerator) HandleMessage(*module.Message) {
	header := &Header{Source: g.address, Destination: g.destination.Get()}
	packet := g.newPacket()
	packet.SetPayload(header)
	SetHeader(packet, *header)
	g.send(packet)
}

type trafficSink struct {
	packetSink
	address int            `ned:"address"`
	hops    *module.Signal `ned:"hops"`
}

func (s *trafficSink) HandleMessage(packet *module.Message) {
	header := mustHaveHeader(&s.Module, packet)
	if header.Destination != s.address {
		s.Fail("a packet for address %d arrived at address %d; change its destination, or put a Router between the hosts",
			header.Destination, s.address)
	}
	if !packet.Damaged() {
		s.hops.EmitInt(header.Hops)
	}
	s.packetSink.HandleMessage(packet)
}
