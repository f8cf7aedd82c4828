package campaign

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// A lengthening ends each run once the batch means of the chosen results reach a
// goal. The run's own limits are the budget.
type lengthening struct {
	goal  *goal
	least map[runKey]kernel.Time // the sim-time-limit that the user wrote
}

type runKey struct {
	point      string
	repetition int
}

// leastTime returns how long a run goes on in any case. A repetition that the configuration lacks is like its first.
func (l *lengthening) leastTime(run ned.Run) kernel.Time {
	if least, ok := l.least[runKey{pointKey(run), run.Repetition}]; ok {
		return least
	}
	return l.least[runKey{pointKey(run), 0}]
}

// The budget, unless the user gives one.
const (
	defaultStretch = 1000 // times sim-time-limit
	defaultEvents  = 1_000_000_000
)

// lengthen returns the model with limits that let its runs go on, up to maxTime if that is not empty.
func lengthen(g *goal, model *ned.Model, maxTime string) (*lengthening, *ned.Model, error) {
	const mostTicks = 8e18 // what the clock can count, less room for events beyond the limit
	l := &lengthening{goal: g, least: map[runKey]kernel.Time{}}
	longest, horizon, limited := 0.0, math.Inf(1), false
	for _, run := range model.Runs() {
		settings, err := run.Settings()
		if err != nil {
			continue // the run will fail, and say why
		}
		if limit := settings.Limits.Time; limit != nil {
			l.least[runKey{pointKey(run), run.Repetition}], longest = *limit, max(longest, settings.Resolution.Seconds(*limit))
		}
		horizon = min(horizon, settings.Resolution.Seconds(mostTicks))
		limited = limited || settings.Limits != kernel.Limits{}
	}
	var budget []string
	switch {
	case maxTime != "":
		budget = []string{"sim-time-limit=" + maxTime}
	case longest > 0:
		budget = []string{fmt.Sprintf("sim-time-limit=%gs", max(longest, min(defaultStretch*longest, horizon)))}
	case !limited:
		budget = []string{fmt.Sprintf("event-limit=%d", defaultEvents)}
	}
	longer, err := model.With(budget...)
	return l, longer, err
}

// selection adds to the user's patterns the batch means that lengthened runs are judged by.
func (c *Campaign) selection() []string {
	patterns := slices.Clone(c.options.Select)
	for _, pattern := range c.options.Select {
		if statistic, _, hasMode := strings.Cut(pattern, ":"); hasMode && c.lengthening != nil {
			patterns = append(patterns, statistic+":batchmeans", statistic+":mser5")
		}
	}
	return patterns
}

// The estimates are looked at after a number of events, and then whenever that has
// grown by a quarter. Every look is a chance to stop on an interval that is
// narrow by luck, so they are few.
const (
	firstLook    = 10_000
	lookDivisor  = 4
	preciseEnded = kernel.Ending("precise enough")
	steadyEnded  = kernel.Ending("nothing varies")
)

func (e *execution) advanceUntilPrecise(ctx context.Context) error {
	if err := e.advance(ctx, e.lengthening.leastTime(e.run), 0); err != nil {
		return err
	}
	told := e.options.LogLevel < module.LogWarn
	for events := max(e.sim.Events(), firstLook); ; events += events / lookDivisor {
		if events > e.sim.Events() {
			if err := e.advance(ctx, kernel.Forever, events); err != nil {
				return err
			}
		}
		candidates, err := e.watcher.candidates()
		if err != nil {
			return err
		}
		verdict, err := e.goal.judge(candidates)
		e.Precision = verdict
		switch {
		case err != nil:
			return err
		case e.sim.Ending() == kernel.NoMoreEvents:
			verdict.Reached, verdict.Doubt = false, "a model that runs out of events has no steady state, and needs --max-repetitions"
			return nil
		case e.sim.Ending() != "":
			return nil
		case verdict.Reached:
			e.Ending = preciseEnded
			return nil
		case verdict.stalled && !e.Random:
			e.Ending, verdict.Doubt = steadyEnded, deterministic
			return nil
		case verdict.stalled && !told:
			told = true
			e.print(e.turn, e.Run, line{verdict.stallWarning(), true})
		}
	}
}

func lengthenedVerdicts(outcomes []Outcome) (verdicts []Verdict) {
	for _, o := range with(Complete, outcomes) {
		if o.Precision == nil {
			continue
		}
		o.Precision.effort = fmt.Sprintf("at t=%ss", o.SimTime)
		if !o.Precision.Reached {
			o.Precision.effort += fmt.Sprintf(" (%s)", o.Ending)
		}
		if len(outcomes) > 1 {
			o.Precision.subject = o.label
		}
		verdicts = append(verdicts, *o.Precision)
	}
	return verdicts
}

// A watcher is the sink of a run that sets the confidence level, and follows the chosen results if it is lengthened.
type watcher struct {
	record.Sink
	confidence  float64
	lengthening *lengthening

	matched map[int]bool // the patterns that have chosen something
	watched []watched
}

var _ record.Watcher = (*watcher)(nil)

type watched struct {
	record.Info
	estimate func() stats.Estimate
}

func (w *watcher) Confidence() float64 { return w.confidence }

func (w *watcher) Wants(module, name string) bool { return w.choose(module, name) }

func (w *watcher) Watch(result record.Info, estimate func() stats.Estimate) {
	if w.lengthening == nil {
		return
	}
	// The user may have named the batch means or the plain mean beside them.
	base, _, _ := strings.Cut(result.Name, ":")
	chosen := false
	for _, name := range []string{result.Name, base + ":mean", base + ":avg", base + ":timeavg"} {
		chosen = w.choose(result.Module, name) || chosen
	}
	if chosen {
		w.watched = append(w.watched, watched{result, estimate})
	}
}

func (w *watcher) choose(module, name string) bool {
	if w.lengthening == nil {
		return false
	}
	if w.matched == nil {
		w.matched = map[int]bool{}
	}
	matchers := w.lengthening.goal.matchers
	chosen := len(matchers) == 0
	for i, matches := range matchers {
		if matches(module, name) {
			chosen, w.matched[i] = true, true
		}
	}
	return chosen
}

func (w *watcher) candidates() (candidates []candidate, err error) {
	const remedy = "only a @statistic that records mean, avg, timeavg, batchmeans or mser5 has an interval within one run; --max-repetitions serves any result"
	for i, pattern := range w.lengthening.goal.patterns {
		if !w.matched[i] {
			return nil, fmt.Errorf("--select %q chooses no mean: %s", pattern, remedy)
		}
	}
	if len(w.watched) == 0 {
		return nil, errors.New("--precision has nothing to measure: " + remedy)
	}
	for _, result := range w.watched {
		estimate := result.estimate()
		c := candidate{module: result.Module, name: result.Name, unit: result.Attr("unit"), Interval: estimate.Interval}
		switch {
		case estimate.Transient:
			c.doubt = "the warm-up is not over"
		case estimate.Correlated:
			c.doubt = "the batches are still correlated"
		}
		candidates = append(candidates, c)
	}
	return candidates, nil
}
