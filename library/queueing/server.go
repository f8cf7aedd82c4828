package queueing

import "github.com/nedsim/nedsim/module"

type server struct {
	module.Module
	service    service
	dispatcher module.Port    `ned:"dispatcher"`
	busy       *module.Signal `ned:"busy"`

	serving bool
}

func init() { module.Register[server]("nedsim.queueing.Server") }

func (s *server) Initialize() {
	s.service.prepare(&s.Module)
	s.busy.Emit(0)
}

func (s *server) HandleMessage(job *module.Message) {
	switch {
	case job.IsSelf():
		s.serving = false
		s.busy.Emit(0)
		s.Send(job, s.dispatcher.Out)
	case s.serving:
		s.Fail("%q arrived while the server was busy; send a job only when the last has come back, as Dispatcher does", job.Name())
	default:
		s.serving = true
		s.busy.Emit(1)
		job.SetPriority(0)
		s.ScheduleAfter(job, s.service.timeFor(&s.Module, job))
	}
}

func (s *server) ParamChanged(name string) { s.service.paramChanged(&s.Module, name) }

func (s *server) Jobs() (waiting, inService int) {
	if s.serving {
		return 0, 1
	}
	return 0, 0
}
