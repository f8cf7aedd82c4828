package statistic_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

func TestModesByHand(t *testing.T) {
	for _, c := range []struct{ samples, mode, want string }{
		{"1 nan 3", "totalCount", "2"},
		{"1 nan 3", "last(totalCount)", "3"},
		{"1 nan 3", "vector(count)", "[0:0 0:1 1:1 2:2]"},
		{"1 nan 3", "vector(sum)", "[0:0 0:1 2:4]"},
		{"1 nan 3", "vector(nanCount)", "[0:0 1:1]"},
		{"1 nan 3", "vector(last)", "[0:1 1:NaN 2:3]"},
		{"nan 4 nan 2 0", "vector(timeavg)", "[2:4 3:4 4:3]"},
		{"nan nan 1 1", "vector(removeRepeats)", "[0:NaN 2:1]"},
		{"5 6", "vector(time)", "[0:0 1:1]"},
		{"5 6 7", "vector(interarrivalTime)", "[1:1 2:1]"},
		{"5", "vector(count(sum))", "[0:1 0:1 0:2]"},
		{"5", "vector(sum(constant1))", "[0:1 0:1 0:2]"},
		{"2 8 5", "last(stddev)", "3"},
		{"2 8 5", "variance($input)", "9"},
		{"2 3", "vector($input*$input)", "[0:4 1:9]"},
		{"2 5", "vector(max-min)", "[0:0 1:3 1:3]"},
		{"2 5", "vector(merge(min,max))", "[0:2 0:2 1:2 1:5]"},
		{"2 5", "max(last, 3)", "5"},
		{"7 -7", "vector($input % 4)", "[0:3 1:-3]"},
		{"0 1", "vector(select($input, 2ms, simTime()))", "[0:0.002 1:1]"},
		{"6", "($input & 3 | 8) << 1", "20"},
		{"1 2 3", "sum($input > 1 && !($input == 3))", "1"},
		{"-inf", "max", "-Inf"},
		{"4 1 3 2", "p50", "2"},
		{"4 1 3 2", "p99", "4"},
		{"4 1 3 2", "p75", "3"},
		{"4 1 3 2", "p25.1(2*$input)", "4"},
		{"1 1 1 1 1", "rate", "1.25"},
		{"1 3", "mean(errorNan)", "2"},
		{"1000", "floor(log10($input))", "3"},
		{"1000", "int(pow($input, 1/3))", "9"},
		{"1000", "$input << -1", "500"},
		{"243", "ceil(log($input)/log(3))", "5"},
		{"nan 5", "vector(int($input) & 1)", "[0:NaN 1:1]"},
		{"0 2.5", "vector($input ? ($input > 1) * 3 : 2^-1)", "[0:0.5 1:3]"},
	} {
		got := model{samples: c.samples, player: "@statistic[x](record=" + c.mode + ");"}.run(t).text()
		assert.Equal(t, "x:"+c.mode+"="+c.want, got)
	}
}

// Each combination of plain modes may get a listener of its own.
func TestPlainModesAgreeInEveryCombination(t *testing.T) {
	results := []string{"count=3", "sum=9", "min=-2", "max=7", "last=4", "mean=3", "timeavg=3.25"}
	var declarations, want []string
	distributions := []string{"", ",stats", ",histogram"}
	for set := 1; set < 1<<len(results); set++ {
		var modes []string
		for i, result := range results {
			if set>>i&1 == 1 {
				mode, _, _ := strings.Cut(result, "=")
				modes, want = append(modes, mode), append(want, fmt.Sprintf("s%d:%s", set, result))
			}
		}
		declarations = append(declarations, fmt.Sprintf("@statistic[s%d](source=x; record=%s%s);", set, strings.Join(modes, ","), distributions[set%3]))
	}
	m := model{samples: "nan 7 -2 nan 4", player: strings.Join(declarations, "\n"), ini: "sim-time-limit = 6s"}
	o := m.run(t)
	assert.Equal(t, strings.Join(want, " "), o.text())
	for _, statistic := range o.Statistics {
		assert.Equal(t, 69.0, statistic.Field("sqrsum"), statistic.Name)
	}
}

func TestAnInfiniteLevelHasAnInfiniteAverage(t *testing.T) {
	m := model{samples: "inf", player: "@statistic[x](record=max,timeavg);", ini: "sim-time-limit = 1s"}
	assert.Equal(t, "x:max=+Inf x:timeavg=+Inf", m.run(t).text())
}

