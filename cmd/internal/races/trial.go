package races

import (
	"context"
	"errors"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A bound says how far a trial runs, unless the model ends sooner.
type bound struct {
	time   module.Time
	events uint64 // 0 for any number
	work   uint64 // likewise
}

// A trial is one run under one order.
type trial struct {
	choose    chooser
	until     bound
	keepSwaps bool
	onTie     func(tied []*module.Message, chosen int)
	onEvent   func(msg *module.Message)
}

// An outcome is how a trial went.
type outcome struct {
	failure     *Failure
	fingerprint kernel.Fingerprint
	events      uint64
	now         module.Time
	ending      kernel.Ending // empty if the trial's bound ended it
	ties        uint64
	tied        uint64 // the sum of the ties' sizes
	swaps       []pick
	results     *results
}

// work is the cost of a trial, in events. Each tie is listed and ranked anew, so an instant with many events costs more.
func (o *outcome) work() uint64 { return o.events + o.tied/8 }

// try carries out a trial. A failure of the model is an outcome, not an error.
func (s *search) try(ctx context.Context, t trial) (*outcome, error) {
	out := &outcome{results: new(results)}
	var at place
	sim, err := s.model.Build(s.run, ned.BuildOptions{Context: ctx, Sink: out.results, TieBreak: func(tied []*module.Message) int {
		at = at.next(tied)
		out.ties++
		out.tied += uint64(len(tied))
		chosen := firstOnConnection(tied, t.choose(at, tied))
		if chosen != 0 && t.keepSwaps {
			out.swaps = append(out.swaps, pick{nextEvent(tied), chosen})
		}
		if t.onTie != nil {
			t.onTie(tied, chosen)
		}
		return chosen
	}})
	if err != nil {
		return nil, err
	}
	sim.CheckMessages()
	sim.AddObserver(t.onEvent)
	paused := out.advance(ctx, sim, t.until)
	out.fingerprint = sim.Fingerprint()
	// A model may check at its end that all its work is done. Where a bound
	// cut it short, that is no failure.
	if failure := sim.Finish(); out.ending != "" {
		out.failure = failureOf(sim, failure)
	} else if paused != nil {
		return nil, paused
	}
	return out, nil
}

// advance runs in turns, between which it checks the work.
func (o *outcome) advance(ctx context.Context, sim *module.Simulation, until bound) error {
	const turn = 256
	for {
		next := o.events + turn
		if until.events != 0 {
			next = min(next, until.events)
		}
		err := sim.Advance(ctx, until.time, next)
		o.events, o.now, o.ending = sim.Events(), sim.Now(), sim.Ending()
		if err != nil || o.ending != "" || o.events < next || o.events == until.events || until.work != 0 && o.work() >= until.work {
			return err
		}
	}
}

func failureOf(sim *module.Simulation, err error) *Failure {
	if err == nil {
		return nil
	}
	failure := &Failure{Event: sim.Events(), Time: sim.Resolution().Format(sim.Now()), Message: err.Error()}
	if cause, ok := errors.AsType[*module.Error](err); ok {
		failure.Module = cause.Path
	}
	return failure
}

// eventOf describes a message that is being handled, or is about to be.
func eventOf(msg *module.Message) Event {
	sim := msg.Owner().Simulation()
	event := Event{Time: sim.Resolution().Format(msg.ArrivalTime()), Module: msg.Owner().Path(), Message: msg.Name()}
	if !msg.IsScheduled() {
		event.Number = sim.Events()
	}
	if !msg.IsSelf() {
		event.Sender = msg.Sender().Path()
	}
	return event
}
