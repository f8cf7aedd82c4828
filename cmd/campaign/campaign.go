// Package campaign executes the runs of a configuration, as "nedsim run" does: on all cores,
// into result files, resuming where it was stopped, and until the results are precise enough.
//
// [Run] does all that and returns the estimates. [New] is for a program that wants
// to know how each run ended, or shares the runs out among machines.
//
// Runs start in order, and what they print comes out in that order too, so neither results
// nor output depend on how many run at once. A run's .sca file is the only record of it.
package campaign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/cmd/internal/run/progress"
	"github.com/nedsim/nedsim/cmd/results"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// Run executes a campaign and estimates the selected results. The study has all warnings: on the
// configuration, from the modules, and on a precision that was not reached.
// If some runs fail or ctx ends, Run returns an error together with the study of the
// runs that are complete, which is nil if there are none.
func Run(ctx context.Context, model *ned.Model, o Options) (*results.Study, error) {
	c, err := New(model, o)
	if err != nil {
		return nil, err
	}
	onKeys := c.model.Warnings()
	report, err := c.Execute(ctx)
	if err = errors.Join(err, report.Err()); err == nil {
		onKeys = append(onKeys, c.model.LateWarnings(ctx)...)
	}
	if len(report.Files()) == 0 {
		return nil, cmp.Or(err, errors.New("this shard has no runs"))
	}
	study, unread := results.Read(context.WithoutCancel(ctx), results.Options{Select: report.Select, Derive: o.Derive, Confidence: o.Confidence}, report.Files()...)
	if unread != nil {
		return nil, errors.Join(err, unread)
	}
	var warnings []string
	for _, warning := range onKeys {
		warnings = append(warnings, warning.Error())
	}
	for _, outcome := range report.Outcomes {
		for _, warning := range outcome.Warnings {
			warnings = append(warnings, fmt.Sprintf("run %d: %s", outcome.Run, warning))
		}
	}
	for _, verdict := range report.Verdicts {
		if !verdict.Reached {
			warnings = append(warnings, fmt.Sprintf("precision %v not reached: %v", c.goal, verdict))
		}
	}
	study.Warnings = slices.Concat(c.moved, warnings, c.CheckFolder(report), study.Warnings)
	return study, err
}

// A Campaign is the chosen runs of one model. Its methods must not be called concurrently.
type Campaign struct {
	model       *ned.Model
	options     Options // with the defaults filled in
	parts       []Part
	goal        *goal        // nil without a precision
	lengthening *lengthening // nil unless the goal is reached by longer runs
	names       *resultfile.Names

	bar         *progress.Bar
	output      *orderedOutput
	moved       []string // says where the results of other models went
	unchanged   map[ned.Input]bool
	toldOfStall bool
}

// New chooses the runs. It writes nothing yet.
func New(model *ned.Model, o Options) (*Campaign, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	o.Jobs, o.Confidence = cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), cmp.Or(o.Confidence, analysis.DefaultConfidence)
	if o.Log == nil {
		o.Log = io.Discard
	}
	c := &Campaign{model: model, options: o, bar: progress.New(o.Progress), unchanged: map[ned.Input]bool{}}
	runs, err := model.Select(o.Runs)
	if err == nil && o.Precision != "" {
		runs, err = c.planPrecision(runs)
	}
	if err != nil {
		return nil, err
	}
	if c.addsRepetitions() {
		c.parts = wholePoints(c.model, runs)
	} else {
		c.parts = slices.Collect(slices.Chunk(Part(runs), 1))
	}
	c.names = resultfile.Locate(c.model)
	if err := c.checkFileNames(); err != nil {
		return nil, err
	}
	c.parts = shardOf(c.parts, o.Shard, o.Shards)
	return c, nil
}

// planPrecision chooses between more repetitions and longer runs, and returns the runs to start from.
func (c *Campaign) planPrecision(runs []ned.Run) (_ []ned.Run, err error) {
	const defaultMaxRepetitions = 200
	o := &c.options
	if c.goal, err = newGoal(o.Precision, o.Select); err != nil {
		return nil, err
	}
	repeat := 0
	for _, point := range wholePoints(c.model, runs) {
		repeat = max(repeat, len(point))
	}
	if o.MaxRepetitions > 0 || o.MaxSimTime == "" && repeat > 1 {
		o.MaxRepetitions = cmp.Or(o.MaxRepetitions, max(defaultMaxRepetitions, repeat))
		return runs, nil
	}
	if c.lengthening, c.model, err = lengthen(c.goal, c.model, o.MaxSimTime); err != nil {
		return nil, err
	}
	return c.model.Select(o.Runs)
}

