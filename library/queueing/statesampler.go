package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type stateSampler struct {
	module.Module
	interval    module.Volatile[module.Time] `ned:"interval"`
	seenWaiting *module.Signal               `ned:"seenWaiting"`
	seenPresent *module.Signal               `ned:"seenPresent"`

	target  *module.Module
	station Station
}

func init() { module.Register[stateSampler]("nedsim.queueing.StateSampler") }

func (s *stateSampler) Initialize() {
	check.NotNegative(&s.Module, "startTime")
	s.readParams()
	timer := s.NewMessage("sample")
	timer.SetPriority(2) // when the instant's other events are over
	s.ScheduleAfter(timer, s.Param("startTime").Time())
}

func (s *stateSampler) readParams() {
	check.Advances(&s.Module, "interval")
	path := s.Param("station").Text()
	s.target, s.station = s.Parent().Find("."+path), nil
	if s.target != nil {
		s.station, _ = s.target.Object().(Station)
	}
	if s.station == nil {
		s.Fail("%s has no Queue, Facility, Dispatcher, Server or Delay called %q; set station to the name of one", s.Parent(), path)
	}
}

func (s *stateSampler) ParamChanged(name string) {
	check.Fixed(&s.Module, name, "startTime")
	s.readParams()
}

func (s *stateSampler) HandleMessage(timer *module.Message) {
	if !s.target.Deleted() {
		waiting, inService := s.station.Jobs()
		s.seenWaiting.EmitInt(waiting)
		s.seenPresent.EmitInt(waiting + inService)
	}
	s.ScheduleAfter(timer, check.Duration(&s.Module, "interval", s.interval.Get()))
}
