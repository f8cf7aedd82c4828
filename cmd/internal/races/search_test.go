package races

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func TestSoundExamplesAreCleared(t *testing.T) {
	assert.Equal(t, Clear, searched(t, example(t, "tictoc", "")).Verdict)
	assert.Equal(t, Clear, searched(t, example(t, "dispatcher", "", "sim-time-limit=500s")).Verdict)
	for _, cure := range []string{"Priority", "OwnState", "AskByMessage"} {
		report := searched(t, example(t, "race", cure))
		assert.Contains(t, []Verdict{Clear, Differs}, report.Verdict, cure)
		assert.NotZero(t, report.Ties, cure)
	}
}

func TestLatentRaceIsFoundAndReplayed(t *testing.T) {
	model := example(t, "race", "Latent")
	report := searched(t, model)
	require.Equal(t, Racy, report.Verdict)
	assert.False(t, report.Race.DefaultFails)
	assert.Equal(t, "Race.server[0]", report.Failure.Module)
	assert.Equal(t, report.Failure, failureIn(t, model, report.Race.Failing.Order))
	assert.Nil(t, failureIn(t, model, Order{}))
}

func TestFailingDefaultOrderComesWithOneThatPasses(t *testing.T) {
	model := example(t, "race", "Naive")
	report := searched(t, model)
	require.Equal(t, Racy, report.Verdict)
	assert.True(t, report.Race.DefaultFails)
	assert.Equal(t, []string{"2", "2"}, []string{report.Failure.Time, report.Race.Ties[0].Time})
	assert.Equal(t, 1, report.Race.Swaps)
	assert.Equal(t, report.Race.Later, failureIn(t, model, report.Race.Passing.Order))
	if report.Race.Later != nil {
		assert.Nil(t, failureIn(t, model, *report.Race.Survivor))
	}
}

func TestNarrowingLeavesOneSwapForEachInstantThatMatters(t *testing.T) {
	for fatal, want := range map[string][]string{"[70]": {"70"}, "[3, 90]": {"3", "90"}, "[5, 6, 40]": {"5", "6", "40"}} {
		model := testModel(t, "sim-time-limit=100s", "*.judge.fatal="+fatal)
		report := searched(t, model)
		require.Equal(t, Racy, report.Verdict)
		var times []string
		for _, tie := range report.Race.Ties {
			times = append(times, tie.Time)
		}
		assert.Equal(t, want, times)
		assert.Equal(t, report.Failure, failureIn(t, model, report.Race.Failing.Order))
	}
}

func TestNarrowingWithinOneInstant(t *testing.T) {
	// Each pair that must change places takes one swap, however large the crowd.
	for _, c := range []struct {
		size, pairs string
		swaps       int
	}{{"4", "[1,0, 3,2]", 2}, {"12", "[1,0, 5,4, 11,9]", 3}, {"200", "[150,70]", 1}} {
		model := testModel(t, "network=Crowd", "sim-time-limit=1s", "*.size="+c.size, "*.usher.pairs="+c.pairs)
		report := searched(t, model)
		require.Equal(t, Racy, report.Verdict)
		assert.Equal(t, c.swaps, report.Race.Swaps, c.pairs)
		assert.Equal(t, report.Failure, failureIn(t, model, report.Race.Failing.Order))
	}
}

func TestLongRunIsRepeatedAFewTimesAndItsStartManyTimes(t *testing.T) {
	for work, want := range map[uint64]int{60: 100, 799_999: 10, 20_000_000: 5} {
		orders, whole := new(search).plan(&outcome{events: work})
		assert.Equal(t, []int{100, want}, []int{orders, whole})
	}
	model := testModel(t, "sim-time-limit=20000s", "*.judge.count=true")
	s := &search{model: model, run: model.Runs()[0]}
	base, err := s.baseline(t.Context(), new(Report))
	require.NoError(t, err)
	brief, err := s.tryOrder(t.Context(), Order{seed: 1}, true)
	require.NoError(t, err)
	found := &findings{differences: newDifferences(base.results)}
	found.add(brief, base.now)
	assert.True(t, brief.partial)
	assert.Empty(t, found.differences.bySize(), "a part of a run has other results than the whole")
	assert.Nil(t, found.farthest.outcome, "nor does it get past a later failure")
}

func TestFailureWhileFinishingIsARace(t *testing.T) {
	report := searched(t, testModel(t, "sim-time-limit=20s", "*.judge.verify=true"))
	require.Equal(t, Racy, report.Verdict)
	assert.Contains(t, report.Failure.Message, "upset at the end")
	assert.Equal(t, 1, report.Race.Swaps)
}

func TestMessagesOnOneConnectionKeepTheirOrder(t *testing.T) {
	model := testModel(t, "sim-time-limit=20s", "**.burst=4")
	assert.Equal(t, Clear, searched(t, model).Verdict)
	assert.Nil(t, failureIn(t, model, Order{picks: []pick{{3, 2}, {4, 99}}}))
}

func TestFailureInEveryOrderIsNoRace(t *testing.T) {
	report := searched(t, testModel(t, "*.judge.doom=5"))
	assert.Equal(t, Broken, report.Verdict)
	assert.Equal(t, 40, report.Failing)
}

