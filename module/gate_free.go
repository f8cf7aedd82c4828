package module

import "slices"

// freeGates spares FreeGate a search of the whole vector at each call.
type freeGates struct {
	searched int   // the gates below this index were found connected,
	freed    []int // but these, in ascending order, have been disconnected since
}

// FreeGate returns the first gate of a vector, such as "in" or "port$o", that is
// not connected on the outside. If there is none it adds one, and updates the bound field.
func (m *Module) FreeGate(name string) *Gate {
	gates, decl := m.gatesNamed(name)
	if !decl.Vector {
		m.Fail("gate %s is not a vector, so it cannot grow; use Gate", decl.Name)
	}
	index := m.Type().gateIndex(decl.Name)
	if free := m.freeGatesOf(uint16(index)).first(gates); free != nil {
		return free
	}
	m.growGates(index, len(gates)+1)
	m.rebind(func(b *binding) bool { return b.gate == index })
	added := m.Gates(name)[len(gates)]
	m.sim.beginChange()
	m.sim.noteChange(Change{Kind: GateAdded, Component: &m.Component, From: added})
	m.sim.endChange()
	return added
}

// FreePort is FreeGate for a vector of inout gates.
func (m *Module) FreePort(name string) Port {
	in := m.FreeGate(name + "$i")
	return Port{in, in.OtherHalf()}
}

func (m *Module) freeGatesOf(decl uint16) *freeGates {
	e := m.extras()
	if e.freeGates == nil {
		e.freeGates = map[uint16]*freeGates{}
	}
	if e.freeGates[decl] == nil {
		e.freeGates[decl] = new(freeGates)
	}
	return e.freeGates[decl]
}

func (v *freeGates) first(gates []*Gate) *Gate {
	for ; len(v.freed) > 0; v.freed = v.freed[1:] {
		if g := gates[v.freed[0]]; g.free() {
			return g
		}
	}
	for ; v.searched < len(gates); v.searched++ {
		if g := gates[v.searched]; g.free() {
			return g
		}
	}
	return nil
}

func (g *Gate) free() bool {
	other := g.OtherHalf()
	return !g.Connected() && (other == nil || !other.Connected())
}

// noteFree is called when a gate loses a connection.
func (g *Gate) noteFree() {
	if g.owner.extra == nil {
		return
	}
	if v := g.owner.extra.freeGates[g.decl]; v != nil && g.Index() < v.searched {
		if at, listed := slices.BinarySearch(v.freed, g.Index()); !listed {
			v.freed = slices.Insert(v.freed, at, g.Index())
		}
	}
}
