package statistic_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

func init() {
	record.RegisterFilter("squared", func(*record.Context) record.Filter {
		return record.Filter{Apply: func(_ module.Time, x float64) (float64, bool) { return x * x, true }}
	})
	record.RegisterRecorder("product", func(*record.Context) record.Recorder {
		product := 1.0
		return record.Recorder{
			Collect: func(_ module.Time, x float64) { product *= x },
			Finish: func(_ module.Time, result record.Info, sink record.Sink) {
				sink.AddScalar(record.Scalar{Info: result, Value: product})
			},
		}
	})
}

func TestRegisteredFiltersAndRecorders(t *testing.T) {
	m := model{samples: "2 3", player: "@statistic[s](source=squared(x); record=product,sum(squared));"}
	assert.Equal(t, "s:product=36 s:sum(squared)=97", m.run(t).text())
	assert.Panics(t, func() { record.RegisterFilter("squared", nil) })
}

func TestRecordingFromGo(t *testing.T) {
	var o outcome
	sim, err := model{samples: "1 2 3", ini: "warmup-period = 1s\nwarmup-rule = omnetpp\n**.off.scalar-recording = false\n**.off.vector-recording = false"}.build(t, &o.Results, nil)
	require.NoError(t, err)
	m := &sim.Root().Submodule("m", -1).Component
	level, off := m.NewVector("level"), m.NewVector("off")
	sizes, hops, weighted := record.NewSummary(m, "sizes", "B"), record.NewHistogram(m, "hops", "", 0, 2), record.NewSummary(m, "weighted", "")
	record.NewSummary(m, "off", "")
	m.NewVector("neverUsed")
	m.Subscribe("x", func(_ *module.Signal, x float64) {
		level.Record(x)
		off.Record(x)
		sizes.Add(x)
		hops.Add(x)
	})
	weighted.Add(4)
	weighted.AddWeighted(8, 3)
	m.RecordScalar("off", 1)
	m.RecordQuantity("idle", 2, "s")
	require.NoError(t, sim.Run(context.Background()))

	assert.Equal(t, "idle=2 level=[1:2 2:3]", o.text())
	require.Len(t, o.Statistics, 3)
	assert.Equal(t, "{{Net.m sizes [{unit B}]} [{count 3} {mean 2} {stddev 1} {min 1} {max 3} {sum 6} {sqrsum 14}] []}", fmt.Sprint(o.Statistics[0]))
	assert.Equal(t, "[{-Inf 0} {0 1} {2 2}]", fmt.Sprint(o.Statistics[1].Bins))
	assert.Equal(t, 7.0, o.Statistics[2].Field("mean"))
}

// noise returns n samples that are uniform in a unit range above level(i).
func noise(n int, level func(i int) float64) string {
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for i := range n {
		fmt.Fprintln(&text, level(i)+random.Float64())
	}
	return strings.ReplaceAll(text.String(), "\n", " ")
}

func (o *outcome) value(t *testing.T, name string) float64 {
	value, ok := o.Scalar("Net.m", name)
	require.True(t, ok, name)
	return value
}

func TestMSERCutsTheWarmupFromTheEstimate(t *testing.T) {
	samples := noise(2000, func(i int) float64 { return max(0, 100-float64(i)) })
	for _, keys := range []string{"", "timeWeighted=true"} {
		o := model{samples: samples, player: "@statistic[x](record=mser5; unit=m; " + keys + ");"}.run(t)
		assert.Empty(t, o.warnings)
		assert.InDelta(t, 110, o.value(t, "x:mser5.warmup"), 15)
		assert.Equal(t, "s", o.Scalars[3].Attr("unit"))
		assert.InDelta(t, 0.5, o.value(t, "x:mser5.mean"), 0.02)
		// Independent uniform samples have the deviation sqrt(1/12).
		assert.InEpsilon(t, 2*2*math.Sqrt(1.0/12/1900), o.value(t, "x:mser5.high")-o.value(t, "x:mser5.low"), 0.3)
	}
}

func TestDoubtfulIntervalsWarn(t *testing.T) {
	o := model{samples: noise(500, func(i int) float64 { return float64(i) }), player: "@statistic[x](record=batchmeans,mser5);"}.run(t)
	require.Len(t, o.warnings, 2)
	assert.Regexp(t, "x:batchmeans: .*correlated.*run longer", o.warnings[0])
	assert.Regexp(t, "x:mser5: .*warm-up.*run longer", o.warnings[1])
	assert.Equal(t, "false", o.Scalars[0].Attr("reliable"))
	assert.True(t, math.IsNaN(o.value(t, "x:mser5.warmup")))
}

type watcher struct {
	outcome
	estimates map[string]func() stats.Estimate
}

func (*watcher) Confidence() float64       { return 0.99 }
func (*watcher) Wants(_, name string) bool { return name == "x:timeavg" }

func (w *watcher) Watch(result record.Info, estimate func() stats.Estimate) {
	w.estimates[result.Name] = estimate
}

func TestAWatcherFollowsARunWithoutChangingIt(t *testing.T) {
	m := model{samples: noise(1000, func(int) float64 { return 0 }), player: "@statistic[x](record=mean,timeavg);"}
	var outcomes []string
	for _, pauses := range []int{0, 9} {
		w := &watcher{estimates: map[string]func() stats.Estimate{}}
		sim, err := m.build(t, w, &w.warnings)
		require.NoError(t, err)
		for i := range pauses {
			require.NoError(t, sim.Advance(context.Background(), sim.Root().FromSeconds(100.5*float64(i+1)), 0))
			assert.True(t, w.estimates["x:batchmeans"]().Contains(0.5))
		}
		require.NoError(t, sim.Run(context.Background()))
		assert.InEpsilon(t, w.value(t, "x:timeavg"), w.value(t, "x:batchmeans.mean"), 1e-12)
		assert.Equal(t, w.estimates["x:batchmeans"]().Low, w.value(t, "x:batchmeans.low"))
		assert.Equal(t, "0.99", w.Scalars[2].Attr("confidence"))
		outcomes = append(outcomes, fmt.Sprint(w.Scalars))
	}
	assert.Equal(t, outcomes[0], outcomes[1])
}
