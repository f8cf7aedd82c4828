package module

import (
	"context"
	"errors"
	"math"

	"github.com/nedsim/nedsim/kernel"
)

// Run runs to the end and finishes. If ctx is cancelled it finishes early and returns ctx's error.
func (s *Simulation) Run(ctx context.Context) error {
	err := s.Advance(ctx, Forever, 0)
	if failure := s.Finish(); failure != nil {
		return failure
	}
	return err
}

// Initialize initializes the modules, unless that has been done. Run, Advance and Step call it.
func (s *Simulation) Initialize() error {
	switch {
	case s.settings.StructureOnly || s.phase == building:
		return errors.New("this network was built only to be looked at, and cannot run")
	case s.phase != initializing || s.err != nil:
		return s.err
	}
	if s.runModel(func() { s.initialize(&s.root.Component) }) == nil {
		s.phase = running
	}
	return s.err
}

// Advance runs events until the run ends or fails, or pauses it: at untilTime,
// after event number untilEvent, or when ctx is done, whose error it then returns.
// Forever and 0 set no bound. Pausing never changes a run.
//
// A run that has no events left ends once it reaches its time limit, or at once if it has none.
// [Simulation.KeepOpen] prevents that, and [Simulation.SetPace] ties Advance to the wall clock.
func (s *Simulation) Advance(ctx context.Context, untilTime Time, untilEvent uint64) error {
	return s.drive(ctx, untilTime, untilEvent, s.advanceOrWait)
}

// Step runs one event, and reports whether there was one. It waits neither for the wall clock nor for input.
func (s *Simulation) Step() (bool, error) {
	before := s.Events()
	err := s.drive(context.Background(), Forever, before+1, s.advance)
	return s.Events() > before, err
}

func (s *Simulation) drive(ctx context.Context, untilTime Time, untilEvent uint64, advance func(context.Context, Time, uint64) error) error {
	if err := s.Initialize(); err != nil {
		return err
	}
	if untilEvent == 0 {
		untilEvent = math.MaxUint64
	}
	if s.phase == running {
		s.dropUndeliverable()
		s.clock.Reopen()
	}
	var paused error
	if err := s.runModel(func() { paused = advance(ctx, untilTime, untilEvent) }); err != nil {
		return err
	}
	return paused
}

// advance runs events as fast as it can.
func (s *Simulation) advance(ctx context.Context, untilTime Time, untilEvent uint64) error {
	handleEvents := func() {
		if s.pace.speed == 0 {
			s.runPosted(s.inbox.len())
		}
		s.deliver()
		s.dropUndeliverable() // or the scheduler would count them as events to come
	}
	for {
		check := s.Events() - s.Events()%checkEvery + checkEvery
		err := s.clock.Advance(ctx, untilTime, min(untilEvent, check), handleEvents)
		if s.Events() < check {
			return err
		}
		s.checkProgress()
		if err != nil || check == untilEvent {
			return err
		}
	}
}

// Finish ends the run where it stands: it finishes the modules, unless the run
// failed, and has the results recorded. It returns the run's failure, if any.
// A simulation that was started must be finished, so that its processes end.
func (s *Simulation) Finish() error {
	if s.phase == finished || s.phase == building {
		return s.err
	}
	s.refuseReentry()
	started := s.phase == running
	s.clock.End(kernel.Stopped)
	s.inbox.close()
	if s.err == nil && started {
		s.phase = finishing
		_ = s.runModel(func() {
			s.root.eachInsideOut(s.finish)
			s.checkRounding()
		})
	}
	if s.anyAtFinish {
		s.root.eachInsideOut(func(c *Component) {
			// After a failure there may be more; the first one is kept.
			for c.extra != nil && len(c.extra.atFinish) > 0 {
				_ = s.runModel(func() { s.flush(c) })
			}
		})
	}
	s.phase = finished
	return s.err
}

// runModel is Call for the model's own code, which must not drive the run that it is part of.
func (s *Simulation) runModel(f func()) error {
	s.refuseReentry()
	s.inModel = true
	defer func() { s.inModel, s.current, s.observing = false, nil, nil }()
	return s.Call(f)
}

func (s *Simulation) refuseReentry() {
	if s.inModel {
		panic(misuse("a module cannot call Run, Advance, Step or Finish of its own simulation; schedule a message to act later, or call EndRun"))
	}
}

// Call runs f, which may use modules as a handler would, between events. A
// failure in it fails the run. Call returns the run's failure, if any.
// From another goroutine, use [Simulation.Post].
func (s *Simulation) Call(f func()) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			failure := s.errorOf(recovered)
			if s.err == nil {
				s.err = failure
			}
			s.clock.Fail()
		}
		err = s.err
	}()
	f()
	return nil
}
