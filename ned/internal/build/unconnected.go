package build

import (
	"fmt"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
)

type unconnected struct {
	at     source.Pos // the submodule, or for the inside the gate
	inside bool
}

func (b *Builder) unconnectedError() error {
	describe := func(r *row[unconnected]) string {
		gates := strings.Join(r.paths, ", ")
		if r.count > len(r.paths) {
			gates += fmt.Sprintf(" and %d more", r.count-len(r.paths))
		}
		if r.about.inside {
			gates += ", on the inside"
		}
		return gates
	}
	const remedy = `connect such a gate, or write "connections allowunconnected:" in the module that should connect it;` +
		"\na submodule's gate can also be marked @loose"
	first := b.unconnected.rows[0]
	if len(b.unconnected.rows) == 1 {
		return source.Errorf(first.about.at, "not connected: %s", describe(first)).WithHint(remedy)
	}
	lines := b.unconnected.lines(func(r *row[unconnected]) string { return r.about.at.String() + ": " + describe(r) })
	return source.Errorf(source.Pos{}, "%d gates are not connected:", b.unconnected.total).WithHint("%s\n%s", lines, remedy)
}

// checkGates notes the gates that the connections of m leave open.
func (b *Builder) checkGates(m *module.Module, in *inside) {
	for i, g := range b.typeOf(&m.Component).Gates {
		b.checkGate(m, i, unconnected{g.Pos, true})
	}
	for _, level := range in.levels {
		for _, s := range level.submodules {
			size, isVector := m.VectorSize(s.Name.Text)
			if !isVector {
				b.checkOutside(m.Submodule(s.Name.Text, -1), s)
			}
			for i := range size {
				b.checkOutside(m.Submodule(s.Name.Text, i), s)
			}
		}
	}
}

func (b *Builder) checkOutside(m *module.Module, s *submodule) {
	if m == nil {
		return
	}
	for i, g := range b.typeOf(&m.Component).Gates {
		if !g.Properties.Get("loose").True() && !g.Properties.Get("directIn").True() {
			b.checkGate(m, i, unconnected{s.Name.Pos, false})
		}
	}
}

func (b *Builder) checkGate(m *module.Module, decl int, about unconnected) {
	for side := module.In; side <= module.Out; side++ {
		for _, g := range b.out.Gates(m, decl, side) {
			if connected(g, about.inside) {
				continue
			}
			if other := g.OtherHalf(); other != nil && connected(other, about.inside) {
				b.unconnected.add(g.Path(), about)
			} else if other == nil || side == module.In {
				b.unconnected.add(gatePath(g), about)
			}
		}
	}
}
