// Package races looks for behaviour that depends on the order of events that tie
// in time and priority.
//
// A search runs the model in the default order, checks that this is repeatable,
// and runs it in many seeded orders. Each run is a function of its order alone,
// and outcomes are considered by ascending seed, so a report never depends on
// how many runs went side by side.
package races

import (
	"context"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// The default budget, in the units of [outcome.work].
const (
	defaultOrders = 100
	endlessWork   = 1_000_000  // for a run of a model without a limit of its own
	limitedWork   = 20_000_000 // and with one
	wholeWork     = 8_000_000  // shared by the orders that run to the end
	fewestWhole   = 5          // newest first, then modules and messages ranked both ways
	startWork     = 50_000     // for each of the other orders
)

// Options bound a search.
type Options struct {
	Orders   int    // seeded orders to run to the end; 0 for the default budget, like Events
	Events   uint64 // of each run
	Jobs     int    // runs side by side
	Progress func(stage string)
}

func (o Options) bound(limits kernel.Limits) bound {
	switch {
	case o.Events != 0:
		return bound{time: module.Forever, events: o.Events}
	case limits.Time == nil && limits.Events == 0:
		return bound{time: module.Forever, work: endlessWork}
	}
	return bound{time: module.Forever, work: limitedWork}
}

type search struct {
	model   *ned.Model
	run     ned.Run
	options Options
	until   bound
}

func (s *search) progress(stage string) {
	if s.options.Progress != nil {
		s.options.Progress(stage)
	}
}

// Search examines one run of a model that was loaded with [Streams].
func Search(ctx context.Context, model *ned.Model, run ned.Run, options Options) (*Report, error) {
	s := &search{model: model, run: run, options: options}
	report := &Report{Run: run.Number, Verdict: Clear}
	base, err := s.baseline(ctx, report)
	if err != nil {
		return nil, err
	}
	if err := s.checkRepeatable(ctx, base, report); err != nil || report.Verdict == Unrepeatable {
		return report, err
	}
	found, err := s.explore(ctx, base, report)
	switch {
	case err != nil:
		return nil, err
	case base.failure != nil:
		err = s.explainDefault(ctx, base, found, report)
	case found.earliest.outcome != nil:
		err = s.explainOther(ctx, found.earliest, report)
	default:
		report.Differences = found.differences.bySize()
		if len(report.Differences) > 0 {
			report.Verdict = Differs
		}
	}
	return report, err
}

// baseline runs the default order, and settles how far all other runs go.
func (s *search) baseline(ctx context.Context, report *Report) (*outcome, error) {
	s.progress("running the default order")
	sim, err := s.model.Build(s.run, ned.BuildOptions{Context: ctx, Sink: new(results)})
	if err != nil {
		return nil, err
	}
	s.until = s.options.bound(sim.Limits())
	base, err := s.try(ctx, trial{choose: Order{}.chooser(), until: s.until})
	if err != nil {
		return nil, err
	}
	report.Cut = base.ending == ""
	if base.failure == nil && (!report.Cut || base.now > 0) {
		// Another order may need more events, but must not run for ever.
		s.until.events, s.until.work = 0, 10*max(base.work(), startWork)
	}
	if (report.Cut || base.ending == kernel.EventLimit && base.failure == nil) && base.now > 0 {
		// Runs that stop in the middle of an instant would differ for that reason alone.
		s.until.time = base.now - 1
		if base, err = s.try(ctx, trial{choose: Order{}.chooser(), until: s.until}); err != nil {
			return nil, err
		}
	}
	report.Events, report.Time, report.Ties = base.events, sim.Resolution().Format(base.now), base.ties
	return base, nil
}
