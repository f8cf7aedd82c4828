package module

import (
	"reflect"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
)

// A Simulation is one run of a network. One goroutine at a time may use it;
// any number of simulations may run side by side.
type Simulation struct {
	// What every event uses comes first.
	current         *Component // whose code is running, or nil
	fingerprint     kernel.Fingerprint
	spareMessages   []*Message
	messageCount    uint32
	newMessageFlags messageFlags
	anyDeleted      bool
	clock           kernel.Scheduler
	settings        Settings

	// The network.
	root            *Module
	modules         []*Module // by ID; nil once deleted
	moduleStatus    []status  // by ID
	channelStatus   []status
	layouts         map[*Type]*layout
	shared          map[reflect.Type]any
	output          Output
	factory         Factory
	anyAtFinish     bool
	listenerChanges uint64
	anySignals      bool

	// Building and changing it.
	problems          []error
	typeWarnings      []string
	typeWarningsShown int
	spareGates        []Gate
	initialization    initialization
	changes           changeQueue
	pathChanges       int

	// The run.
	phase        phase
	err          error
	warnings     []LogEntry
	inModel      bool
	observers    []*observer
	observing    *observer // that is being called
	tiedEvents   []*fes.Event
	tiedMessages []*Message
	progress     progress
	roundings    []*rounding // that have had short times
	inbox        inbox
	pace         pace
	keptOpen     int

	// Messages.
	deletionsToReuse int
	duplicators      map[reflect.Type]duplicator
	lastDuplicated   reflect.Type
	lastDuplicator   duplicator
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
