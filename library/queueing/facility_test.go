package queueing_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

// replay is a Facility that gets the jobs of a trace: arrival, demand and class.
func replay(trace, body string) string {
	return line("TraceSource { trace = "+trace+"; }", "Facility { serviceTime = default(-1s); "+body+" }")
}

func TestFacilityByHand(t *testing.T) {
	const (
		three  = "[[0, 4], [1, 4], [2, 4]]"
		urgent = "[[0, 10, 1], [1, 5, 1], [4, 2, 0]]"
	)
	for _, c := range []struct {
		trace, body string
		departures  []float64
		results     map[string]float64
	}{
		{three, "targetWait = 3s;", []float64{4, 8, 12}, map[string]float64{"serviceLevel:mean": 2.0 / 3, "stayTime:mean": 7, "present:max": 3}},
		{three, "patience = 3s;", []float64{4, 8}, map[string]float64{"reneged:count": 1, "lost:mean": 1.0 / 3, "serviceLevel:mean": 1.0 / 3}},
		{three, "patience = 0s;", []float64{4}, map[string]float64{"reneged:count": 2}},
		{three, "balkProbability = jobsWaiting() >= 1 ? 1 : 0;", []float64{4, 8}, map[string]float64{"balked:count": 1}},
		{three, "capacity = 0; servers = 2;", []float64{4, 5}, map[string]float64{"dropped:count": 1}},
		{three, "serviceTime = 6s / jobsPresent();", []float64{6, 9, 15}, nil},
		{urgent, "serviceTime = select(jobClass(), 1s, 3s);", []float64{3, 6, 7}, nil},
		{urgent, "patience = jobClass() == 0 ? -1s : 1s; classes = 2;", []float64{10, 12},
			map[string]float64{"lostOfClass0:mean": 0, "lostOfClass1:mean": 0.5, "waitingTimeOfClass0:mean": 6, "waitingTimeOfClass1:max": 0}},

		// Job 1 has had 1.5 s at 2 s, and job 2 half a second.
		{three, `discipline = "ps";`, []float64{9.5, 11.5, 12}, map[string]float64{"waitingTime:max": 0, "busy:timeavg": 12.0 / 40}},
		{three, `discipline = "ps"; servers = 2;`, []float64{5, 6, 7}, nil},
		{three, `discipline = "ps"; capacity = 1;`, []float64{7, 8}, map[string]float64{"dropped:count": 1}},
		{"[[0, 4]]", `discipline = "ps"; shifts = [[0s, 1], [1s, 0], [5s, 3]];`, []float64{8}, nil},

		{urgent, `discipline = "priority";`, []float64{10, 12, 17}, nil},
		{urgent, `discipline = "priority"; preemption = "resume";`, []float64{6, 12, 17}, map[string]float64{"interrupted:count": 1, "waitingTime:count": 3}},
		{urgent, `discipline = "priority"; preemption = "restart";`, []float64{6, 16, 21}, nil},
		{urgent, `discipline = "priority"; preemption = "resume"; servers = 2;`, []float64{6, 8, 10}, nil},
		{urgent, `discipline = "priority"; preemption = "resume"; capacity = 1;`, []float64{6, 11}, map[string]float64{"dropped:count": 1}},
		{"[[0, 4, 1], [4, 1, 0]]", `discipline = "priority"; preemption = "restart";`, []float64{4, 5}, nil},
		{three, `discipline = "lifo"; preemption = "resume";`, []float64{6, 9, 12}, nil},
		{"[[0, 10], [1, 3], [3, 2]]", `discipline = "sjf"; preemption = "resume";`, []float64{4, 6, 15}, nil},

		{three, "shifts = [[0s, 0], [3s, 2]];", []float64{7, 7, 11}, nil},
		{three, "shifts = [[0s, 2], [1.5s, 0], [9s, 1]];", []float64{4, 5, 13}, nil},
		{three, "shifts = [[0s, 1], [4s, 0]]; period = 10s;", []float64{4, 14, 24}, nil},
		{three, `shifts = parseCSV("from;staff\n0:00;0\n0:00:30;3");`, []float64{34, 34, 34}, nil},
		{three, "shifts = [[0, 0], [2, 3]]; timeUnit = 10s;", []float64{24, 24, 24}, nil},

		{three, "timeToFailure = 6s; repairTime = 1s;", []float64{4, 9, 13}, map[string]float64{"interrupted:count": 1}},
		{three, `timeToFailure = 6s; repairTime = 1s; onFailure = "restart";`, []float64{4, 11, 18}, nil},
		{three, `timeToFailure = 6s; repairTime = 1s; onFailure = "finish";`, []float64{4, 8, 13}, nil},
		{"[[0, 4], [20, 4]]", "timeToFailure = 6s; repairTime = 1s; failsWhenIdle = false;", []float64{4, 25}, nil},
		{"[[0, 4], [0, 4]]", "servers = 2; timeToFailure = simTime() < 1s ? 3s : 99s; repairTime = 5s; repairers = 1;", []float64{9, 10}, nil},

		{three, "setupTime = 1s;", []float64{5, 10, 15}, map[string]float64{"waitingTime:mean": 5}},
		{"[[0, 4], [1, 4], [20, 4]]", `setupTime = 1s; setupWhen = "afterIdle";`, []float64{5, 9, 25}, nil},
		{urgent, `setupTime = 1s; setupWhen = "classChange";`, []float64{11, 16, 19}, nil},

		{"[[0, 4], [1, 2], [2, 3], [3, 1]]", "batchSize = 2;", []float64{4, 7, 7, 8}, nil},
		{three, "batchSize = 3; minBatchSize = 2; serviceTime = 1s;", []float64{2, 2}, nil},
	} {
		r := trial.Run(t, replay(c.trace, c.body), "sim-time-limit=40s")
		assert.Equal(t, c.departures, r.Times("sink", "lifeTime"), c.body)
		for name, want := range c.results {
			assert.InDelta(t, want, r.Scalar("station", name), 1e-9, "%s %s", c.body, name)
		}
		assert.Empty(t, r.Warnings, c.body)
	}
}