func TestDifferingResultsAreListedBySize(t *testing.T) {
	report := searched(t, testModel(t, "sim-time-limit=10s", "*.judge.count=true"))
	assert.Equal(t, Differs, report.Verdict)
	// In some order b leads in all ten seconds.
	require.Len(t, report.Differences, 2)
	assert.Equal(t, "upsets", report.Differences[0].Name)
	score := report.Differences[1]
	assert.Equal(t, []number{1000, 1010}, []number{score.Default, score.Other})
	assert.InDelta(t, 10.0/1010, score.Size, 1e-12)
}

func TestEndlessModelIsCutBetweenInstants(t *testing.T) {
	model := testModel(t, "**.burst=2")
	report, err := Search(t.Context(), model, model.Runs()[0], Options{Orders: 8, Events: 84})
	require.NoError(t, err)
	assert.Equal(t, Clear, report.Verdict)
	assert.EqualValues(t, 80, report.Events, "eight events a second")

	report, err = Search(t.Context(), model, model.Runs()[0], Options{Orders: 1})
	require.NoError(t, err)
	assert.Equal(t, Clear, report.Verdict)
	assert.True(t, report.Cut)
	assert.InDelta(t, endlessWork, report.Events, endlessWork/4)
}

func TestEventLimitInsideAnInstantIsNoDifference(t *testing.T) {
	assert.Equal(t, Clear, searched(t, testModel(t, "**.burst=2", "event-limit=84")).Verdict)
}

func TestMapOrderIsTracedToItsFirstEvent(t *testing.T) {
	report := searched(t, testModel(t, "network=Lone"))
	require.Equal(t, Unrepeatable, report.Verdict)
	assert.EqualValues(t, 4, report.Divergence.Event)
	assert.NotEqual(t, report.Divergence.First.Message, report.Divergence.Second.Message)
	var text strings.Builder
	report.WriteText(&text, nil)
	assert.Contains(t, text.String(), "first differ at event 4")
	assert.Contains(t, text.String(), "ranging over a map")
}

func TestReportDoesNotDependOnJobs(t *testing.T) {
	for _, set := range []string{"*.judge.fatal=[4, 9]", "*.judge.count=true"} {
		model := testModel(t, "sim-time-limit=30s", set)
		one, err := Search(t.Context(), model, model.Runs()[0], Options{Orders: 30, Jobs: 1})
		require.NoError(t, err)
		many, err := Search(t.Context(), model, model.Runs()[0], Options{Orders: 30, Jobs: 7})
		require.NoError(t, err)
		assert.Equal(t, one, many)
	}
}

func TestSearchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	model := testModel(t, "sim-time-limit=30s")
	_, err := Search(ctx, model, model.Runs()[0], Options{Orders: 1 << 30, Jobs: 2, Progress: func(stage string) {
		if strings.HasPrefix(stage, "order 3 ") {
			cancel()
		}
	}})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestParseOrderRefusesNonsense(t *testing.T) {
	for _, text := range []string{"", "7", "seed:0", "seed:x", "0:1", "3:0", "5:2,4:2", "5:2,", "5:2:1"} {
		_, err := ParseOrder(text)
		assert.ErrorContains(t, err, "is no order", text)
	}
}

// tally is a C++ static, ported as a package variable.
var tally int

type counter struct {
	module.Module
	Resets bool `ned:"resets"`
	Steers bool `ned:"steers"`
}

func init() { module.Register[counter]("Counter") }

func (c *counter) Initialize() {
	if c.Resets {
		tally = 0
	}
	c.ScheduleAfter(c.NewMessage("tick"), c.FromSeconds(1))
}

func (c *counter) HandleMessage(msg *module.Message) {
	tally++
	if c.Steers {
		c.ScheduleAfter(msg, c.FromSeconds(float64(1+tally%2)))
	} else {
		c.ScheduleAfter(msg, c.FromSeconds(1))
	}
}

func (c *counter) Finish() { c.RecordScalar("ids", float64(tally)) }

func TestAPackageVariableIsFound(t *testing.T) {
	search := func(set ...string) (*Report, string) {
		model, err := ned.Parse("simple Counter { bool resets; bool steers; } network Net { submodules: c: Counter; }", "", ned.Options{Set: set})
		require.NoError(t, err)
		report := searched(t, model)
		require.Equal(t, Unrepeatable, report.Verdict, set)
		var text strings.Builder
		report.WriteText(&text, nil)
		return report, text.String()
	}
	for _, limit := range []string{"sim-time-limit=3s", "sim-time-limit=30000s", "event-limit=9"} {
		for _, steers := range []string{"*.c.steers=false", "*.c.steers=true"} {
			report, text := search(limit, steers, "*.c.resets=true")
			assert.True(t, report.SharedState)
			assert.Contains(t, text, "module.Shared")
		}
	}
	_, text := search("sim-time-limit=3s", "*.c.steers=false", "*.c.resets=false")
	assert.Contains(t, text, "package variables, which outlast a run")
}
