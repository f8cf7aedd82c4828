package queueing

import "github.com/nedsim/nedsim/module"

type sink struct {
	module.Module
	lifeTime *module.Signal `ned:"lifeTime"`

	resources *allResources
}

func init() { module.Register[sink]("nedsim.queueing.Sink") }

func (s *sink) Initialize() { s.resources = module.Shared[allResources](s.Simulation()) }

func (s *sink) HandleMessage(job *module.Message) {
	s.lifeTime.EmitTime(s.Now() - job.CreationTime())
	if len(*s.resources) == 0 { // there are no units to give back
		s.Delete(job)
	} else {
		discard(&s.Module, job)
	}
}
