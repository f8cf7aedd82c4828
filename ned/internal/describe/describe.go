// Package describe writes out built networks and NED types for people and for programs.
package describe

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
)

// printer leaves write errors to the final Flush.
type printer struct {
	*bufio.Writer
	network *module.Builder
}

func newPrinter(w io.Writer, network *module.Builder) printer {
	return printer{bufio.NewWriter(w), network}
}

func (p printer) printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

func (p printer) root() *module.Module { return p.network.Simulation().Root() }

// value returns a parameter's value, or its formula if it has one.
func (p printer) value(c *module.Component, slot int) (expr.Value, *module.Formula) {
	stored := p.network.Params(c)[slot]
	if formula, ok := stored.(*module.Formula); ok {
		return expr.Value{}, formula
	}
	return expr.FromStored(stored, c.Type().Params[slot].Unit), nil
}

// assignment spells a parameter as NED would assign it.
func (p printer) assignment(c *module.Component, slot int) string {
	name := c.Type().Params[slot].Name
	value, formula := p.value(c, slot)
	if formula != nil {
		return "volatile " + name + " = " + oneLine(formula.Text)
	}
	return name + " = " + phrase.PrintableLines(value.String())
}

// sources yields the gates at which the connections inside m start.
func sources(m *module.Module) iter.Seq[*module.Gate] {
	return func(yield func(*module.Gate) bool) {
		each := func(owner *module.Module, side module.Direction) bool {
			for g := range owner.AllGates() {
				if g.Direction() == side && g.Next() != nil && !yield(g) {
					return false
				}
			}
			return true
		}
		if !each(m, module.In) {
			return
		}
		for sub := range m.Submodules() {
			if !each(sub, module.Out) {
				return
			}
		}
	}
}

// precedes picks one of the two directions of a two-way link to stand for both.
func precedes(a, b *module.Gate) bool {
	if a.Owner() != b.Owner() {
		return a.Owner().ID() < b.Owner().ID()
	}
	return a.FullName() < b.FullName()
}

func oneLine(text string) string {
	return phrase.PrintableLines(strings.Join(strings.Fields(text), " "))
}
