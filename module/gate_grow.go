package module

// A gateBlock is a short gate vector in one piece of memory.
type gateBlock struct {
	list  [4]*Gate
	gates [4]Gate
}

// growGates gives a declaration size gates in each of its directions.
func (m *Module) growGates(decl, size int) {
	declared := &m.Type().Gates[decl]
	for side := In; side <= Out; side++ {
		if declared.Direction != side && declared.Direction != Inout {
			continue
		}
		gates := m.gates[decl][side]
		if cap(gates) == 0 && size > 0 && declared.Vector {
			gates = m.newGateList(side, size)
		}
		for len(gates) < size {
			var g *Gate
			if len(gates) < cap(gates) {
				g = gates[:len(gates)+1][len(gates)]
			}
			if g == nil {
				g = m.sim.newGate()
			}
			*g = Gate{owner: m, index: -1, decl: uint16(decl), side: side}
			if declared.Vector {
				g.index = int32(len(gates))
			}
			gates = append(gates, g)
		}
		m.gates[decl][side] = gates[:size]
	}
}

// newGateList returns an empty list, whose spare capacity may already point to gates.
func (m *Module) newGateList(side Direction, size int) []*Gate {
	const short = len(gateBlock{}.list)
	if side == In || m.outputs != nil || size > short {
		return make([]*Gate, 0, max(size, short))
	}
	m.outputs = new(gateBlock)
	for i := range m.outputs.list {
		m.outputs.list[i] = &m.outputs.gates[i]
	}
	return m.outputs.list[:0]
}

// newGate allocates in batches during set-up. Later gates come singly, to be freed with their module.
func (s *Simulation) newGate() *Gate {
	if s.phase != building {
		return new(Gate)
	}
	if len(s.spareGates) == 0 {
		s.spareGates = make([]Gate, min(8+len(s.moduleStatus), 1024))
	}
	g := &s.spareGates[0]
	s.spareGates = s.spareGates[1:]
	return g
}
