package campaign

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/run/progress"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func TestResultsAndOutputDoNotDependOnTheNumberOfJobs(t *testing.T) {
	campaign := func(jobs int) (string, map[string]string) {
		var output strings.Builder
		folder := t.TempDir()
		// The first runs are the longest, so they end out of order.
		model := load(t, folder, "sim-time-limit = ${20000, 100, 10}s", "repeat = 2", "*.talker.lines = 2", "*.talker.warn = true")
		runAll(t, model, Options{Jobs: jobs, Log: &output, LogLevel: module.LogWarn, Done: func(o Outcome) {
			fmt.Fprintln(&output, "done", o.Run, o.Fingerprint)
		}})
		return output.String(), bodies(t, folder)
	}
	output, files := campaign(1)
	assert.Len(t, files, 6)
	assert.Regexp(t, `^run 0: .*line 0\nrun 0: .*line 1\ndone 0 \w+\nrun 1: `, output)
	parallelOutput, parallelFiles := campaign(6)
	assert.Equal(t, output, parallelOutput)
	assert.Equal(t, files, parallelFiles)
}

func TestARunThatSaysTooMuchWaitsForItsTurn(t *testing.T) {
	var output strings.Builder
	c := newOrderedOutput(Options{Log: &output, LogLevel: module.LogInfo}, nil)
	long := strings.Repeat("x", maxHeld+1)
	c.print(1, line{text: long})
	var second sync.WaitGroup
	second.Go(func() {
		c.print(1, line{text: "waits"})
		c.end(1, Outcome{})
	})
	c.print(0, line{text: "first\tline\x1b[2J"})
	c.end(0, Outcome{})
	second.Wait()
	assert.Equal(t, "first\tline\\x1b[2J\nLONG\nwaits\n", strings.Replace(output.String(), long, "LONG", 1))
	assert.Zero(t, c.heldBytes)
}

func TestAWarningThatEveryRunGivesHidesNoOther(t *testing.T) {
	var log strings.Builder
	out := newOrderedOutput(Options{Log: &log, LogLevel: module.LogWarn}, nil)
	for turn := range 100 {
		out.print(turn, line{fmt.Sprintf("N: warning: the warm-up biases %d results", turn), true})
		out.end(turn, Outcome{})
	}
	out.print(100, line{"N.j: warning: 3 jobs never left", true})
	assert.Equal(t, maxRepeats, strings.Count(log.String(), "warm-up"))
	assert.Contains(t, log.String(), "never left")
	assert.Equal(t, 100-maxRepeats, out.hidden)
}

func TestAFloodOfWarningsIsCounted(t *testing.T) {
	for level, shown := range map[module.Level]int{module.LogOff: 0, module.LogWarn: maxWarnings, module.LogInfo: 200} {
		var log strings.Builder
		model := load(t, t.TempDir(), "event-limit = 1", "repeat = 4", "*.talker.lines = 50", "*.talker.warn = true")
		for _, resume := range []bool{false, true} {
			log.Reset()
			outcomes := runAll(t, model, Options{Jobs: 4, Log: &log, LogLevel: level, Resume: resume})
			assert.Len(t, outcomes[3].Warnings, maxWarnings)
			assert.Equal(t, level == module.LogWarn, strings.Contains(log.String(), "more warnings not shown"))
			if resume {
				shown = min(shown, 4*maxWarnings) // a run's file keeps only its first
			}
			assert.Equal(t, shown, strings.Count(log.String(), "warning: line"), level)
		}
	}
}

func TestFailuresStopNoOtherRunAndAreGrouped(t *testing.T) {
	folder := t.TempDir()
	outcomes := runAll(t, load(t, folder, "sim-time-limit = 10s", "*.talker.failAt = ${at=1s, 2.5s, -1s, 3s, 4kg}"), Options{})
	assert.Equal(t, Complete, outcomes[2].Status)
	assert.Len(t, bodies(t, folder), 4, "a run that could not be set up has no file")

	assert.Regexp(t, `(?s)^4 of 5 runs failed.\n\nrun 0 \(at=1s, repetition 0\):\nNet.talker, event \d+ at t=1s: out of order\n`+
		`Likewise 2 runs \(1,3\).\n\nrun 4 .*kg`, (&Report{Outcomes: outcomes}).Err().Error())
}

func TestMistakesOnDifferentLinesAreNotAlike(t *testing.T) {
	assert.Len(t, groupAlike([]Outcome{{Error: "a.ned:3:1: got 4"}, {Error: "a.ned:3:1: got 5"}, {Error: "a.ned:7:1: got 4"}}), 2)
}

func TestCancellingLeavesTheRestMissing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	model := load(t, t.TempDir(), "event-limit = 5", "repeat = 3")
	report, err := create(t, model, Options{Jobs: 1, Done: func(Outcome) { cancel() }}).Execute(ctx)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Len(t, report.With(Complete), 1)
	assert.Len(t, report.With(Missing), 2)
}

