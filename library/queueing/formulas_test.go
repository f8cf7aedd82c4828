package queueing_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

// simulate runs a network for 100,000 s, without vectors.
func simulate(t *testing.T, network string, settings ...string) trial.Results {
	t.Helper()
	return trial.Run(t, network, append(settings, "sim-time-limit=100000s", "**.result-recording-modes=default")...)
}

// poissonAt is a Facility at which one job a second arrives at random.
func poissonAt(body string) string {
	return line("Source { interArrivalTime = exponential(1s); }", "Facility { "+body+" }")
}

// meanOverStates returns the steady mean of f(n) in a birth-and-death process on 0 to last.
func meanOverStates(last int, birth, death, f func(n float64) float64) float64 {
	weight, total, sum := 1.0, 1.0, f(0)
	for n := 1.0; n <= float64(last); n++ {
		weight *= birth(n-1) / death(n)
		total += weight
		sum += weight * f(n)
	}
	return sum / total
}

func one(float64) float64      { return 1 }
func itself(n float64) float64 { return n }

func TestErlangA(t *testing.T) {
	const servers, service, patience = 3, 3.3, 5.0
	waiting := func(n float64) float64 { return max(0, n-servers) }
	length := meanOverStates(100, one, func(n float64) float64 { return min(n, servers)/service + waiting(n)/patience }, waiting)
	r := simulate(t, poissonAt("servers = 3; serviceTime = exponential(3.3s); patience = exponential(5s);"))
	assert.InEpsilon(t, length, r.Scalar("station", "queueLength:timeavg"), 0.03)
	assert.InEpsilon(t, length/patience, r.Scalar("station", "lost:mean"), 0.03)
}

func TestPreemptivePriority(t *testing.T) {
	// Half of the jobs are urgent. The services are constant, 0.4 s and 1 s, so the loads are 0.2 and 0.5.
	const residual0, residual1 = 0.5 * 0.4 * 0.4 / 2, 0.5 * 1 * 1 / 2
	r := simulate(t, `import nedsim.queueing.*;
	network Net {
		submodules:
			source: Source { interArrivalTime = exponential(1s); jobClass = bernoulli(0.5); }
			station: Facility { serviceTime = select(jobClass(), 0.4s, 1s); discipline = "priority"; preemption = "resume"; classes = 2; }
			byClass: ClassSwitch; sink[2]: Sink;
		connections: source.out --> station.in++; station.out --> byClass.in++; for i = 0..1 { byClass.out++ --> sink[i].in++; }
	}`)
	assert.InEpsilon(t, residual0/0.8, r.Scalar("station", "waitingTimeOfClass0:mean"), 0.03)
	assert.InEpsilon(t, 0.4+residual0/0.8, r.Scalar("sink[0]", "lifeTime:mean"), 0.01)
	assert.InEpsilon(t, 1/0.8+(residual0+residual1)/(0.8*0.3), r.Scalar("sink[1]", "lifeTime:mean"), 0.03)
}

// Under these disciplines, the mean stay is that of exponential service, whatever the distribution.
func TestProcessorSharingAndPreemptiveLIFO(t *testing.T) {
	for _, discipline := range []string{`discipline = "ps";`, `discipline = "lifo"; preemption = "resume";`} {
		for _, service := range []string{"0.6s", "gamma_mean_sd(0.6s, 0.9s)"} {
			r := simulate(t, poissonAt(discipline+"serviceTime = "+service+";"))
			assert.InEpsilon(t, 0.6/(1-0.6), r.Scalar("station", "stayTime:mean"), 0.04, discipline+service)
		}
	}
	present := meanOverStates(200, one, func(n float64) float64 { return min(n, 3) / 2 }, itself)
	r := simulate(t, poissonAt(`discipline = "ps"; servers = 3; serviceTime = uniform(1s, 3s);`))
	assert.InEpsilon(t, present, r.Scalar("station", "present:timeavg"), 0.03)
}

