package campaign

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
)

func TestGoals(t *testing.T) {
	result := candidate{unit: "s", Interval: stats.Interval{Mean: -4, Low: -4.02, High: -3.98}}
	for width, want := range map[string]float64{"1%": 0.5, "0.25 %": 2, "0.01": 2, "0.04s": 0.5, "5ms": 4, "1e-2s": 2} {
		excess, err := goalOf(t, width).excess(result)
		require.NoError(t, err)
		assert.InDelta(t, want, excess, 1e-9, width)
	}
	_, err := goalOf(t, "5kg").excess(result)
	assert.ErrorContains(t, err, "kg does not fit")
	for _, width := range []string{"", "0", "-1%", "%", "nan", "inf", "1s%", "tight"} {
		_, err := newGoal(width, nil)
		assert.Error(t, err, width)
	}
}

func repetitionsOf(report *Report, point string) (n int) {
	for _, o := range report.Outcomes {
		if strings.Contains(o.label, point) {
			n++
		}
	}
	return n
}

func TestRepetitionsAreAddedWhereTheyAreNeeded(t *testing.T) {
	sweep, folder := []string{"sim-time-limit = 500s", "repeat = 2", "*.load = ${load=0.2, 0.7}"}, t.TempDir()
	options := Options{Precision: "8%", Select: []string{"lifeTime"}, MaxRepetitions: 500, Jobs: 1}
	report := execute(t, load(t, folder, sweep...), options)
	require.Len(t, report.Verdicts, 2)
	for _, v := range report.Verdicts {
		assert.True(t, v.Reached)
		assert.Equal(t, "lifeTime:mean", v.Name, "the maximum is not held to the goal")
		assert.LessOrEqual(t, *v.HalfWidth, 0.08**v.Mean)
	}
	assert.Greater(t, repetitionsOf(report, "load=0.7"), repetitionsOf(report, "load=0.2"))

	t.Run("whatever the number of jobs", func(t *testing.T) {
		other, o := t.TempDir(), options
		o.Jobs = 5
		execute(t, load(t, other, sweep...), o)
		assert.Equal(t, bodies(t, folder), bodies(t, other))
	})
	t.Run("and a larger budget goes on from a smaller", func(t *testing.T) {
		model, o := load(t, t.TempDir(), sweep...), options
		o.MaxRepetitions = 10
		short := execute(t, model, o)
		assert.False(t, short.Verdicts[1].Reached)
		assert.Len(t, short.Outcomes, 20)
		o.MaxRepetitions, o.Resume = 500, true
		resumed := execute(t, model, o)
		assert.Equal(t, report.Verdicts, resumed.Verdicts)
		assert.Len(t, executed(resumed.Outcomes), len(resumed.Outcomes)-20)
	})
}

func TestIdenticalRepetitionsAreNotPrecise(t *testing.T) {
	report := execute(t, load(t, t.TempDir(), "sim-time-limit = 50s", "seed-set = 1"), Options{Precision: "1%", MaxRepetitions: 100})
	assert.False(t, report.Verdicts[0].Reached)
	assert.Contains(t, report.Verdicts[0].String(), "identical")
	assert.Len(t, report.Outcomes, leastRepetitions)
}

func TestAResultThatHasNotVariedIsNotPrecise(t *testing.T) {
	// With a line of 50 places at load 0.5, a job is lost about once in 2^52.
	model := load(t, t.TempDir(), "sim-time-limit = 50s", "*.queue.capacity = 50")
	for _, width := range []string{"5%", "0.1"} {
		report := execute(t, model, Options{Precision: width, Select: []string{"dropped:count"}, MaxRepetitions: 30})
		assert.False(t, report.Verdicts[0].Reached)
		assert.Contains(t, report.Verdicts[0].String(), "after 30 repetitions, Net.queue.dropped:count is 0 ± 0, but it has not varied")
	}
	noWaiting := "*.queue.servers = 50"
	assert.False(t, lengthened(t, Options{Precision: "5%", Select: []string{"waitingTime:mean"}}, noWaiting)[0].Precision.Reached)
	all := lengthened(t, Options{Precision: "20%"}, noWaiting)[0].Precision
	assert.True(t, all.Reached)
	assert.Contains(t, all.String(), "that never varied could not be judged")
}

