package module

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// A Spec describes a module to be created during a run.
type Spec struct {
	Type   string         // a NED type
	Name   string         // "name[]" appends to a submodule vector
	Parent *Module        // by default the creator's parent
	Params map[string]any // values as for Param.Set; the rest come from the configuration and NED
	// Wire, if set, connects the new module's outside, with its fields bound,
	// before its inside is built and it is initialized.
	Wire func(created *Module)
}

// A Factory builds modules and channels from their NED types during a run.
type Factory interface {
	// Module adds a module with its parameters and gates, calls wire, and then builds its inside.
	Module(parent *Module, typeName, name string, index int, params map[string]any, wire func(*Module)) error
	// Channel makes a channel, with its parameters, for the connection that will leave from.
	Channel(from *Gate, typeName string, params map[string]any) (*Component, error)
}

// A BatchFactory can also make a module and leave its inside for later, which [Module.CreateModules] needs.
type BatchFactory interface {
	Factory
	// EmptyModule adds a module with its parameters and gates. buildInside completes it.
	EmptyModule(parent *Module, typeName, name string, index int, params map[string]any) (m *Module, buildInside func() error, err error)
}

func (m *Module) factory() Factory {
	if m.sim.factory == nil {
		m.Fail("this simulation has no NED types to create modules or channels from; build it with package ned")
	}
	return m.sim.factory
}

// CreateModule adds a module, simple or compound, to the running network and initializes it.
// During an initialization it takes part in the stages so far, and in the others when all modules do.
func (m *Module) CreateModule(spec Spec) *Module {
	s := m.sim
	parent, name, index := m.placeFor(spec)
	s.beginChange()
	var created []*Module
	err := m.factory().Module(parent, spec.Type, name, index, spec.Params, func(made *Module) {
		created = []*Module{made}
		s.noteChange(Change{Kind: ModuleCreated, Component: &made.Component})
		if spec.Wire != nil && len(made.layout.problems) == 0 {
			m.wire(created, func() { spec.Wire(made) })
		}
	})
	m.checkCreation(spec, err)
	s.start(created)
	s.endChange()
	return created[0]
}

// CreateModules is CreateModule for modules that must know each other from the start. It
// creates all of them, calls the Wire of each Spec and then wire, which may be nil, builds
// their insides, and initializes them together, stage by stage.
func (m *Module) CreateModules(specs []Spec, wire func(created []*Module)) []*Module {
	s := m.sim
	factory, ok := m.factory().(BatchFactory)
	if !ok {
		m.Fail("the loader of this simulation can create only one module at a time; use CreateModule")
	}
	s.beginChange()
	created, buildInside := make([]*Module, len(specs)), make([]func() error, len(specs))
	for i, spec := range specs {
		parent, name, index := m.placeFor(spec)
		var err error
		created[i], buildInside[i], err = factory.EmptyModule(parent, spec.Type, name, index, spec.Params)
		m.checkCreation(spec, err)
		s.noteChange(Change{Kind: ModuleCreated, Component: &created[i].Component})
	}
	m.wire(created, func() {
		for i, spec := range specs {
			if spec.Wire != nil {
				spec.Wire(created[i])
			}
		}
		if wire != nil {
			wire(slices.Clone(created))
		}
	})
	for i, spec := range specs {
		m.checkCreation(spec, buildInside[i]())
	}
	s.start(created)
	s.endChange()
	return created
}

func (m *Module) checkCreation(spec Spec, err error) {
	err = errors.Join(err, m.sim.takeProblems())
	if err != nil {
		m.Fail("cannot create module %s: %w", spec.Name, err)
	}
}

// wire runs the function that connects the outsides of new modules.
func (m *Module) wire(created []*Module, connect func()) {
	for _, made := range created {
		made.bind()
		made.extras().beingWired = true
	}
	connect()
	for _, made := range created {
		made.extra.beingWired = false
		if made.Deleted() {
			m.Fail("%s was deleted from its own Wire; delete it after CreateModule has returned", made.Path())
		}
	}
}

// start binds and initializes new modules, whose insides are built.
func (s *Simulation) start(created []*Module) {
	s.warnOfTypes()
	trees := make([]*Component, len(created))
	for i, made := range created {
		made.eachComponent((*Component).bind)
		trees[i] = &made.Component
	}
	s.initialize(trees...)
}

func (m *Module) beingWired() bool { return m.extra != nil && m.extra.beingWired }

// placeFor returns where a new module goes, or fails if it cannot go there.
func (m *Module) placeFor(spec Spec) (parent *Module, name string, index int) {
	parent, wanted := cmp.Or(spec.Parent, m.parent, m), spec.Name
	name, vector := strings.CutSuffix(wanted, "[]")
	taken := parent.group(name)
	switch {
	case name == "" || strings.ContainsAny(name, ".[]^$ "):
		m.Fail("cannot create a module named %q; use a plain name, or \"name[]\" for the next element of a vector", wanted)
	case parent.Deleted():
		m.Fail("cannot create module %s in %s, which has been deleted", wanted, parent.Path())
	case parent.beingWired():
		m.Fail("cannot create module %s in %s from its Wire; do so after CreateModule has returned", wanted, parent.Path())
	case taken != nil && (!vector || !taken.vector):
		m.Fail("cannot create module %s: %s already has a submodule %s; choose another name, or make them all as \"%[3]s[]\"",
			wanted, parent.Path(), name)
	case taken != nil:
		return parent, name, taken.size
	case vector:
		return parent, name, 0
	}
	return parent, name, -1
}

// DeleteModule finishes a module, which may be m itself, records its results and removes it with
// its submodules and connections. Its timers, and messages on their way to it, are dropped.
// One that has not been initialized yet is not finished either.
func (m *Module) DeleteModule(target *Module) {
	s := m.sim
	switch {
	case target == nil:
		m.Fail("cannot delete a nil module; check the path that was passed to Find")
	case target == s.root:
		m.Fail("cannot delete the network; call EndRun to end the run")
	case target.Deleted():
		m.Fail("cannot delete %s twice; test Deleted first", target.Path())
	case s.phase >= finishing || *target.status() == ended:
		return // it is being finished already
	}
	s.beginChange()
	m.remove(target)
	s.endChange()
}

func (m *Module) remove(target *Module) {
	s := m.sim
	target.eachInsideOut(s.finish)
	target.eachInsideOut(s.flush)
	for g := range target.AllGates() {
		if g.side == Out {
			m.Disconnect(g)
		} else if g.previous != nil {
			m.Disconnect(g.previous)
		}
	}
	if target.Deleted() {
		return // from one of those calls
	}
	target.eachInsideOut(func(c *Component) { c.extras().deleted, *c.status() = true, ended })
	for gone := range target.Modules() {
		s.modules[gone.id], gone.handler = nil, nil
	}
	target.parent.removeSubmodule(target)
	s.noteChange(Change{Kind: ModuleDeleted, Component: &target.Component})
	s.anyDeleted = true
}

// Deleted reports whether the module or channel has been removed from the network.
func (c *Component) Deleted() bool { return c.extra != nil && c.extra.deleted }