func TestSources(t *testing.T) {
	for _, c := range []struct {
		model model
		want  string
	}{
		{model{player: "@statistic[s](source=packetBytes(sent); record=sum);"}, "s:sum=8"},
		{model{player: "@statistic[sent](record=count,max(packetBits),last(messageAge));"}, "sent:count=2 sent:max(packetBits)=40 sent:last(messageAge)=0"},
		{model{player: "int k = 10; @statistic[s](source=k*x; record=sum,k*max);"}, "s:sum=80 s:k*max=500"},
		{model{player: `double d @unit(ms) = 4000ms; @statistic[s](source="x > d ? 1 : 0"; record=mean);`}, "s:mean=0.5"},
		{model{player: `@statistic[s](source="x > 4000ms ? 1 : 0"; record=mean);`}, "s:mean=0.5"},
		{model{player: "@statistic[s](source=foreign(z); record=figure,figure(count));"}, ""},
		{model{net: "int x = 10; @statistic[s](source=2*x; record=sum);"}, "s:sum=16"},
		{model{net: "@statistic[s](source=m.x - count(m.sent); record=vector);"}, "s:vector=[0:3 0:2 1:4 1:3]"},
		{model{player: "@signal[up-*]; @statistic[up-1](record=count);"}, "up-1:count=0"},
		{model{player: "@statistic[y](record=count; checkSignals=false);"}, "y:count=0"},
		{model{player: "@statistic[y](record=count);", ini: "ned-dialect = 5"}, "y:count=0"},
		{model{player: "@statistic[y](record=count);", ini: "check-signals = false"}, "y:count=0"},
		{model{player: "@statistic[x](record=count,foreign?); @statistic[y](source=foreign(z); record=count?);"}, "x:count=2"},
		{model{player: "@statistic[x](timeWeighted=true; record=last(mean),last(avg));"}, "x:last(mean)=3 x:last(avg)=4"},
	} {
		c.model.samples = "3 5"
		assert.Equal(t, c.want, c.model.run(t).text())
	}
}

func TestOptions(t *testing.T) {
	for ini, want := range map[string]string{
		`**.result-recording-modes = "-count, +max"`:                                "x:max=5 x:vector=[0:3 1:5]",
		`**.result-recording-modes = sum,sum,default,-vector`:                       "x:sum=8 x:count=2",
		`**.result-recording-modes = last(merge(min,max))`:                          "x:last(merge(min,max))=5",
		`**.x.result-recording-modes = all,-default`:                                "x:min=3",
		`**.y.result-recording-modes = -`:                                           "x:count=2 x:vector=[0:3 1:5]",
		`**.vector-recording-intervals = 1..2`:                                      "x:count=2 x:vector=[1:5]",
		`**.vector-recording-intervals = 1min..`:                                    "x:count=2 x:vector=[]",
		"**.vector-recording-intervals = 1min..\n**.vector-record-empty = false":    "x:count=2",
		"**.vector-record-empty = false\n**.scalar-recording = false":               "x:vector=[0:3 1:5]",
		"**.result-recording-modes = 0.5*sum,sum\n**:0.5*.scalar-recording = false": "x:sum=8",

		"**.result-recording-modes = batchmeans\n**:batchmeans.mean.scalar-recording = true\n**.scalar-recording = false": "x:batchmeans.mean=4",
		"**.result-recording-modes = batchmeans,sum\n*.m.x:batchmeans.scalar-recording = false":                           "x:sum=8",
	} {
		m := model{samples: "3 5", player: "@statistic[x](record=count,vector,min?);", ini: ini}
		assert.Equal(t, want, m.run(t).text(), ini)
	}
}

func TestAttributesAndBins(t *testing.T) {
	m := model{samples: "1 2 2", player: `@statistic[x](unit=s; title="a, b"; record=histogram,stats);`}
	o := m.run(t)
	require.Len(t, o.Statistics, 2)
	assert.Equal(t, "{Net.m x:histogram [{recordingmode histogram} {title a, b, histogram} {unit s}]}", fmt.Sprint(o.Statistics[0].Info))
	assert.Equal(t, "[{-Inf 0} {1 1} {2 2} {3 0}]", fmt.Sprint(o.Statistics[0].Bins))
	assert.Empty(t, o.Statistics[1].Bins)

	m.ini = "**.x:histogram.bin-recording = false"
	assert.Empty(t, m.run(t).Statistics[0].Bins)
}

func TestTitles(t *testing.T) {
	for title, want := range map[string]string{
		"waiting time":                       "waiting time, mean",
		"cost in $":                          "cost in $, mean",
		"${mode} of ${name} in ${component}": "mean of x in Net.m",
		"$namePart1, $mode":                  "x, mean",
	} {
		o := model{samples: "1", player: `@statistic[x](title="` + title + `"; record=mean);`}.run(t)
		assert.Equal(t, want, o.Scalars[0].Attr("title"))
	}
}

