package build

import (
	"sort"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// end is the plan of one end of a connection.
type end struct {
	*syntax.GateRef
	moduleIndex, index *expr.Program
	side               module.Direction // of the gate that it needs
	bothWays           bool

	// The gate's declaration in the type that was met last.
	checked *module.Type
	gate    int
}

// planEnd plans a source if outward is Out, and a destination if it is In.
func (b *Builder) planEnd(ref *syntax.GateRef, names context, outward module.Direction, bothWays bool) end {
	e := end{
		GateRef: ref, side: outward, bothWays: bothWays,
		moduleIndex: b.compile(ref.ModuleIndex, names, expr.Int, "an index"),
		index:       b.compile(ref.Index, names, expr.Int, "an index"),
	}
	if ref.Module == "" { // seen from the inside, an input is a source
		e.side = opposite(outward)
	}
	return e
}

func opposite(side module.Direction) module.Direction { return module.Out - side }

// gateAt finds the gate that an end means inside m.
func (b *Builder) gateAt(m *module.Module, e *end) (*module.Gate, error) {
	owner, err := b.ownerOf(e, m)
	if err != nil {
		return nil, err
	}
	if owner.Type() != e.checked {
		if e.gate, err = e.check(b.typeOf(&owner.Component)); err != nil {
			return nil, err
		}
		e.checked = owner.Type()
	}
	gates := b.out.Gates(owner, e.gate, e.side)
	switch {
	case e.Next:
		return b.nextGate(owner, e, gates)
	case e.index == nil:
		return gates[0], nil
	}
	i, err := e.index.Int(&m.Component)
	if err != nil {
		return nil, err
	}
	if i < 0 || i >= int64(len(gates)) {
		return nil, source.Errorf(e.Gate.Pos, "there is no gate %s.%s[%d]: the vector has size %d", owner.Path(), e.Gate.Text, i, len(gates)).
			WithHint("%s; an index never adds a gate, so give the vector a size or write %s++", indices(len(gates)), e.Gate.Text)
	}
	return gates[i], nil
}

func (b *Builder) ownerOf(e *end, m *module.Module) (_ *module.Module, err error) {
	if e.Module == "" {
		return m, nil
	}
	where := element{name: e.Module, indexed: e.moduleIndex != nil}
	if where.indexed {
		if where.index, err = e.moduleIndex.Int(&m.Component); err != nil {
			return nil, err
		}
	}
	if sub := where.in(m); sub != nil {
		return sub, nil
	}
	return nil, b.missing(where, &m.Component, e.Pos)
}

// check returns the position of the gate in a type, if it is of the right form and direction.
func (e *end) check(t *resolve.Type) (int, error) {
	name, at := e.Gate.Text, e.Gate.Pos
	i := t.GateIndex(name)
	if i < 0 {
		if e.Module == "" && t.HasSubmodule(name) {
			return 0, source.Errorf(at, "%s is a submodule, not a gate", name).WithHint("name one of its gates, as in %s.out", name)
		}
		return 0, t.NoGate(e.Gate)
	}
	g := t.Gates[i]
	switch has, indexed := directions[g.Direction], e.Next || e.Index != nil; {
	case g.Vector && !indexed:
		return 0, source.Errorf(at, "the gate %s is a vector", name).WithHint("write %s++ or give an index", name)
	case !g.Vector && indexed:
		return 0, source.Errorf(at, "the gate %s is not a vector", name).WithHint("write just %s, or declare it as %[1]s[] at %s", name, g.Pos)
	case has != module.Inout && e.Half != "":
		return 0, source.Errorf(at, "the gate %s is an %s, so it has no halves", name, has).WithHint("leave out $%s", e.Half)
	case e.bothWays && (has != module.Inout || e.Half != ""):
		return 0, source.Errorf(at, "<--> needs whole inout gates, and %s is not one", e.written()).WithHint("write --> or <-- for a single direction")
	case e.bothWays:
	case has == module.Inout && e.Half == "":
		return 0, source.Errorf(at, "the gate %s is an inout gate, which a one-way arrow cannot take whole", name).
			WithHint("write <-->, or name a half: %s$%c", name, "io"[e.side])
	case has != module.Inout && has != e.side, e.Half != "" && e.Half[0] != "io"[e.side]:
		return 0, source.Errorf(at, "the gate %s is an %s, but this end of the arrow needs an %s", e.written(), opposite(e.side), e.side).
			WithHint("an arrow leads from a submodule's output or the module's own input, to a submodule's input or the module's own output")
	}
	return i, nil
}

func (e *end) written() string {
	if e.Half == "" {
		return e.Gate.Text
	}
	return e.Gate.Text + "$" + e.Half
}

// nextGate finds the gate for ++. The search is a bisection, which can miss a
// gap below a connected gate; models' numbering depends on that.
func (b *Builder) nextGate(owner *module.Module, e *end, gates []*module.Gate) (*module.Gate, error) {
	inside := e.Module == ""
	free := func(i int) bool {
		return !connected(gates[i], inside) || e.bothWays && !connected(gates[i].OtherHalf(), inside)
	}
	if i := sort.Search(len(gates), free); i < len(gates) {
		return gates[i], nil
	}
	if !inside {
		b.gates += halves(&owner.Type().Gates[e.gate])
		if !b.within(&b.limits.gates, b.gates, e.Pos) {
			return nil, errReported
		}
		b.out.SetGateSize(owner, e.gate, len(gates)+1)
		return b.out.Gates(owner, e.gate, e.side)[len(gates)], nil
	}
	for i, g := range gates {
		if free(i) {
			return g, nil
		}
	}
	return nil, source.Errorf(e.Pos, "%s++ finds no free gate: %s has %d of them, and ++ cannot add to a module's own gates", e.Gate.Text, owner.Path(), len(gates)).
		WithHint("give %s a size, or connect more of it from the outside", e.Gate.Text)
}

func connected(g *module.Gate, inside bool) bool {
	if (g.Direction() == module.In) == inside {
		return g.Next() != nil
	}
	return g.Previous() != nil
}
