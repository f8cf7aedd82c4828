package module

import (
	"errors"
	"reflect"
	"slices"
)

// A Builder puts a network together. It is for loaders such as package ned,
// which check their input: it trusts its arguments. Models use [Module.CreateModule].
type Builder struct{ sim *Simulation }

// NewBuilder starts an empty simulation.
func NewBuilder(settings Settings) (*Builder, error) {
	s := &Simulation{
		settings: settings.withDefaults(), layouts: map[*Type]*layout{}, duplicators: map[reflect.Type]duplicator{},
		inbox: inbox{wake: make(chan struct{}, 1)}, deletionsToReuse: deletionsBeforeReuse,
	}
	if err := s.clock.Init(settings.EventSet, settings.TimeStep, settings.Limits); err != nil {
		return nil, err
	}
	if settings.CheckMessages {
		s.CheckMessages()
	}
	return &Builder{s}, nil
}

// Simulation returns the simulation under construction. It can run after Complete.
func (b *Builder) Simulation() *Simulation { return b.sim }

// SetOutput says where directly recorded results go. Without one they are dropped.
func (b *Builder) SetOutput(output Output) { b.sim.output = output }

// SetFactory lets modules create modules and channels during the run.
func (b *Builder) SetFactory(factory Factory) { b.sim.factory = factory }

// SubmoduleVector makes a submodule vector with a hole in each place, or grows one.
func (b *Builder) SubmoduleVector(parent *Module, name string, size int) {
	g := parent.group(name)
	if g == nil {
		g = parent.addGroup(name, true)
	}
	if size > g.size {
		g.members = slices.Grow(g.members, size-g.size)
		g.size = size
	}
}

// Module adds a module with its scalar gates and empty gate vectors. index is -1
// outside a vector, and parent is nil for the network.
func (b *Builder) Module(parent *Module, t *Type, name string, index int) *Module {
	s, l := b.sim, b.sim.layoutOf(t)
	var m *Module
	if l.class != nil {
		handler := l.class.make().(Handler)
		m = handler.module()
		m.object, m.handler = handler, handler
	} else {
		m = new(Module)
		m.object = m
	}
	m.sim, m.layout, m.parent, m.name, m.index, m.id = s, l, parent, name, int32(index), uint32(len(s.moduleStatus))
	s.modules, s.moduleStatus = append(s.modules, m), append(s.moduleStatus, uninitialized)
	m.gates = make([]gateSet, len(t.Gates))
	for i := range t.Gates {
		if !t.Gates[i].Vector {
			m.growGates(i, 1)
		}
	}
	switch {
	case parent == nil:
		s.root = m
	case index < 0:
		parent.addGroup(name, false).members = []*Module{m}
	default:
		b.SubmoduleVector(parent, name, index+1)
		parent.group(name).add(m)
	}
	return m
}

// SetParams gives a component its values, in the order of its type's Params. Each is
// a bool, an int64, a float64, a string, an *XML, a *Formula, or for an object nil
// or an [ObjectValue]. The slice is not copied: components
// may share it, and the caller may fill it in until Complete.
func (b *Builder) SetParams(c *Component, values []any) { c.values = values }

// Params returns a component's values as SetParams takes them.
func (b *Builder) Params(c *Component) []any { return c.values }

// Gates returns the In or Out gates of the declaration at an index of the module's type.
func (b *Builder) Gates(m *Module, decl int, side Direction) []*Gate { return m.gates[decl][side] }

// SetGateSize sizes a gate vector. Gates that it cuts off must not be connected.
func (b *Builder) SetGateSize(m *Module, decl, size int) { m.growGates(decl, size) }

// Channel makes a channel for the connection that will leave from.
func (b *Builder) Channel(from *Gate, t *Type, name string) *Component {
	s, l := b.sim, b.sim.layoutOf(t)
	var c *Component
	if l.class != nil {
		made := l.class.make()
		c = made.component()
		c.object = made
	} else {
		c = new(Component)
		c.object = c
	}
	c.sim, c.layout, c.parent, c.name, c.index, c.id, c.source = s, l, from.owner, name, -1, uint32(len(s.channelStatus)), from
	s.channelStatus = append(s.channelStatus, uninitialized)
	if from.side == Out {
		c.parent = from.owner.parent
	}
	return c
}

// Connect joins two free gates, through a channel if that is not nil.
func (b *Builder) Connect(from, to *Gate, channel *Component) { from.link(to, channel) }

// Disconnect removes the connection that leaves a gate, if there is one.
func (b *Builder) Disconnect(from *Gate) { from.unlink() }

func (g *Gate) link(to *Gate, channel *Component) {
	g.next, g.channel, to.previous = to, channel, g
}

func (g *Gate) unlink() {
	if g.next != nil {
		g.forgetPath()
		g.noteFree()
		g.next.noteFree()
		g.next.previous = nil
		g.next, g.channel = nil, nil
	}
}

// Complete binds the tagged fields. It reports all Go types that are missing or disagree with their NED type.
func (b *Builder) Complete() (*Simulation, error) {
	s := b.sim
	if s.root == nil {
		return nil, errors.New("the simulation has no network; add a module without a parent")
	}
	if err := s.takeProblems(); err != nil {
		return nil, err
	}
	s.warnOfTypes()
	if err := s.Call(func() { s.root.eachComponent((*Component).bind) }); err != nil {
		return nil, err
	}
	s.choosePrefetching()
	s.phase, s.spareGates = initializing, nil
	return s, nil
}

// takeProblems joins the problems of the types seen so far, each once.
func (s *Simulation) takeProblems() error {
	var distinct []error
	seen := map[string]bool{}
	for _, problem := range s.problems {
		if !seen[problem.Error()] {
			seen[problem.Error()] = true
			distinct = append(distinct, problem)
		}
	}
	s.problems = nil
	return errors.Join(distinct...)
}

// warnOfTypes passes on the warnings about the Go types seen since the last call.
func (s *Simulation) warnOfTypes() {
	for _, warning := range s.typeWarnings[s.typeWarningsShown:] {
		s.root.Warnf("%s", warning)
	}
	s.typeWarningsShown = len(s.typeWarnings)
}
