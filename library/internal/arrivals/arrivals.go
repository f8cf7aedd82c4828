// Package arrivals is the timing that all sources share: when to start, and when to stop.
package arrivals

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A Timer fires when a source is to make its next message. Hold it by value, so that its fields are bound.
type Timer struct {
	startTime module.Time `ned:"startTime"`
	stopTime  module.Time `ned:"stopTime"`
	limit     int         `ned:"limit"`

	owner     *module.Module
	message   *module.Message
	beginning module.Time
	made      int
	due       module.Time // of the next message, even if that is after stopTime; -1 if no gap has been drawn
}

// Start sets the timer to startTime from now.
func (t *Timer) Start(owner *module.Module) {
	check.NotNegative(owner, "startTime")
	t.owner, t.message = owner, owner.NewMessage("next")
	t.beginning = after(owner.Now(), t.startTime)
	t.due = t.beginning
	t.arm()
}

// Beginning returns when startTime is over.
func (t *Timer) Beginning() module.Time { return t.beginning }

// Started reports whether Start has been called.
func (t *Timer) Started() bool { return t.owner != nil }

// Stop cancels the timer.
func (t *Timer) Stop() { t.owner.Cancel(t.message) }

// Endless reports whether there is no limit on the count.
func (t *Timer) Endless() bool { return t.limit < 0 }

// More reports whether the limit allows another message.
func (t *Timer) More() bool { return t.limit < 0 || t.made < t.limit }

// Count notes that a message was made, and reports whether another may follow.
func (t *Timer) Count() bool {
	t.made++
	t.due = -1
	return t.More()
}

// Wait sets the timer, unless the gap ends at or after stopTime. A gap of module.Forever never ends.
func (t *Timer) Wait(gap module.Time) {
	t.due = after(t.owner.Now(), gap)
	if gap != module.Forever && (t.stopTime < 0 || t.due < t.stopTime) {
		t.owner.ScheduleAfter(t.message, gap)
	}
}

func (t *Timer) arm() {
	if t.More() && t.due != module.Forever {
		t.Wait(t.due - t.owner.Now())
	}
}

// ParamChanged obeys a new limit or stopTime.
func (t *Timer) ParamChanged(name string, gap func() module.Time) {
	check.Fixed(t.owner, name, "startTime")
	if name == "limit" || name == "stopTime" {
		t.Resume(gap)
	}
}

// Resume sets the timer again: to the time that was due or, if that has passed, after a new gap.
func (t *Timer) Resume(gap func() module.Time) {
	t.Stop()
	if t.due >= t.owner.Now() {
		t.arm()
	} else if t.More() {
		t.Wait(gap())
	}
}

func after(t, delay module.Time) module.Time { return t + min(delay, module.Forever-t) }
