package ned_test

import (
	"context"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// buildFirst builds the first run of a model whose options are given as for --set.
func buildFirst(t *testing.T, nedText string, o ned.BuildOptions, set ...string) (*module.Simulation, error) {
	t.Helper()
	model, err := ned.Parse(nedText, "", ned.Options{Set: set})
	require.NoError(t, err)
	return model.Build(model.Runs()[0], o)
}

func runFirst(t *testing.T, nedText string, o ned.BuildOptions, set ...string) *module.Simulation {
	t.Helper()
	sim, err := buildFirst(t, nedText, o, set...)
	require.NoError(t, err)
	require.NoError(t, sim.Run(context.Background()))
	return sim
}

func TestResolution(t *testing.T) {
	for text, want := range map[string]int{"s": 0, "us": -6, "100ms": -1, "10 ns": -8, "0.001s": -3, "-7": -7, `"as"`: -18} {
		sim, err := buildFirst(t, clockNED, ned.BuildOptions{}, "simtime-resolution="+text)
		require.NoError(t, err, text)
		assert.Equal(t, want, sim.Resolution().Exponent(), text)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for assignment, want := range map[string]string{
		"simtime-resolution=5ms":    "not a resolution",
		"simtime-resolution=-19":    "not a resolution",
		"sim-time-limit=100":        "as in 100s",
		"sim-time-limit=200d":       "simtime-resolution",
		"event-limit=0":             "too small",
		"time-step=0s":              "at least one tick",
		"num-rngs=0":                "too small",
		"ned-dialect=7":             "too large",
		"futureeventset-class=haep": `did you mean "heap"?`,
		"fingerprint=12":            "16 hexadecimal digits",
		"**.cmdenv-log-level=loud":  "no log level",
	} {
		_, err := buildFirst(t, clockNED, ned.BuildOptions{}, assignment)
		key, _, _ := strings.Cut(assignment, "=")
		assert.ErrorContains(t, err, key)
		assert.ErrorContains(t, err, want)
	}
}

func TestRefusedOptionsStillDescribe(t *testing.T) {
	for _, assignment := range []string{"rng-class=cLCG32", "parallel-simulation=true", "futureeventset-class=MyHeap"} {
		_, err := buildFirst(t, clockNED, ned.BuildOptions{StructureOnly: true}, assignment)
		require.NoError(t, err)
		_, err = buildFirst(t, clockNED, ned.BuildOptions{}, assignment)
		key, _, _ := strings.Cut(assignment, "=")
		assert.ErrorContains(t, err, key)
	}
}

func TestLimitsEndTheRun(t *testing.T) {
	for assignment, want := range map[string]kernel.Ending{
		"sim-time-limit=1min": kernel.TimeLimit,
		"event-limit=1e3":     kernel.EventLimit,
		"real-time-limit=1ms": kernel.RealTimeLimit,
		"cpu-time-limit=1ms":  kernel.CPUTimeLimit,
	} {
		assert.Equal(t, want, runFirst(t, clockNED, ned.BuildOptions{}, assignment, "**.period=1ms").Ending())
	}
}

func TestTimeStep(t *testing.T) {
	// A period of 2s takes effect at the end of each step of 5s.
	assert.EqualValues(t, 12, runFirst(t, clockNED, ned.BuildOptions{}, "sim-time-limit=1min", "time-step=5s").Events())
}

func TestFingerprintIsChecked(t *testing.T) {
	simulate := func(set ...string) error {
		model, err := ned.Parse(clockNED, `sim-time-limit = "9s"`, ned.Options{Set: set})
		require.NoError(t, err)
		_, err = model.Simulate(context.Background(), model.Runs()[0])
		return err
	}
	expected := "fingerprint=" + runFirst(t, clockNED, ned.BuildOptions{}, "sim-time-limit=9s").Fingerprint().String()
	for _, name := range fes.Names() {
		assert.NoError(t, simulate(expected, "futureeventset-class="+name))
	}
	assert.ErrorIs(t, simulate(expected, "**.period=3s"), ned.ErrFingerprint)
}

const drawsNED = `
module Node { double draw = uniform(0, 1); }
network Net { int extra = default(0); submodules: pad[extra]: Node; a: Node; b: Node; }`

func draws(t *testing.T, set ...string) [2]float64 {
	t.Helper()
	sim, err := buildFirst(t, drawsNED, ned.BuildOptions{}, set...)
	require.NoError(t, err)
	return [2]float64{sim.Root().Submodule("a", -1).Param("draw").Float(), sim.Root().Submodule("b", -1).Param("draw").Float()}
}

func TestSeeds(t *testing.T) {
	first := func(seed uint32) float64 { return random.NewMT19937(seed).Float64() }
	assert.Equal(t, [2]float64{first(12), first(14)}, draws(t, "num-rngs=3", "seed-set=4", "*.b.rng-0=2"))
	assert.Equal(t, [2]float64{first(0), first(77)}, draws(t, "num-rngs=2", "seed-1-mt=77", "*.b.rng-0=1"))
}

func TestPerModuleStreams(t *testing.T) {
	base := draws(t, "rng-class=per-module")
	assert.NotEqual(t, base[0], base[1])
	assert.Equal(t, base, draws(t, "rng-class=per-module", "*.extra=5"))
	assert.NotEqual(t, base, draws(t, "rng-class=per-module", "seed-set=1"))
	assert.NotEqual(t, draws(t), draws(t, "*.extra=5"))
}

// talker logs at two levels, and creates a clock if it is told to.
type talker struct {
	module.Module
	Creates bool `ned:"creates"`
}

func init() { module.Register[talker]("Talker") }

func (k *talker) Initialize() {
	k.Infof("info")
	k.Debugf("debug")
	k.ScheduleAfter(k.NewMessage("later"), k.FromSeconds(10))
}

func (k *talker) HandleMessage(*module.Message) {
	if k.Creates {
		k.CreateModule(module.Spec{Type: "Clock", Name: "late"})
	}
}

const talkersNED = clockNED + `
simple Talker { bool creates = default(false); }
network Room { submodules: a: Talker; b: Talker; c: Talker; }`

func TestLogLevelPerModule(t *testing.T) {
	var lines []string
	log := func(line module.LogEntry) { lines = append(lines, line.Source.Name()+" "+line.Text) }
	runFirst(t, talkersNED, ned.BuildOptions{Log: log, LogLevel: module.LogDebug},
		"network=Room", "*.a.cmdenv-log-level=off", "*.b.cmdenv-log-level=INFO")
	assert.Equal(t, []string{"b info", "c info", "c debug"}, lines)
}

func TestModulesCreatedDuringARunHaveStatistics(t *testing.T) {
	model, err := ned.Parse(talkersNED, "", ned.Options{Set: []string{"network=Room", "*.a.creates=true", "*.late.period=5s", "sim-time-limit=30s"}})
	require.NoError(t, err)
	results, err := model.Simulate(context.Background(), model.Runs()[0])
	require.NoError(t, err)
	ticks, _ := results.Scalar("Room.late", "tick:count")
	assert.InDelta(t, 4, ticks, 0)
}

func TestForeignRunIsRefused(t *testing.T) {
	model, err := ned.Parse(clockNED, "", ned.Options{})
	require.NoError(t, err)
	_, err = model.Build(ned.Run{}, ned.BuildOptions{})
	assert.ErrorContains(t, err, "take it from Runs")
}

func settingsOf(t *testing.T, set ...string) ned.Settings {
	t.Helper()
	model, err := ned.Parse(clockNED, "", ned.Options{Set: set})
	require.NoError(t, err)
	settings, err := model.Runs()[0].Settings()
	require.NoError(t, err)
	return settings
}

func TestSettingsAreExpressions(t *testing.T) {
	s := settingsOf(t, "output-scalar-precision=1e1", "output-vectors-memory-limit=1TiB", "event-limit=1e1", "warmup-period=2*1ms")
	assert.Equal(t, 10, s.ScalarPrecision)
	assert.EqualValues(t, 1<<40, s.VectorMemory)
	assert.EqualValues(t, 10, s.Limits.Events)
	assert.EqualValues(t, 2e9, s.WarmupPeriod)
}

func TestNegativeLimitIsNone(t *testing.T) {
	assert.Zero(t, settingsOf(t, "sim-time-limit=-1s", "cpu-time-limit=-1s", "real-time-limit=-1s").Limits)
}

func TestEventAtALongTimeLimitHappens(t *testing.T) {
	for text, tenths := range map[string]kernel.Time{"8200.3s": 82003, "16384.1s": 163841, "20000.1s": 200001, "65536.4s": 655364, "86400.9s": 864009} {
		limit := *settingsOf(t, "sim-time-limit="+text).Limits.Time
		assert.GreaterOrEqual(t, limit, tenths*1e11, text)
		assert.Less(t, limit, tenths*1e11+100, text)
	}
}

func TestCheckRefusesWhatRunRefuses(t *testing.T) {
	files := fstest.MapFS{"a.ned": {Data: []byte(clockNED)}, "omnetpp.ini": {}}
	for _, assignment := range []string{
		"output-vectors-memory-limit=banana", "parallel-simulation=true", "rng-class=cLCG32", "fingerprint=12",
		"futureeventset-class=haep", "**.vector-recording=banana", "runnumber-width=wide", "event-limit=${1..75,0,76..200}",
	} {
		_, err := ned.Check(context.Background(), ".", ned.Options{FS: files, Set: []string{assignment}})
		key, _, _ := strings.Cut(assignment, "=")
		assert.ErrorContains(t, err, key)
	}
}

func TestZeroRunDoesNotPanic(t *testing.T) {
	var r ned.Run
	_, set := r.Option("network")
	assert.False(t, set)
	assert.Empty(t, r.Variable("runid")+r.Digest())
	assert.Empty(t, append(r.Attributes(), r.Entries()...))
	_, err := r.Repeat(1)
	assert.ErrorContains(t, err, "take it from Runs")
}

func TestWith(t *testing.T) {
	model, err := ned.Parse(clockNED, `repeat = 2`, ned.Options{Set: []string{"event-limit=5"}, ProcessID: 7})
	require.NoError(t, err)
	model, err = model.With("event-limit=9")
	require.NoError(t, err)
	require.Len(t, model.Runs(), 2)
	settings, err := model.Runs()[1].Settings()
	require.NoError(t, err)
	assert.EqualValues(t, 9, settings.Limits.Events)
	assert.Equal(t, "7", model.Runs()[1].Variable("processid"))
}

func TestRunFilterOnForeignRuns(t *testing.T) {
	runs := []map[string]string{{"load": "0.5", "policy": `"fifo"`}, {"load": "0.9", "policy": "lifo"}, {"size": "3"}}
	known := []string{"load", "policy", "size"}
	for text, want := range map[string][]int{"": {0, 1, 2}, "1..7": {1, 2}, "load > 0.1": {0, 1}, "policy=fifo": {0}, "policy != fifo": {1}} {
		filter, err := ned.ParseRunFilter(text, known)
		require.NoError(t, err)
		var got []int
		for i, run := range runs {
			taken, err := filter.Takes(i, func(name string) (string, bool) { value, ok := run[name]; return value, ok })
			require.NoError(t, err)
			if taken {
				got = append(got, i)
			}
		}
		assert.Equal(t, want, got, text)
	}
	for text, want := range map[string]string{"size == 2 || lod == 1": `did you mean "load"`, "5..3": "ends before", "-3": "neither"} {
		_, err := ned.ParseRunFilter(text, known)
		assert.ErrorContains(t, err, want)
	}
}
