package module

import (
	"strconv"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/random"
)

// A Component is what modules and channels have in common: a place in the
// network, parameters, signals, random numbers, a log and results.
type Component struct {
	// Fields that events use are last, next to those of the struct that embeds this.
	object object
	name   string
	values []any // may be shared with other components
	extra  *extra
	source *Gate // of a channel
	layout *layout
	parent *Module
	index  int32 // -1 outside a vector
	id     uint32
	rng    *random.Stream // local generator 0, once it has been used
	sim    *Simulation
}

// extra holds what most components of a large network never need.
type extra struct {
	rngs           []*random.Stream
	signals        []*Signal
	listeners      []*listenerList
	atFinish       []func()
	freeGates      map[uint16]*freeGates // by gate declaration
	watchers       []*watcher
	deliverAtStart map[*Gate]bool
	beingWired     bool // its inside is not built yet
	removed        bool // from its parent; what is inside a deleted module stays there
	deleted        bool
}

func (c *Component) component() *Component { return c }

func (c *Component) extras() *extra {
	if c.extra == nil {
		c.extra = new(extra)
	}
	return c.extra
}

// Initialize is called once before the first event. The default does nothing.
func (c *Component) Initialize() {}

// Stages returns how many stages of initialization the component takes part in. The default is 1.
func (c *Component) Stages() int { return 1 }

// InitializeStage is called for each stage from 0, in stage 0 right after
// Initialize. All components complete a stage before the next one begins.
func (c *Component) InitializeStage(stage int) {}

// ParamChanged is called when a parameter is set after Initialize, with its field updated.
func (c *Component) ParamChanged(name string) {}

// Finish is called at the end of a run that did not fail. The default does nothing.
func (c *Component) Finish() {}

// AtFinish calls f when results are due: after every Finish at the end of the
// run, even a failed one, or when the component is deleted.
func (c *Component) AtFinish(f func()) {
	c.sim.anyAtFinish = true
	c.extras().atFinish = append(c.extras().atFinish, f)
}

// Name returns the name without an index, such as "server".
func (c *Component) Name() string { return c.name }

// Index returns the position in a submodule vector, or -1 outside one.
func (c *Component) Index() int { return int(c.index) }

// FullName returns the name with any index, such as "server[2]".
func (c *Component) FullName() string { return string(appendName(nil, c.name, int(c.index))) }

// Path returns the full path, such as "Farm.server[2]" or, for a channel, "Farm.source.out.channel".
func (c *Component) Path() string { return string(c.appendPath(make([]byte, 0, 64))) }

func (c *Component) String() string { return c.Path() }

func (c *Component) appendPath(path []byte) []byte {
	switch {
	case c.source != nil:
		path = append(c.source.appendPath(path), '.')
	case c.parent != nil:
		path = append(c.parent.appendPath(path), '.')
	}
	return appendName(path, c.name, int(c.index))
}

func appendName(text []byte, name string, index int) []byte {
	text = append(text, name...)
	if index < 0 {
		return text
	}
	return append(strconv.AppendInt(append(text, '['), int64(index), 10), ']')
}

// ID numbers the modules of a simulation from 0 in order of creation, and its channels likewise.
func (c *Component) ID() int { return int(c.id) }

// Type returns the component's NED type.
func (c *Component) Type() *Type { return c.layout.of }

// Parent returns the compound module that holds this module or connection, or nil for the network.
func (c *Component) Parent() *Module { return c.parent }

// Object returns the Go value that embeds the component. See also [As].
func (c *Component) Object() any { return c.object }

// AsModule returns the module that this component is, or nil if it is a channel.
func (c *Component) AsModule() *Module {
	if m, ok := c.object.(interface{ module() *Module }); ok {
		return m.module()
	}
	return nil
}

// SourceGate returns the gate at which a channel begins, or nil for a module.
func (c *Component) SourceGate() *Gate { return c.source }

// Simulation returns the simulation that the component is part of.
func (c *Component) Simulation() *Simulation { return c.sim }

// EndRun makes the present event the last of the run. Modules are finished as usual.
func (c *Component) EndRun() { c.sim.clock.End(kernel.Requested) }

// Random returns the component's random numbers: its local generator 0.
func (c *Component) Random() *random.Stream {
	if c.rng != nil {
		return c.rng
	}
	return c.RNG(0)
}

// RNG returns the component's local generator k. The configuration says which stream that is.
func (c *Component) RNG(k int) *random.Stream {
	if k == 0 && c.rng != nil {
		return c.rng
	}
	if k > 0 && c.extra != nil && k < len(c.extra.rngs) && c.extra.rngs[k] != nil {
		return c.extra.rngs[k]
	}
	const mostGenerators = 1 << 16
	if k < 0 || k >= mostGenerators {
		c.Fail("there is no random number generator %d; they are numbered from 0 to %d", k, mostGenerators-1)
	}
	stream, err := c.sim.settings.RNG(c, k)
	if err != nil {
		c.Fail("%w", err)
	}
	if k == 0 {
		c.rng = stream
		return stream
	}
	e := c.extras()
	for len(e.rngs) <= k {
		e.rngs = append(e.rngs, nil)
	}
	e.rngs[k] = stream
	return stream
}
