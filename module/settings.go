package module

import (
	"fmt"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/random"
)

// Settings configure a simulation. The zero value is a usable default.
type Settings struct {
	Resolution kernel.Resolution // picoseconds if unset
	Limits     kernel.Limits
	EventSet   string // one of fes.Names
	TimeStep   Time   // if positive, an event takes effect at the end of its step

	WarmupPeriod Time // for modules and statistics to read

	// RNG returns a component's local generator k, once for each. If it is nil,
	// all share one MT19937 with seed 0.
	RNG func(c *Component, k int) (*random.Stream, error)

	// TieBreak, if set, chooses which event runs next whenever several tie in
	// time and priority. They are in insertion order, in a slice that it must not keep.
	TieBreak func(tied []*Message) int

	// ReadFile serves Component.ReadFile. If it is nil, names start from the current folder.
	ReadFile func(name string) ([]byte, error)

	Log      func(LogEntry)
	LogLevel Level

	StructureOnly     bool // build without Go types, to be looked at and not run
	UndeclaredSignals bool // signals need no @signal
	CheckMessages     bool // as by [Simulation.CheckMessages]
	AllMutable        bool // parameters need no @mutable
}

func (s Settings) withDefaults() Settings {
	if s.Resolution == (kernel.Resolution{}) {
		s.Resolution = kernel.Picoseconds()
	}
	if s.RNG == nil {
		stream := random.NewMT19937(0)
		s.RNG = func(_ *Component, k int) (*random.Stream, error) {
			if k != 0 {
				return nil, fmt.Errorf("there is no random number generator %d; raise num-rngs", k)
			}
			return stream, nil
		}
	}
	return s
}
