package queueing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

// fan is a source, a switch and three slow queues.
func fan(source, chooser string) string {
	return `import nedsim.queueing.*;
	network Net {
		submodules: source: ` + source + `; switch: ` + chooser + `; queue[3]: Queue { serviceTime = default(100s); } sink: Sink;
		connections:
			source.out --> switch.in++;
			for i = 0..2 { switch.out++ --> queue[i].in++; queue[i].out --> sink.in++; }
	}`
}

func served(r trial.Results) (counts []float64) {
	for i := range 3 {
		counts = append(counts, r.Scalar(fmt.Sprintf("queue[%d]", i), "waitingTime:count"))
	}
	return counts
}

func TestSwitches(t *testing.T) {
	for _, c := range []struct {
		chooser, settings string
		want              []float64
		within            float64
	}{
		{"Switch { route = simTime() < 1s ? 0 : 2; }", "", []float64{1, 0, 3}, 0},
		{"ClassSwitch", "*.source.jobClass=1", []float64{0, 4, 0}, 0},
		{"RoundRobinSwitch", "*.source.limit=5", []float64{2, 2, 1}, 0},
		{"RandomSwitch", "*.source.limit=3000", []float64{1000, 1000, 1000}, 80},
		{"RandomSwitch { probabilities = [1, 0, 3]; }", "*.source.limit=4000", []float64{1000, 0, 3000}, 80},
		{"ShortestQueueSwitch", "*.queue[0].initialJobs=3 *.queue[2].initialJobs=1", []float64{3, 3, 2}, 0},
		// Jobs of one instant must not all see the same empty queue.
		{"ShortestQueueSwitch", "*.source.limit=6 *.source.interArrivalTime=0s", []float64{2, 2, 2}, 0},
		// A job that leaves as the next comes makes room for it.
		{"ShortestQueueSwitch", "**.serviceTime=1s", []float64{4, 0, 0}, 0},
	} {
		r := trial.Run(t, fan(everySecond, c.chooser), strings.Fields(c.settings)...)
		assert.InDeltaSlice(t, c.want, served(r), c.within, c.chooser+" "+c.settings)
	}
}

func TestBadSwitches(t *testing.T) {
	trial.Refused(t, "route is 3, but out has 3 gates", fan(everySecond, "Switch { route = 3; }"))
	trial.Refused(t, "class is -1", fan(everySecond, "ClassSwitch"), "*.source.jobClass=-1")
	trial.Refused(t, "2 probabilities for 3 output gates", fan(everySecond, "RandomSwitch { probabilities = [1, 1]; }"))
	for _, chooser := range []string{"RandomSwitch", "RoundRobinSwitch", "ShortestQueueSwitch", "Fork"} {
		trial.Refused(t, "out is empty", "import nedsim.queueing.*; network Net { submodules: s: "+chooser+"; }")
	}
	trial.Refused(t, "leads to Net.sink, which holds no jobs", `import nedsim.queueing.*;
		network Net { submodules: s: ShortestQueueSwitch; sink: Sink; connections: s.out++ --> sink.in++; }`)
}

const nestedForks = `import nedsim.queueing.*;
network Net {
	submodules:
		source: ` + everySecond + `
		fork[2]: Fork;
		part[3]: Queue { serviceTime = default((index + 1) * 0.25s); }
		join[2]: Join;
		sink: Sink;
	connections:
		source.out --> fork[0].in++;
		fork[0].out++ --> part[0].in++;
		fork[0].out++ --> fork[1].in++;
		for i = 1..2 { fork[1].out++ --> part[i].in++; part[i].out --> join[1].in++; }
		part[0].out --> join[0].in++;
		join[1].out --> join[0].in++;
		join[0].out --> sink.in++;
}`

func TestJoinWaitsForTheSlowestPart(t *testing.T) {
	r := trial.Run(t, nestedForks)
	assert.Equal(t, []float64{.75, .75, .75, .75}, r.Values("sink", "lifeTime"))
	assert.Equal(t, 0.5, r.Scalar("join[0]", "joinTime:mean"))
	assert.Equal(t, 0.25, r.Scalar("join[1]", "joinTime:mean"))
}

func TestPartsKeepTheDemand(t *testing.T) {
	assert.Equal(t, 0.125, trial.Run(t, nestedForks, "*.source.jobDemand=0.125s", "**.serviceTime=-1s").Scalar("sink", "lifeTime:mean"))
}

func TestJobIsLostWithItsPart(t *testing.T) {
	r := trial.Run(t, nestedForks, "*.part[2].capacity=0", "*.part[2].serviceTime=1.5s")
	assert.Equal(t, []float64{1.5, 3.5}, r.Times("sink", "lifeTime"))
	assert.Contains(t, r.Warnings, "Net.join[1]: warning: 2 jobs never left")
	assert.Contains(t, r.Warnings, "Net.join[0]: warning: 2 jobs never left")
}

func TestJoinWarnsOfPartsThatGoElsewhere(t *testing.T) {
	const network = `import nedsim.queueing.*;
	network Net {
		submodules: source: ` + everySecond + ` fork: Fork; delay: Delay { delayTime = 3s; } join: Join; sink: Sink;
		connections:
			source.out --> fork.in++; fork.out++ --> join.in++; fork.out++ --> delay.in++;
			delay.out --> sink.in++; join.out --> sink.in++;
	}`
	assert.Contains(t, trial.Run(t, network).Warnings, "4 jobs never left")
	// The parts of the last three jobs are still in the Delay.
	assert.Contains(t, trial.Run(t, network, "**.limit=-1", "sim-time-limit=99.5s").Warnings, "97 jobs never left")
	assert.Empty(t, trial.Run(t, nestedForks, "**.limit=-1", "sim-time-limit=99.6s").Warnings)
}

func TestJoinWithoutFork(t *testing.T) {
	trial.Refused(t, "only what has passed a Fork", line(everySecond, "Join"))
}

func TestLeastLoad(t *testing.T) {
	const network = `import nedsim.queueing.*;
	network Net {
		submodules:
			source: Source { interArrivalTime = 1s; limit = default(8); } switch: LeastLoadSwitch;
			small: Queue { serviceTime = default(100s); } big: Facility { serviceTime = default(100s); servers = default(10); } sink: Sink;
		connections:
			source.out --> switch.in++; switch.out++ --> small.in++; switch.out++ --> big.in++;
			small.out --> sink.in++; big.out --> sink.in++;
	}`
	for settings, atSmall := range map[string]float64{
		"**.rule=freeServer":                   1,
		"**.rule=freeServer **.limit=22":       2,
		"**.rule=perServer *.small.servers=30": 6,
		"**.rule=fewest":                       4,
		"**.rule=fewestWaiting":                2,
		"**.rule=fewest *.small.capacity=0":    1,
		"**.rule=perServer *.big.servers=0":    8,
	} {
		r := trial.Run(t, network, strings.Fields(settings)...)
		assert.Equal(t, atSmall, r.Scalar("small", "waitingTime:count"), settings)
		assert.Zero(t, r.Scalar("small", "dropped:count"), settings)
	}
	assert.Equal(t, 6.0, trial.Run(t, network, "**.rule=fewest", "*.small.capacity=0", "**.avoidFull=false").Scalar("small", "dropped:count"))
	r := trial.Run(t, network, "**.randomTies=true", "**.serviceTime=0s", "**.limit=1000")
	assert.InDelta(t, 500, r.Scalar("small", "waitingTime:count"), 50)
}
