package inspector

import (
	"context"
	"fmt"
	"time"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
)

// A seek runs events until it reaches a goal: a time, an event number or a module. It runs in
// short slices, between which pages can look at the run or stop it. Most of a slice runs as on the
// command line, with no observer and no log. Only its last events are recorded, so that
// there is a history wherever the seek is stopped.
type seek struct {
	time       module.Time
	event      uint64              // 0 for none
	module     *module.Module      // the goal is an event in or below it
	expected   *kernel.Fingerprint // at the goal, if this is a replay
	reached    bool                // the module or the time
	forHistory bool                // it replays a seek that ended without a recorded history
}

const (
	sliceTime = 100 * time.Millisecond
	// A seek that is cut short within a slice is replayed for its history if that takes no longer than this.
	cheapReplay = 150 * time.Millisecond
	// A failure is worth a longer wait.
	failureReplay = 3 * time.Second
)

// start begins a seek. A short one is over when start returns.
func (s *session) start(goal *seek) {
	if s.run.finished {
		return
	}
	s.seek = goal
	if s.runSlice(goal) {
		go s.runInBackground(goal)
	}
}

func (s *session) runInBackground(goal *seek) {
	for going := true; going && !s.closed.Load(); {
		s.mu.Lock()
		going = s.seek == goal && s.runSlice(goal)
		s.mu.Unlock()
		// Without a pause this goroutine would take the lock again before a waiting request wakes.
		time.Sleep(100 * time.Microsecond)
	}
}

// runSlice runs for a short while, and reports whether the seek goes on.
func (s *session) runSlice(goal *seek) bool {
	r, start := s.run, time.Now()
	// Recording first gives a short seek its whole history, and tells a long one how dense the events are.
	if r.history.len() == 0 || goal.event != 0 && goal.event-r.sim.Events() <= historyLength || goal.module != nil {
		r.record(goal)
	}
	if !goal.over(r) {
		r.fastForward(goal)
	}
	if !goal.over(r) {
		r.record(goal)
	}
	r.spent += time.Since(start)
	if !goal.over(r) {
		return true
	}
	return s.endSeek(goal)
}

func (goal *seek) over(r *run) bool {
	return goal.reached || r.sim.Ending() != "" || goal.event != 0 && r.sim.Events() >= goal.event
}

// endSeek ends a seek, or starts it again to record the missing history and reports true.
func (s *session) endSeek(goal *seek) bool {
	r := s.run
	worthIt := r.spent < cheapReplay || r.sim.Ending() == kernel.Failed && r.spent < failureReplay
	if r.history.len() <= 1 && r.sim.Events() > 1 && worthIt && !goal.forHistory && s.restart() == nil {
		*goal = seek{time: module.Forever, event: r.sim.Events(), expected: new(r.sim.Fingerprint()), forHistory: true}
		if r.sim.Ending() == "" {
			goal.time = r.sim.Now()
		}
		return s.runSlice(goal)
	}
	if goal.expected != nil && *goal.expected != r.sim.Fingerprint() {
		s.notice = fmt.Sprintf("The replay took another course than the first time, so event %d is not the one that you saw. "+
			"The model is not repeatable; \"nedsim races\" names the first event that differs.", goal.event)
	}
	if r.sim.Ending() != "" {
		r.finish()
	}
	s.seek = nil
	return false
}

// fastForward runs at full speed for one slice, stopping short of the goal by about the length of the history.
func (r *run) fastForward(goal *seek) {
	sim := r.sim
	untilTime, untilEvent := goal.time, goal.event
	if limit := sim.Limits().Time; limit != nil {
		untilTime = min(untilTime, *limit)
	}
	if limit := sim.Limits().Events; limit != 0 && (untilEvent == 0 || limit < untilEvent) {
		untilEvent = limit
	}
	if untilTime != module.Forever {
		untilTime -= min(untilTime, r.history.span()/2)
	}
	if untilEvent != 0 {
		untilEvent = max(untilEvent, historyLength) - historyLength
		if untilEvent <= sim.Events() {
			return
		}
	}
	if untilTime < sim.Now() {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), sliceTime)
	defer cancel()
	sim.Observe(nil)
	before := sim.Events()
	if goal.module != nil {
		sim.Observe(func(msg *module.Message) {
			goal.watch(msg, cancel)
			if goal.reached {
				r.history.skip()
				r.history.addEvent(sim, msg)
				sim.SetLogLevel(module.LogDebug)
			}
		})
	}
	sim.SetLogLevel(module.LogWarn)
	_ = sim.Advance(ctx, untilTime, untilEvent) // Finish returns the failure again
	if sim.Events() > before && !goal.reached {
		r.history.skip()
	}
}

// record runs until the history is full of new events, or for one slice.
func (r *run) record(goal *seek) {
	sim := r.sim
	ctx, cancel := context.WithTimeout(context.Background(), sliceTime)
	defer cancel()
	sim.SetLogLevel(module.LogDebug)
	sim.Observe(func(msg *module.Message) {
		r.history.addEvent(sim, msg)
		goal.watch(msg, cancel)
	})
	until := sim.Events() + historyLength
	if goal.event != 0 {
		until = min(until, goal.event)
	}
	if sim.Advance(ctx, goal.time, until) == nil && sim.Events() < until {
		goal.reached = true
	}
}

// watch pauses the run after the present event if that is at the seek's module.
func (goal *seek) watch(msg *module.Message, cancel func()) {
	if goal.module != nil && contains(goal.module, msg.Owner()) {
		goal.reached = true
		cancel()
		// A context stops the run only a moment later. Changing the observer does so at once.
		goal.module.Simulation().Observe(nil)
	}
}
