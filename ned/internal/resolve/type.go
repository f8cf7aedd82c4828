package resolve

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Kind is what a type describes. A network is a Compound.
type Kind int

// The kinds of type.
const (
	Simple Kind = iota
	Compound
	Channel
	ModuleInterface
	ChannelInterface
)

func (k Kind) String() string {
	return [...]string{"simple module", "compound module", "channel", "module interface", "channel interface"}[k]
}

var kinds = map[string]Kind{
	"simple": Simple, "module": Compound, "network": Compound, "channel": Channel,
	"moduleinterface": ModuleInterface, "channelinterface": ChannelInterface,
}

// Type is a NED type together with all that it inherits.
type Type struct {
	Name    string // qualified
	Kind    Kind
	Def     *syntax.Type
	File    *syntax.File
	Library bool

	Chain      []*Type // from the first base type to this one; an interface has only itself
	Interfaces []*Type // all that it fits; for an interface, all that it extends
	Params     []*Param
	Gates      []*Gate
	Properties syntax.Properties

	// DeferredErrors are mistakes that matter only if the type is used.
	DeferredErrors []error
	// Warnings are probably mistakes, in the type's own text.
	Warnings []*source.Error

	outer      *Type
	state      linkState
	lacksBase  bool // it extends, or is like, a type that a framework does not have
	paramAt    map[string]int
	gateAt     map[string]int
	submodules map[string]*syntax.Submodule // its own only
}

// Param is a parameter as a type has it.
type Param struct {
	syntax.ParamHead
	Properties syntax.Properties
	Values     []*syntax.Value // assigned by the types of the chain, base first; only the last can be fixed
}

// Unit returns the parameter's @unit, or "".
func (p *Param) Unit() string { return p.Properties.Get("unit").Value() }

// Value returns the value that the type gives the parameter, or nil.
func (p *Param) Value() *syntax.Value {
	if len(p.Values) == 0 {
		return nil
	}
	return p.Values[len(p.Values)-1]
}

// Gate is a gate or gate vector as a type has it.
type Gate struct {
	syntax.GateHead
	Vector     bool
	Sized      bool // in its declaration
	Properties syntax.Properties

	size string // the latest, as it is written
}

// SimpleName returns the name without its package.
func (t *Type) SimpleName() string { return t.Def.Name.Text }

// Pos returns the place of the type's name.
func (t *Type) Pos() source.Pos { return t.Def.Name.Pos }

// IsModule reports whether t is a simple or compound module.
func (t *Type) IsModule() bool { return t.Kind == Simple || t.Kind == Compound }

// IsNetwork reports whether t itself is marked as a network, which is not inherited.
func (t *Type) IsNetwork() bool {
	if marked := t.Def.Properties.Get("isNetwork"); marked != nil {
		return marked.True() && t.IsModule()
	}
	return t.Def.Keyword == "network"
}

// Fits reports whether t may stand for the interface.
func (t *Type) Fits(iface *Type) bool { return slices.Contains(t.Interfaces, iface) }

// ParamIndex returns a parameter's position in Params, or -1.
func (t *Type) ParamIndex(name string) int { return t.paramAt[name] - 1 }

// GateIndex returns a gate's position in Gates, or -1.
func (t *Type) GateIndex(name string) int { return t.gateAt[name] - 1 }

// ParamNames returns the names of Params.
func (t *Type) ParamNames() (names []string) {
	for _, p := range t.Params {
		names = append(names, p.Text)
	}
	return names
}

// GateNames returns the names of Gates.
func (t *Type) GateNames() (names []string) {
	for _, g := range t.Gates {
		names = append(names, g.Text)
	}
	return names
}

// Submodule returns the declaration of a submodule and the type of the chain that holds it, or nil.
func (t *Type) Submodule(name string) (*syntax.Submodule, *Type) {
	for _, level := range t.Chain {
		if sub := level.submodules[name]; sub != nil {
			return sub, level
		}
	}
	return nil, nil
}

// HasSubmodule reports whether t declares or inherits a submodule.
func (t *Type) HasSubmodule(name string) bool {
	sub, _ := t.Submodule(name)
	return sub != nil
}

// SubmoduleNames returns the names of all declared submodules.
func (t *Type) SubmoduleNames() (names []string) {
	for _, level := range t.Chain {
		for _, sub := range level.Def.Submodules {
			names = append(names, sub.Name.Text)
		}
	}
	return names
}

// Classes returns the names to try, in order, when looking for t's Go type:
// its @class, its qualified name, its simple name, then the same for its base type.
func (t *Type) Classes() (names []string) {
	for _, level := range slices.Backward(t.Chain) {
		class := strings.TrimPrefix(level.Def.Properties.Get("class").Value(), "::")
		withoutNamespace := class[strings.LastIndexByte(class, ':')+1:]
		candidates := []string{class, withoutNamespace, level.Name}
		// A library's compound module has no Go type, and must not get a user's by accident.
		if !level.Library || level.Kind != Compound {
			candidates = append(candidates, level.SimpleName())
		}
		for _, name := range candidates {
			if name != "" && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
