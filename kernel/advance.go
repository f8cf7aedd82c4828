package kernel

import (
	"context"
	"math"
	"sync/atomic"
	"time"
)

// Limits end a run. The zero value sets none.
type Limits struct {
	Time   *Time         // an event at exactly this time still happens
	Events uint64        // number of events
	CPU    time.Duration // processor time spent on events
	Real   time.Duration // wall-clock time since the first event
}

// An Ending says why a run is over. It is empty while the run can go on.
type Ending string

// The ways in which a run ends.
const (
	NoMoreEvents  Ending = "no more events"
	TimeLimit     Ending = "sim-time-limit reached"
	EventLimit    Ending = "event-limit reached"
	CPUTimeLimit  Ending = "cpu-time-limit reached"
	RealTimeLimit Ending = "real-time-limit reached"
	Requested     Ending = "ended by a module"
	Stopped       Ending = "stopped early"
	Failed        Ending = "failed"
)

// Limits returns the limits of the run.
func (s *Scheduler) Limits() Limits { return s.limits }

// Ending returns why the run is over, or "" if it is not.
func (s *Scheduler) Ending() Ending { return s.ending }

// End makes the present event the last. The first reason given counts.
func (s *Scheduler) End(why Ending) {
	if s.ending == "" {
		s.ending = why
	}
	s.Interrupt()
}

// Fail ends the run as Failed, whatever else has ended it.
func (s *Scheduler) Fail() { s.ending = Failed }

// SetOpen says whether events may yet come from outside. A run that is open does not end for lack of events.
func (s *Scheduler) SetOpen(open bool) { s.open = open }

// Reopen lets a run go on that ended for lack of events and has been given one since, or is open now.
func (s *Scheduler) Reopen() {
	if s.ending == NoMoreEvents && (s.open || s.queue.Len() > 0) {
		s.ending = ""
	}
}

// Interrupt makes Next return nil once, so that Advance looks at its limits
// and starts its handler anew. Any goroutine may call it.
func (s *Scheduler) Interrupt() { s.lastEvent.Store(0) }

// Advance runs events until the run ends, or pauses it after the last event at
// or before untilTime, after event number untilEvent, or when ctx is done; only
// the last is an error. handleEvents must handle what Next returns until that is nil.
func (s *Scheduler) Advance(ctx context.Context, untilTime Time, untilEvent uint64, handleEvents func()) error {
	advancing.Add(1)
	defer advancing.Add(-1)
	if ctx.Done() != nil {
		defer context.AfterFunc(ctx, s.Interrupt)()
	}
	untilEvent = min(untilEvent, s.eventLimit())
	s.lastTime = min(untilTime, s.timeLimit())
	if s.step != 0 {
		s.lastTime -= s.lastTime % s.step
	}
	s.quickTime = s.lastTime
	if s.step != 0 {
		s.quickTime = -1
	}
	for s.ending == "" {
		// Set first, so that no interrupt from here on is lost.
		s.lastEvent.Store(untilEvent)
		if err := ctx.Err(); err != nil {
			return err
		}
		s.withinTimeLimits(handleEvents)
		if s.ending == "" && s.endOrPause(untilTime, untilEvent) {
			break
		}
	}
	return nil
}

// endOrPause finds out why Next returned nil, and reports whether that ends or pauses the run.
func (s *Scheduler) endOrPause(untilTime Time, untilEvent uint64) bool {
	first := s.queue.First()
	beyond := func(bound Time) bool {
		if s.step != 0 {
			bound -= bound % s.step
		}
		return Time(first.Time()) > bound
	}
	switch {
	case first == nil && (!s.open || s.events < s.eventLimit()):
		s.idle(untilTime, untilEvent)
	case s.events >= s.eventLimit():
		s.ending = EventLimit
	case beyond(s.timeLimit()) && (untilTime >= s.timeLimit() || s.events >= untilEvent && !s.open):
		s.ending = TimeLimit
		s.now = max(s.now, s.timeLimit())
	case s.events >= untilEvent:
	case beyond(untilTime):
		s.now = max(s.now, min(untilTime, Time(first.Time())))
	default:
		return false
	}
	return true
}

// idle ends or pauses a run that has no events.
func (s *Scheduler) idle(untilTime Time, untilEvent uint64) {
	switch {
	case untilTime < s.timeLimit() && (s.open || s.limits.Time != nil):
		if s.events < untilEvent {
			s.now = max(s.now, untilTime)
		}
	case s.open && untilTime == Forever:
		// It is for the caller to wait for input.
	case s.open:
		s.ending, s.now = TimeLimit, max(s.now, s.timeLimit())
	case s.limits.Time != nil:
		s.ending, s.now = NoMoreEvents, max(s.now, s.timeLimit())
	default:
		s.ending = NoMoreEvents
	}
}

func (s *Scheduler) timeLimit() Time {
	if s.limits.Time == nil {
		return Forever
	}
	return *s.limits.Time
}

func (s *Scheduler) eventLimit() uint64 {
	if s.limits.Events == 0 {
		return math.MaxUint64
	}
	return s.limits.Events
}

// advancing counts the schedulers that are in Advance, and so share the process's processor time.
var advancing atomic.Int64

// withinTimeLimits calls handleEvents under the processor and wall-clock limits.
func (s *Scheduler) withinTimeLimits(handleEvents func()) {
	if s.limits.CPU == 0 && s.limits.Real == 0 {
		handleEvents()
		return
	}
	start, cpuAtStart, runsAtStart := time.Now(), processorTime(), advancing.Load()
	if s.started.IsZero() {
		s.started = start
	}
	left := time.Duration(math.MaxInt64)
	if s.limits.CPU != 0 {
		const steadyFor = 20 * time.Millisecond // so long, the number of runs hardly changes
		left = min(s.limits.CPU-s.cpuSpent, steadyFor)
	}
	if s.limits.Real != 0 {
		left = min(left, s.limits.Real-start.Sub(s.started))
	}
	defer time.AfterFunc(max(left, time.Millisecond), s.Interrupt).Stop()
	handleEvents()

	// Go cannot time one goroutine, but gives each an equal share. A run uses no more than one core.
	share := 2 * (processorTime() - cpuAtStart) / time.Duration(runsAtStart+advancing.Load())
	s.cpuSpent += min(time.Since(start), share)
	switch {
	case s.limits.CPU != 0 && s.cpuSpent >= s.limits.CPU:
		s.End(CPUTimeLimit)
	case s.limits.Real != 0 && time.Since(s.started) >= s.limits.Real:
		s.End(RealTimeLimit)
	}
}
