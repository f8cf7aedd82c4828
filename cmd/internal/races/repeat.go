package races

import (
	"context"
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// checkRepeatable runs the default order again, twice side by side. Ranging over a small map
// gives the same order more often than not, so a short model is given more chances to differ.
func (s *search) checkRepeatable(ctx context.Context, base *outcome, report *Report) error {
	s.progress("running the default order again")
	const mostRounds, enoughEvents = 50, 200_000
	rounds := min(mostRounds, 1+enoughEvents/(1+base.events))
	for range rounds {
		if err := s.compareSideBySide(ctx, base, report); err != nil {
			return err
		}
		if report.Verdict == Unrepeatable {
			return s.checkAlone(ctx, base, report, rounds+1)
		}
	}
	return nil
}

// checkAlone tells whether runs differ only beside another. Then they share a package variable.
func (s *search) checkAlone(ctx context.Context, base *outcome, report *Report, rounds uint64) error {
	seen := map[uint64]bool{}
	for range rounds {
		details := fnv.New64a() // what the fingerprint leaves out
		alone, err := s.try(ctx, trial{choose: Order{}.chooser(), until: s.until, onEvent: func(msg *module.Message) {
			fmt.Fprintln(details, msg.Name(), msg.Kind(), msg.Bits(), msg.Sender().ID())
		}})
		seen[details.Sum64()] = true
		if err != nil || len(seen) > 1 || alone.fingerprint != base.fingerprint || len(compare(base.results, alone.results)) > 0 {
			return err
		}
	}
	report.SharedState = true
	return nil
}

func compare(base, other *results) []Difference {
	differences := newDifferences(base)
	differences.add(Order{}, other)
	return differences.bySize()
}

// A rerun is one of two runs that advance in turns, so that comparing them takes little memory.
type rerun struct {
	sim     *module.Simulation
	results results
	events  []eventKey // of the present turn
}

// An eventKey is what must be the same about an event in both runs.
type eventKey struct {
	time             module.Time
	receiver, sender *module.Module
	gate             *module.Gate
	name             string
	kind             int
	bits             int64
}

func (a eventKey) matches(b eventKey) bool {
	return a.time == b.time && a.name == b.name && a.kind == b.kind && a.bits == b.bits &&
		a.receiver.ID() == b.receiver.ID() && a.sender.ID() == b.sender.ID() && (a.gate == nil) == (b.gate == nil)
}

func (s *search) newRerun(ctx context.Context) (*rerun, error) {
	t := new(rerun)
	var err error
	if t.sim, err = s.model.Build(s.run, ned.BuildOptions{Context: ctx, Sink: &t.results}); err != nil {
		return nil, err
	}
	t.sim.CheckMessages()
	t.sim.AddObserver(func(msg *module.Message) {
		t.events = append(t.events, eventKey{t.sim.Now(), msg.Owner(), msg.Sender(), msg.ArrivalGate(), msg.Name(), msg.Kind(), msg.Bits()})
	})
	return t, nil
}

// event describes the event at an index of the present turn, which began after some events.
func (t *rerun) event(before uint64, index int) *Event {
	if index < 0 || index >= len(t.events) {
		return nil
	}
	m := t.events[index]
	event := &Event{Number: before + uint64(index) + 1, Time: t.sim.Resolution().Format(m.time), Module: m.receiver.Path(), Message: m.name}
	if m.gate != nil {
		event.Sender = m.sender.Path()
	}
	return event
}

func (s *search) compareSideBySide(ctx context.Context, base *outcome, report *Report) error {
	first, err := s.newRerun(ctx)
	if err != nil {
		return err
	}
	second, err := s.newRerun(ctx)
	if err != nil {
		return err
	}
	report.Divergence = s.firstDivergence(ctx, base.events+1, first, second)
	_, _ = first.sim.Finish(), second.sim.Finish() // a failure is the baseline's to report
	if err := ctx.Err(); err != nil {
		return err
	}
	// A variable that the two share may disturb both alike, so they are also held against the run that was alone.
	endLikeBase := base.ending != "" || s.until.time != module.Forever
	if report.Divergence == nil {
		report.Differences = compare(&first.results, &second.results)
	}
	if report.Divergence == nil && len(report.Differences) == 0 && endLikeBase {
		report.Differences = compare(base.results, &first.results)
	}
	if report.Divergence == nil && (len(report.Differences) > 0 || endLikeBase && first.sim.Fingerprint() != base.fingerprint) {
		report.Divergence = new(Divergence)
	}
	if report.Divergence != nil {
		report.Verdict = Unrepeatable
	}
	return nil
}

// firstDivergence compares at most a number of events.
func (s *search) firstDivergence(ctx context.Context, most uint64, first, second *rerun) *Divergence {
	// Both start before either has an event, and the first turns are short, so that even short runs overlap.
	const longestTurn = 4096
	_, _ = first.sim.Initialize(), second.sim.Initialize() // a failure shows as the end of the events
	var previous *Event
	for done, turn := uint64(0), uint64(1); ; done, turn = done+turn, min(2*turn, longestTurn) {
		until := min(done+turn, most)
		for _, t := range []*rerun{first, second} {
			t.events = t.events[:0]
			_ = t.sim.Advance(ctx, s.until.time, until)
		}
		if !slices.EqualFunc(first.events, second.events, eventKey.matches) {
			at := 0
			for at < min(len(first.events), len(second.events)) && first.events[at].matches(second.events[at]) {
				at++
			}
			if at > 0 {
				previous = first.event(done, at-1)
			}
			return &Divergence{done + uint64(at) + 1, previous, first.event(done, at), second.event(done, at)}
		}
		if uint64(len(first.events)) < turn || until == most {
			return nil
		}
		previous = first.event(done, int(turn)-1)
	}
}
