package queueing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[picky]("Picky")
	module.Register[pickyDispatcher]("PickyDispatcher")
	module.Register[misspelt]("Misspelt")
	module.Register[misnamed]("Misnamed")
	module.Register[forgetful]("Forgetful")
	module.Register[labeller]("Labeller")
	module.Register[inspector]("Inspector")
}

// picky refuses the class 9, and ranks the classes 0, 1 and 2 as 1, 0 and -1.
type picky struct{ queueing.Queue }

func (q *picky) Admit(job *module.Message) bool   { return job.Kind() != 9 }
func (q *picky) Rank(job *module.Message) float64 { return float64(1 - job.Kind()) }

func TestRankComesBeforeTheDiscipline(t *testing.T) {
	const jobs = "TraceSource { trace = [[0, 1, 9], [0, 10, 0], [0, 1, 0], [0, 4, 1], [0, 2, 1], [0, 8, 2], [0, 1, 9]]; }"
	network := line(jobs, "Picky { serviceTime = -1s; }") + "simple Picky extends Queue {}"
	for discipline, want := range map[string][]float64{
		"fifo": {10, 18, 22, 24, 25},
		"lifo": {10, 18, 20, 24, 25},
		"sjf":  {10, 18, 20, 24, 25},
	} {
		r := trial.Run(t, network, "**.discipline="+discipline)
		assert.Equal(t, want, r.Values("sink", "lifeTime"), discipline)
		assert.Equal(t, 2.0, r.Scalar("station", "dropped:count"))
	}
	got := trial.Run(t, network, "**.discipline=random").Values("sink", "lifeTime")
	assert.Equal(t, []float64{18, 24, 25}, []float64{got[1], got[3], got[4]})
}

type pickyDispatcher struct{ queueing.Dispatcher }

func (d *pickyDispatcher) Admit(job *module.Message) bool { return job.Kind() != 9 }

// labeller gives jobs a payload and a priority of its own.
type labeller struct{ queueing.Source }

func (s *labeller) NewJob() *module.Message {
	job := s.Source.NewJob()
	job.SetPayload("mine")
	job.SetPriority(5)
	return job
}

// inspector passes on only jobs that still have what a labeller gave them.
type inspector struct{ module.Module }

func (m *inspector) HandleMessage(job *module.Message) {
	if job.Payload() != "mine" || job.Priority() != 5 {
		m.Fail("the payload is %v and the priority %d", job.Payload(), job.Priority())
	}
	m.Send(job, m.Gate("out"))
}

func TestJobKeepsPayloadPriorityAndDemand(t *testing.T) {
	r := trial.Run(t, `import nedsim.queueing.*;
	simple Labeller extends Source {} simple PickyDispatcher extends Dispatcher {} simple Inspector { gates: input in; output out; }
	network Net {
		submodules:
			source: Labeller { interArrivalTime = 5s; limit = 3; jobDemand = 2s; jobClass = simTime() == 5s ? 9 : 0; }
			dispatcher: PickyDispatcher; server: Server { serviceTime = -1s; }
			fork: Fork; queue: Queue { serviceTime = -1s; } inspector: Inspector; join: Join; sink: Sink;
		connections:
			source.out --> dispatcher.in++; dispatcher.server++ <--> server.dispatcher; dispatcher.out --> fork.in++;
			fork.out++ --> queue.in++; queue.out --> inspector.in; inspector.out --> join.in++; join.out --> sink.in++;
	}`)
	assert.Equal(t, []float64{4, 14}, r.Times("sink", "lifeTime"))
}

type misspelt struct{ queueing.Queue }

func (q *misspelt) Rank(job *module.Message) int { return job.Kind() }

type misnamed struct{ queueing.Queue }

func (q *misnamed) Admits(*module.Message) bool { return false }

type forgetful struct{ queueing.Queue }

func (q *forgetful) Initialize() {}

func TestRulesThatWouldNeverBeAsked(t *testing.T) {
	r := trial.Run(t, line(everySecond, "Misnamed { serviceTime = 1s; }")+"simple Misnamed extends Queue {}")
	assert.Contains(t, r.Warnings, "never calls the method Admits of queueing_test.misnamed; did you mean Admit?")
	trial.Refused(t, "Rank(*module.Message) float64", line(everySecond, "Misspelt { serviceTime = 1s; }")+"simple Misspelt extends Queue {}")
	trial.Refused(t, "must call that of the type it embeds", line(everySecond, "Forgetful { serviceTime = 1s; }")+"simple Forgetful extends Queue {}")
}
