package queueing

import "github.com/nedsim/nedsim/module"

type sink struct {
	module.Module
	lifeTime *module.Signal `ned:"lifeTime"`
}

func init() { module.Register[sink]("nedsim.queueing.Sink") }

func (s *sink) HandleMessage(job *module.Message) {
	s.lifeTime.EmitTime(s.Now() - job.CreationTime())
	discard(&s.Module, job)
}
