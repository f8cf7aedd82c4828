// Package campaign executes the runs of a configuration on several cores.
//
// Runs start in the order given, and what they print comes out in that order
// too, so neither results nor output depend on how many run at once. A run's
// .sca file is the only record of it: resuming, and gathering the work of other
// machines, both read those files and nothing else.
package campaign

import (
	"context"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// Options say how runs are executed. The zero value runs silently on all cores.
type Options struct {
	Jobs       int     // runs at a time
	Resume     bool    // skip runs whose results are complete and current
	Confidence float64 // of the intervals within a run
	LogLevel   module.Level

	Log      io.Writer     // gets the models' log lines and warnings
	Progress *Progress     // nil for no progress bar
	Done     func(Outcome) // is told of each run, in order and never concurrently

	Trace       *Trace // for a single run only
	Profile     *Profile
	Lengthening *Lengthening
}

// A Campaign executes runs of one model.
type Campaign struct {
	model   *ned.Model
	options Options
	names   *resultfile.Names
	console *console
	several bool // there is more than one run, so messages say which
}

// New prepares a campaign. It writes nothing yet.
func New(model *ned.Model, o Options) (*Campaign, error) {
	names := resultfile.Locate(model)
	if err := names.CheckDistinct(model.Runs()); err != nil {
		return nil, err
	}
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	if o.Log == nil {
		o.Log = io.Discard
	}
	return &Campaign{model, o, names, newConsole(o), false}, nil
}

// Run executes the runs and returns an outcome for each. A run that fails does
// not stop the others. Once ctx is done, those under way are finished where they
// stand and the rest are left Missing.
func (c *Campaign) Run(ctx context.Context, runs []ned.Run) []Outcome {
	outcomes := make([]Outcome, len(runs))
	c.several = c.several || len(runs) > 1
	toDo := 0
	for i, run := range runs {
		outcomes[i] = c.missing(run)
		if c.options.Resume && ctx.Err() == nil {
			if earlier := c.recall(run); earlier.Status == Complete {
				outcomes[i] = earlier
				continue
			}
		}
		toDo++
	}
	defer c.options.Progress.start(toDo)()
	c.console.begin()

	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(c.options.Jobs, len(runs)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(runs); i = int(next.Add(1)) - 1 {
				if !outcomes[i].Recalled && ctx.Err() == nil {
					outcomes[i] = c.execute(ctx, runs[i], i)
				}
				c.console.end(i, outcomes[i])
			}
		})
	}
	workers.Wait()
	return outcomes
}

// Collect returns what the result files say of the runs, and executes none.
func (c *Campaign) Collect(ctx context.Context, runs []ned.Run) []Outcome {
	outcomes := make([]Outcome, len(runs))
	for i, run := range runs {
		if outcomes[i] = c.missing(run); ctx.Err() == nil {
			outcomes[i] = c.recall(run)
		}
	}
	return outcomes
}

// HiddenWarnings returns how many warnings were left out because there were too many.
func (c *Campaign) HiddenWarnings() int { return c.console.hidden }
