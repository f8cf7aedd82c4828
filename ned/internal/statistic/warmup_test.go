package statistic_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module/record"
)

// inWarmup has x at 8 from 1s and at 2 from 4s on, and counts from 2.5s to 6.5s.
func inWarmup(statistic, rule string) model {
	return model{
		samples: "1 8 -1 -1 2", player: "@statistic[s](" + statistic + ");", ini: "warmup-period = 2.5s\nsim-time-limit = 6.5s\n" + rule,
		handle: func(p *player) {
			if p.sample >= 0 {
				p.X.Emit(p.sample)
			}
			if p.sample == 1 {
				p.Sent.EmitMessage(p.NewPacket("packet", 10))
			}
		},
	}
}

func TestALevelOutlastsTheWarmup(t *testing.T) {
	const average = "4.25" // (8*1.5 + 2*2.5) / 4
	for _, c := range []struct{ statistic, omnetpp, carry string }{
		{"source=x; record=timeavg,max,min,last,count,sum", "2 2 2 2 1 2", average + " 8 2 2 1 2"},
		{"source=x; record=max,mean,last", "2 2 2", "2 2 2"}, // samples, and no level
		{"source=x; record=max; interpolationmode=sample-hold", "2", "8"},
		{"source=x; record=mean,avg; timeWeighted=true", "2 2", average + " 2"},
		{"source=x; record=timeavg,vector", "2 [4:2]", average + " [2.5:8 4:2]"},
		{"source=x; record=p90,frequencies; timeWeighted=true", "2 1", "8 0.625 0.375"},
		{"source=x; record=last(timeavg)", "NaN", "8"},
		{"source=timeavg(x); record=last", "NaN", "8"},
		{"source=squared(x); record=timeavg", "4", "26.5"},
		{`source="x > 5"; record=timeavg,count`, "0 1", "0.375 1"},
		{"source=packetBytes(sent); record=timeavg,max,min,last,count", "NaN NaN NaN NaN 0", "10 10 10 10 0"},
		{"source=sent; record=timeavg(packetBytes)", "NaN", "10"},
		{"source=x*packetBytes(sent); record=mean", "NaN", "20"},
		{"source=merge(x, sent); record=timeavg", "2", average},

		// The balance is 2 - 1 from 1s, and 3 - 1 from 4s on.
		{"source=count(x)-count(sent); record=min,timeavg", "0 0.625", "1 1.625"},
		{"source=count(x)-count(sent); record=max", "1", "2"},
		{"source=count(x)-count(sent); record=vector", "[2.5:0 2.5:0 4:1]", "[2.5:1 4:2]"},
		{"source=max(count(x)-count(sent)); record=last", "1", "2"},
		{`source="count(x)-count(sent) > 1"; record=timeavg`, "0", "0.625"},
		{"source=warmup(count(x)-count(sent)); autoWarmupFilter=false; record=timeavg", "1.25", "1.625"},
		{"source=sum(x); record=timeavg", "1.25", "10.25"},
		{"source=x; record=timeavg(sum)", "1.25", "10.25"},

		// These are counts, and start with the end of the warm-up.
		{"source=sum(x); record=last,max", "2 2", "2 2"},
		{"source=count(x)-count(sent); record=last", "1", "1"},
		{"source=1-count(sent)/count(x); record=last,max", "1 1", "1 1"},
		{"source=x; record=timeavg?,last(sum),last(sumPerDuration)", "2 1.33333", "2 1.33333"},
		{"source=x; autoWarmupFilter=false; record=timeavg", "4.61538", "4.61538"},
	} {
		forgetting, carrying := inWarmup(c.statistic, "warmup-rule = omnetpp").run(t), inWarmup(c.statistic, "warmup-rule = carry").run(t)
		assert.Equal(t, c.omnetpp, forgetting.values(), c.statistic)
		assert.Equal(t, c.carry, carrying.values(), c.statistic)
		assert.Empty(t, append(forgetting.warnings, carrying.warnings...), c.statistic)

		byDefault := inWarmup(c.statistic, "").run(t)
		assert.Equal(t, c.omnetpp, byDefault.values(), c.statistic)
		if c.omnetpp == c.carry {
			assert.Empty(t, byDefault.warnings, c.statistic)
		} else if assert.Len(t, byDefault.warnings, 1, c.statistic) {
			assert.Contains(t, byDefault.warnings[0], "warmup-rule = carry")
		}
	}
}

// values is text without the names.
func (o *outcome) values() string {
	words := strings.Fields(o.text())
	for i, word := range words {
		words[i] = word[strings.LastIndex(word, "=")+1:]
	}
	return strings.Join(words, " ")
}

func TestTheWarningGivesTheRightValues(t *testing.T) {
	o := inWarmup("source=x; record=timeavg,timeWeightedHistogram,batchmeans", "").run(t)
	warning := o.warnings[len(o.warnings)-1]
	assert.Contains(t, warning, "Net.m.s:timeavg is 2 but should be 4.25")
	assert.Contains(t, warning, "s:timeWeightedHistogram has mean 2, max 2 but should have mean 4.25, max 8")
	assert.Contains(t, warning, "s:batchmeans.mean is 2 but should be 4.25")
}

func TestASmallBiasOrAResultThatIsOffDrawsNoWarning(t *testing.T) {
	small := model{samples: "5 6", player: "@statistic[x](record=timeavg);", ini: "warmup-period = 0.5s\nsim-time-limit = 10s"}
	assert.Empty(t, small.run(t).warnings)
	assert.Empty(t, inWarmup("source=x; record=timeavg,p50,timeavg(2*$input)", "**.scalar-recording = false").run(t).warnings)
}

func TestALevelThatEndsWithTheWarmupIsNotCarried(t *testing.T) {
	m := model{
		samples: "9 1 2", player: "@statistic[x](record=timeavg,max,max(2*$input),vector);",
		ini: "warmup-period = 1s\nsim-time-limit = 3s\nwarmup-rule = carry",
	}
	assert.Equal(t, "1.5 2 4 [1:1 2:2]", m.run(t).values())
}

func TestANegativeCountSinceTheWarmupWarns(t *testing.T) {
	o := inWarmup("source=count(sent)-count(x); record=last", "warmup-rule = carry").run(t)
	require.Len(t, o.warnings, 1)
	assert.Contains(t, o.warnings[0], "timeWeighted=true")
}

func TestSamplesFromGoFollowTheWarmup(t *testing.T) {
	for rule, want := range map[string]string{"": "101 51 101", "warmup-rule = omnetpp": "101 51 101", "warmup-rule = carry": "51 51 101"} {
		var kept []*record.Samples
		o := model{samples: strings.Repeat("0 ", 101), ini: "warmup-period = 50s\n" + rule, handle: func(p *player) {
			if kept == nil {
				c := &p.Component
				kept = append(kept, record.NewSummary(c, "s", ""), record.NewHistogram(c, "after", "").FollowWarmup(true), record.NewSummary(c, "all", "").FollowWarmup(false))
			}
			for _, s := range kept {
				s.Add(p.ToSeconds(p.Now()))
			}
		}}.run(t)
		assert.Equal(t, want, fmt.Sprint(o.Statistics[0].Field("count"), o.Statistics[1].Field("count"), o.Statistics[2].Field("count")))
		assert.Equal(t, 75.0, o.Statistics[1].Field("mean"))
		if rule != "" {
			assert.Empty(t, o.warnings)
		} else if assert.Len(t, o.warnings, 1) {
			assert.Contains(t, o.warnings[0], "should have count 51, mean 75")
		}
	}
}
