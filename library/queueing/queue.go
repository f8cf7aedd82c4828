package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// Queue is the Go type of the NED type Queue. Embed it to change one of its [LineRules].
type Queue struct {
	WaitingLine
	service service
	out     *module.Gate   `ned:"out"`
	servers int            `ned:"servers"`
	busy    *module.Signal `ned:"busy"`

	inService int
}

func init() { module.Register[Queue]("nedsim.queueing.Queue") }

// Initialize checks the parameters and takes in the initial jobs. An Initialize of your own must call it.
func (q *Queue) Initialize() {
	if q.servers < 1 {
		q.Fail("servers is %d; set it to 1 or more, or use a Facility, whose shifts may have no server", q.servers)
	}
	check.NotNegative(&q.Module, "initialJobs")
	q.discipline = disciplineOf(&q.Module, shortestFirst)
	q.service.prepare(&q.Module)
	q.WaitingLine.Initialize()
	q.plain = q.Object() == q
	q.busy.Emit(0)
	for range q.Param("initialJobs").Int() {
		q.HandleMessage(q.NewMessage("job"))
	}
}

// HandleMessage takes a job that arrives or, as a self-message, one whose service has ended.
func (q *Queue) HandleMessage(job *module.Message) {
	switch {
	case job.IsSelf():
		q.Send(job, q.out)
		if q.length > 0 && q.inService <= q.servers {
			q.serveNext()
		} else {
			q.inService--
			q.busy.EmitInt(q.inService)
		}
	case !q.Accept(job):
	case q.inService < q.servers:
		q.inService++
		q.busy.EmitInt(q.inService)
		q.NoWait()
		q.ScheduleAfter(job, q.service.timeFor(&q.Module, job))
	case q.discipline == shortestFirst:
		q.wait(job, int64(q.service.timeFor(&q.Module, job)))
	default:
		q.wait(job, int64(job.Kind()))
	}
}

func (q *Queue) serveNext() {
	job, key := q.next()
	if q.discipline == shortestFirst {
		q.ScheduleAfter(job, module.Time(key)) // drawn on arrival
	} else {
		q.ScheduleAfter(job, q.service.timeFor(&q.Module, job))
	}
}

// ParamChanged sets new servers to work at once. A server that is taken away finishes its job.
func (q *Queue) ParamChanged(name string) {
	check.Fixed(&q.Module, name, "discipline", "initialJobs")
	check.NotNegative(&q.Module, "servers")
	q.service.paramChanged(&q.Module, name)
	for q.length > 0 && q.inService < q.servers {
		q.inService++
		q.busy.EmitInt(q.inService)
		q.serveNext()
	}
}

// Jobs implements [Station].
func (q *Queue) Jobs() (waiting, inService int) { return q.length, q.inService }

// Servers implements [LimitedStation].
func (q *Queue) Servers() (working, idle int) { return q.servers, max(0, q.servers-q.inService) }

// Full implements [LimitedStation].
func (q *Queue) Full() bool { return q.inService >= q.servers && q.full() }
