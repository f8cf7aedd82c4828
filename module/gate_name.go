package module

import (
	"math"
	"strings"
)

// A gateName is a name such as "out", "in[2]" or "port$o[0]", looked up in one type.
type gateName struct {
	text  string
	decl  int // -1 if the type has no such gate, or text is no name
	index int // -1 without one
	side  Direction
	valid bool // unlike "port" and "in$o", it says which gates of the declaration are meant

	input declHint // if the name stands for all input gates of the declaration
}

func (g *gateName) isInput() bool { return g.valid && g.side == In || g.side == Inout }

// A declHint is the index of a gate's declaration plus 1, or 0 if that is not known or too large.
// It fits a spare byte of a message, and saves ArrivedOn from fetching the gate from memory.
type declHint uint8

func hintOf(decl int) declHint {
	if decl >= math.MaxUint8 {
		return 0
	}
	return declHint(decl + 1)
}

// cachedGateName returns nil unless the name has been looked up lately. A handler passes the same few again and again.
func (l *layout) cachedGateName(text string) *gateName {
	if g := l.gateNames[gateNameSlot(text)]; g != nil && g.text == text {
		return g
	}
	return nil
}

const gateNameSlots = 16

func gateNameSlot(text string) uint {
	if n := len(text); n > 1 {
		return (uint(n) + uint(text[0]+3*text[n-1]+5*text[n-2])) % gateNameSlots
	}
	return 0
}

// gateName looks a name up. The result is good until the next call.
func (l *layout) gateName(text string) *gateName {
	if g := l.cachedGateName(text); g != nil {
		return g
	}
	slot := gateNameSlot(text)
	if l.gateNames[slot] == nil {
		l.gateNames[slot] = new(gateName)
	}
	g := l.gateNames[slot]
	*g = gateName{text: text, decl: -1}
	if name, index, ok := splitIndex(text); ok {
		base, half, halved := strings.Cut(name, "$")
		g.decl, g.index = l.of.gateIndex(base), index
		if g.decl >= 0 {
			g.side, g.valid = sideOf(l.of.Gates[g.decl].Direction, half, halved)
		}
		if g.isInput() && index < 0 {
			g.input = hintOf(g.decl)
		}
	}
	return g
}

// sideOf returns the gates of a declaration that a name with or without $i or $o stands for, and whether it may be written so.
func sideOf(declared Direction, half string, halved bool) (Direction, bool) {
	switch {
	case declared != Inout:
		return declared, !halved
	case half == "i":
		return In, true
	case half == "o":
		return Out, true
	}
	return Inout, false
}

// findGate resolves a name with an optional $i or $o.
func (t *Type) findGate(name string) (decl int, side Direction, err error) {
	base, half, halved := strings.Cut(name, "$")
	decl = t.gateIndex(base)
	if decl < 0 {
		return 0, 0, t.lacks("gate", base, namesOf(t.Gates, func(g GateDecl) string { return g.Name }))
	}
	side, valid := sideOf(t.Gates[decl].Direction, half, halved)
	switch {
	case valid:
	case side == Inout:
		err = misusef("gate %s is an inout gate; use a module.Port, or name one half, %[1]s$i or %[1]s$o", base)
	default:
		err = misusef("gate %s is not an inout gate, so it has no halves; leave out $%s", base, half)
	}
	return decl, side, err
}

// Gate returns a gate by its full name, such as "out", "in[2]" or "port$o[0]".
// The run fails if there is none.
func (m *Module) Gate(fullName string) *Gate {
	if name := m.layout.gateName(fullName); name.valid {
		if g := m.gateAt(name.decl, name.side, name.index); g != nil {
			return g
		}
	}
	m.failGate(fullName)
	return nil
}

// gateAt returns nil unless the index, or -1 for none, suits the declaration.
func (m *Module) gateAt(decl int, side Direction, index int) *Gate {
	gates := m.gates[decl][side]
	if at := max(index, 0); at < len(gates) && int(gates[at].index) == index {
		return gates[at]
	}
	return nil
}

func (m *Module) failGate(fullName string) {
	name, index, ok := splitIndex(fullName)
	if !ok {
		m.Fail("%q is not the name of a gate; write it like out, in[2] or port$o[0]", fullName)
	}
	gates, decl := m.gatesNamed(name)
	switch {
	case decl.Vector && index < 0:
		m.Fail("gate %s is a vector; give an index, as in %[1]s[0]", decl.Name)
	case !decl.Vector:
		m.Fail("gate %s is not a vector; leave out the index", decl.Name)
	}
	m.Fail("there is no gate %s[%d]: the vector has %d gates", decl.Name, index, len(gates))
}

// Gates returns a gate vector by its name, such as "in" or "port$o". The slice must not be changed.
func (m *Module) Gates(name string) []*Gate {
	gates, _ := m.gatesNamed(name)
	return gates[:len(gates):len(gates)]
}

func (m *Module) gatesNamed(text string) ([]*Gate, *GateDecl) {
	name := m.layout.gateName(text)
	if !name.valid || name.index >= 0 {
		_, _, err := m.Type().findGate(text)
		m.Fail("%w", err)
	}
	return m.gates[name.decl][name.side], &m.Type().Gates[name.decl]
}

// Port returns an inout gate by its full name, such as "line" or "port[2]".
func (m *Module) Port(fullName string) Port {
	if name := m.layout.gateName(fullName); name.side == Inout && !strings.Contains(fullName, "$") {
		if in := m.gateAt(name.decl, In, name.index); in != nil {
			return Port{in, m.gateAt(name.decl, Out, name.index)}
		}
	}
	// This fails, and says why.
	name, index, _ := strings.Cut(fullName, "[")
	if index != "" {
		index = "[" + index
	}
	return Port{m.Gate(name + "$i" + index), m.Gate(name + "$o" + index)}
}

// ArrivedOn reports whether the message came through a gate, such as "in", "in[2]", "port" or
// "port$i". The name of a vector stands for all its gates. A name that no input gate has draws a warning.
func (msg *Message) ArrivedOn(gate string) bool {
	if msg.arrival == nil {
		return false
	}
	if msg.arrivalDecl != 0 {
		if name := msg.holder.layout.cachedGateName(gate); name != nil && name.input != 0 {
			return name.input == msg.arrivalDecl
		}
	}
	g := msg.arrival
	name := g.owner.layout.gateName(gate)
	if !name.isInput() {
		msg.warnOfNoInput(gate)
		return false
	}
	return name.decl == int(g.decl) && (name.index < 0 || name.index == int(g.index))
}

// ArrivedOnIndex reports whether the message came through one gate of a vector.
func (msg *Message) ArrivedOnIndex(vector string, index int) bool {
	return msg.ArrivedOn(vector) && msg.arrival.Index() == index
}

func (msg *Message) warnOfNoInput(gate string) {
	m := msg.arrival.owner
	// A module that took the message from its receiver asks about gates of its own.
	if m.layout.warnedOfArrival || msg.holder != m {
		return
	}
	m.layout.warnedOfArrival = true
	var inputs []string
	for _, decl := range m.Type().Gates {
		if decl.Direction != Out {
			inputs = append(inputs, decl.Name)
		}
	}
	m.Warnf("ArrivedOn(%q) is never true: %v", gate, m.Type().lacks("input gate", gate, inputs))
}
