package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// mostServers keeps a mistyped number from using up the memory.
const mostServers = 1_000_000

// staff is the servers of a facility.
type staff struct {
	all    []*worker // more than wanted while some finish their last job
	idle   []*worker
	busy   int
	wanted int
	shifts *timetable // nil if there are none
	timer  *module.Message
}

func (f *facility) prepareShifts() {
	if len(items(&f.Module, "shifts")) == 0 && f.Param("shifts").Table() == nil {
		if check.IsSet(&f.Module, "period") {
			f.Fail("period is set, but there are no shifts to repeat; give some, as in shifts = [[0h, 2], [8h, 5]]")
		}
		f.serversChanged()
		return
	}
	f.staff.shifts = readTimetable(&f.Module, "shifts")
	for _, servers := range f.staff.shifts.values {
		if servers != float64(int(servers)) {
			f.Fail("shifts has %g servers; use whole numbers", servers)
		}
	}
	if f.Param("servers").Int() != 1 {
		f.serversChanged()
	}
	f.staff.timer = f.newTimer("shift", shiftEnds, nil)
	f.changeShift()
}

func (f *facility) serversChanged() {
	if f.staff.shifts != nil {
		f.Fail("both servers and shifts say how many servers there are; to use the shifts, leave servers at its default of 1")
	}
	f.staff.wanted = f.Param("servers").Int()
}

func (f *facility) changeShift() {
	row, until := f.staff.shifts.at(f.Now())
	f.staff.wanted = int(f.staff.shifts.values[row])
	if until != module.Forever {
		f.ScheduleAt(f.staff.timer, until)
	}
}

// mostWanted returns the most servers that will be on duty from now on.
func (f *facility) mostWanted() int {
	if f.staff.shifts == nil {
		return f.staff.wanted
	}
	return int(slices.Max(f.staff.shifts.valuesFrom(f.Now())))
}

// adjustStaff brings in the servers that are wanted, and lets go of spare ones that have no job.
func (f *facility) adjustStaff() {
	s := &f.staff
	if s.wanted > mostServers {
		f.Fail("there would be %d servers, and a Facility has at most %d; for a server for every job, use a Delay", s.wanted, mostServers)
	}
	for len(s.all) < s.wanted {
		w := &worker{owner: f, freeSince: -1}
		w.timer = f.newTimer("done", workEnds, w)
		f.startWear(w)
		s.all, s.idle = append(s.all, w), append(s.idle, w)
	}
	for i := len(s.all) - 1; i >= 0 && len(s.all) > s.wanted; i-- {
		if w := s.all[i]; len(w.jobs) == 0 {
			s.all = slices.Delete(s.all, i, i+1)
			s.idle = without(s.idle, w)
			f.endWear(w)
			f.Delete(w.timer)
		}
	}
}

// without removes a worker from a list, if it is there.
func without(list []*worker, w *worker) []*worker {
	for i, other := range slices.Backward(list) {
		if other == w {
			return slices.Delete(list, i, i+1)
		}
	}
	return list
}