func TestLevelsAreWeighedByTime(t *testing.T) {
	for keys, want := range map[string]string{
		"record=frequencies,p50":                              "x:frequencies.0=0.666667 x:frequencies.1=0.333333 x:p50=0",
		"record=frequencies,p50,timeavg?":                     "x:frequencies.0=0.2 x:frequencies.1=0.8 x:p50=1",
		"record=p50; timeWeighted=true":                       "x:p50=1",
		"record=p50,timeavg?; timeWeighted=false":             "x:p50=0",
		"record=p50,timeavg?,mean?; interpolationmode=linear": "x:p50=0",
	} {
		assert.Equal(t, want, model{samples: "0 0 1", player: "@statistic[x](" + keys + ");", ini: "sim-time-limit = 10s"}.run(t).text())
	}
}

func TestParameters(t *testing.T) {
	m := model{
		player: `double d @unit(s) = 250ms; bool b = true; volatile double v = uniform(0, 1); object o = {k: [1, "a", expr(x > 1)]}; int hidden @mutable = 1;`,
		ini:    "**.hidden.param-recording = false\n**.param-record-as-scalar = true",
	}
	o := m.run(t)
	var lines []string
	for _, p := range o.Params {
		lines = append(lines, fmt.Sprint(p.Module, " ", p.Name, " ", p.Value, " ", p.Attrs))
	}
	assert.Equal(t, []string{
		`Net typename "Net" []`, `Net.m samples "" []`, "Net.m d 0.25s [{unit s}]", "Net.m b true []", "Net.m v uniform(0, 1) []",
		`Net.m o {"k": [1, "a", expr(x > 1)]} []`, `Net.m typename "Player" []`,
	}, lines)
	assert.Equal(t, "d=0.25 b=1 hidden=1", o.text())
	assert.Equal(t, "s", o.Scalars[0].Attr("unit"))
}

func TestMistakesAreExplained(t *testing.T) {
	for _, c := range []struct {
		model    model
		mentions []string
	}{
		{model{player: "@statistic[x](record=count,maen);"}, []string{"net.ned:2:28", `no recorder "maen"`, `"mean"`}},
		{model{player: "@statistic[x](record=vector(timavg));"}, []string{"net.ned:2:29", `no filter "timavg"`, `"timeavg"`}},
		{model{player: "@statistic[x](record=sumPerDuration);"}, []string{"last(sumPerDuration)"}},
		{model{player: "@statistic[x](record=max(vector));"}, []string{"vector is a recorder"}},
		{model{player: "@statistic[s](source=demux(sum(x)); record=sum);"}, []string{"sum(demux(x))"}},
		{model{player: "@statistic[s](source=sum(x); record=vector(demux));"}, []string{"sum(demux(x))"}},
		{model{player: "@statistic[s](source=x+uniform(0,1); record=sum);"}, []string{`no filter "uniform"`}},
		{model{player: "int a @unit(B) = 1B; int b @unit(kB) = 1kB; @statistic[s](source=x*a/b; record=sum);"}, []string{"in B and in kB"}},
		{model{player: "@statistic[s](source=errorNan(sqrt(-x)); record=sum);"}, []string{"statistic s: errorNan", "skipNan"}},
		{model{player: "@statistic[x](record=errorNan(sqrt(-$input)));"}, []string{"statistic x: errorNan"}},
		{model{ini: "warmup-rule = keep"}, []string{"omnetpp.ini:2:", "carry and omnetpp"}},
		{model{player: "@statistic[x](record=max(sum+));"}, []string{"net.ned:2:"}},
		{model{player: "@statistic[s](source=8*snet; record=sum);"}, []string{"net.ned:2:24", `"snet"`, `"sent"`}},
		{model{player: "@statistic[latency](record=sum);"}, []string{"@signal[latency]", "ned-dialect = 5"}},
		{model{player: "@statistic[s](source=sum(x)/count(x); record=last);"}, []string{"x appears twice"}},
		{model{player: "@statistic[s](source=1+2; record=last);"}, []string{"uses no signal"}},
		{model{player: "@statistic[s](source=sqrt(x,1); record=last);"}, []string{"sqrt does not take 2"}},
		{model{player: "@statistic[s](source=x*3m; record=last);"}, []string{"no unit"}},
		{model{player: "@statistic[x](record=sum(packetBytes));"}, []string{"packetBytes needs a message", "EmitMessage"}},
		{model{player: "@statistic[x](record=select($input, 1));"}, []string{"index 3"}},
		{model{player: "@statistic[x](record=select(count-5, 1));"}, []string{"index -5"}},
		{model{net: "@statistic[s](source=n.x; record=sum);"}, []string{"Net has no submodule n"}},
		{model{net: "@statistic[s](source=m.y; record=sum);"}, []string{`Player declares no signal "y"`}},
		{model{player: "@statistic[x]();", ini: "**.result-recording-modes = +vectr"}, []string{"omnetpp.ini:2:30", `"vector"`}},
		{model{ini: "**.vector-recording = nope"}, []string{"omnetpp.ini:2:", "nope"}},
		{model{ini: "**.vector-recording-intervals = 5s"}, []string{"omnetpp.ini:2:", "no interval"}},
		{model{ini: "**.vector-recording-intervals = 5s..1s"}, []string{"ends before"}},
		{model{ini: "warmup-period = 5"}, []string{"5s"}},
	} {
		c.model.samples = "3"
		_, err := c.model.try(t)
		for _, words := range c.mentions {
			assert.ErrorContains(t, err, words)
		}
	}
}

