package module

import (
	"context"
	"errors"
	"math"
	"reflect"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
)

// A Simulation is one run of a network. One goroutine at a time may use it;
// any number of simulations may run side by side.
type Simulation struct {
	current       *Component
	fingerprint   kernel.Fingerprint
	spareMessages []*Message
	messageCount  uint32
	clock         kernel.Scheduler
	settings      Settings

	root        *Module
	phase       phase
	err         error
	observer    func(*Message)
	anyDeleted  bool
	anyAtFinish bool
	anySignals  bool
	tiedEvents  []*fes.Event
	tiedMessage []*Message

	layouts      map[*Type]*layout
	problems     []error
	spareGates   []Gate
	modules      []*Module // by ID; nil once deleted
	moduleLives  []life    // by ID
	channelLives []life
	wiring       []*Module // whose Spec.Wire is running
	output       Output
	factory      Factory
	shared       map[reflect.Type]any
	changes      changeQueue
}

// Root returns the network, the module at the top.
func (s *Simulation) Root() *Module { return s.root }

// Module returns the module with an ID, or nil if there is none or it has been deleted.
func (s *Simulation) Module(id int) *Module {
	if id < 0 || id >= len(s.modules) {
		return nil
	}
	return s.modules[id]
}

// Now returns the present simulated time.
func (s *Simulation) Now() Time { return s.clock.Now() }

// Events returns the number of events so far, which is the number of the present one.
func (s *Simulation) Events() uint64 { return s.clock.Events() }

// Fingerprint returns a hash of when and where the events so far happened.
func (s *Simulation) Fingerprint() kernel.Fingerprint { return s.fingerprint }

// Resolution returns the length of a tick.
func (s *Simulation) Resolution() kernel.Resolution { return s.settings.Resolution }

// Limits returns what will end the run.
func (s *Simulation) Limits() kernel.Limits { return s.clock.Limits() }

// TimeLimit returns the sim-time-limit, or Forever if there is none.
func (s *Simulation) TimeLimit() Time {
	if limit := s.Limits().Time; limit != nil {
		return *limit
	}
	return Forever
}

// WarmupPeriod returns the time before which statistics record nothing. It is 0 without a warm-up.
func (s *Simulation) WarmupPeriod() Time { return s.settings.WarmupPeriod }

// Ending returns why the run is over, or "" if it can go on.
func (s *Simulation) Ending() kernel.Ending { return s.clock.Ending() }

// Output returns where directly recorded results go, or nil.
func (s *Simulation) Output() Output { return s.output }

func (s *Simulation) format(t Time) string { return s.settings.Resolution.Format(t) }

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
	if s.Call(func() { s.initialize(&s.root.Component) }) == nil {
		s.phase = running
	}
	return s.err
}

// Advance runs events until the run ends or fails, or pauses it: at untilTime,
// after event number untilEvent, or when ctx is done, whose error it then returns.
// Forever and 0 set no bound. Pausing never changes a run.
func (s *Simulation) Advance(ctx context.Context, untilTime Time, untilEvent uint64) error {
	if err := s.Initialize(); err != nil {
		return err
	}
	if untilEvent == 0 {
		untilEvent = math.MaxUint64
	}
	var paused error
	if err := s.Call(func() { paused = s.advance(ctx, untilTime, untilEvent) }); err != nil {
		return err
	}
	return paused
}

func (s *Simulation) advance(ctx context.Context, untilTime Time, untilEvent uint64) error {
	burst := func() {
		s.burst()
		s.dropOrphans() // or the scheduler would take them for a future
	}
	if s.Events() < paceEvents && untilEvent >= paceEvents {
		if err := s.clock.Advance(ctx, untilTime, paceEvents, burst); err != nil || s.Events() < paceEvents {
			return err
		}
		s.checkPace()
	}
	return s.clock.Advance(ctx, untilTime, untilEvent, burst)
}

// paceEvents is the event after which checkPace looks at the clock.
const paceEvents = 1_000_000

// checkPace explains a run that would seem to hang because plain numbers were given as times.
func (s *Simulation) checkPace() {
	limit := s.Limits().Time
	if now := s.Now(); now > 0 && now <= 100*paceEvents && limit != nil && *limit/now >= 10_000 {
		s.root.Warnf("a million events have covered only %v of %v; a plain number as a module.Time counts ticks of 1e%ds, "+
			"so convert seconds with FromSeconds", now, *limit, s.Resolution().Exponent())
	}
}

// Step runs one event, and reports whether there was one.
func (s *Simulation) Step() (bool, error) {
	before := s.Events()
	err := s.Advance(context.Background(), Forever, before+1)
	return s.Events() > before, err
}

// Finish ends the run where it stands: it finishes the modules, unless the run
// failed, and has the results recorded. It returns the run's failure, if any.
// A simulation that was started must be finished, so that its processes end.
func (s *Simulation) Finish() error {
	if s.phase == finished || s.phase == building {
		return s.err
	}
	started := s.phase == running
	s.clock.End(kernel.Stopped)
	if s.err == nil && started {
		s.phase = finishing
		_ = s.Call(func() { s.root.eachInsideOut(s.finish) })
	}
	if s.anyAtFinish {
		s.root.eachInsideOut(func(c *Component) {
			// After a failure there may be more; the first one is kept.
			for c.extra != nil && len(c.extra.atFinish) > 0 {
				_ = s.Call(func() { s.flush(c) })
			}
		})
	}
	s.phase = finished
	return s.err
}

// Call runs f, which may use modules as a handler would, between events. A
// failure in it fails the run. Call returns the run's failure, if any.
func (s *Simulation) Call(f func()) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			if failure := s.errorOf(recovered); s.err == nil {
				s.err = failure
			}
			s.clock.Fail()
		}
		err = s.err
	}()
	f()
	return nil
}