func TestPlainFacilityIsAQueue(t *testing.T) {
	const source = "Source { interArrivalTime = exponential(1s); limit = 500; jobClass = intuniform(0, 2); }"
	for _, discipline := range []string{"fifo", "lifo", "priority", "sjf"} {
		const body = " { serviceTime = exponential(2s); servers = 2; capacity = 4; initialJobs = 3; }"
		queue := trial.Run(t, line(source, "Queue"+body), "**.discipline="+discipline)
		facility := trial.Run(t, line(source, "Facility"+body), "**.discipline="+discipline)
		for _, statistic := range []string{"queueLength", "waitingTime", "busy", "dropped"} {
			assert.Equal(t, queue.Values("station", statistic), facility.Values("station", statistic), discipline)
			assert.Equal(t, queue.Times("station", statistic), facility.Times("station", statistic), discipline)
		}
	}
}

func TestUnservedJobsMayTryAgain(t *testing.T) {
	r := trial.Run(t, `import nedsim.queueing.*;
	network Net {
		submodules: source: `+everySecond+` station: Facility { serviceTime = 2.5s; capacity = 0; } orbit: Delay { delayTime = 4s; } sink: Sink;
		connections: source.out --> station.in++; station.out --> sink.in++; station.unserved --> orbit.in++; orbit.out --> station.in++;
	}`)
	assert.Equal(t, []float64{2.5, 5.5, 8.5, 11.5}, r.Times("sink", "lifeTime"))
}

// loop is two stations that block, and a switch that may send a job back to the first.
const loop = `import nedsim.queueing.*;
network Net {
	parameters: **.blocking = default(true); second.serviceTime = default(3s);
	submodules:
		source: ` + everySecond + `
		first: Facility { serviceTime = default(1s); } switch: Switch { route = default(0); }
		second: <default("Blocking")> like IStation { capacity = default(0); }
		exit: Switch { route = default(0); } sink: Sink;
	connections:
		source.out --> first.in++; first.out --> switch.in++; switch.out++ --> { delay = default(0s); } --> second.in++; switch.out++ --> sink.in++;
		second.out --> exit.in++; exit.out++ --> sink.in++; exit.out++ --> first.in++;
}
moduleinterface IStation { parameters: int capacity; gates: input in[]; output out; }
simple Blocking extends Facility like IStation {} simple Dropping extends Queue like IStation {}`

