package build

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

type moduleTypeKey struct {
	of   *resolve.Type
	body *syntax.Body // nil unless it has properties
}

var (
	moduleKinds = map[resolve.Kind]module.Kind{
		resolve.Simple: module.SimpleKind, resolve.Compound: module.CompoundKind, resolve.Channel: module.ChannelKind,
	}
	directions = map[string]module.Direction{"input": module.In, "output": module.Out, "inout": module.Inout}
)

// moduleType returns the description that the instances of a type share, with the
// properties that a submodule's or channel's body adds.
func (b *Builder) moduleType(of *resolve.Type, body *syntax.Body) *module.Type {
	if body != nil && len(body.Properties) == 0 {
		body = nil
	}
	key := moduleTypeKey{of, body}
	if b.moduleTypes[key] == nil {
		if body == nil {
			b.moduleTypes[key] = ModuleType(of)
			b.Keys.Uses(of, b.moduleTypes[key])
		} else {
			annotated := *b.moduleType(of, nil)
			annotated.Properties = properties(resolve.Merge(of.Properties, body.Properties))
			b.moduleTypes[key] = &annotated
		}
		b.madeFrom[b.moduleTypes[key]] = key
	}
	return b.moduleTypes[key]
}

// PropertyPos returns where a property of a type that b has built is written.
func (b *Builder) PropertyPos(t *module.Type, name, index string) source.Pos {
	key := b.madeFrom[t]
	list := key.of.Properties
	if key.body != nil {
		list = resolve.Merge(list, key.body.Properties)
	}
	for _, p := range list {
		if p.Name == name && p.Index == index {
			return p.Pos
		}
	}
	return source.Pos{}
}

// ModuleType describes a module or channel type by itself.
func ModuleType(of *resolve.Type) *module.Type {
	t := &module.Type{
		Name: of.Name, Kind: moduleKinds[of.Kind], Classes: of.Classes(), Properties: properties(of.Properties),
	}
	for _, p := range of.Params {
		decl := module.ParamDecl{
			Name: p.Text, Type: module.ParamType(p.Type), Unit: p.Unit(), Volatile: p.Volatile,
			Mutable: p.Properties.Get("mutable").True(), Properties: properties(p.Properties),
		}
		if seconds, ok := expr.ConvertUnit(1, decl.Unit, "s"); ok {
			decl.Seconds = seconds
		}
		t.Params = append(t.Params, decl)
	}
	for _, g := range of.Gates {
		t.Gates = append(t.Gates, module.GateDecl{
			Name: g.Text, Direction: directions[g.Direction], Vector: g.Vector, Properties: properties(g.Properties),
		})
	}
	return t
}

func properties(list syntax.Properties) (converted module.Properties) {
	for _, p := range list {
		keys := make([]module.PropertyKey, len(p.Keys))
		for i, key := range p.Keys {
			keys[i] = module.PropertyKey(key)
		}
		converted = append(converted, module.Property{Name: p.Name, Index: p.Index, Keys: keys})
	}
	return converted
}
