package net

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type alohaStation struct {
	module.Module
	slotTime         module.Time `ned:"slotTime"`
	propagationDelay module.Time `ned:"propagationDelay"`

	air *module.Gate
}

func init() { module.Register[alohaStation]("nedsim.net.AlohaStation") }

func (s *alohaStation) Initialize() {
	check.NotNegative(&s.Module, "slotTime", "propagationDelay")
	path := s.Param("mediumPath").Text()
	medium := s.Find(path)
	if medium == nil {
		s.Fail("there is no module %q; add a SharedMedium to the network, and set mediumPath to its name", path)
	}
	s.air = medium.Gate("in")
}

func (s *alohaStation) ParamChanged(string) { s.Initialize() }

func (s *alohaStation) HandleMessage(packet *module.Message) {
	if s.slotTime > 0 && !packet.IsSelf() {
		s.ScheduleAfter(packet, (s.slotTime-s.Now()%s.slotTime)%s.slotTime)
		return
	}
	s.SendDirect(packet, s.air, s.propagationDelay)
}