func TestStatisticsThatMustStayEmptyWarn(t *testing.T) {
	for want, m := range map[string]model{
		`signal "snet"; did you mean "sent"?`:           {net: "@statistic[s](source=count(snet); record=last);"},
		"ended at 1s, within the warmup-period of 1.5s": {ini: "warmup-period = 1.5s"},
	} {
		m.samples = "3 5"
		warnings := m.run(t).warnings
		require.Len(t, warnings, 1)
		assert.Contains(t, warnings[0], want)
	}
	quiet := model{samples: "3 5", ini: "warmup-period = 1s", player: "@statisticTemplate[t](record=vector);",
		net: "@signal[send]; @statistic[s](source=merge(sent, send, later); record=count);"}.run(t)
	assert.Empty(t, quiet.warnings)
	assert.Equal(t, "s:count=1", quiet.text())
}

// The samples from 2 s on count, and initial values are stamped 1.5 s.
func TestWarmupWithEachFilter(t *testing.T) {
	for mode, want := range map[string]string{
		"vector(count)":          "[1.5:0 2:0 3:1 4:2 5:2 6:3]",
		"vector(totalCount)":     "[1.5:0 2:1 3:2 4:3 5:4 6:5]",
		"vector(nanCount)":       "[1.5:0 2:1 5:2]",
		"vector(sum)":            "[1.5:0 3:4 4:8 6:10]",
		"vector(min)":            "[3:4 4:4 6:2]",
		"vector(timeavg)":        "[4:4 5:4 6:4]",
		"vector(sumPerDuration)": "[3:2.66667 4:3.2 6:2.22222]",
		"vector(removeRepeats)":  "[2:NaN 3:4 5:NaN 6:2]",
		"timeavg":                "3.6", // (4*2 + 2*0.5) / 2.5
		"timeavg(sum)":           "5",   // (0*1.5 + 4*1 + 8*2 + 10*0.5) / 5
		"count(constant0)":       "6",
		"min(time)":              "2",
		"rate":                   "0.6",
	} {
		m := model{samples: "3 -1 nan 4 4 nan 2", player: "@statistic[x](record=" + mode + ");", ini: "warmup-period = 1.5s\nsim-time-limit = 6.5s"}
		assert.Equal(t, "x:"+mode+"="+want, m.run(t).text())
	}
}

func TestEmittingAllocatesNothing(t *testing.T) {
	m := model{player: "@statistic[x](record=count,mean,timeavg,stats,histogram,p95,max(sum-min));"}
	sim, err := m.build(t, new(record.Results), nil)
	require.NoError(t, err)
	signal := sim.Root().Submodule("m", -1).Signal("x")
	assert.Zero(t, testing.AllocsPerRun(100, func() { signal.Emit(2) }))
}

func BenchmarkEmit(b *testing.B) {
	for _, modes := range []string{"count", "mean,max,count", "timeavg", "timeavg,max", "stats", "histogram", "batchmeans", "p95"} {
		b.Run(modes, func(b *testing.B) {
			sim, err := model{player: "@statistic[x](record=" + modes + ");"}.build(b, new(record.Results), nil)
			require.NoError(b, err)
			signal := sim.Root().Submodule("m", -1).Signal("x")
			for i := 0; b.Loop(); i++ {
				signal.EmitInt(i & 0xffff)
			}
		})
	}
}

// BenchmarkSetUp starts four statistics in each of 1000 modules.
func BenchmarkSetUp(b *testing.B) {
	loaded, err := ned.Parse(`simple Player {
			string samples = ""; @signal[x]; @signal[sent];
			@statistic[x](record=timeavg,max,vector?); @statistic[sent](record=count);
			@statistic[spread](source=x; record=histogram); @statistic[bytes](source=packetBytes(sent); record=sum);
		}
		network Net { submodules: m[1000]: Player; }`, `params."**.param-recording" = false`, ned.Options{})
	require.NoError(b, err)
	b.ReportAllocs()
	for b.Loop() {
		_, err := loaded.Build(loaded.Runs()[0], ned.BuildOptions{Sink: new(record.Results)})
		require.NoError(b, err)
	}
}
