package queueing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
	_ "github.com/nedsim/nedsim/library/queueing"
)

// line is a source, a station and a sink. The arguments are types with their bodies.
func line(source, station string, others ...string) string {
	return `import nedsim.queueing.*;
	network Net {
		submodules: source: ` + source + `; station: ` + station + `; sink: Sink; ` + strings.Join(others, "; ") + `
		connections: source.out --> station.in++; station.out --> sink.in++;
	}`
}

const (
	everySecond    = "Source { interArrivalTime = default(1s); limit = default(4); }"
	slowQueue      = "Queue { serviceTime = default(3s); }"
	ownDemandQueue = "Queue { serviceTime = default(-1s); }"
	// While the first job is served, three more come. The columns are arrival, demand and class.
	mixedJobs = "TraceSource { trace = [[0, 10, 0], [1, 3, 2], [2, 1, 1], [3, 2, 1]]; }"
)

func TestSource(t *testing.T) {
	for settings, want := range map[string][]float64{
		"*.source.limit=3":                              {0, 1, 2},
		"*.source.limit=0":                              nil,
		"*.source.startTime=5s":                         {5, 6, 7, 8},
		"*.source.limit=-1 *.source.stopTime=3s":        {0, 1, 2},
		"*.source.startTime=5s *.source.stopTime=2s":    nil,
		"*.source.limit=2 *.source.interArrivalTime=0s": {0, 0},
	} {
		r := trial.Run(t, line(everySecond, slowQueue), strings.Fields(settings)...)
		assert.Equal(t, want, r.Times("source", "created"), settings)
	}
}

func TestSourcePointsToRateSource(t *testing.T) {
	const network = `import nedsim.queueing.*;
	network Net {
		parameters: volatile double gap @unit(s) = simTime() < 8h ? 10h : 10min;
		submodules: source: Source { limit = 2; } sink: Sink;
		connections: source.out --> sink.in++;
	}`
	for _, gap := range []string{"exponential(simTime() < 8h ? 10h : 10min)", "exponential(parent.gap)"} {
		assert.Contains(t, trial.Run(t, network, "**.interArrivalTime="+gap).Warnings, "use a RateSource", gap)
	}
	assert.Empty(t, trial.Run(t, network, "**.interArrivalTime=exponential(1s)").Warnings)
}

func TestDemandCountsOnlyWhenServiceTimeSaysSo(t *testing.T) {
	r := trial.Run(t, line(everySecond, ownDemandQueue), "*.source.jobDemand=0.5s")
	assert.Equal(t, []float64{.5, .5, .5, .5}, r.Values("sink", "lifeTime"))
	r = trial.Run(t, line(everySecond, slowQueue), "*.source.jobDemand=0.5s")
	assert.Equal(t, []float64{3, 5, 7, 9}, r.Values("sink", "lifeTime"))

	trial.Refused(t, "station.serviceTime has no value", line(everySecond, "Queue {}"))
	trial.Refused(t, "has none", line(everySecond, ownDemandQueue))
	trial.Refused(t, "has none", farm(everySecond, "Server { serviceTime = default(-1s); }"))
	trial.Refused(t, "negative time -2s", line(everySecond, slowQueue), "*.source.jobDemand=1s", "*.station.serviceTime=-2s")
}

func TestQueueWithTwoServersAndOnePlace(t *testing.T) {
	r := trial.Run(t, line(everySecond, slowQueue), "*.station.servers=2", "*.station.capacity=1", "*.station.serviceTime=4s")
	assert.Equal(t, []float64{0, 0, 2}, r.Values("station", "waitingTime"))
	assert.Equal(t, []float64{0, 1, 2, 1, 0}, r.Values("station", "busy"))
	assert.Equal(t, []float64{3}, r.Times("station", "dropped"))
}

