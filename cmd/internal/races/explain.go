package races

import (
	"context"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// How much of a race is shown.
const (
	mostTies     = 3
	mostPicks    = 100 // beyond that, the seeded order makes the better command
	eventsBefore = 4   // of the same instant, before the first reordering
	eventsAfter  = 12
)

// explainOther reports a model that passes in the default order and fails in another.
func (s *search) explainOther(ctx context.Context, failing candidate, report *Report) error {
	limit := s.until
	if failing.ending == kernel.Failed {
		// Most attempts pass, and need not go beyond the known failure to show it.
		limit.time = failing.now
	}
	race, other, err := s.contrast(ctx, failing.order, limit, func(out *outcome) bool { return out.failure != nil })
	if err != nil {
		return err
	}
	if race.Swaps > mostPicks {
		race.Failing.Order = failing.order
	}
	report.Verdict, report.Failure, report.Race = Racy, other.Failure, race
	return nil
}

// explainDefault reports a model that fails in the default order. That is a
// race if some order gets past the instant of the failure.
func (s *search) explainDefault(ctx context.Context, base *outcome, found *findings, report *Report) error {
	report.Verdict, report.Failure = Broken, base.failure
	best := found.farthest
	if best.outcome == nil || best.failure != nil && (best.now <= base.now || base.ending != kernel.Failed) {
		return nil
	}
	limit := s.until
	if base.ending == kernel.Failed {
		limit.time = base.now
	}
	race, other, err := s.contrast(ctx, best.order, limit, func(out *outcome) bool { return out.failure == nil })
	if err != nil || race.Swaps == 0 {
		return err
	}
	race.DefaultFails, race.Failing, race.Passing, race.Later = true, race.Passing, race.Failing, other.Failure
	if (other.Failure != nil || race.Swaps > mostPicks) && best.failure == nil && !best.partial {
		race.Survivor = &best.order
	}
	report.Verdict, report.Race = Racy, race
	return nil
}

// contrast narrows a seeded order that meets a goal, and traces the result as
// the failing order and the default as the passing one, around the first swap.
func (s *search) contrast(ctx context.Context, seeded Order, limit bound, goal func(*outcome) bool) (*Race, *Replayed, error) {
	swaps, unfinished, err := s.narrow(ctx, seeded, limit, goal)
	if err != nil {
		return nil, nil, err
	}
	var parting uint64
	if len(swaps) > 0 {
		parting = swaps[0].event
	}
	usual, err := s.trace(ctx, Order{}, parting)
	if err != nil {
		return nil, nil, err
	}
	other, err := s.trace(ctx, Order{picks: swaps}, parting)
	if err != nil {
		return nil, nil, err
	}
	return &Race{Ties: other.Ties, Swaps: len(swaps), Unfinished: unfinished, Failing: other.Trace, Passing: usual.Trace}, other, nil
}

// Replayed is one run in a given order. It is also the command's JSON.
type Replayed struct {
	Run int `json:"run"`
	Trace
	Ties    []Tie    `json:"reorderings"`
	Count   uint64   `json:"eventCount"`
	Failure *Failure `json:"failure,omitempty"`
	Results []Result `json:"results,omitempty"`
}

// A Result is a number that a run recorded.
type Result struct {
	Module string `json:"module"`
	Name   string `json:"name"`
	Value  number `json:"value"`
}

// Replay runs one order. Its trace holds the last events.
func Replay(ctx context.Context, model *ned.Model, run ned.Run, order Order, options Options) (*Replayed, error) {
	s := &search{model: model, run: run, options: options}
	// The search's own bounds, so that whatever it found happens here too.
	if _, err := s.baseline(ctx, new(Report)); err != nil {
		return nil, err
	}
	return s.trace(ctx, order, 0)
}

// trace runs an order. It keeps the events of the instant of event number
// around that are close to it or, if around is 0, the last events of the run.
func (s *search) trace(ctx context.Context, order Order, around uint64) (*Replayed, error) {
	r := &Replayed{Run: s.run.Number, Trace: Trace{Order: order}}
	out, err := s.try(ctx, trial{
		choose: order.chooser(),
		until:  s.until,
		onTie: func(tied []*module.Message, chosen int) {
			if chosen != 0 && len(r.Ties) < mostTies && order.seed == 0 {
				r.Ties = append(r.Ties, tieOf(tied, chosen))
			}
		},
		onEvent: func(msg *module.Message) {
			switch n := msg.Owner().Simulation().Events(); {
			case around == 0:
				r.Events = append(r.Events[max(0, len(r.Events)+1-eventsAfter):], eventOf(msg))
			case n+eventsBefore >= around && n < around+eventsAfter:
				r.keepNear(eventOf(msg), around)
			}
		},
	})
	if err != nil {
		return nil, err
	}
	r.Count, r.Failure = out.events, out.failure
	if out.failure == nil {
		for _, scalar := range out.results.scalars {
			r.Results = append(r.Results, Result{scalar.module, scalar.name, number(scalar.value)})
		}
	}
	return r, nil
}

// keepNear adds an event unless it is after the instant of event number
// around, and drops those before that instant.
func (t *Trace) keepNear(event Event, around uint64) {
	if len(t.Events) > 0 && t.Events[0].Time != event.Time {
		if event.Number > around {
			return
		}
		t.Events = nil
	}
	t.Events = append(t.Events, event)
}

func tieOf(tied []*module.Message, chosen int) Tie {
	tie := Tie{Event: nextEvent(tied), Chosen: chosen}
	tie.Priority, _ = tied[0].Order()
	for _, msg := range tied {
		tie.Tied = append(tie.Tied, eventOf(msg))
	}
	tie.Time = tie.Tied[0].Time
	return tie
}
