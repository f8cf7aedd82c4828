package module

import (
	"iter"
	"unsafe"
)

// A Gate is where a connection begins or ends.
type Gate struct {
	owner *Module
	// What is known of the path from here; see path.go. The two uses of resolved keep a gate within one cache line.
	target   *Module        // the receiver, if every message takes the same time
	resolved unsafe.Pointer // with a target, the *Gate at the end; without, a *route or nil
	delay    Time           // with a target

	next, previous *Gate
	channel        *Component // of the connection to next
	index          int32      // -1 outside a vector
	decl           uint16
	side           Direction
	targetDecl     declHint // with a target, that of the gate at the end
}

// A Port is an inout gate: a pair of gates.
type Port struct{ In, Out *Gate }

// A gateSet holds the gates of one declaration, by direction.
type gateSet [2][]*Gate

// Owner returns the module that has the gate.
func (g *Gate) Owner() *Module { return g.owner }

// Decl returns the gate's declaration.
func (g *Gate) Decl() *GateDecl { return &g.owner.Type().Gates[g.decl] }

// Name returns the declared name, without index or half.
func (g *Gate) Name() string { return g.Decl().Name }

// Index returns the position in a gate vector, or -1 outside one.
func (g *Gate) Index() int { return int(g.index) }

// Direction returns In or Out.
func (g *Gate) Direction() Direction { return g.side }

// FullName returns the name with any half and index, such as "port$o[2]".
func (g *Gate) FullName() string { return string(g.appendFullName(nil)) }

// Path returns the owner's path and the full name.
func (g *Gate) Path() string { return string(g.appendPath(nil)) }

// String returns the gate as a NED file spells it, such as "port[2]".
func (g *Gate) String() string { return string(appendName(nil, g.Name(), g.Index())) }

func (g *Gate) appendPath(path []byte) []byte {
	return g.appendFullName(append(g.owner.appendPath(path), '.'))
}

func (g *Gate) appendFullName(text []byte) []byte {
	text = append(text, g.Name()...)
	if g.Decl().Direction == Inout {
		text = append(text, '$', "io"[g.side])
	}
	return appendName(text, "", g.Index())
}

// Next returns the gate that this one is connected to, or nil.
func (g *Gate) Next() *Gate { return g.next }

// Previous returns the gate that is connected to this one, or nil.
func (g *Gate) Previous() *Gate { return g.previous }

// End follows the connections through compound modules and returns the last gate.
func (g *Gate) End() *Gate {
	for g.next != nil {
		g = g.next
	}
	return g
}

// Connected reports whether the gate is connected on the outside of its module.
func (g *Gate) Connected() bool {
	if g.side == Out {
		return g.next != nil
	}
	return g.previous != nil
}

// Channel returns the channel of the connection that leaves the gate, or nil.
func (g *Gate) Channel() *Component { return g.channel }

// OtherHalf returns the other gate of an inout pair, or nil.
func (g *Gate) OtherHalf() *Gate {
	if g.Decl().Direction != Inout {
		return nil
	}
	return g.owner.gates[g.decl][1-g.side][max(g.index, 0)]
}

// AllGates yields the module's gates in declaration order, inputs before outputs.
func (m *Module) AllGates() iter.Seq[*Gate] {
	return func(yield func(*Gate) bool) {
		for _, set := range m.gates {
			for _, side := range set {
				for _, g := range side {
					if !yield(g) {
						return
					}
				}
			}
		}
	}
}
