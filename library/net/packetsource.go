package net

import (
	"github.com/nedsim/nedsim/library/internal/arrivals"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type packetSource struct {
	module.Module
	out              *module.Gate                 `ned:"out"`
	interArrivalTime module.Volatile[module.Time] `ned:"interArrivalTime"`
	packetLength     module.Volatile[int64]       `ned:"packetLength"`
	created          *module.Signal               `ned:"created"`

	timer arrivals.Timer
}

func init() { module.Register[packetSource]("nedsim.net.PacketSource") }

func (s *packetSource) Initialize() {
	s.checkAdvance()
	s.timer.Start(&s.Module)
}

func (s *packetSource) checkAdvance() {
	if s.timer.Endless() {
		check.Advances(&s.Module, "interArrivalTime")
	}
}

func (s *packetSource) ParamChanged(name string) {
	s.checkAdvance()
	s.timer.ParamChanged(name, s.nextGap)
}

func (s *packetSource) HandleMessage(*module.Message) { s.send(s.newPacket()) }

func (s *packetSource) newPacket() *module.Message {
	length := s.packetLength.Get()
	if length < 0 {
		s.Fail("packetLength gave %dB; use values that stay at or above 0B", length)
	}
	return s.NewPacket("packet", length)
}

func (s *packetSource) send(packet *module.Message) {
	s.Send(packet, s.out)
	s.created.Emit(1)
	if s.timer.Count() {
		s.timer.Wait(s.nextGap())
	}
}

func (s *packetSource) nextGap() module.Time {
	return check.Duration(&s.Module, "interArrivalTime", s.interArrivalTime.Get())
}
