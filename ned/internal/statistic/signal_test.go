package statistic_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

func TestAValueWithAnEarlierTime(t *testing.T) {
	m := model{
		samples: "0 0 0 0 1", player: "@statistic[x](record=timeavg,vector); @statistic[use](source=timeavg(x); record=last);",
		handle: func(p *player) {
			if p.sample == 1 {
				p.X.EmitAt(p.FromSeconds(3), 1)
			}
			if p.sample == 1 || p.Now() == 0 {
				p.X.Emit(0)
			}
		},
	}
	assert.Equal(t, "x:timeavg=0.25 use:last=0.25 x:vector=[0:0 3:1 4:0]", m.run(t).text())
}

func TestTimesThatGoBack(t *testing.T) {
	for mode, refused := range map[string]bool{
		"timeavg": true, "timeavg,min": true, "vector": true, "last(timeavg)": true, "timeWeightedHistogram": true, "vector(sum)": true,
		"mean": false, "histogram": false, "max(sum)": false,
	} {
		m := model{samples: "0 1 0.5", player: "@statistic[x](record=" + mode + ");", handle: func(p *player) { p.X.EmitAt(p.FromSeconds(p.sample), 1) }}
		if _, err := m.try(t); refused {
			assert.ErrorContains(t, err, "for 0.5s after one for 1s", mode)
		} else {
			assert.NoError(t, err, mode)
		}
	}
}

func init() {
	record.RegisterFilter("letters", func(c *record.Context) record.Filter {
		return record.Filter{Apply: func(module.Time, float64) (float64, bool) { return float64(len(c.Signal.Value().(string))), true }}
	})
}

func TestValuesThatAreNoNumbers(t *testing.T) {
	for mode, want := range map[string]string{
		"count": "2", "last(count)": "2", "sum(constant1)": "3", "sum(letters)": "4", "rate": "2",
		"mean": "", "timeavg": "", "vector": "", "stats": "", "histogram": "", "p50": "", "last(sum)": "", "2*$input": "",
	} {
		o, err := model{samples: "0 0", player: "@statistic[x](record=" + mode + ");", handle: func(p *player) { p.X.EmitValue("up", nil) }}.try(t)
		if want == "" {
			assert.ErrorContains(t, err, "needs numbers, but the signal x carries a string", mode)
		} else {
			assert.Equal(t, want, o.values(), mode)
		}
	}
}

func TestDemux(t *testing.T) {
	byParity := func(p *player) { p.X.EmitValue(p.sample, []string{"even", "odd"}[int(p.sample)%2]) }
	for _, c := range []struct{ statistic, ini, want string }{
		{"source=demux(x); record=sum,vector", "", "s:odd:sum=4 s:even:sum=2 s:odd:vector=[0:1 2:3] s:even:vector=[1:2]"},
		{"source=sum(demux(10*x)); record=last", "", "s:odd:last=40 s:even:last=20"},
		{"source=x; record=count,max(demux)", "", "s:count=3 s:odd:max(demux)=3 s:even:max(demux)=2"},
		{"source=demux(x); record=sum", "**.s:odd:sum.scalar-recording = false", "s:even:sum=2"},
		{"source=demux(x); record=timeavg", "warmup-period = 1.5s\nsim-time-limit = 2.5s\nwarmup-rule = carry", "s:odd:timeavg=2 s:even:timeavg=2"},
	} {
		assert.Equal(t, c.want, model{samples: "1 2 3", player: "@statistic[s](" + c.statistic + ");", ini: c.ini, handle: byParity}.run(t).text())
	}
}

func TestStatisticsFromATemplate(t *testing.T) {
	m := model{
		samples: "1 2", ini: "**.class-2.result-recording-modes = +max",
		player: "@signal[class-*]; @statisticTemplate[perClass](record=sum); @statisticTemplate[twice](source=2*x; record=sum);",
		handle: func(p *player) {
			if p.Now() == 0 {
				record.NewStatistic(&p.Component, "class-2", "perClass", "")
				record.NewStatistic(&p.Component, "doubled", "twice", "")
				record.NewStatistic(&p.Component, "plain", "twice", "x")
			}
			p.X.Emit(p.sample)
			p.Signal("class-2").Emit(5)
		},
	}
	assert.Equal(t, "class-2:sum=10 class-2:max=5 doubled:sum=6 plain:sum=3", m.run(t).text())

	m.handle = func(p *player) { record.NewStatistic(&p.Component, "x", "missing", "") }
	_, err := m.try(t)
	assert.ErrorContains(t, err, "no @statisticTemplate[missing]")
}

func simulate(t *testing.T, nedText, toml string, prepare func(network *module.Module)) *outcome {
	loaded, err := ned.Parse(nedText, toml, ned.Options{})
	require.NoError(t, err)
	o := new(outcome)
	sim, err := loaded.Build(loaded.Runs()[0], ned.BuildOptions{Sink: &o.Results})
	require.NoError(t, err)
	prepare(sim.Root())
	require.NoError(t, sim.Run(context.Background()))
	return o
}

func TestTheStatisticOfADeletedModuleStopsListening(t *testing.T) {
	const network = `simple Player { string samples = default(""); @signal[x]; @signal[sent]; }
		network Net { submodules: m: Player { samples = "1 2 3"; } w: Player { @statistic[seen](source=parent.x; record=count,vector); } }`
	o := simulate(t, network, "", func(network *module.Module) {
		module.As[*player](network.Find("m")).handle = func(p *player) {
			p.X.Emit(p.sample)
			if p.sample == 2 {
				p.DeleteModule(network.Find("w"))
			}
		}
	})
	assert.Equal(t, "seen:count=2 seen:vector=[0:1 1:2]", o.text())
}

type counter struct{ player }

func init() { module.Register[counter]("Counter") }

func (*counter) KeptScalar(result string) (float64, bool) { return 7, result == "x:count" }

func (*counter) KeptStatistic(result string) (record.Statistic, bool) {
	var summary stats.Summary
	summary.Add(9)
	return record.Summarize(record.Info{}, &summary, nil), result == "x:stats"
}

func TestAModuleKeepsResultsItself(t *testing.T) {
	const network = `simple Counter { string samples = "1 2"; @signal[x]; @signal[sent]; @statistic[x](unit=s; record=count,stats,max?); }
		network Net { submodules: m: Counter; }`
	o := simulate(t, network, "", func(network *module.Module) { assert.False(t, network.Find("m").Listened("x")) })
	assert.Equal(t, "x:count=7", o.text())
	statistic, _ := o.Statistic("Net.m", "x:stats")
	assert.Equal(t, 9.0, statistic.Field("mean"))
	assert.Equal(t, "s", statistic.Attr("unit"))

	o = simulate(t, network, `params."**.result-recording-modes" = "all"`, func(*module.Module) {})
	assert.Equal(t, "x:count=7 x:max=2", o.text())
}
