package module

import (
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// checkEvery is the number of events between two checks that a run is getting somewhere.
const checkEvery = 1_000_000

// progress is what those checks remember.
type progress struct {
	time   Time   // at the last check
	since  uint64 // the first check, as an event number, at which the clock showed that time
	warned bool
}

// checkProgress explains a run that seems to hang.
func (s *Simulation) checkProgress() {
	if s.Events() == checkEvery {
		s.checkForTicksAsSeconds()
	}
	p := &s.progress
	if s.Now() != p.time {
		p.time, p.since = s.Now(), s.Events()
	}
	// In a large network, a few events for each module may well fall on one instant.
	enough := uint64(max(2*checkEvery, 20*len(s.modules)))
	if !p.warned && s.Events()-p.since >= enough {
		p.warned = true
		s.reportStandstill()
	}
}

func (s *Simulation) checkForTicksAsSeconds() {
	now, limit := s.Now(), s.Limits().Time
	if now > 0 && now <= 100*checkEvery && limit != nil && *limit/now >= 10_000 {
		s.root.Warnf("a million events have covered only %v of %v; a plain number as a module.Time counts ticks of 1e%ds, "+
			"so convert seconds with FromSeconds", now, *limit, s.Resolution().Exponent())
	}
}

// reportStandstill watches the next events, to warn with the names of the modules that have them.
func (s *Simulation) reportStandstill() {
	const watched = 1000
	last := s.Events() + watched
	var modules []*Module
	var remove func()
	remove = s.AddObserver(func(msg *Message) {
		if s.Now() != s.progress.time {
			s.progress.warned = false
			remove()
			return
		}
		if !slices.Contains(modules, msg.holder) {
			modules = append(modules, msg.holder)
		}
		if s.Events() >= last {
			remove()
			s.root.Warnf("the clock has stood still for %d million events, which keep coming to %s; give this loop a delay or an end",
				(s.Events()-s.progress.since)/checkEvery, phrase.List(namesOf(modules, (*Module).Path), 5))
		}
	})
}