func TestMachineRepair(t *testing.T) {
	// Five machines run for 10 s on average, and two repairers take 4 s.
	broken := meanOverStates(5, func(n float64) float64 { return (5 - n) / 10 }, func(n float64) float64 { return min(n, 2) / 4 }, itself)
	r := simulate(t, poissonAt("serviceTime = 0s; servers = 5; timeToFailure = exponential(10s); repairTime = exponential(4s); repairers = 2;"), "**.limit=0")
	assert.InEpsilon(t, broken, r.Scalar("station", "broken:timeavg"), 0.03)

	r = simulate(t, `import nedsim.queueing.*;
	network Net {
		submodules: running: Delay { delayTime = exponential(10s); initialJobs = 5; } station: Facility { serviceTime = exponential(4s); servers = 2; }
		connections: running.out --> station.in++; station.out --> running.in++;
	}`)
	assert.InEpsilon(t, broken, r.Scalar("station", "present:timeavg"), 0.03)
}

// Failures at work make an M/G/1 queue whose service includes a Poisson number of repairs.
func TestBreakdownsAtWork(t *testing.T) {
	const service, failures, repair = 0.5, 0.5 / 4, 1.0
	const mean = service + failures*repair
	const square = mean*mean + failures*repair*repair
	r := simulate(t, poissonAt("serviceTime = 0.5s; timeToFailure = exponential(4s); repairTime = 1s; failsWhenIdle = false;"))
	assert.InEpsilon(t, mean+square/(2*(1-mean)), r.Scalar("station", "stayTime:mean"), 0.03)
}

// Two equal exponential stations with b places between them pass (b+2)/(b+3) of what one could.
func TestTandemWithBlocking(t *testing.T) {
	for places, throughput := range map[string]float64{"0": 2.0 / 3, "2": 4.0 / 5} {
		r := simulate(t, `import nedsim.queueing.*;
		network Net {
			submodules: first: Facility { initialJobs = 20; blocking = true; } second: Facility;
			connections: first.out --> second.in++; second.out --> first.in++;
		}`, "**.serviceTime=exponential(1s)", "*.second.capacity="+places)
		assert.InEpsilon(t, throughput, r.Scalar("second", "stayTime:count")/100000, 0.01)
		assert.Zero(t, r.Scalar("second", "dropped:count"))
	}
}

func TestDiscouragedArrivals(t *testing.T) {
	// A job joins n others with probability 1/(n+1), so their number is Poisson.
	r := simulate(t, poissonAt("serviceTime = exponential(2s); balkProbability = 1 - 1 / (jobsPresent() + 1.0);"))
	assert.InEpsilon(t, 2, r.Scalar("station", "present:timeavg"), 0.02)
	assert.InEpsilon(t, 1-math.Exp(-2), r.Scalar("station", "busy:timeavg"), 0.01)
}

func TestSetupAfterIdle(t *testing.T) {
	// An exponential set-up adds its mean to the stay in M/M/1.
	r := simulate(t, poissonAt(`serviceTime = exponential(0.5s); setupTime = exponential(2s); setupWhen = "afterIdle";`))
	assert.InEpsilon(t, 1+2, r.Scalar("station", "stayTime:mean"), 0.03)
}

func TestBulkService(t *testing.T) {
	// With batches of up to 2, the line before a busy server is geometric. Its ratio z solves rate * (z + z²) = 1.
	const rate = 1 / 1.2
	z := (math.Sqrt(1+4/rate) - 1) / 2
	idle := rate * (1 - z) / (1 + rate*(1-z))
	r := simulate(t, poissonAt("serviceTime = exponential(1.2s); batchSize = 2;"))
	assert.InEpsilon(t, 1-idle, r.Scalar("station", "busy:timeavg"), 0.01)
	assert.InEpsilon(t, (1-idle)*z/(1-z), r.Scalar("station", "queueLength:timeavg"), 0.05)
}
