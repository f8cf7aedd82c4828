package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// breakdowns is how the servers of a facility fail and are repaired.
type breakdowns struct {
	timeToFailure module.Volatile[module.Time] `ned:"timeToFailure"`
	repairTime    module.Volatile[module.Time] `ned:"repairTime"`
	whenIdle      bool                         `ned:"failsWhenIdle"`
	repairers     int                          `ned:"repairers"`

	enabled    bool
	onFailure  interruption
	broken     int
	unrepaired []*worker // broken servers that wait for a repairer
}

func (f *facility) prepareBreakdowns() {
	b := &f.breakdowns
	b.enabled = check.IsSet(&f.Module, "timeToFailure")
	b.onFailure = interruption(choice(&f.Module, "onFailure", "finish", "resume", "restart"))
	switch repairs := check.IsSet(&f.Module, "repairTime"); {
	case b.enabled && !repairs:
		f.Fail("timeToFailure is set, but repairTime is not; say how long a repair takes, as in repairTime = exponential(10min)")
	case repairs && !b.enabled:
		f.Warnf("repairTime has no effect, because no server fails; set timeToFailure too")
	case b.enabled:
		check.Advances(&f.Module, "timeToFailure")
	}
}

// startWear draws the next failure of a server that is new or repaired.
func (f *facility) startWear(w *worker) {
	b := &f.breakdowns
	if !b.enabled {
		return
	}
	w.failure = f.newTimer("failure", serverFails, w)
	w.untilFailure = check.Duration(&f.Module, "timeToFailure", evaluate(f, nil, &b.timeToFailure))
	if b.whenIdle {
		f.ScheduleAfter(w.failure, w.untilFailure)
	}
}

// resumeWear and pauseWear run the time to failure of a server that fails only at work.
func (f *facility) resumeWear(w *worker) {
	if f.breakdowns.enabled && !f.breakdowns.whenIdle {
		f.ScheduleAfter(w.failure, w.untilFailure)
	}
}

func (f *facility) pauseWear(w *worker) {
	if f.breakdowns.enabled && !f.breakdowns.whenIdle && w.failure.IsScheduled() {
		w.untilFailure = w.failure.ArrivalTime() - f.Now()
		f.Cancel(w.failure)
	}
}

// endWear cancels a server's failure or ends its repair.
func (f *facility) endWear(w *worker) {
	b := &f.breakdowns
	if !b.enabled {
		return
	}
	f.Cancel(w.failure)
	f.Delete(w.failure)
	if w.broken {
		w.broken = false
		b.broken--
		b.unrepaired = without(b.unrepaired, w)
		f.startRepairs()
	}
}

func (f *facility) fail(w *worker) {
	w.failureDue = true
	switch {
	case len(w.jobs) == 0:
		f.staff.idle = without(f.staff.idle, w)
		f.breakDown(w)
	case f.breakdowns.onFailure != uninterrupted && w.phase != blocked && !w.endsNow():
		f.interrupt(w, f.breakdowns.onFailure)
	}
}

func (f *facility) breakDown(w *worker) {
	w.failureDue, w.broken, w.freeSince = false, true, -1
	f.Delete(w.failure)
	w.failure = f.newTimer("repaired", repairEnds, w)
	f.breakdowns.broken++
	f.breakdowns.unrepaired = append(f.breakdowns.unrepaired, w)
	f.startRepairs()
}

func (f *facility) startRepairs() {
	b := &f.breakdowns
	for len(b.unrepaired) > 0 && (b.repairers < 0 || b.broken-len(b.unrepaired) < b.repairers) {
		w := b.unrepaired[0]
		b.unrepaired = b.unrepaired[1:]
		f.ScheduleAfter(w.failure, check.Duration(&f.Module, "repairTime", evaluate(f, nil, &b.repairTime)))
	}
}

func (f *facility) repair(w *worker) {
	f.endWear(w)
	f.startWear(w)
	f.staff.idle = append(f.staff.idle, w)
}
