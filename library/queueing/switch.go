package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[expressionSwitch]("nedsim.queueing.Switch")
	module.Register[classSwitch]("nedsim.queueing.ClassSwitch")
	module.Register[randomSwitch]("nedsim.queueing.RandomSwitch")
	module.Register[roundRobinSwitch]("nedsim.queueing.RoundRobinSwitch")
}

// outputs is what all switches have in common.
type outputs struct {
	module.Module
	out []*module.Gate `ned:"out"`
}

// gate returns the output with an index that chosenBy has given.
func (o *outputs) gate(index int, chosenBy string) *module.Gate {
	if index < 0 || index >= len(o.out) {
		o.Fail("%s is %d, but out has %d gates, numbered from 0; change it, or connect more gates", chosenBy, index, len(o.out))
	}
	return o.out[index]
}

type expressionSwitch struct {
	outputs
	route module.Volatile[int] `ned:"route"`
}

func (s *expressionSwitch) HandleMessage(job *module.Message) { forward(&s.Module, s, job) }

func (s *expressionSwitch) choose(*module.Message) *module.Gate {
	return s.gate(s.route.Get(), "route")
}

type classSwitch struct{ outputs }

func (s *classSwitch) HandleMessage(job *module.Message) { forward(&s.Module, s, job) }

func (s *classSwitch) choose(job *module.Message) *module.Gate {
	return s.gate(job.Kind(), "the job's class")
}

type randomSwitch struct {
	outputs
	weights weights
}

func (s *randomSwitch) Initialize() {
	check.Gates(&s.Module, "out", len(s.out))
	s.weights = newWeights(&s.Module, len(s.out), "output gates")
}

// ParamChanged leaves the reading to the next job, so that a gate and its probability can be added in either order.
func (s *randomSwitch) ParamChanged(string) { s.weights = nil }

func (s *randomSwitch) HandleMessage(job *module.Message) { forward(&s.Module, s, job) }

func (s *randomSwitch) choose(*module.Message) *module.Gate {
	if len(s.weights) != len(s.out) {
		s.Initialize()
	}
	return s.out[s.weights.draw(&s.Module)]
}

type roundRobinSwitch struct {
	outputs
	next int
}

func (s *roundRobinSwitch) Initialize() { check.Gates(&s.Module, "out", len(s.out)) }

func (s *roundRobinSwitch) HandleMessage(job *module.Message) { forward(&s.Module, s, job) }

func (s *roundRobinSwitch) choose(*module.Message) *module.Gate {
	out := s.out[s.next]
	s.next = (s.next + 1) % len(s.out)
	return out
}

// A chooser is a switch. A Facility that blocks asks it in advance where a job will go.
type chooser interface {
	choose(job *module.Message) *module.Gate
}

// routeTag holds the outputs that the next switches have chosen in advance, in order.
var routeTag = module.NewTag[[]*module.Gate]("route")

// forward sends a job on from the switch m.
func forward(m *module.Module, c chooser, job *module.Message) {
	route := routeTag.Find(job)
	if route == nil || (*route)[0].Owner() != m {
		m.Send(job, c.choose(job))
		return
	}
	out := (*route)[0]
	*route = (*route)[1:]
	if len(*route) == 0 {
		routeTag.Remove(job)
	}
	m.Send(job, out)
}