func TestBlocking(t *testing.T) {
	r := trial.Run(t, loop)
	assert.Equal(t, []float64{4, 7, 10, 13}, r.Times("sink", "lifeTime"))
	assert.InDelta(t, 6.0/13, r.Scalar("first", "blocked:timeavg"), 1e-9)

	// The switch chooses when the job is served, and not again when it leaves.
	r = trial.Run(t, loop, "*.switch.route=simTime() < 3s ? 0 : 1")
	assert.Equal(t, []float64{4, 5, 6, 7}, r.Times("sink", "lifeTime"))

	// A job that is on its way has its place.
	r = trial.Run(t, loop, "**.delay=2s")
	assert.Equal(t, []float64{6, 11, 16, 21}, r.Times("sink", "lifeTime"))

	trial.Refused(t, "make it a Facility", loop, "*.second.typename=Dropping")
}

func TestDeadlock(t *testing.T) {
	settings := []string{"*.exit.route=1", "*.first.capacity=1", "sim-time-limit=50s"}
	trial.Refused(t, "t=4s: deadlock: every server of Net.second, Net.first", loop, settings...)
	// The line clears, as its job gives up.
	r := trial.Run(t, loop, append(settings, "*.first.patience=9s")...)
	assert.Equal(t, 1.0, r.Scalar("first", "reneged:count"))
}

func TestFacilityObeysNewServers(t *testing.T) {
	network := line("Source { interArrivalTime = 0s; limit = 10; }", "Facility { serviceTime = 100s; }")
	assert.Equal(t, 400.0, trial.RunWith(t, network, changes{trial.Set(50, "station.servers", 3)}).Scalar("sink", "lifeTime:max"))
	assert.Equal(t, 800.0, trial.RunWith(t, network, changes{trial.Set(50, "station.servers", 1)}, "**.servers=3").Scalar("sink", "lifeTime:max"))
	assert.ErrorContains(t, trial.Try(t, network, changes{trial.Set(50, "station.period", 3.0)}).Err, "cannot change")
}

func TestBadFacilities(t *testing.T) {
	for settings, want := range map[string]string{
		"preemption=resume":                         "preemption needs a discipline",
		"discipline=ps patience=1s":                 "patience does not apply",
		"discipline=ps blocking=true":               "blocking does not apply",
		"discipline=sjf batchSize=2":                "orders single jobs",
		"minBatchSize=2":                            "raise batchSize",
		"classes=100000000":                         "at most 1000",
		"minBatchSize=3 batchSize=3 capacity=1":     "can never gather",
		"patience=-2s":                              "patience gave the negative time",
		"balkProbability=2":                         "balkProbability gave 2",
		"timeToFailure=1s":                          "repairTime is not",
		"timeToFailure=0s repairTime=0s":            "time would never advance",
		"timeToFailure=1s repairTime=jobClass()*1s": "belongs to no job",
		"period=1h":                                 "no shifts to repeat",
		"servers=2 shifts=[[0s,1]]":                 "both servers and shifts",
		"servers=100000000":                         "use a Delay",
		"shifts=[[1h,1]]":                           "first row must have the time 0",
		"shifts=[[0h,1],[8,2]]":                     "row 2 of shifts: the time 8 has no unit",
		"shifts=[[0h,1],[0h,2]]":                    "not after that of the row before",
		"shifts=[[0h,1],[9h,2]] period=8h":          "not before the end of the period",
		"shifts=[[0h,8h,2]]":                        "a time and one number",
		"shifts=[0h,2]":                             "a time and one number",
		"shifts=[[0h,1.5]]":                         "whole numbers",
		"shifts=[[0h,-1]]":                          "negative",
		"classes=1":                                 "has the class 2, but classes is 1",
	} {
		keys := strings.Fields("*.station." + strings.ReplaceAll(settings, " ", " *.station."))
		trial.Refused(t, want, line(mixedJobs, "Facility { serviceTime = 1s; }"), append(keys, "sim-time-limit=9s")...)
	}
	trial.Refused(t, "use a Facility in place of a Queue", line(everySecond, "Queue { serviceTime = jobClass() * 1s; }"))
}
