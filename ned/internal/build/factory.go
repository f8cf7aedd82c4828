package build

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// factory makes the modules and channels that a model asks for during the run.
type factory struct{ *Builder }

var (
	_ module.BatchFactory = factory{}
	_ module.TextFactory  = factory{}
)

// Module implements module.Factory.
func (f factory) Module(parent *module.Module, typeName, name string, index int, params map[string]any, wire func(*module.Module)) error {
	m, buildInside, err := f.EmptyModule(parent, typeName, name, index, params)
	if err != nil {
		return err
	}
	wire(m)
	return buildInside()
}

// EmptyModule implements module.BatchFactory.
func (f factory) EmptyModule(parent *module.Module, typeName, name string, index int, params map[string]any) (*module.Module, func() error, error) {
	of, err := f.named(typeName, "module", (*resolve.Type).IsModule)
	if err != nil {
		return nil, nil, err
	}
	given, err := f.given(of, params)
	if err != nil {
		return nil, nil, err
	}
	var m *module.Module
	var p *plan
	err = f.do(func() *module.Component {
		p = f.plan(f.planOf(parent).childKey(of, nil, false))
		m = f.create(parent, p, f.moduleType(of, nil), name, index, of.Pos(), given)
		return nil // its statistics have to wait for its inside
	})
	return m, func() error { return f.buildInside(m, p) }, err
}

func (f factory) buildInside(m *module.Module, p *plan) error {
	return f.do(func() *module.Component {
		f.fill(child{Module: m, plan: p, copies: 1, branches: 1})
		return &m.Component
	})
}

// Channel implements module.Factory.
func (f factory) Channel(from *module.Gate, typeName string, params map[string]any) (channel *module.Component, err error) {
	of, err := f.named(typeName, "channel", func(t *resolve.Type) bool { return t.Kind == resolve.Channel })
	if err != nil {
		return nil, err
	}
	given, err := f.given(of, params)
	if err != nil {
		return nil, err
	}
	parent := from.Owner()
	if from.Direction() == module.Out {
		parent = parent.Parent()
	}
	err = f.do(func() *module.Component {
		key := f.planOf(parent).childKey(of, nil, false)
		key.channel = channelName("", of)
		channel = f.createChannel(from, &variant{f.plan(key), f.moduleType(of, nil), key.channel}, given)
		return channel
	})
	return channel, err
}

func (f factory) named(name, what string, isKind func(*resolve.Type) bool) (*resolve.Type, error) {
	found := f.Types.Named(name, isKind)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, fmt.Errorf("the type name %q is ambiguous; write %s", name, resolve.Names(found, " or "))
	}
	var known []string
	for _, t := range f.Types.All() {
		if isKind(t) {
			known = append(known, t.Name, t.SimpleName())
		}
	}
	return nil, source.Errorf(source.Pos{}, "there is no %s type %q", what, name).
		WithHint("define it in a NED file on the NED path").Suggest(name, known)
}

// given converts the values that Go code passes, and keys them by slot.
func (f factory) given(of *resolve.Type, params map[string]any) (map[int]any, error) {
	if len(params) == 0 {
		return nil, nil
	}
	values := make(map[int]any, len(params))
	for _, name := range slices.Sorted(maps.Keys(params)) {
		slot := of.ParamIndex(name)
		if slot < 0 {
			return nil, of.NoParam(syntax.Ident{Text: name})
		}
		err := resolve.CheckNotFixed(syntax.Ident{Text: name}, of.Params[slot].Value())
		if err == nil {
			values[slot], err = f.out.Simulation().ParamValue(&f.moduleType(of, nil).Params[slot], params[name])
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// planOf finds the plan of an existing module again, for the patterns that it passes down.
func (f factory) planOf(m *module.Module) *plan {
	of := f.typeOf(&m.Component)
	if m.Parent() == nil {
		return f.plan(planKey{of: of})
	}
	outer := f.planOf(m.Parent())
	if decl, _ := outer.of.Submodule(m.Name()); decl != nil && !decl.Body.Properties.Get("dynamic").True() {
		return f.plan(outer.childKey(of, &decl.Body, decl.Type.Like))
	}
	return f.plan(outer.childKey(of, nil, false))
}
