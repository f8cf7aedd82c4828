package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A worker is one server of a facility.
type worker struct {
	owner *facility
	jobs  []*module.Message // one, or a batch; none while it is idle or broken
	phase phase             // while it has jobs
	timer *module.Message   // for the end of the phase

	freeSince module.Time // when its last job left; -1 if it has had none, or has been broken since
	lastClass int         // for which it was last set up, if isSetUp
	isSetUp   bool

	failure      *module.Message // the timer for its next failure, or for the end of its repair
	untilFailure module.Time     // while that timer is paused
	failureDue   bool            // it breaks when it has let go of its jobs
	broken       bool

	awaited *facility // while it is blocked
}

type phase uint8

const (
	settingUp phase = iota
	serving
	blocked
)

// An interruption says what becomes of the work that was done on a job which loses its server.
type interruption uint8

const (
	uninterrupted interruption = iota
	resume
	restart
)

type setupRule uint8

const (
	always setupRule = iota
	afterIdle
	onClassChange
)

// startWork gives the next job or batch to the server that became idle last.
func (f *facility) startWork() {
	last := len(f.staff.idle) - 1
	w := f.staff.idle[last]
	f.staff.idle = f.staff.idle[:last]
	f.staff.busy++
	for f.length > 0 && len(w.jobs) < f.batchSize {
		job := f.takeSorted().item.job
		f.stopPatience(visitTag.Find(job))
		w.jobs = append(w.jobs, job)
		f.inService++
	}
	f.resumeWear(w)

	setup := module.Time(0)
	if f.needsSetup(w) {
		setup = check.Duration(&f.Module, "setupTime", evaluate(f, w.jobs[0], &f.setupTime))
	}
	if setup > 0 {
		w.phase, w.isSetUp = settingUp, false
		f.ScheduleAfter(w.timer, setup)
	} else {
		f.serve(w)
	}
}

func (f *facility) needsSetup(w *worker) bool {
	switch f.setupWhen {
	case afterIdle:
		return !w.isSetUp || w.freeSince != f.Now()
	case onClassChange:
		return !w.isSetUp || w.lastClass != w.jobs[0].Kind()
	}
	return true
}

// serve begins or resumes a service. A batch takes as long as its longest member.
func (f *facility) serve(w *worker) {
	w.phase, w.isSetUp, w.lastClass = serving, true, w.jobs[0].Kind()
	longest, drawn := module.Time(0), module.Time(-1)
	for _, job := range w.jobs {
		v := visitTag.Find(job)
		if !v.started {
			f.emitStart(job)
		}
		if v.duration < 0 {
			if drawn < 0 || f.service.byDemand {
				drawn = f.drawServiceTime(job)
			}
			v.duration, v.remaining = drawn, drawn
		}
		longest = max(longest, v.remaining)
	}
	f.ScheduleAfter(w.timer, longest)
}

// proceed ends the present phase of a server's work.
func (f *facility) proceed(w *worker) {
	if w.phase == settingUp {
		f.serve(w)
		return
	}
	f.pauseWear(w)
	if w.phase == blocked {
		f.blocking.blocked--
	}
	for len(w.jobs) > 0 {
		if !f.mayLeave(w) {
			w.phase = blocked
			f.blocking.blocked++
			return
		}
		f.depart(w.jobs[0])
		w.jobs = slices.Delete(w.jobs, 0, 1)
	}
	f.release(w)
}

// release frees a server that has let go of its jobs.
func (f *facility) release(w *worker) {
	f.staff.busy--
	w.freeSince = f.Now()
	if w.failureDue {
		f.breakDown(w)
	} else {
		f.staff.idle = append(f.staff.idle, w)
	}
}

// endsNow reports whether a server's service ends at this very instant.
func (w *worker) endsNow() bool {
	return w.phase == serving && w.timer.ArrivalTime() == w.owner.Now()
}

// preempt frees a server for the first job in the line, if there is one that it outranks.
func (f *facility) preempt() bool {
	w := f.outrankedBy(f.sorted[0].order)
	if w != nil {
		f.interrupt(w, f.preemption)
	}
	return w != nil
}

// outrankedBy returns the server of the least preferred job, if a job of the given order may preempt that.
func (f *facility) outrankedBy(o order) *worker {
	if f.preemption == uninterrupted || f.staff.wanted == 0 {
		return nil
	}
	var found *worker
	var worst order
	for _, w := range f.staff.all {
		if len(w.jobs) == 0 || w.phase == blocked || w.failureDue {
			continue
		}
		if w.endsNow() {
			return nil // a server is about to be free
		}
		own := visitTag.Find(w.jobs[0]).order
		if f.discipline == shortestFirst && w.phase == serving {
			own.key = int64(w.timer.ArrivalTime() - f.Now())
		}
		if found == nil || worst.before(own) {
			found, worst = w, own
		}
	}
	if found == nil || !o.outranks(worst) {
		return nil
	}
	return found
}

// interrupt puts a server's jobs back in the line, at the places that they had.
func (f *facility) interrupt(w *worker, how interruption) {
	for _, job := range w.jobs {
		v := visitTag.Find(job)
		switch {
		case w.phase != serving:
		case how == restart:
			v.remaining = v.duration
		default:
			v.remaining = max(0, v.remaining-(f.Now()-w.timer.SendingTime()))
		}
		if f.discipline == shortestFirst {
			v.order.key = int64(v.remaining)
		}
		f.insert(waiter{job, v.arrived}, v.order)
	}
	f.stopWork(w)
}

// evict is interrupt for jobs that find the line full.
func (f *facility) evict(w *worker) {
	for _, job := range w.jobs {
		f.turnAway(job, f.dropped)
	}
	f.stopWork(w)
}

func (f *facility) stopWork(w *worker) {
	for range w.jobs {
		f.results.interrupted.Emit(1)
	}
	f.inService -= len(w.jobs)
	w.jobs = slices.Delete(w.jobs, 0, len(w.jobs))
	f.Cancel(w.timer)
	f.pauseWear(w)
	f.release(w)
}
