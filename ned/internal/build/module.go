package build

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// inside is the plan of a compound module's submodules and connections.
type inside struct {
	levels           []level // one for each type of the chain
	allowUnconnected bool
}

type level struct {
	submodules []*submodule
	groups     []*group
}

// A child is a compound module that waits to be filled.
type child struct {
	*module.Module
	plan   *plan
	at     source.Pos // its declaration
	copies int64      // how many modules are sure to be filled in the same way

	branches float64 // how many such modules are to come if a recursion is balanced
}

// create makes a module with its parameters and gates. It returns nil if it cannot.
func (b *Builder) create(parent *module.Module, p *plan, moduleType *module.Type, name string, index int, at source.Pos, given map[int]any) *module.Module {
	b.modules++
	if !b.checkPlan(p) || !b.within(&b.limits.modules, b.modules, at) {
		return nil
	}
	if int64(p.depth) > b.limits.nesting.most {
		b.stop(source.Errorf(at, "modules are nested more than %d levels deep: %s in %s", b.limits.nesting.most, p.of.Name, shortPath(parent.Path())).
			WithHint("a module that contains itself needs a condition that ends the recursion; the limit is the option max-module-nesting"))
		return nil
	}
	m := b.out.Module(parent, moduleType, name, index)
	b.assignParams(&m.Component, p, given)
	b.checkRNGs(&m.Component)
	b.gates += int64(len(moduleType.Gates))
	for _, gate := range p.sizes {
		if !b.sizeGate(m, gate) {
			return nil
		}
	}
	if !b.within(&b.limits.gates, b.gates, at) {
		return nil
	}
	return m
}

// checkPlan reports the mistakes in a plan, and whether there are none.
func (b *Builder) checkPlan(p *plan) bool {
	for _, err := range p.errs {
		b.fail(nil, err)
	}
	return len(p.errs) == 0 && !b.halted()
}

func (b *Builder) sizeGate(m *module.Module, gate gateSize) bool {
	size, err := gate.size.Int(&m.Component)
	if err == nil && size < 0 {
		err = negativeSize(gate.at, m.Type().Gates[gate.gate].Name, size)
	}
	if err != nil {
		b.fail(&m.Component, err)
		return false
	}
	b.gates = plus(b.gates, times(size, halves(&m.Type().Gates[gate.gate])))
	if !b.within(&b.limits.gates, b.gates, gate.at) {
		return false
	}
	b.out.SetGateSize(m, gate.gate, int(size))
	return true
}

func halves(decl *module.GateDecl) int64 {
	if decl.Direction == module.Inout {
		return 2
	}
	return 1
}

func negativeSize(at source.Pos, name string, size int64) error {
	return source.Errorf(at, "the size of %s is %d", name, size).WithHint("a size cannot be negative; max(0, ...) would keep it in range")
}

// fill builds the inside of a module.
func (b *Builder) fill(m child) {
	if m.plan.of.Kind != resolve.Compound {
		return
	}
	if m.plan.inside == nil {
		m.plan.inside = b.planInside(m.plan)
	}
	var children []child
	complete := true // once something is left out, errors in the connections may only follow from that
	for _, level := range m.plan.inside.levels {
		for _, sub := range level.submodules {
			complete = !b.stopped && b.createSubmodule(m, sub, &children) && complete
		}
		made := complete
		for _, g := range level.groups {
			complete = made && !b.stopped && b.runGroup(m.Module, g) && complete
		}
	}
	if complete && !m.plan.inside.allowUnconnected && !b.sizeAssumed {
		b.checkGates(m.Module, m.plan.inside)
	}
	if !b.stopped {
		b.fillEach(children, m.branches)
	}
}

func (b *Builder) planInside(p *plan) *inside {
	in := new(inside)
	for _, t := range p.of.Chain {
		var l level
		for _, decl := range t.Def.Submodules {
			if !decl.Body.Properties.Get("dynamic").True() {
				l.submodules = append(l.submodules, b.planSubmodule(p, t, decl))
			}
		}
		for _, decl := range t.Def.Connections {
			l.groups = append(l.groups, b.planGroup(p, t, decl))
		}
		in.levels = append(in.levels, l)
		in.allowUnconnected = in.allowUnconnected || t.Def.AllowUnconnected
	}
	return in
}
