package analysis

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/kernel/units"
)

// A Var is the value of a variable in a run.
type Var struct {
	Name, Value string
	IsString    bool // it was written in quotes, which Value has lost
}

var leadingZero = lazy.Regexp(`^0\d+$`)

// ParseVar takes the value as a result file has it.
func ParseVar(name, written string) Var {
	value := unquote(written)
	// A configuration in TOML leaves the quotes out, but no number is written like 007.
	return Var{name, value, value != written || leadingZero().MatchString(value)}
}

// Is takes "1.0" for 1 and "1000ms" for 1s, but only "007" for the string "007".
func (v Var) Is(value string) bool {
	if v.Value == value {
		return true
	}
	x, xUnit, xOK := ParseQuantity(v.Value)
	y, yUnit, yOK := ParseQuantity(value)
	y, converted := units.Rescale(y, yUnit, xUnit)
	return !v.IsString && xOK && yOK && converted && x == y
}

// Vars are the variables of a run.
type Vars []Var

// Find returns the named variable.
func (vars Vars) Find(name string) (Var, bool) {
	for _, v := range vars {
		if v.Name == name {
			return v, true
		}
	}
	return Var{}, false
}

// Lookup returns the value of the named variable.
func (vars Vars) Lookup(name string) (string, bool) {
	v, ok := vars.Find(name)
	return v.Value, ok
}

// with adds a variable, with an underscore after its name if that is taken.
func (vars Vars) with(name, value string) Vars {
	if _, taken := vars.Find(name); taken {
		return vars.with(name+"_", value)
	}
	return append(slices.Clip(vars), Var{Name: name, Value: value})
}

// Without returns all variables but the named one.
func (vars Vars) Without(name string) Vars {
	return slices.DeleteFunc(slices.Clone(vars), func(v Var) bool { return v.Name == name })
}

// String returns text such as "load = 0.5, servers = 2".
func (vars Vars) String() string {
	parts := make([]string, len(vars))
	for i, v := range vars {
		parts[i] = v.Name + " = " + v.Value
	}
	return strings.Join(parts, ", ")
}

// key is the same for equal sets of variables, whatever their order.
func (vars Vars) key() string {
	parts := make([]string, len(vars))
	for i, v := range vars {
		parts[i] = v.Name + "\x00" + v.Value
	}
	slices.Sort(parts)
	return strings.Join(parts, "\x01")
}

// VarNames lists the variables of the groups, in order of appearance.
func VarNames(groups []*Group) (names []string) {
	for _, g := range groups {
		for _, v := range g.Vars {
			if !slices.Contains(names, v.Name) {
				names = append(names, v.Name)
			}
		}
	}
	return names
}

// VarValues lists the values that a variable takes, in order of appearance.
func VarValues(groups []*Group, name string) (values []string) {
	seen := map[string]bool{}
	for _, g := range groups {
		if value, ok := g.Vars.Lookup(name); ok && !seen[value] {
			seen[value] = true
			values = append(values, value)
		}
	}
	return values
}

// unquote takes the quotes off a string value.
func unquote(value string) string {
	if text, err := strconv.Unquote(value); err == nil && value[0] == '"' {
		return text
	}
	return value
}

// SharedVars returns the variables that have one value in all the groups.
func SharedVars(groups []*Group) Vars {
	return slices.DeleteFunc(slices.Clone(groups[0].Vars), func(v Var) bool {
		return slices.ContainsFunc(groups, func(g *Group) bool { return !slices.Contains(g.Vars, v) })
	})
}

// VarLabel writes a variable without a name as "$0".
func VarLabel(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return "$" + name
	}
	return name
}

// Numbers converts values such as 500ms and 2s to one unit. It fails unless all are different numbers of one kind.
func Numbers(values []string) (numbers map[string]float64, unit string, ok bool) {
	_, unit, _ = ParseQuantity(values[len(values)-1])
	numbers, seen := map[string]float64{}, map[float64]bool{}
	for _, value := range values {
		x, own, isNumber := ParseQuantity(value)
		x, converted := units.Rescale(x, own, unit)
		if !isNumber || !converted && value != "0" || seen[x] {
			return nil, "", false
		}
		numbers[value], seen[x] = x, true
	}
	return numbers, unit, true
}
