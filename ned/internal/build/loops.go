package build

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A group is some clauses around either further groups or one connection.
type group struct {
	clauses        []clause
	members        []*group
	connection     *connection
	minConnections int64 // connections that each pass is sure to make
}

type clause struct {
	condition *expr.Program

	from, to  *expr.Program
	variable  *int64
	invariant bool // the bounds are the same on each entry
	at        source.Pos
}

func (b *Builder) planGroup(p *plan, writtenIn *resolve.Type, decl *syntax.Group) *group {
	g, names := b.planClauses(decl.Clauses, p.context(false))
	for _, line := range decl.Connections {
		member, inner := b.planClauses(line.Clauses, names)
		member.connection = b.planConnection(p, writtenIn, line, inner)
		member.minConnections = 1
		if member.connection.bothWays {
			member.minConnections = 2
		}
		if len(member.clauses) == 0 {
			g.minConnections += member.minConnections
		}
		g.members = append(g.members, member)
	}
	if len(g.clauses) == 0 && len(g.members) == 1 {
		return g.members[0]
	}
	return g
}

// planClauses also returns the context with the loop variables added.
func (b *Builder) planClauses(clauses []*syntax.Clause, names context) (*group, context) {
	g := new(group)
	for _, c := range clauses {
		if c.If != nil {
			g.clauses = append(g.clauses, clause{condition: b.compile(c.If, names, expr.Bool, "a condition")})
			continue
		}
		if b.loopVars[c] == nil {
			b.loopVars[c] = new(int64)
		}
		g.clauses = append(g.clauses, clause{
			from: b.compile(c.From, names, expr.Int, "a loop bound"), to: b.compile(c.To, names, expr.Int, "a loop bound"),
			variable: b.loopVars[c], invariant: isInvariant(c.From, names) && isInvariant(c.To, names), at: c.Var.Pos,
		})
		names.loops = &loopScope{c, names.loops}
	}
	return g, names
}

// isInvariant reports whether e is made of constants, the module's own plain parameters and arithmetic.
func isInvariant(e syntax.Expr, names context) bool {
	invariant := true
	syntax.Walk(e, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Call:
			invariant = invariant && slices.Contains([]string{"int", "floor", "ceil", "min", "max", "pow", "sqrt"}, e.Name)
		case *syntax.Ref:
			i := names.own.ParamIndex(e.Bare())
			invariant = invariant && i >= 0 && !names.own.Params[i].Volatile && names.loops.find(e.Bare()) == nil
		}
		return invariant
	})
	return invariant
}

// runGroup makes a group's connections inside m, and reports whether it made them all.
func (b *Builder) runGroup(m *module.Module, g *group) bool {
	err := b.run(m, g, g.clauses, 1)
	if err != nil {
		b.fail(&m.Component, err)
	}
	return err == nil
}

// run carries out the remaining clauses of a group. This point is sure to be
// reached entries times, so a loop that must exceed a limit is refused before it starts.
func (b *Builder) run(m *module.Module, g *group, clauses []clause, entries int64) error {
	switch {
	case len(clauses) == 0 && g.connection != nil:
		return b.connect(m, g.connection)
	case len(clauses) == 0:
		for _, member := range g.members {
			if err := b.run(m, member, member.clauses, entries); err != nil {
				return err
			}
		}
		return nil
	case clauses[0].condition == nil:
		return b.loop(m, g, clauses, entries)
	}
	if holds, err := clauses[0].condition.Bool(&m.Component); err != nil || !holds {
		return err
	}
	return b.run(m, g, clauses[1:], 1)
}

func (b *Builder) loop(m *module.Module, g *group, clauses []clause, entries int64) error {
	c := &clauses[0]
	from, err := c.from.Int(&m.Component)
	if err != nil {
		return err
	}
	to, err := c.to.Int(&m.Component)
	if err != nil || to < from {
		return err
	}
	count := plus(int64(min(uint64(to-from), math.MaxInt64)), 1)
	passes := count
	if c.invariant {
		passes = times(count, entries)
	}
	b.passes = plus(b.passes, count)
	if len(clauses) == 1 && !b.within(&b.limits.connections, times(passes, g.minConnections), c.at) ||
		!b.within(&b.limits.passes, max(b.passes, passes), c.at) {
		return errReported
	}
	progress := pace{start: b.counts}
	for i := range count {
		*c.variable = from + i
		if err := b.run(m, g, clauses[1:], passes); err != nil {
			return err
		}
		if b.halted() || !b.checkPace(&progress, i+1, count, c.at) {
			return errReported
		}
	}
	return nil
}
