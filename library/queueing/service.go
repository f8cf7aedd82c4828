package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// service is the part of a station that decides how long a job takes.
type service struct {
	serviceTime module.Volatile[module.Time] `ned:"serviceTime"`
	list        *timeList                    // replaces serviceTime in a ListQueue or ListServer
	byDemand    bool
}

func (s *service) prepare(m *module.Module) { s.byDemand = !check.IsSet(m, "serviceTime") }

func (s *service) paramChanged(m *module.Module, name string) {
	if s.list != nil {
		refuseListChange(m, name, "serviceTime")
	}
	s.prepare(m)
}

func (s *service) timeFor(m *module.Module, job *module.Message) module.Time {
	switch {
	case s.list != nil:
		return s.list.next(m)
	case s.byDemand:
		demand, ok := DemandOf(job)
		if !ok {
			m.Fail("serviceTime is -1s, which stands for the job's own demand, but %q has none; give serviceTime a value that is not negative, "+
				"such as exponential(1s), or give the job a demand, by jobDemand at a Source or a column of the trace", job.Name())
		}
		return demand
	}
	return check.Duration(m, "serviceTime", s.serviceTime.Get())
}
