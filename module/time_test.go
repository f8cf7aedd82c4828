package module_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

// A timed module reads each of its times again and again.
type timed struct {
	idle
	Fixed module.Time                  `ned:"fixed"`
	Drawn module.Volatile[module.Time] `ned:"drawn"`
}

func init() { module.Register[timed]("Timed") }

func (m *timed) Initialize() {
	for range 1000 {
		m.Drawn.Get()
		m.FromSeconds(m.Param("converted").Float())
	}
}

func TestRoundingThatDistortsTimesIsReported(t *testing.T) {
	const network = `
		simple Timed {
			double fixed @unit(s) = default(1s); volatile double drawn @unit(s) = default(1s); volatile double converted = default(1);
		}
		network Net {
			submodules: m[3]: Timed; a: Node; b: Node;
			connections: a.out --> { delay = default(0s); datarate = default(8bps); } --> b.in;
		}`
	for set, want := range map[string]string{
		"*.m[2].fixed=0.4ms":            "Net.m[2]: warning: the value 0.0004s of parameter fixed is rounded to 0s, because a tick is 0.001s",
		"**.fixed=1.4ms":                "parameter fixed is rounded to 0.001s",
		"**.drawn=0.4ms":                "parameter drawn is rounded to 0s",
		"**.drawn=exponential(0.4ms)":   "parameter drawn is rounded to 0s",
		"**.converted=0.0014":           "a time of 0.0014s is rounded to 0.001s",
		"**.delay=1us":                  "Net.a.out.channel: warning: the value 1e-06s of parameter delay is rounded to 0s",
		"**.datarate=1Mbps":             "Net.a.out.channel: warning: a time of 8e-06s is rounded to 0s",
		"**.fixed=0s":                   "",
		"**.fixed=3ms":                  "",
		"**.fixed=100.4ms":              "",
		"**.drawn=exponential(50ms)":    "",
		"**.converted=exponential(0.1)": "",
		"**.converted=1e-17":            "",
	} {
		sim := parse(t, network, "simtime-resolution=ms", set)
		a := nodeAt(sim, "a")
		a.at(0, func() { a.Send(a.NewPacket("", 1), a.Out) })
		require.NoError(t, sim.Run(t.Context()))
		if want == "" {
			require.Empty(t, sim.Warnings(), set)
		} else {
			requireWarning(t, sim, want)
		}
	}
}

func TestDblRoundsAsOMNeTDoes(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	reached, slots := 0, 0
	for k := 1; k <= 1000; k++ {
		now := a.Dbl(module.Time(k) * second / 10)
		if now >= float64(k)/10 {
			reached++
		}
		slots += int(now / 0.1)
	}
	// What OMNeT++ 6.1 gives for the same loop.
	require.Equal(t, []int{827, 499979}, []int{reached, slots})
}

func TestFromDurationKeepsEveryDigit(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	require.Equal(t, second, a.FromDuration(time.Second))
	require.Equal(t, 100*86400*second+1000, a.FromDuration(100*24*time.Hour+time.Nanosecond))
	require.ErrorContains(t, failure(t, func(a, _ *node, _ *module.Message) { a.FromDuration(107 * 24 * time.Hour) }), "time overflow")
}

func TestAModuleReadsTheWarmupAndTheLimit(t *testing.T) {
	sim := parse(t, pair, "warmup-period=50s", "sim-time-limit=100s")
	require.Equal(t, []module.Time{50 * second, 100 * second}, []module.Time{sim.WarmupPeriod(), sim.TimeLimit()})
	sim = parse(t, pair)
	require.Equal(t, []module.Time{0, module.Forever}, []module.Time{sim.WarmupPeriod(), sim.TimeLimit()})
}
