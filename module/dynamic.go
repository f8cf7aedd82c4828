package module

import (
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

func (m *Module) factory() Factory {
	if m.sim.factory == nil {
		m.Fail("this simulation has no NED types to create modules or channels from; build it with package ned")
	}
	return m.sim.factory
}

// CreateModule adds a module, simple or compound, to the running network and initializes it.
func (m *Module) CreateModule(spec Spec) *Module {
	parent := spec.Parent
	if parent == nil {
		if parent = m.parent; parent == nil {
			parent = m
		}
	}
	name, index := m.freePlace(parent, spec.Name)
	m.sim.beginChange()
	var created *Module
	err := m.factory().Module(parent, spec.Type, name, index, spec.Params, func(made *Module) {
		created = made
		m.sim.noteChange(Change{Kind: ModuleCreated, Component: &made.Component})
		if spec.Wire != nil && len(made.layout.problems) == 0 {
			m.wire(made, spec.Wire)
		}
	})
	if err = errors.Join(err, m.sim.takeProblems()); err != nil {
		m.Fail("cannot create module %s: %w", spec.Name, err)
	}
	created.eachComponent((*Component).bind)
	m.sim.initialize(&created.Component)
	m.sim.endChange()
	return created
}

func (m *Module) wire(made *Module, wire func(*Module)) {
	s := m.sim
	made.bind()
	s.wiring = append(s.wiring, made)
	wire(made)
	s.wiring = s.wiring[:len(s.wiring)-1]
	if made.Deleted() {
		m.Fail("%s was deleted from its own Wire; delete it after CreateModule has returned", made.Path())
	}
}

func (s *Simulation) beingWired(m *Module) bool { return slices.Contains(s.wiring, m) }

func (m *Module) freePlace(parent *Module, wanted string) (name string, index int) {
	name, vector := strings.CutSuffix(wanted, "[]")
	taken := parent.group(name)
	switch {
	case name == "" || strings.ContainsAny(name, ".[]^$ "):
		m.Fail("cannot create a module named %q; use a plain name, or \"name[]\" for the next element of a vector", wanted)
	case parent.Deleted():
		m.Fail("cannot create module %s in %s, which has been deleted", wanted, parent.Path())
	case m.sim.beingWired(parent):
		m.Fail("cannot create module %s in %s from its Wire; do so after CreateModule has returned", wanted, parent.Path())
	case taken != nil && (!vector || !taken.vector):
		m.Fail("cannot create module %s: %s already has a submodule %s; choose another name, or make them all as \"%[3]s[]\"",
			wanted, parent.Path(), name)
	case taken != nil:
		return name, len(taken.members)
	case vector:
		return name, 0
	}
	return name, -1
}

// DeleteModule finishes a module, which may be m itself, records its results and removes it with
// its submodules and connections. Its timers, and messages on their way to it, are dropped.
// One that has not been initialized yet is not finished either.
func (m *Module) DeleteModule(doomed *Module) {
	s := m.sim
	switch {
	case doomed == nil:
		m.Fail("cannot delete a nil module; check the path that was passed to Find")
	case doomed == s.root:
		m.Fail("cannot delete the network; call EndRun to end the run")
	case doomed.Deleted():
		m.Fail("cannot delete %s twice; test Deleted first", doomed.Path())
	case s.phase >= finishing || *doomed.life() == dead:
		return // it is being finished already
	}
	s.beginChange()
	s.remove(doomed, m)
	s.endChange()
}

func (s *Simulation) remove(doomed, m *Module) {
	doomed.eachInsideOut(s.finish)
	doomed.eachInsideOut(s.flush)
	for g := range doomed.AllGates() {
		if g.side == Out {
			m.Disconnect(g)
		} else if g.previous != nil {
			m.Disconnect(g.previous)
		}
	}
	if doomed.Deleted() {
		return // from one of those calls
	}
	doomed.eachInsideOut(func(c *Component) { c.extras().deleted, *c.life() = true, dead })
	for gone := range doomed.Modules() {
		s.modules[gone.id] = nil
	}
	doomed.parent.removeSubmodule(doomed)
	s.noteChange(Change{Kind: ModuleDeleted, Component: &doomed.Component})
	if !s.anyDeleted {
		s.anyDeleted = true
		s.clock.Interrupt()
	}
}

// Deleted reports whether the module or channel has been removed from the network.
func (c *Component) Deleted() bool { return c.extra != nil && c.extra.deleted }
