package resolve

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Properties that mean something only on a type, and only on a parameter or gate.
var (
	typeProperties   = []string{"statistic", "statisticTemplate", "signal", "class", "display", "figure", "isNetwork", "defaultname", "omittedTypename"}
	memberProperties = []string{"unit", "mutable", "enum", "loose", "directIn"}
)

// findWarnings looks for what is legal in a type's own text, but probably not meant.
func (t *Type) findWarnings(interfaces []*Type) {
	if t.Library {
		return
	}
	for _, p := range t.Def.Params {
		for _, property := range p.Properties {
			// An object parameter may say which class its value has.
			if slices.Contains(typeProperties, property.Name) && (property.Name != "class" || !t.isObject(p.Head.Text)) {
				t.warn(property.Pos, "to make it a property of the type, put a semicolon before it",
					"@%s belongs to the parameter %s here, where it does nothing", property.Name, p.Head.Text)
			}
		}
	}
	for _, property := range t.Def.Properties {
		if slices.Contains(memberProperties, property.Name) && property.Index == "" {
			t.warn(property.Pos, "to make it a property of a parameter or gate, write it before the semicolon that ends its declaration",
				"@%s belongs to the type %s here, where it does nothing", property.Name, t.SimpleName())
		}
	}
	t.checkConnectionNames()
	for _, iface := range interfaces {
		t.checkGateSizes(iface)
	}
}

func (t *Type) isObject(parameter string) bool {
	i := t.ParamIndex(parameter)
	return i >= 0 && t.Params[i].Type == "object"
}

func (t *Type) warn(at source.Pos, hint, format string, args ...any) {
	if len(t.Warnings) < source.MaxErrors {
		t.Warnings = append(t.Warnings, source.Errorf(at, format, args...).WithHint("%s", hint))
	}
}

func (t *Type) checkConnectionNames() {
	first := map[string]source.Pos{}
	for _, group := range t.Def.Connections {
		for _, c := range group.Connections {
			if c.Channel == nil || c.Channel.Name.Text == "" || len(t.Warnings) == source.MaxErrors {
				continue
			}
			name := c.Channel.Name
			if other, taken := first[name.Text]; taken {
				t.warn(name.Pos, "the other is at "+other.String()+"; rename one, since OMNeT++ refuses this",
					"%s has two connections called %s", t.SimpleName(), name.Text)
			} else {
				first[name.Text] = name.Pos
			}
		}
	}
}

func (t *Type) checkGateSizes(iface *Type) {
	for _, want := range iface.Gates {
		i := t.GateIndex(want.Text)
		if i >= 0 && want.size != "" && t.Gates[i].Vector && t.Gates[i].size != want.size {
			t.warn(t.Gates[i].Pos, "give it the size that it has at "+want.Pos.String()+", since OMNeT++ refuses this",
				"%s has the gate %s[%s], but %s has %[2]s[%[5]s]", t.SimpleName(), want.Text, t.Gates[i].size, iface.Name, want.size)
		}
	}
}

// sizeText returns what stands between the brackets of a gate vector, without blanks.
func sizeText(line *syntax.Gate) string {
	text, depth := line.Head.Pos.File.Text[line.Head.Pos.Offset:], 0
	text = text[strings.IndexByte(text, '[')+1:]
	end := strings.IndexFunc(text, func(r rune) bool {
		switch r {
		case '[':
			depth++
		case ']':
			depth--
		}
		return depth < 0
	})
	return strings.Join(strings.Fields(text[:max(end, 0)]), "")
}

// Parts returns the types of the submodules and channels that a type declares, or only of those with
// @dynamic. For "like" they are all types that fit.
func (s *Types) Parts(t *Type, onlyDynamic bool) (parts []*Type) {
	add := func(level *Type, spec *syntax.TypeSpec) {
		named := s.visible(level.File, level.enclosing(), spec.Name.Text)
		switch {
		case named == nil:
		case spec.Like:
			parts = append(parts, s.Fitting(named)...)
		default:
			parts = append(parts, named)
		}
	}
	for _, level := range t.Chain {
		for _, sub := range level.Def.Submodules {
			if !onlyDynamic || sub.Body.Properties.Get("dynamic").True() {
				add(level, &sub.Type)
			}
		}
		for _, group := range level.Def.Connections {
			for _, c := range group.Connections {
				if !onlyDynamic && c.Channel != nil && c.Channel.Type != nil {
					add(level, c.Channel.Type)
				}
			}
		}
	}
	return parts
}

// Fitting returns the types that may stand for an interface.
func (s *Types) Fitting(iface *Type) []*Type {
	return slices.DeleteFunc(slices.Clone(s.all), func(t *Type) bool { return t.Def.IsInterface() || !t.Fits(iface) })
}

// enclosing returns the top-level type that t is, or is written in.
func (t *Type) enclosing() *Type {
	if t.outer != nil {
		return t.outer
	}
	return t
}