func (c *Campaign) addsRepetitions() bool { return c.options.MaxRepetitions > 0 }

// checkFileNames looks at the runs of all shards, and at a repetition that may be added to each point.
func (c *Campaign) checkFileNames() error {
	runs := slices.Concat(c.parts...)
	for _, point := range c.parts {
		if !c.addsRepetitions() {
			break
		}
		further, err := point.repetition(len(point))
		if err != nil {
			return err
		}
		runs = append(runs, further)
	}
	return c.names.CheckDistinct(runs)
}

// Model returns the model whose runs are executed. If they are lengthened, it has other limits than the one given to [New].
func (c *Campaign) Model() *ned.Model { return c.model }

// MaxRepetitions returns the most repetitions that a point may get, or 0 if none are added.
func (c *Campaign) MaxRepetitions() int { return c.options.MaxRepetitions }

// Execute does the runs. One that fails does not stop the others: see [Report.Err]. Once ctx
// ends, those under way are finished where they stand, and the rest are left [Missing].
// The report is never nil.
func (c *Campaign) Execute(ctx context.Context) (*Report, error) {
	if err := c.moveForeignResults(); err != nil {
		return new(Report), err
	}
	c.output = newOrderedOutput(c.options, c.bar)
	report, _, err := c.gather(ctx, c.executeAll)
	if c.output.hidden > 0 {
		fmt.Fprintf(c.options.Log, "%s not shown; --log info shows all.\n", phrase.Plural(c.output.hidden, "more warning"))
	}
	return report, err
}

// Plan prepares the result folder, and returns the work that [Campaign.Execute] would do, for other processes to do instead.
func (c *Campaign) Plan(ctx context.Context) ([]Part, error) {
	if err := c.moveForeignResults(); err != nil || !c.options.Resume {
		return slices.Clone(c.parts), err
	}
	_, open, err := c.gather(ctx, c.recallAll)
	return open, cmp.Or(ctx.Err(), err)
}

// Collect is [Campaign.Execute] for runs that other processes have done: it reports what their files say.
func (c *Campaign) Collect(ctx context.Context) (*Report, error) {
	report, _, err := c.gather(ctx, c.recallAll)
	return report, err
}

// outcomesFunc gives each run an outcome, by executing it or from its files.
type outcomesFunc func(context.Context, []ned.Run) []Outcome

// gather returns the report, and the parts that are not complete.
func (c *Campaign) gather(ctx context.Context, outcomesOf outcomesFunc) (report *Report, open []Part, err error) {
	clear(c.unchanged)
	report = &Report{Select: c.selection()}
	if c.addsRepetitions() {
		open, err = c.replicate(ctx, outcomesOf, report)
	} else {
		report.Outcomes = outcomesOf(ctx, slices.Concat(c.parts...))
		report.Verdicts = lengthenedVerdicts(report.Outcomes)
		for i, o := range report.Outcomes {
			if o.Status != Complete {
				open = append(open, c.parts[i])
			}
		}
	}
	if len(open) > 0 {
		err = cmp.Or(ctx.Err(), err)
	}
	return report, open, err
}

func (c *Campaign) executeAll(ctx context.Context, runs []ned.Run) []Outcome {
	outcomes := make([]Outcome, len(runs))
	toDo := len(runs)
	for i, run := range runs {
		outcomes[i] = missing(run)
		if !c.options.Resume || ctx.Err() != nil {
			continue
		}
		if earlier := c.recall(run); earlier.Status == Complete {
			outcomes[i] = earlier
			toDo--
		}
	}
	defer c.bar.Start(toDo)()
	c.output.begin()

	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(c.options.Jobs, len(runs)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(runs); i = int(next.Add(1)) - 1 {
				if outcomes[i].FromFile {
					c.logAgain(i, outcomes[i])
				} else if ctx.Err() == nil {
					outcomes[i] = c.execute(ctx, runs[i], i)
				}
				c.output.end(i, outcomes[i])
			}
		})
	}
	workers.Wait()
	return outcomes
}

func (c *Campaign) recallAll(ctx context.Context, runs []ned.Run) []Outcome {
	outcomes := make([]Outcome, len(runs))
	for i, run := range runs {
		outcomes[i] = missing(run)
		if ctx.Err() == nil {
			outcomes[i] = c.recall(run)
		}
	}
	return outcomes
}
