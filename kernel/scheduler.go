// Package kernel keeps simulated time and hands out events in order. It knows
// nothing of modules.
//
// Events run by time, then priority (lower first), then insertion sequence.
package kernel

import (
	"sync/atomic"
	"time"

	"github.com/nedsim/nedsim/kernel/fes"
)

// An Event is something that can be scheduled. Embed it in what it stands for.
type Event = fes.Event

// A Scheduler is a clock and its future events.
type Scheduler struct {
	now    Time
	events uint64
	// Next stops at these bounds. Whatever else ends or pauses a run lowers
	// lastEvent, so the loop has a single test for all of them.
	lastEvent atomic.Uint64
	lastTime  Time
	quickTime Time // lastTime, or -1 if fixed steps rule out Enter
	step      Time
	queue     fes.Queue

	limits   Limits
	open     bool
	ending   Ending
	started  time.Time
	cpuSpent time.Duration
}

// Init readies a scheduler. eventSet is one of [fes.Names], or empty for the
// default. If step is positive, time advances in steps of that length, and an
// event takes effect at the end of its step.
func (s *Scheduler) Init(eventSet string, step Time, limits Limits) error {
	queue, err := fes.Named(eventSet)
	if err != nil {
		return err
	}
	s.queue, s.step, s.limits = *queue, max(step, 0), limits
	return nil
}

// Now returns the present time.
func (s *Scheduler) Now() Time { return s.now }

// Events returns the number of events so far, the present one included.
func (s *Scheduler) Events() uint64 { return s.events }

// Queue returns the future events. Nothing may be inserted before Now.
func (s *Scheduler) Queue() *fes.Queue { return &s.queue }

// Next takes the first event and moves the clock to it. It returns nil when the
// bounds of the present [Scheduler.Advance] are reached.
func (s *Scheduler) Next() *Event {
	if s.events >= s.lastEvent.Load() {
		return nil
	}
	e := s.queue.Pop(int64(s.lastTime))
	if e != nil {
		s.enterStep(e)
	}
	return e
}

// Bound and Enter are the common case of Next in pieces that can be inlined: an
// event that the queue gives up by the time Bound returns must go to Enter.
func (s *Scheduler) Bound() int64 {
	if s.events < s.lastEvent.Load() {
		return int64(s.quickTime)
	}
	return -1
}

// Enter counts an event and moves the clock to it.
func (s *Scheduler) Enter(e *Event) {
	s.events++
	s.now = Time(e.Time())
}

// Due reports whether Next would return an event.
func (s *Scheduler) Due() bool {
	first := s.queue.First()
	return first != nil && Time(first.Time()) <= s.lastTime && s.events < s.lastEvent.Load()
}

// Take is Next for a chosen event, which must tie with the first one that is due.
func (s *Scheduler) Take(e *Event) {
	s.queue.Cancel(e)
	s.enterStep(e)
}

func (s *Scheduler) enterStep(e *Event) {
	s.Enter(e)
	if s.step != 0 {
		s.now += (s.step - s.now%s.step) % s.step
		e.Postpone(int64(s.now))
	}
}
