package resolve

import (
	"slices"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// inherit fills in t's members: those of its bases, changed and extended by its own.
func (t *Type) inherit(bases []*Type) {
	t.paramAt, t.gateAt = map[string]int{}, map[string]int{}
	for _, base := range bases {
		for _, p := range base.Params {
			t.addParam(p)
		}
		for _, g := range base.Gates {
			t.addGate(g)
		}
		t.addInterfaces(base)
		t.Properties = Merge(t.Properties, base.Properties)
		if !t.Def.IsInterface() {
			t.Chain, t.DeferredErrors = slices.Clone(base.Chain), slices.Clone(base.DeferredErrors)
		}
	}
	t.Chain = append(t.Chain, t)
	t.Properties = Merge(slices.DeleteFunc(slices.Clone(t.Properties), t.replacesBuiltIn), t.Def.Properties)
	for _, p := range t.Def.Params {
		if !p.Head.IsPattern {
			t.deferError(t.applyParam(p))
		}
	}
	for _, g := range t.Def.Gates {
		t.deferError(t.applyGate(g))
	}
	t.submodules = make(map[string]*syntax.Submodule, len(t.Def.Submodules))
	for _, sub := range t.Def.Submodules {
		t.submodules[sub.Name.Text] = sub
	}
}

// replacesBuiltIn reports whether an inherited property is a statistic of a built-in channel, and t has one of the same
// name with a source or signal of its own. Merging the two would give t's statistic the other's source or unit.
func (t *Type) replacesBuiltIn(inherited *syntax.Property) bool {
	root := t.Chain[0]
	if inherited.Name != "statistic" || root.File.Package() != "ned" || !slices.Contains(root.Properties, inherited) {
		return false
	}
	find := func(list syntax.Properties, name string) *syntax.Property {
		for _, p := range list {
			if p.Name == name && p.Index == inherited.Index {
				return p
			}
		}
		return nil
	}
	own := find(t.Def.Properties, "statistic")
	return own != nil && (len(own.Values("source")) > 0 || find(t.Def.Properties, "signal") != nil || find(t.Properties, "signal") != nil)
}

func (t *Type) deferError(err error) {
	if err != nil && len(t.DeferredErrors) < source.MaxErrors {
		t.DeferredErrors = append(t.DeferredErrors, err)
	}
}

func (t *Type) addParam(p *Param) bool {
	if t.paramAt[p.Text] > 0 {
		return false
	}
	t.Params = append(t.Params, p)
	t.paramAt[p.Text] = len(t.Params)
	return true
}

func (t *Type) addGate(g *Gate) bool {
	if t.gateAt[g.Text] > 0 {
		return false
	}
	t.Gates = append(t.Gates, g)
	t.gateAt[g.Text] = len(t.Gates)
	return true
}

func (t *Type) applyParam(line *syntax.Param) error {
	name := line.Head.Ident
	if line.Head.Type != "" && !t.addParam(&Param{ParamHead: line.Head}) && !t.Def.IsInterface() {
		first := t.Params[t.ParamIndex(name.Text)]
		return source.Errorf(name.Pos, "%s already inherits the parameter %s from %s", t.SimpleName(), name.Text, t.declarer(first.Pos)).
			WithHint("to assign that one, leave out %q; for a parameter of your own, choose another name", line.Head.Type)
	}
	i := t.ParamIndex(name.Text)
	if i < 0 {
		return t.NoParam(name)
	}
	p := *t.Params[i] // the base type keeps its own
	t.Params[i] = &p
	p.Properties = Merge(p.Properties, line.Properties)
	if line.Value == nil {
		return nil
	}
	if err := CheckNotFixed(name, p.Value()); err != nil {
		return err
	}
	p.Values = append(slices.Clip(p.Values), line.Value)
	return nil
}

// declarer names the type of the chain that declares the parameter or gate at pos.
func (t *Type) declarer(pos source.Pos) string {
	for _, base := range t.Chain {
		if !slices.ContainsFunc(base.Params, func(p *Param) bool { return p.Pos == pos }) &&
			!slices.ContainsFunc(base.Gates, func(g *Gate) bool { return g.Pos == pos }) {
			continue
		}
		if base.Library {
			return "the built-in " + base.Name + " (see nedsim doc " + base.Name + ")"
		}
		return base.Name + " at " + pos.String()
	}
	return pos.String()
}

// CheckNotFixed refuses an assignment to a parameter whose earlier value, if any, is fixed.
func CheckNotFixed(name syntax.Ident, earlier *syntax.Value) error {
	if earlier == nil || earlier.Default {
		return nil
	}
	return source.Errorf(name.Pos, "the parameter %s already has a fixed value", name.Text).
		WithHint("to let it be changed, write default(%s) at %s", earlier.Brief(), earlier.Pos)
}

// NoParam returns the error for a name that is not a parameter of t.
func (t *Type) NoParam(name syntax.Ident) *source.Error {
	return source.Errorf(name.Pos, "%s has no parameter %q", t.SimpleName(), name.Text).
		WithHint("%s", choices("parameters", t.ParamNames())).Suggest(name.Text, t.ParamNames())
}

// NoGate returns the error for a name that is not a gate of t.
func (t *Type) NoGate(name syntax.Ident) *source.Error {
	return source.Errorf(name.Pos, "%s has no gate %q", t.SimpleName(), name.Text).
		WithHint("%s", choices("gates", t.GateNames())).Suggest(name.Text, t.GateNames())
}

// NoSubmodule returns the error for a name that is not a submodule of t.
func (t *Type) NoSubmodule(name syntax.Ident) *source.Error {
	return source.Errorf(name.Pos, "%s has no submodule %q", t.SimpleName(), name.Text).
		WithHint("%s", choices("submodules", t.SubmoduleNames())).Suggest(name.Text, t.SubmoduleNames())
}

func (t *Type) applyGate(line *syntax.Gate) error {
	name := line.Head.Ident
	declared := &Gate{GateHead: line.Head, Vector: line.Vector, Sized: line.Size != nil}
	if line.Head.Direction != "" && !t.addGate(declared) && !t.Def.IsInterface() {
		return source.Errorf(name.Pos, "%s already inherits the gate %s from %s", t.SimpleName(), name.Text, t.declarer(t.Gates[t.GateIndex(name.Text)].Pos)).
			WithHint("to give it a size, leave out %q", line.Head.Direction)
	}
	i, err := t.CheckGate(line)
	if err != nil {
		return err
	}
	g := *t.Gates[i]
	t.Gates[i] = &g
	g.Properties = Merge(g.Properties, line.Properties)
	if line.Size != nil {
		g.size = sizeText(line)
	}
	return nil
}

// CheckGate returns the position in Gates of the gate that a line of a gates section means.
func (t *Type) CheckGate(line *syntax.Gate) (int, error) {
	i := t.GateIndex(line.Head.Text)
	switch {
	case i < 0:
		return i, t.NoGate(line.Head.Ident)
	case line.Size != nil && !t.Gates[i].Vector:
		return i, source.Errorf(line.Head.Pos, "the gate %s is not a vector, so it has no size", line.Head.Text).
			WithHint("declare it as %s[] at %s", line.Head.Text, t.Gates[i].Pos)
	}
	return i, nil
}