func TestAFailedRunEndsItsPoint(t *testing.T) {
	report := execute(t, load(t, t.TempDir(), "sim-time-limit = 50s", "*.talker.failAt = ${at=1s, -1s}"), Options{Precision: "1%", MaxRepetitions: 15})
	assert.Len(t, report.Verdicts, 1)
	assert.Equal(t, []int{leastRepetitions, 15}, []int{repetitionsOf(report, "at=1s"), repetitionsOf(report, "at=-1s")})
}

// lengthened runs a model whose sim-time-limit is 100s, and which the lines otherwise describe.
func lengthened(t *testing.T, o Options, lines ...string) []Outcome {
	t.Helper()
	return runAll(t, load(t, t.TempDir(), append(lines, "sim-time-limit = 100s")...), o)
}

func TestARunIsLengthenedUntilItIsPrecise(t *testing.T) {
	o := lengthened(t, Options{Precision: "2%", Select: []string{"lifeTime:mean", "queue.busy"}, MaxSimTime: "1e6s"})[0]
	assert.Equal(t, preciseEnded, o.Ending)
	assert.True(t, o.Precision.Reached)
	assert.Equal(t, "lifeTime:batchmeans", o.Precision.Name)
	assert.InDelta(t, 2, *o.Precision.Mean, 0.06)
	assert.InDelta(t, 0.017, *o.Precision.HalfWidth / *o.Precision.Mean, 0.003, "it stops soon after reaching the goal")
}

func TestALengthenedRunSaysWhyItIsNotPrecise(t *testing.T) {
	o := lengthened(t, Options{Precision: "0.1%"})[0]
	assert.Equal(t, kernel.TimeLimit, o.Ending)
	assert.EqualValues(t, "100000", o.SimTime)
	assert.False(t, o.Precision.Reached)

	rough := Options{Precision: "50%", Select: []string{"lifeTime"}, MaxSimTime: "20000s"}
	overloaded := lengthened(t, rough, "*.load = 1.5")[0]
	assert.False(t, overloaded.Precision.Reached)
	assert.Contains(t, overloaded.Precision.Doubt, "correlated")

	drained := lengthened(t, rough, "*.source.limit = 2000")[0]
	assert.False(t, drained.Precision.Reached)
	assert.Contains(t, drained.Precision.Doubt, "runs out of events")

	assert.Contains(t, lengthened(t, Options{Precision: "1%", Select: []string{"lifeTime:max"}})[0].Error, `"lifeTime:max" chooses no mean`)
}

// The coverage tests repeat a whole study of M/M/1 at load 0.5 many times, on
// different seeds, and count how often its 95% interval holds the true 2 seconds.
const (
	trueLifeTime = 2.0
	studies      = "*.talker.lines = 0 * ${study=1..100}"
	leastCovered = 90
)

func TestIntervalsOverRepetitionsCoverTheTrueValue(t *testing.T) {
	model := load(t, t.TempDir(), studies, "repeat = 6", "sim-time-limit = 2100s", "warmup-period = 100s")
	study, err := Run(t.Context(), model, Options{Select: []string{"lifeTime:mean"}})
	require.NoError(t, err)
	rows := study.Estimates
	require.Len(t, rows, 100)
	covered := 0
	for _, row := range rows {
		assert.Less(t, row.HalfWidth(), 0.5, "an interval must not cover by being useless")
		if row.Contains(trueLifeTime) {
			covered++
		}
	}
	t.Log("covered:", covered)
	assert.GreaterOrEqual(t, covered, leastCovered)
}

func TestIntervalsStillCoverWhenAStudyStopsOnPrecision(t *testing.T) {
	if testing.Short() {
		t.Skip("two hundred whole studies")
	}
	options := Options{Precision: "5%", Select: []string{"lifeTime:mean"}, MaxRepetitions: 200}
	replicated := execute(t, load(t, t.TempDir(), studies, "sim-time-limit = 2100s", "warmup-period = 100s"), options).Verdicts
	options.MaxRepetitions, options.MaxSimTime = 0, "1e6s"
	for method, verdicts := range map[string][]Verdict{"repetitions": replicated, "batch means": lengthenedVerdicts(lengthened(t, options, studies))} {
		require.Len(t, verdicts, 100)
		covered := 0
		for _, v := range verdicts {
			assert.True(t, v.Reached)
			if math.Abs(*v.Mean-trueLifeTime) <= *v.HalfWidth {
				covered++
			}
		}
		t.Log(method, "covered:", covered)
		assert.GreaterOrEqual(t, covered, leastCovered, method)
	}
}
