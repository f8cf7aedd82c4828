package build

import (
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

const dialectHint = syntax.DialectHint

// context is what is known beforehand of the component in which an expression is evaluated.
type context struct {
	own, parent *resolve.Type
	inBody      bool // the expression is in the body of a submodule or channel
	loops       *loopScope
	condition   *syntax.Submodule // the expression is this submodule's "if"
}

// loopScope is the loop variables in sight, from the inside out.
type loopScope struct {
	clause *syntax.Clause
	outer  *loopScope
}

func (l *loopScope) find(name string) *syntax.Clause {
	for ; l != nil; l = l.outer {
		if l.clause.Var.Text == name {
			return l.clause
		}
	}
	return nil
}

// scope gives the names in an expression their meaning.
type scope struct {
	*Builder
	context
	frozen   bool // loop variables keep their present values
	usesLoop bool
}

// A locator finds a component from the one in which an expression is evaluated.
type locator = func(*module.Component) *module.Component

type indexCompiler = func(syntax.Expr) func(*module.Component) int64

// A target is the component that a reference leads to, and the name to look for there.
type target struct {
	at   locator
	of   *resolve.Type // nil if only the instance can tell
	last syntax.Step   // no name for a bare this or parent
}

// isOld reports whether a name has the meaning that it had in OMNeT++ 4 and 5.
func (s *scope) isOld(e syntax.Expr) bool {
	_, library := s.Types.Origin(e.Pos().File)
	return s.env.Dialect5 && !library
}

// Bind implements expr.Scope.
func (s *scope) Bind(e syntax.Expr, index indexCompiler) (expr.Operand, error) {
	switch e := e.(type) {
	case *syntax.Sizeof:
		return s.bindSizeof(e.Ref, index)
	case *syntax.Exists:
		return s.bindExists(e.Ref, index)
	}
	ref := e.(*syntax.Ref)
	if clause := s.loops.find(ref.Bare()); clause != nil {
		cell := s.loopVars[clause]
		s.usesLoop = true
		if s.frozen {
			return expr.Const(expr.IntValue(*cell, "")), nil
		}
		return expr.IntFunc("", func(*module.Component) int64 { return *cell }), nil
	}
	if ref.Bare() == "typename" && s.condition != nil {
		return s.bindChosenType(ref)
	}
	t, err := s.follow(ref, index)
	switch {
	case err != nil:
		return expr.Operand{}, err
	case t.last.Name == "":
		return expr.Operand{}, source.Errorf(ref.Pos(), "%s is a module, not a value", ref).WithHint("name one of its parameters, as in %s.x", ref)
	case t.last.Index != nil:
		return expr.Operand{}, source.Errorf(ref.Pos(), "%s is not a value", ref).
			WithHint("a submodule's parameter is written %s[i].x, and an array's element get(%[1]s, i)", t.last.Name)
	case t.last.Name == "index":
		return s.bindIndex(ref, t), nil
	case t.last.Name == "typename":
		return expr.ValueFunc(func(c *module.Component) expr.Value { return expr.StringValue(t.at(c).Type().Name) }), nil
	}
	return s.bindParam(ref, t)
}

// follow resolves all but the last name of [this.|parent.][submodule[i].]name.
func (s *scope) follow(ref *syntax.Ref, index indexCompiler) (target, error) {
	t := target{at: func(c *module.Component) *module.Component { return c }, of: s.own}
	steps, first := ref.Path, ref.Path[0].Name
	outward := s.inBody && s.isOld(ref)
	// To an old model, parent is a name like any other if something has it.
	parentIsName := s.isOld(ref) && (first != "parent" || has(s.own, first) || outward && s.parent != nil && has(s.parent, first))
	isQualifier := func(step syntax.Step) bool { return step.Name == "this" || step.Name == "parent" && !parentIsName }
	if isQualifier(ref.Path[0]) {
		steps = steps[1:]
	}
	if first == "parent" && !parentIsName || outward && !slices.Contains([]string{"this", "index", "typename"}, first) {
		if s.parent == nil {
			return t, source.Errorf(ref.Pos(), "the network %s has no parent", s.own.SimpleName()).WithHint(`leave out "parent."`)
		}
		t.at, t.of = func(c *module.Component) *module.Component { return &c.Parent().Component }, s.parent
	}
	if len(steps) > 2 || slices.ContainsFunc(steps, isQualifier) || isQualifier(ref.Path[0]) && ref.Path[0].Index != nil {
		return t, source.Errorf(ref.Pos(), "%s reaches too far: a name has the form [this.|parent.][submodule[i].]name", ref).
			WithHint("pass the value on through a parameter of each module in between, or set it with a pattern")
	}
	if len(steps) == 2 {
		t.at, t.of = s.submoduleAt(t.at, ref, steps[0], index), nil
	}
	if len(steps) > 0 {
		t.last = steps[len(steps)-1]
	}
	return t, nil
}

func (s *scope) submoduleAt(owner locator, ref *syntax.Ref, step syntax.Step, index indexCompiler) locator {
	var position func(*module.Component) int64
	if step.Index != nil {
		position = index(step.Index)
	}
	return func(c *module.Component) *module.Component {
		where := element{name: step.Name}
		if position != nil {
			where.indexed, where.index = true, position(c)
		}
		sub := where.in(owner(c).AsModule())
		if sub == nil && (len(s.errs.Unwrap()) > 0 || s.unassigned.total > 0) && s.typeOf(owner(c)).HasSubmodule(step.Name) {
			expr.Throw(errReported) // it may have been left out for a reason already given
		} else if sub == nil {
			expr.Throw(s.hintAtParent(s.missing(where, owner(c), ref.Pos()), ref))
		}
		return &sub.Component
	}
}

// hintAtParent recognises a name that OMNeT++ 5 would have looked up in the enclosing module.
func (s *scope) hintAtParent(err *source.Error, ref *syntax.Ref) *source.Error {
	name := ref.Path[0].Name
	switch {
	case s.inBody && s.isOld(ref) && s.own.ParamIndex(name) >= 0:
		err.Hint = "with ned-dialect = 5 a bare name here is the enclosing module's; write this." + name
	case s.parent == nil || s.isOld(ref) && s.inBody || has(s.own, name) || !has(s.parent, name):
	case s.inBody:
		err.Hint = "for the enclosing module's write parent." + name + dialectHint
	default:
		err.Hint = "for the enclosing module's write parent." + name
	}
	return err
}

func has(t *resolve.Type, name string) bool {
	return t.ParamIndex(name) >= 0 || t.GateIndex(name) >= 0 || t.HasSubmodule(name)
}

func (s *scope) bindChosenType(ref *syntax.Ref) (expr.Operand, error) {
	if s.condition.Size != nil {
		return expr.Operand{}, source.Errorf(ref.Pos(), "typename has no value in the condition of a vector, whose elements may differ in type").
			WithHint("give the interface @omittedTypename(), so that an empty type name leaves the element out")
	}
	return expr.ValueFunc(func(*module.Component) expr.Value { return expr.StringValue(s.typename) }), nil
}

func (s *scope) bindIndex(ref *syntax.Ref, t target) expr.Operand {
	old := s.isOld(ref)
	return expr.IntFunc("", func(c *module.Component) int64 {
		c = t.at(c)
		if c.Index() < 0 && !old {
			expr.Throw(notInVector(c, ref, "index"))
		}
		return int64(max(c.Index(), 0))
	})
}

func notInVector(c *module.Component, ref *syntax.Ref, what string) error {
	err := source.Errorf(ref.Pos(), "%s is not in a vector, so it has no %s", c.Path(), what)
	// The older dialect would answer 0 or 1, which is hardly meant inside an element of a vector.
	for up, outer := 1, c.Parent(); outer != nil; up, outer = up+1, outer.Parent() {
		switch {
		case outer.Index() < 0:
		case what == "index":
			return err.WithHint("%s is in one; for its index write ancestorIndex(%d) in %s", outer.Path(), up, c.Name())
		default:
			return err.WithHint("%s is in one; pass its size down as a parameter", outer.Path())
		}
	}
	return err.WithHint("write a number, or pass one down as a parameter%s", dialectHint)
}

func (s *scope) bindParam(ref *syntax.Ref, t target) (expr.Operand, error) {
	name, pos := t.last.Name, ref.Pos()
	if t.of != nil {
		slot := t.of.ParamIndex(name)
		if slot < 0 {
			return expr.Operand{}, s.noParam(t.of, ref, name)
		}
		return s.paramOperand(t.at, slot, t.of.Params[slot], pos), nil
	}
	return expr.ValueFunc(func(c *module.Component) expr.Value {
		c = t.at(c)
		slot := s.typeOf(c).ParamIndex(name)
		if slot < 0 {
			expr.Throw(s.noParam(s.typeOf(c), ref, name))
		}
		return expr.FromStored(s.read(c, slot, pos), c.Type().Params[slot].Unit)
	}), nil
}

func (s *scope) noParam(t *resolve.Type, ref *syntax.Ref, name string) error {
	err := t.NoParam(syntax.Ident{Text: name, Pos: ref.Pos()})
	switch {
	case has(t, name):
		err.Hint = "it is a gate or submodule; perhaps sizeof(" + name + ") or exists(" + name + ") was meant"
	case ref.Bare() != "" && phrase.Nearest(name, t.ParamNames()) == "":
		err.Hint += `; text needs quotes: "` + name + `"`
	}
	return s.hintAtParent(err, ref)
}
