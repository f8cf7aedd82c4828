package queueing

import "github.com/nedsim/nedsim/module"

// A Demand is a job's own service time, for stations whose serviceTime is -1s. As a
// job's payload it counts like [SetDemand], and the library's sources give it in both ways.
type Demand module.Time

var demandTag = module.NewTag[module.Time]("demand")

// DemandOf returns a job's own service time, and whether it has one.
func DemandOf(job *module.Message) (module.Time, bool) {
	if demand, ok := job.Payload().(Demand); ok {
		return module.Time(demand), true
	}
	return demandTag.Get(job)
}

// SetDemand gives a job its own service time, and leaves room for a payload of yours.
func SetDemand(job *module.Message, demand module.Time) {
	demandTag.Set(job, demand)
	if _, ok := job.Payload().(Demand); ok {
		job.SetPayload(Demand(demand))
	}
}

// setFirstDemand is SetDemand for a job that a source has just made.
func setFirstDemand(job *module.Message, demand module.Time) {
	demandTag.Set(job, demand)
	job.SetPayload(Demand(demand))
}
