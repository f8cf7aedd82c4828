package resolve

import (
	"slices"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Lint returns the mistakes in a type's own text that a build would find only
// if it reached them, as far as they show without parameter values.
func (s *Types) Lint(t *Type) []error {
	inherited := 0
	if len(t.Chain) > 1 {
		inherited = len(t.Chain[len(t.Chain)-2].DeferredErrors)
	}
	found := slices.Clone(t.DeferredErrors[inherited:])
	for _, warning := range t.Warnings {
		found = append(found, warning)
	}
	full := func() bool { return len(found) >= source.MaxErrors } // each suggestion searches all names
	for _, sub := range t.Def.Submodules {
		if full() {
			return found
		}
		found = append(found, s.lintUse(t, &sub.Type, &sub.Body)...)
	}
	for _, group := range t.Def.Connections {
		for _, c := range group.Connections {
			if full() {
				return found
			}
			found = append(append(found, s.lintEnd(t, &c.Left)...), s.lintEnd(t, &c.Right)...)
			if c.Channel != nil && c.Channel.Type != nil {
				found = append(found, s.lintUse(t, c.Channel.Type, &c.Channel.Body)...)
			}
		}
	}
	return found
}

func (s *Types) lintEnd(t *Type, end *syntax.GateRef) []error {
	owner := t
	if end.Module != "" {
		sub, writtenIn := t.Submodule(end.Module)
		if sub == nil {
			return []error{t.NoSubmodule(syntax.Ident{Text: end.Module, Pos: end.Pos})}
		}
		// With "like", the actual type may have more gates than the interface.
		owner = s.visible(writtenIn.File, writtenIn.enclosing(), sub.Type.Name.Text)
		if owner == nil || sub.Type.Like {
			return nil
		}
	}
	if owner.GateIndex(end.Gate.Text) < 0 {
		return []error{owner.NoGate(end.Gate)}
	}
	return nil
}

func (s *Types) lintUse(from *Type, spec *syntax.TypeSpec, body *syntax.Body) (found []error) {
	used, err := s.Lookup(from, spec.Name)
	if err != nil {
		return []error{err}
	}
	if spec.Like || used.IsInert() {
		return nil
	}
	for _, line := range body.Params {
		if !line.Head.IsPattern && used.ParamIndex(line.Head.Text) < 0 {
			found = append(found, used.NoParam(line.Head.Ident))
		}
	}
	for _, line := range body.Gates {
		if _, err := used.CheckGate(line); err != nil {
			found = append(found, err)
		}
	}
	return found
}