func TestResumeExecutesWhatIsNotCompleteAndCurrent(t *testing.T) {
	folder := t.TempDir()
	resume := func(lines ...string) []Outcome {
		lines = append(lines, "sim-time-limit = 50s", "*.sink.lifeTime.result-recording-modes = +vector")
		return runAll(t, load(t, folder, lines...), Options{Resume: true})
	}
	first := resume("repeat = 4")
	assert.Equal(t, []int{0, 1, 2, 3}, executed(first))

	again := resume("repeat = 4")
	assert.Empty(t, executed(again))
	for i := range again {
		again[i].FromFile = false
	}
	assert.Equal(t, first, again)

	require.NoError(t, os.Remove(first[0].File))
	for _, file := range []string{first[1].File, strings.TrimSuffix(first[3].File, ".sca") + ".vec"} {
		info, err := os.Stat(file)
		require.NoError(t, err)
		require.NoError(t, os.Truncate(file, info.Size()-int64(len("# end\n"))))
	}
	assert.Equal(t, []int{0, 1, 3}, executed(resume("repeat = 4")))
	assert.Equal(t, []int{4}, executed(resume("repeat = 5")))
	assert.Equal(t, []int{0}, executed(resume("seed-set = 9")))
	assert.Equal(t, []int{0}, executed(resume("seed-set = 9", "*.load = 0.6")))

	resume("*.talker.failAt = 1s")
	assert.Equal(t, []int{0}, executed(resume("*.talker.failAt = 1s")), "a failed run is tried again")
}

func TestStaleFilesAreThoseOfOtherCampaigns(t *testing.T) {
	folder := t.TempDir()
	earlier := runAll(t, load(t, folder, "event-limit = 5", "repeat = 2", "*.load = ${load=0.5, 0.7}"), Options{})
	stale := func(lines ...string) string {
		c := create(t, load(t, folder, lines...), Options{Runs: "0"})
		report, err := c.Execute(t.Context())
		require.NoError(t, err)
		return strings.Join(c.CheckFolder(report), "")
	}
	assert.Contains(t, stale("event-limit = 5", "*.load = ${load=0.5}"), "2 runs of General, such as "+earlier[2].File, "a further repetition is not stale")
	assert.Contains(t, stale("event-limit = 6", "repeat = 2", "*.load = ${load=0.5, 0.7}"), "3 runs of General, such as "+earlier[1].File)
}

func TestShardsShareOutEveryRunOnce(t *testing.T) {
	model := load(t, t.TempDir(), "repeat = 7")
	for shard, want := range map[int]string{1: "0,4", 2: "1,6", 3: "2"} {
		parts, err := create(t, model, Options{Runs: "0..2,4,6", Shard: shard, Shards: 3}).Plan(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, slices.Concat(parts...).String())
	}
	assert.Equal(t, "0..6", Part(model.Runs()).String())
	assert.Error(t, Options{Shard: 4, Shards: 3}.Check())
}

func TestResumeKnowsTheFilesThatWereReadDuringTheRun(t *testing.T) {
	t.Chdir(t.TempDir())
	model, err := ned.Parse(network, `network = "Net"
		sim-time-limit = "50s"
		repeat = 2
		params."*.queue.serviceTime" = 'get(get(readCSV("t.csv"), intuniform(0, 1)), 0) * 1ms'`, ned.Options{})
	require.NoError(t, err)
	resume := func(times, runs string) ([]int, []string) {
		require.NoError(t, os.WriteFile("t.csv", []byte(times), 0o666))
		c := create(t, model, Options{Resume: true, Runs: runs})
		report, err := c.Execute(t.Context())
		require.NoError(t, errors.Join(err, report.Err()))
		return executed(report.Outcomes), c.CheckFolder(report)
	}
	done, _ := resume("1\n1\n", "")
	assert.Equal(t, []int{0, 1}, done)
	done, _ = resume("1\n1\n", "")
	assert.Empty(t, done)
	done, warnings := resume("7\n7\n", "0")
	assert.Equal(t, []int{0}, done)
	assert.Len(t, warnings, 1, "run 1 is stale")
}

func TestRunGivesEveryKindOfWarningAndTheCompleteRuns(t *testing.T) {
	model := load(t, t.TempDir(), "sim-time-limit = 50s", "*.talker.lines = 1", "*.talker.warn = true", "*.queue.capacty = 1", "*.talker.failAt = ${-1s, 1s}")
	study, err := Run(t.Context(), model, Options{Select: []string{"lifeTime:mean"}, Precision: "0.1%", MaxRepetitions: 3})
	assert.ErrorContains(t, err, "3 of 6 runs failed")
	require.Len(t, study.Estimates, 1)
	assert.Len(t, study.Estimates[0].Values, 3)
	for _, want := range []string{"*.queue.capacty", "warning: line 0", "precision ±0.1% not reached"} {
		assert.Contains(t, strings.Join(study.Warnings, "\n"), want)
	}
}

func TestPausesForTheBarChangeNothing(t *testing.T) {
	plain, watched := t.TempDir(), t.TempDir()
	runAll(t, load(t, plain, "event-limit = 3000000"), Options{})
	c := create(t, load(t, watched, "event-limit = 3000000"), Options{})
	c.bar = new(progress.Bar) // it has no terminal, but its gauges are read
	c.execute(t.Context(), c.model.Runs()[0], 0)
	assert.Equal(t, bodies(t, plain), bodies(t, watched))
}

func TestInterruptedSetUpIsNoFailure(t *testing.T) {
	folder := t.TempDir()
	model, err := ned.Parse("network Large { submodules: sink[100000]: nedsim.queueing.Sink; }", "", ned.Options{ResultDir: folder})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, Missing, create(t, model, Options{}).execute(ctx, model.Runs()[0], 0).Status)
	assert.Empty(t, bodies(t, folder))
}
