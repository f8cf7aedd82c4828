package queueing

import (
	"errors"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// An evaluation tells the NED functions of this file for whom a parameter is being evaluated.
// They cannot go by their component, since the expression may be that of a parent's parameter.
type evaluation struct {
	facility *facility
	job      *module.Message // nil for a failure or a repair
}

var errNoFacility = errors.New("it has a value only in a volatile parameter of a Facility, such as serviceTime; use a Facility in place of a Queue")

func init() {
	register := func(name string, value func(evaluation) (int, error)) {
		ned.RegisterFunction(name, func(c *module.Component) (int, error) {
			if e := module.Shared[evaluation](c.Simulation()); e.facility != nil {
				return value(*e)
			}
			return 0, errNoFacility
		})
	}
	register("jobsWaiting", func(e evaluation) (int, error) { return e.facility.length, nil })
	register("jobsPresent", func(e evaluation) (int, error) { return e.facility.length + e.facility.inService, nil })
	register("jobClass", func(e evaluation) (int, error) {
		if e.job == nil {
			return 0, errors.New("a failure or a repair belongs to no job; leave it out of timeToFailure and repairTime")
		}
		return e.job.Kind(), nil
	})
}

func evaluate[T any](f *facility, job *module.Message, param *module.Volatile[T]) T {
	*f.evaluation = evaluation{f, job}
	value := param.Get()
	*f.evaluation = evaluation{}
	return value
}

func (f *facility) drawServiceTime(job *module.Message) module.Time {
	*f.evaluation = evaluation{f, job}
	duration := f.service.timeFor(&f.Module, job)
	*f.evaluation = evaluation{}
	return duration
}
