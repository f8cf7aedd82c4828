package queueing

import (
	"math"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// sharing is the state of processor sharing. All jobs get service at the same rate, so one number
// tells how much each has had. A job ends when that has grown by its service time since it came.
type sharing struct {
	jobs     heap[*module.Message] // ranked by the value of attained at which they end
	attained float64               // in ticks, since the facility was last empty
	rate     float64               // of attained
	updated  module.Time
	timer    *module.Message
}

// checkSharing refuses what has no meaning when no job waits and none has a server of its own.
func (f *facility) checkSharing() {
	refuse := func(isSet bool, param string) {
		if isSet {
			f.Fail("with the discipline ps all jobs share all servers, so %s does not apply; leave it out, or choose another discipline", param)
		}
	}
	setup := f.Param("setupTime")
	refuse(f.preemption != uninterrupted, "preemption")
	refuse(check.IsSet(&f.Module, "patience"), "patience")
	refuse(setup.Formula() != nil || setup.Float() != 0, "setupTime")
	refuse(f.batchSize > 1, "batchSize")
	refuse(f.blocking.enabled, "blocking")
	refuse(!f.breakdowns.whenIdle, "failsWhenIdle")
	refuse(f.Param("onFailure").Text() != "resume", "onFailure")
}

func (s *sharing) advance(now module.Time) {
	s.attained += float64(float64(now-s.updated) * s.rate)
	s.updated = now
	if len(s.jobs) == 0 {
		s.attained = 0
	}
}

func (f *facility) share(job *module.Message) {
	s := &f.sharing
	s.advance(f.Now())
	f.inService++
	f.emitStart(job)
	s.jobs.push(job, order{rank: s.attained + float64(f.drawServiceTime(job)), sequence: f.arrivals})
}

func (f *facility) finishShared() {
	f.sharing.advance(f.Now())
	f.depart(f.sharing.jobs.remove(0).item)
}

// reshare divides the servers among the jobs, of which none can use more than one.
func (f *facility) reshare() {
	s := &f.sharing
	if s.timer == nil {
		s.timer = f.newTimer("done", sharedJobEnds, nil)
	}
	s.advance(f.Now())
	f.Cancel(s.timer)
	f.staff.busy, s.rate = min(len(s.jobs), len(f.staff.idle)), 0
	if f.staff.busy == 0 {
		return
	}
	s.rate = float64(f.staff.busy) / float64(len(s.jobs))
	ticks := math.Round(max(0, s.jobs[0].rank-s.attained) / s.rate)
	if ticks < float64(module.Forever-f.Now()) { // a later end may yet move forward
		f.ScheduleAfter(s.timer, module.Time(ticks))
	}
}
