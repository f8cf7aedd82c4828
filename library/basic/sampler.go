package basic

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type sampler struct {
	module.Module
	value    module.Volatile[float64]     `ned:"value"`
	interval module.Volatile[module.Time] `ned:"interval"`
	signal   *module.Signal               `ned:"value"`
}

func init() { module.Register[sampler]("nedsim.basic.Sampler") }

func (s *sampler) Initialize() {
	check.NotNegative(&s.Module, "startTime")
	check.Advances(&s.Module, "interval")
	s.ScheduleAfter(s.NewMessage("sample"), s.Param("startTime").Time())
}

func (s *sampler) HandleMessage(timer *module.Message) {
	s.signal.Emit(s.value.Get())
	s.ScheduleAfter(timer, check.Duration(&s.Module, "interval", s.interval.Get()))
}

func (s *sampler) ParamChanged(name string) {
	check.Fixed(&s.Module, name, "startTime")
	check.Advances(&s.Module, "interval")
}
