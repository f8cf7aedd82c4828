package races

import (
	"context"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// checkRepeatable runs the default order twice. Ranging over a small map gives
// the same order more often than not, so a short model is given more chances to differ.
func (s *search) checkRepeatable(ctx context.Context, base *outcome, report *Report) error {
	s.progress("running the default order again")
	const mostRounds, enoughEvents = 50, 200_000
	rounds := min(mostRounds, 1+enoughEvents/(1+base.events))
	for range rounds {
		if err := s.compareTwins(ctx, base, report); err != nil || report.Verdict == Unrepeatable {
			return err
		}
	}
	return nil
}

// A twin is one of two runs that advance in turns, so that comparing them takes little memory.
type twin struct {
	sim     *module.Simulation
	results results
	marks   []mark // of the present turn
}

// A mark is what must be the same about an event in both runs.
type mark struct {
	time             module.Time
	receiver, sender *module.Module
	gate             *module.Gate
	name             string
	kind             int
	bits             int64
}

func (a mark) matches(b mark) bool {
	return a.time == b.time && a.name == b.name && a.kind == b.kind && a.bits == b.bits &&
		a.receiver.ID() == b.receiver.ID() && a.sender.ID() == b.sender.ID() && (a.gate == nil) == (b.gate == nil)
}

func (s *search) newTwin(ctx context.Context) (*twin, error) {
	t := new(twin)
	var err error
	if t.sim, err = s.model.Build(s.run, ned.BuildOptions{Context: ctx, Sink: &t.results}); err != nil {
		return nil, err
	}
	t.sim.CheckMessages()
	t.sim.AddObserver(func(msg *module.Message) {
		t.marks = append(t.marks, mark{t.sim.Now(), msg.Owner(), msg.Sender(), msg.ArrivalGate(), msg.Name(), msg.Kind(), msg.Bits()})
	})
	return t, nil
}

// event describes the mark at an index of the present turn, which began after some events.
func (t *twin) event(before uint64, index int) *Event {
	if index < 0 || index >= len(t.marks) {
		return nil
	}
	m := t.marks[index]
	event := &Event{Number: before + uint64(index) + 1, Time: t.sim.Resolution().Format(m.time), Module: m.receiver.Path(), Message: m.name}
	if m.gate != nil {
		event.Sender = m.sender.Path()
	}
	return event
}

func (s *search) compareTwins(ctx context.Context, base *outcome, report *Report) error {
	first, err := s.newTwin(ctx)
	if err != nil {
		return err
	}
	second, err := s.newTwin(ctx)
	if err != nil {
		return err
	}
	report.Divergence = s.firstDivergence(ctx, base.events+1, first, second)
	_, _ = first.sim.Finish(), second.sim.Finish() // a failure is the baseline's to report
	if err := ctx.Err(); err != nil {
		return err
	}
	if report.Divergence == nil {
		differences := newDifferences(&first.results)
		differences.add(Order{}, &second.results)
		if report.Differences = differences.bySize(); len(report.Differences) > 0 {
			report.Divergence = new(Divergence)
		}
	}
	if report.Divergence != nil {
		report.Verdict = Unrepeatable
	}
	return nil
}

// firstDivergence compares at most a number of events.
func (s *search) firstDivergence(ctx context.Context, most uint64, first, second *twin) *Divergence {
	const turn = 4096
	var previous *Event
	for done := uint64(0); ; done += turn {
		until := min(done+turn, most)
		for _, t := range []*twin{first, second} {
			t.marks = t.marks[:0]
			_ = t.sim.Advance(ctx, s.until.time, until) // a failure shows as the end of the marks
		}
		if !slices.EqualFunc(first.marks, second.marks, mark.matches) {
			at := 0
			for at < min(len(first.marks), len(second.marks)) && first.marks[at].matches(second.marks[at]) {
				at++
			}
			if at > 0 {
				previous = first.event(done, at-1)
			}
			return &Divergence{done + uint64(at) + 1, previous, first.event(done, at), second.event(done, at)}
		}
		if len(first.marks) < turn {
			return nil
		}
		previous = first.event(done, turn-1)
	}
}
