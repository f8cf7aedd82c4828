package queueing_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func init() {
	module.Register[Freshest]("Freshest")
	module.Register[Ferry]("Ferry")
	module.Register[Backoff]("Backoff")
	module.Register[Overflow]("Overflow")
}

// show runs a network called Demo, and prints results, each given by its module and name.
func show(nedText string, results ...[2]string) {
	model, err := ned.Parse("import nedsim.queueing.*;"+nedText, "", ned.Options{})
	if err != nil {
		log.Fatal(err)
	}
	recorded, err := model.Simulate(context.Background(), model.Runs()[0])
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		value, _ := recorded.Scalar("Demo."+result[0], result[1])
		fmt.Println(result[0], result[1], value)
	}
}

// Freshest makes room for a new job by dropping the one that has waited longest.
type Freshest struct{ queueing.Queue }

func (q *Freshest) Victim(job *module.Message) *module.Message {
	if q.Waiting() == 0 {
		return job
	}
	return q.First()
}

// Five jobs come a second apart, and the first is served for 10 s. The last is the one that stays, from 4 s to 10 s.
func ExampleQueue() {
	show(`simple Freshest extends Queue {}
	network Demo {
		submodules:
			source: Source { interArrivalTime = 1s; limit = 5; }
			queue: Freshest { serviceTime = 10s; capacity = 1; }
			sink: Sink;
		connections:
			source.out --> queue.in++;
			queue.out --> sink.in++;
	}`, [2]string{"queue", "dropped:count"}, [2]string{"queue", "waitingTime:max"})
	// Output:
	// queue dropped:count 3
	// queue waitingTime:max 6
}

// Ferry is a new kind of station. It leaves 10 s after the first job has come, with all that wait.
type Ferry struct {
	queueing.WaitingLine
	Out *module.Gate `ned:"out"`
}

func (f *Ferry) HandleMessage(msg *module.Message) {
	if msg.IsSelf() {
		for f.Waiting() > 0 {
			f.Send(f.Next(), f.Out)
		}
		f.Delete(msg)
	} else if f.Accept(msg) {
		if f.Waiting() == 0 {
			f.ScheduleAfter(f.NewMessage("departure"), f.FromSeconds(10))
		}
		f.Wait(msg)
	}
}

// Three jobs find a place, and wait 10 s, 9 s and 8 s.
func ExampleWaitingLine() {
	show(`simple Ferry extends WaitingLine { gates: input in; output out; }
	network Demo {
		submodules:
			source: Source { interArrivalTime = 1s; limit = 5; }
			ferry: Ferry { capacity = 3; }
			sink: Sink;
		connections:
			source.out --> ferry.in;
			ferry.out --> sink.in++;
	}`, [2]string{"ferry", "dropped:count"}, [2]string{"ferry", "waitingTime:mean"})
	// Output:
	// ferry dropped:count 2
	// ferry waitingTime:mean 9
}

// Backoff doubles the gap after each job.
type Backoff struct {
	queueing.Source
	doublings int
}

func (s *Backoff) NextGap() module.Time {
	gap := s.Source.NextGap() << s.doublings
	s.doublings++
	return gap
}

// Jobs are made at 0, 1, 3, 7, 15, 31 and 63 s.
func ExampleSource() {
	show(`simple Backoff extends Source {}
	network Demo {
		submodules:
			source: Backoff { interArrivalTime = 1s; stopTime = 100s; }
			sink: Sink;
		connections:
			source.out --> sink.in++;
	}`, [2]string{"source", "created:count"})
	// Output: source created:count 7
}

// Overflow uses the second station only while two jobs wait at the first.
type Overflow struct{ queueing.RuleSwitch }

func (s *Overflow) Route(*module.Message) int {
	if waiting, _ := s.Station(0).Jobs(); waiting < 2 {
		return 0
	}
	return 1
}

func ExampleRuleSwitch() {
	show(`simple Overflow like ISwitch { gates: input in[]; output out[]; }
	network Demo {
		submodules:
			source: Source { interArrivalTime = 0s; limit = 5; }
			switch: Overflow;
			queue[2]: Queue { serviceTime = 1s; }
			sink: Sink;
		connections:
			source.out --> switch.in++;
			for i = 0..1 { switch.out++ --> queue[i].in++; queue[i].out --> sink.in++; }
	}`, [2]string{"queue[0]", "waitingTime:count"}, [2]string{"queue[1]", "waitingTime:count"})
	// Output:
	// queue[0] waitingTime:count 3
	// queue[1] waitingTime:count 2
}
