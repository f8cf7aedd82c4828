package module

import (
	"context"
	"math"
	"sync"
	"time"
)

// An inbox holds what other goroutines have posted.
type inbox struct {
	mu     sync.Mutex
	posted Queue[func()]
	closed bool
	wake   chan struct{} // has room for one signal
}

// A pace ties simulated time to the wall clock.
type pace struct {
	speed   float64   // 0 for as fast as possible
	started time.Time // zero until Advance has run at this speed
	from    Time      // the simulated time at that moment
	warned  bool
}

// Post has f called between two events, as by [Simulation.Call], and is the only
// method that another goroutine may call during a run. It does not wait for f. It
// reports whether the simulation took f, which it does until it is finished.
//
// A run that depends on Post does not repeat, as input does not come at the same simulated time twice.
func (s *Simulation) Post(f func()) bool {
	in := &s.inbox
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.closed {
		return false
	}
	in.posted.Push(f)
	s.clock.Interrupt()
	select {
	case in.wake <- struct{}{}:
	default:
	}
	return true
}

func (in *inbox) len() int {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.posted.Len()
}

func (in *inbox) pop() func() {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.posted.Pop()
}

func (in *inbox) close() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.posted, in.closed = Queue[func()]{}, true
}

// runPosted runs the oldest n functions.
func (s *Simulation) runPosted(n int) {
	for ; n > 0 && s.Ending() == ""; n-- {
		s.within(nil, s.inbox.pop())
	}
}

// KeepOpen keeps the run from ending for lack of events, until release is called.
// Advance then moves the clock of an idle model to untilTime, or if that is Forever
// waits for a [Simulation.Post]. Limits and EndRun still end the run.
func (s *Simulation) KeepOpen() (release func()) {
	s.keptOpen++
	s.clock.SetOpen(true)
	return sync.OnceFunc(func() {
		s.keptOpen--
		s.clock.SetOpen(s.keptOpen > 0)
	})
}

// SetPace makes Run and Advance keep pace with the wall clock, at so many simulated
// seconds to a real one. The events and their times stay the same. Speed 0, the
// default, is as fast as possible. The wall clock counts from the next Advance,
// and does not stop for a pause; to forget a pause, call SetPace again.
func (s *Simulation) SetPace(speed float64) error {
	if !(speed >= 0) || math.IsInf(speed, 0) {
		return misusef("a run cannot have the speed %g; give a positive number, such as 1 for real time", speed)
	}
	if s.inModel && s.phase != initializing {
		return misuse("the speed cannot change while events run; set it in Initialize, or between two calls of Advance")
	}
	s.pace = pace{speed: speed}
	return nil
}

// advanceOrWait is advance with the waits for the wall clock and for input.
func (s *Simulation) advanceOrWait(ctx context.Context, untilTime Time, untilEvent uint64) error {
	for {
		paced, bound, posted := s.pace.speed > 0, untilTime, 0
		if paced {
			// Input waits until the clock has caught up, so that it never seems to have come earlier than it did.
			posted = s.inbox.len()
			bound = min(bound, s.wallTime())
		}
		if err := s.advance(ctx, bound, untilEvent); err != nil || s.Ending() != "" || s.Events() >= untilEvent {
			return err
		}
		if paced {
			s.checkLag(bound)
		}
		if posted > 0 {
			s.runPosted(posted)
			if bound < untilTime {
				continue
			}
		}
		if bound == untilTime && untilTime != Forever {
			return nil
		}
		s.wait(ctx, untilTime)
	}
}

// wallTime returns the simulated time that the wall clock has reached.
func (s *Simulation) wallTime() Time {
	p := &s.pace
	if p.started.IsZero() {
		p.started, p.from = time.Now(), s.Now()
	}
	ticks, err := s.Resolution().Ticks(time.Since(p.started).Seconds() * p.speed)
	if err != nil || p.from+ticks < 0 {
		return Forever
	}
	return p.from + ticks
}

// wallSecondsTo returns how long the wall clock takes to reach a simulated time. For one that it has passed, that is negative.
func (s *Simulation) wallSecondsTo(t Time) float64 {
	return s.Resolution().Seconds(t-s.pace.from)/s.pace.speed - time.Since(s.pace.started).Seconds()
}

func (s *Simulation) checkLag(reached Time) {
	// The clock shows whole ticks, and a tick may be long.
	lag := -s.wallSecondsTo(reached) - s.Resolution().Seconds(1)/s.pace.speed
	if lag > 1 && !s.pace.warned {
		s.pace.warned = true
		s.root.Warnf("the run cannot keep pace and is %.1fs behind the wall clock; choose a lower speed, or give the model fewer events", lag)
	}
}

// wait sleeps until there may be something to do.
func (s *Simulation) wait(ctx context.Context, untilTime Time) {
	// The scheduler looks at the real-time-limit only while it runs.
	const shortest, longest = 50 * time.Microsecond, 100 * time.Millisecond
	sleep := longest
	if s.pace.speed > 0 {
		next := min(untilTime, s.TimeLimit())
		if msg := s.Next(); msg != nil {
			next = min(next, msg.ArrivalTime())
		}
		sleep = max(shortest, time.Duration(min(s.wallSecondsTo(next), longest.Seconds())*float64(time.Second)))
	}
	timer := time.NewTimer(sleep)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-s.inbox.wake:
	case <-ctx.Done():
	}
}
