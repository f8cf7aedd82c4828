package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A RoutingRule is the decision of a [RuleSwitch].
type RoutingRule interface {
	// Route returns the index of the output gate for a job.
	Route(job *module.Message) int
}

// A RuleSwitch sends each job where a [RoutingRule] says. Embed it and write the method Route.
// The NED type needs the gates of ISwitch.
//
// A rule may look at the stations. Since it does so by method call while jobs travel
// as messages, it would be open to the race of docs/event-order.md. So the switch
// decides for one job at a time, on a timer that runs after the instant's other events.
type RuleSwitch struct {
	outputs
	rule      RoutingRule
	undecided module.Queue[*module.Message]
	timer     *module.Message
}

// Initialize checks the gates. An Initialize of your own must call it.
func (s *RuleSwitch) Initialize() {
	check.Gates(&s.Module, "out", len(s.out))
	s.rule = rulesOf[RoutingRule](&s.Module)
	s.timer = s.NewMessage("decide")
	s.timer.SetPriority(1)
}

// HandleMessage takes a job, or the timer on which one is sent.
func (s *RuleSwitch) HandleMessage(msg *module.Message) {
	switch {
	case s.timer == nil:
		failUninitialized(&s.Module)
	case msg == s.timer:
		forward(&s.Module, s, s.undecided.Pop())
	default:
		s.undecided.Push(msg)
	}
	if s.undecided.Len() > 0 && !s.timer.IsScheduled() {
		s.ScheduleAfter(s.timer, 0)
	}
}

func (s *RuleSwitch) choose(job *module.Message) *module.Gate {
	return s.gate(s.rule.Route(job), "the result of Route")
}

// Outputs returns the number of output gates.
func (s *RuleSwitch) Outputs() int { return len(s.out) }

// Station returns the station to which an output leads. The run fails if it leads elsewhere.
func (s *RuleSwitch) Station(output int) Station {
	out := s.gate(output, "the argument of Station")
	station, ok := out.End().Owner().Object().(Station)
	switch {
	case !out.Connected():
		s.Fail("%s is not connected; connect it to a Queue, Facility, Dispatcher or Delay", out)
	case !ok:
		s.Fail("%s leads to %s, which holds no jobs; connect it to a Queue, Facility, Dispatcher or Delay", out, out.End().Owner())
	}
	return station
}
