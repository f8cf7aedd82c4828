package queueing

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// blocking is a facility's part in blocking after service, as the sender and as the receiver.
// A place is reserved before a job is sent, so two senders never count on the same one.
type blocking struct {
	enabled bool `ned:"blocking"`

	blocked  int                   // own servers
	others   module.Queue[*worker] // servers that wait for a place here, longest first
	reserved int                   // places for jobs that are on their way here
}

var reservationTag = module.NewTag[*module.Module]("reservation")

func (f *facility) reserve(job *module.Message) {
	reservationTag.Set(job, &f.Module)
	f.blocking.reserved++
}

// claimReservation reports whether a place was reserved for a job that has arrived.
func (f *facility) claimReservation(job *module.Message) bool {
	at, ok := reservationTag.Get(job)
	if ok {
		reservationTag.Remove(job)
		at.Object().(*facility).blocking.reserved--
	}
	return at == &f.Module
}

// mayLeave reports whether a server's first job has a place to go to. If not, the server is woken when it has.
func (f *facility) mayLeave(w *worker) bool {
	if w.awaited != nil {
		w.awaited = nil
		return true
	}
	if !f.blocking.enabled {
		return true
	}
	next := f.destination(w.jobs[0])
	switch {
	case next == nil:
	case next.Full():
		w.awaited = next
		next.blocking.others.Push(w)
	default:
		next.reserve(w.jobs[0])
	}
	return w.awaited == nil
}

// destination returns the facility to which a job goes next, or nil if it goes to something that
// always has room. The switches on the way choose now, and keep to that when the job comes.
func (f *facility) destination(job *module.Message) *facility {
	const longestRoute = 1000
	var route []*module.Gate
	var found *facility
	for gate := f.out; gate != nil && gate.LinkUp(); {
		owner := gate.End().Owner()
		gate = nil
		switch next := owner.Object().(type) {
		case *facility:
			found = next
		case chooser:
			gate = next.choose(job)
			route = append(route, gate)
		case interface{ line() *WaitingLine }:
			if next.line().capacity >= 0 {
				f.Fail("blocking is set, but %s drops jobs when it is full and cannot hold them back; make it a Facility", owner)
			}
		}
		if len(route) > longestRoute {
			f.Fail("%q would go round in a loop of switches, at %s; put a station in the loop", job.Name(), owner)
		}
	}
	if route != nil {
		routeTag.Set(job, route)
	}
	return found
}

// unblockOthers gives free places to the servers that wait for one.
func (f *facility) unblockOthers() {
	for f.blocking.others.Len() > 0 && !f.Full() {
		if w := f.blocking.others.Pop(); !w.owner.Deleted() {
			f.reserve(w.jobs[0])
			w.owner.ScheduleAfter(w.timer, 0)
		}
	}
}

// stuck reports whether only another facility can make room in this one.
func (f *facility) stuck() bool {
	b := &f.blocking
	return b.blocked > 0 && b.blocked == len(f.staff.all) && b.reserved == 0 && f.impatient == 0 && b.blocked >= f.mostWanted()
}

// checkDeadlock fails the run if this facility and all that it waits for, directly or not, are stuck.
func (f *facility) checkDeadlock() {
	if !f.stuck() {
		return
	}
	involved := []*facility{f}
	for i := 0; i < len(involved); i++ {
		for _, w := range involved[i].staff.all {
			if !w.awaited.stuck() || w.timer.IsScheduled() {
				return
			}
			if !slices.Contains(involved, w.awaited) {
				involved = append(involved, w.awaited)
			}
		}
	}
	var names []string
	for _, member := range involved {
		names = append(names, member.Path())
	}
	f.Fail("deadlock: every server of %s holds a served job for a full station among these, so no job can ever move; "+
		"raise a capacity, or set blocking = false at one of them", strings.Join(names, ", "))
}