func TestDisciplines(t *testing.T) {
	for discipline, departures := range map[string][]float64{
		"fifo":     {10, 13, 14, 16},
		"lifo":     {10, 12, 13, 16},
		"priority": {10, 11, 13, 16},
	} {
		r := trial.Run(t, line(mixedJobs, ownDemandQueue), "*.station.discipline="+discipline)
		assert.Equal(t, departures, r.Times("sink", "lifeTime"), discipline)
	}
}

func TestShortestFirst(t *testing.T) {
	own := line("TraceSource { trace = [[0, 10, 0], [1, 3, 0], [2, 2, 1], [3, 1, 2]]; }", ownDemandQueue)
	drawn := line(everySecond, "ListQueue { times = [10, 3, 2, 1]; }")
	for _, network := range []string{own, drawn} {
		r := trial.Run(t, network, "*.station.discipline=sjf")
		assert.Equal(t, []float64{10, 11 - 3, 13 - 2, 16 - 1}, r.Values("sink", "lifeTime"))
	}
}

func TestRandomOrderFavoursNoJob(t *testing.T) {
	// Each burst is a job in service and three waiting, which their demands of 1, 2 and 3 tell apart.
	chosen := map[float64]float64{}
	var trace []string
	for burst := range 900 {
		for _, demand := range []int{10, 1, 2, 3} {
			trace = append(trace, fmt.Sprintf("[%d, %d]", 100*burst, demand))
		}
	}
	r := trial.Run(t, line("TraceSource { trace = ["+strings.Join(trace, ",")+"]; }", ownDemandQueue), "*.station.discipline=random")
	for i, life := range r.Values("sink", "lifeTime") {
		if i%4 == 1 {
			chosen[life-10]++
		}
	}
	for _, demand := range []float64{1, 2, 3} {
		assert.InDelta(t, 300, chosen[demand], 50)
	}
}

func TestInitialJobs(t *testing.T) {
	r := trial.Run(t, line(everySecond, slowQueue), "*.source.limit=0", "*.station.initialJobs=3")
	assert.Equal(t, []float64{3, 6, 9}, r.Values("sink", "lifeTime"))
}

func TestDelayHoldsAllJobsAtOnce(t *testing.T) {
	r := trial.Run(t, line(everySecond, "Delay { delayTime = 10s; initialJobs = 1; }"))
	assert.Equal(t, []float64{10, 10, 11, 12, 13}, r.Times("sink", "lifeTime"))
	assert.Equal(t, 5.0, r.Scalar("station", "delayed:max"))
}

func TestStateSamplerSeesTheEndOfAnInstant(t *testing.T) {
	r := trial.Run(t, line(everySecond, slowQueue, `sampler: StateSampler { station = "station"; }`), "sim-time-limit=6s")
	assert.Equal(t, []float64{1, 2, 3, 3, 3, 3, 2}, r.Values("sampler", "seenPresent"))
	assert.Equal(t, []float64{0, 1, 2, 2, 2, 2, 1}, r.Values("sampler", "seenWaiting"))
}

func TestBadParameters(t *testing.T) {
	network := line(everySecond, slowQueue, `sampler: StateSampler { station = default("station"); }`)
	for settings, want := range map[string]string{
		"*.source.limit=-1 *.source.interArrivalTime=0s": "time would never advance",
		"*.source.interArrivalTime=-1s":                  "interArrivalTime gave the negative time -1s",
		"*.source.startTime=-1s":                         "startTime is -1s",
		"*.source.jobDemand=uniform(-2s,-1s)":            "jobDemand gave the negative time",
		"*.station.servers=0":                            "servers is 0",
		"*.station.initialJobs=-1":                       "initialJobs is -1",
		"*.station.serviceTime=-2s":                      "serviceTime gave the negative time -2s",
		"*.station.discipline=best":                      "fifo",
		"*.sampler.station=sink":                         `no Queue, Facility, Dispatcher, Server or Delay called "sink"`,
		"*.sampler.station=nowhere":                      `called "nowhere"`,
		"*.sampler.interval=0s":                          "time would never advance",
	} {
		trial.Refused(t, want, network, append(strings.Fields(settings), "sim-time-limit=20s")...)
	}
}
