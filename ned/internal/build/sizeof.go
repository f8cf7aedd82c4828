package build

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

func (s *scope) bindSizeof(ref *syntax.Ref, index indexCompiler) (expr.Operand, error) {
	t, err := s.follow(ref, index)
	if err == nil && t.last.Index != nil {
		err = source.Errorf(ref.Pos(), "sizeof takes a whole vector, not an element").WithHint("leave out the last index")
	}
	old := s.isOld(ref)
	return expr.IntFunc("", func(c *module.Component) int64 {
		size, err := s.size(t.at(c), t.last.Name, ref, old)
		if err != nil {
			expr.Throw(err)
		}
		return int64(size)
	}), err
}

// size measures a vector of c's, or with no name the one that c is in. To old
// models a scalar has size 1, and what was left out has size 0.
func (s *scope) size(c *module.Component, name string, ref *syntax.Ref, old bool) (int, error) {
	m, of := c.AsModule(), s.typeOf(c)
	if name == "" {
		if c.Index() >= 0 {
			size, _ := c.Parent().VectorSize(c.Name())
			return size, nil
		} else if old {
			return 1, nil
		}
		return 0, notInVector(c, ref, "sizeof")
	}
	if gate := of.GateIndex(name); gate >= 0 {
		switch {
		case c == s.assigning:
			return 0, s.hintAtParent(source.Errorf(ref.Pos(), "the gates of %s have no size until its parameters are done", c.Path()).
				WithHint("give the parameter a value of its own and size the gate with it, or use sizeof in a volatile parameter"), ref)
		case of.Gates[gate].Vector || old:
			return s.gateCount(m, gate), nil
		}
		return 0, notAVector(ref, "gate")
	}
	if m != nil {
		if size, ok := m.VectorSize(name); ok {
			return size, nil
		}
	}
	switch scalar := (element{name: name}).in(m) != nil; {
	case scalar && old:
		return 1, nil
	case scalar:
		return 0, notAVector(ref, "submodule")
	case !of.HasSubmodule(name):
		return 0, s.hintAtParent(source.Errorf(ref.Pos(), "%s has no gate or submodule %q", of.SimpleName(), name).
			Suggest(name, append(of.GateNames(), of.SubmoduleNames()...)), ref)
	case old:
		return 0, nil
	case s.failures > 0 || s.unassigned.total > 0:
		return 0, errReported
	}
	return 0, s.missing(element{name: name}, c, ref.Pos())
}

func notAVector(ref *syntax.Ref, what string) error {
	return source.Errorf(ref.Pos(), "the %s %s is not a vector, so it has no sizeof", what, ref).
		WithHint("write 1, or declare it with []%s", dialectHint)
}

func (b *Builder) gateCount(m *module.Module, gate int) int {
	return max(len(b.out.Gates(m, gate, module.In)), len(b.out.Gates(m, gate, module.Out)))
}

func (s *scope) bindExists(ref *syntax.Ref, index indexCompiler) (expr.Operand, error) {
	t, err := s.follow(ref, index)
	var position func(*module.Component) int64
	if t.last.Index != nil {
		position = index(t.last.Index)
		if len(ref.Path) == 1 && !s.isOld(ref) {
			err = source.Errorf(ref.Pos(), "exists needs a qualifier for an element").WithHint("write exists(this.%s)", ref)
		}
	}
	return expr.BoolFunc(func(c *module.Component) bool {
		owner, what := t.at(c), element{name: t.last.Name}
		if position != nil {
			what.indexed, what.index = true, position(c)
		}
		return s.exists(owner, what)
	}), err
}

func (b *Builder) exists(c *module.Component, what element) bool {
	m, of := c.AsModule(), b.typeOf(c)
	if gate := of.GateIndex(what.name); gate >= 0 {
		return c != b.assigning && (!what.indexed || of.Gates[gate].Vector && what.index >= 0 && what.index < int64(b.gateCount(m, gate)))
	}
	if what.name == "" || what.in(m) != nil || of.ParamIndex(what.name) >= 0 && !what.indexed {
		return true
	}
	if m == nil || what.indexed {
		return false
	}
	_, isVector := m.VectorSize(what.name)
	return isVector
}
