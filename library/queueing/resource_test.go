package queueing_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

// chain is a source, the steps one after the other, and a sink. The steps are called a, b, c and so on.
func chain(source, others string, steps ...string) string {
	var submodules, connections strings.Builder
	from := "source"
	for i, step := range steps {
		name := string(rune('a' + i))
		submodules.WriteString(name + ": " + step + "; ")
		connections.WriteString(from + ".out --> " + name + ".in++; ")
		from = name
	}
	return "import nedsim.queueing.*; network Net { submodules: source: " + source + "; sink: Sink; " + others + submodules.String() +
		" connections: " + connections.String() + from + ".out --> sink.in++; }"
}

const (
	beds       = "beds: Resource { units = default(2); } "
	takeBed    = `Acquire { resource = default("beds"); }`
	leaveBed   = `Release { resource = default("beds"); }`
	twoSeconds = "Delay { delayTime = 2s; }"
)

func TestResourceIsHeldOverSeveralSteps(t *testing.T) {
	network := chain(everySecond, beds, takeBed, twoSeconds, twoSeconds, leaveBed, twoSeconds)
	for settings, want := range map[string][]float64{
		"**.units=2":                    {6, 7, 10, 11},
		"**.discipline=lifo **.units=1": {6, 10, 14, 18},
		"**.capacity=1":                 {6, 7, 10},
		"*.a.amount=2":                  {6, 10, 14, 18},
		"*.a.amount=2 *.d.amount=1":     {6, 12, 18, 24}, // the other unit comes back at the sink
		"*.a.amount=simTime()==1s?2:1":  {6, 10, 14, 14}, // small requests do not overtake
	} {
		r := trial.Run(t, network, strings.Fields(settings)...)
		assert.Equal(t, want, r.Times("sink", "lifeTime"), settings)
		assert.Empty(t, r.Warnings)
	}
	r := trial.RunWith(t, network, changes{trial.Set(2.5, "beds.units", 4)})
	assert.Equal(t, []float64{6, 7, 8.5, 9}, r.Times("sink", "lifeTime"))

	trial.Refused(t, "asks for 3 units, but Net.beds has only 2", network, "*.a.amount=3")
	trial.Refused(t, "holds 1 unit of Net.beds", network, "*.d.amount=2")
	trial.Refused(t, `no Resource called "sink"`, network, "*.a.resource=sink")
	trial.Refused(t, "holds 0 units", chain(everySecond, beds, leaveBed))
}

func TestResourceIsLikeServers(t *testing.T) {
	r := simulate(t, chain("Source { interArrivalTime = exponential(1s); }", beds, takeBed, "Delay { delayTime = exponential(1s); }", leaveBed))
	assert.InEpsilon(t, 1.0/3, r.Scalar("beds", "waitingTime:mean"), 0.05) // Erlang C
	assert.InEpsilon(t, 1, r.Scalar("beds", "inUse:timeavg"), 0.02)
}

func TestDroppedJobGivesItsUnitsBack(t *testing.T) {
	for _, station := range []string{"Queue", "Facility"} {
		r := trial.Run(t, chain(everySecond, beds, takeBed, station+" { serviceTime = 9s; capacity = 0; }", leaveBed))
		assert.Equal(t, []float64{0, 1, 2, 1, 2, 1, 2, 1, 0}, r.Values("beds", "inUse"))
	}
}

func TestUnitsPassThroughForkAndBatch(t *testing.T) {
	forked := strings.Replace(chain(everySecond, beds, takeBed, "Fork", takeBed, twoSeconds, "Join", leaveBed), "b.out ", "b.out++ ", 1)
	assert.Equal(t, []float64{2, 4, 6, 8}, trial.Run(t, forked, "**.interArrivalTime=2s").Times("sink", "lifeTime"))
	for _, last := range []string{leaveBed, "Unbatch", "Delay { delayTime = 0s; }"} {
		r := trial.Run(t, chain(everySecond, beds, takeBed, "Batch { size = 2; }", twoSeconds, last))
		assert.Equal(t, 1.0, r.Scalar("beds", "waitingTime:max"), last)
		assert.Equal(t, 4.0, r.Scalar("beds", "waitingTime:count"), last)
	}
}

func TestResourceDeadlockIsReported(t *testing.T) {
	network := chain(everySecond, beds, takeBed, twoSeconds, takeBed, leaveBed)
	assert.Contains(t, trial.Run(t, network, "**.limit=-1", "sim-time-limit=9s").Warnings, "deadlock")
	assert.Empty(t, trial.Run(t, chain(everySecond, beds, takeBed, twoSeconds, twoSeconds), "**.limit=-1", "sim-time-limit=9s").Warnings)
	assert.Contains(t, trial.Run(t, chain(everySecond, beds, takeBed, "Batch { size = 3; }")).Warnings, "2 jobs still wanted units")
}

func TestBatch(t *testing.T) {
	for _, c := range []struct {
		steps []string
		stays []float64
	}{
		{[]string{"Batch { size = 2; }"}, []float64{1, 1}},
		{[]string{"Batch { size = 3; }", twoSeconds, "Unbatch"}, []float64{4, 3, 2}},
		{[]string{"Batch { size = 9; maxWait = 2s; }", "Unbatch"}, []float64{2, 1, 0, 2}},
		{[]string{"Batch { size = 2; }", "Batch { size = 2; }", "Unbatch"}, []float64{3, 1}},
		{[]string{"Batch { size = 2; }", "Batch { size = 2; }", "Unbatch", "Unbatch"}, []float64{3, 2, 1, 0}},
	} {
		assert.Equal(t, c.stays, trial.Run(t, chain(everySecond, "", c.steps...)).Values("sink", "lifeTime"), c.steps)
	}
	trial.Refused(t, "is no batch", chain(everySecond, "", "Unbatch"))
	trial.Refused(t, "size is 0", chain(everySecond, "", "Batch { size = 0; }"))
}

func TestAssemble(t *testing.T) {
	const network = `import nedsim.queueing.*;
	network Net {
		submodules: frames: Source { interArrivalTime = 10s; limit = 3; } wheels: Source { interArrivalTime = 1s; limit = 7; } shop: Assemble; sink: Sink;
		connections: frames.out --> shop.in++; wheels.out --> shop.in++; shop.out --> sink.in++;
	}`
	assert.Equal(t, []float64{0, 10, 20}, trial.Run(t, network).Times("sink", "lifeTime"))
	assert.Equal(t, []float64{2, 0}, trial.Run(t, network, "**.quantities=[1, 3]").Values("sink", "lifeTime"))
	assert.Equal(t, 3.0, trial.Run(t, network, "**.quantities=[1, 2]", "**.capacity=2").Scalar("shop", "dropped:count"))
	trial.Refused(t, "1 quantities for 2 input gates", network, "**.quantities=[1]")
	trial.Refused(t, "can never gather", network, "**.quantities=[1, 3]", "**.capacity=2")
}
