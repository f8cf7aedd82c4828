package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// An abscissa is the horizontal axis of a sweep.
type abscissa struct {
	Axis
	value     func(analysis.Row) (string, bool)
	positions map[string]float64
	rest      func(subject) subject // what is left to tell curves apart
}

func (x *abscissa) position(r analysis.Row) (float64, bool) {
	value, ok := x.value(r)
	return x.positions[value], ok
}

func chooseAbscissa(rows []analysis.Row, against string) (*abscissa, error) {
	groups := make([]*analysis.Group, len(rows))
	for i, r := range rows {
		groups[i] = r.Group
	}
	names := analysis.VarNames(groups)
	if against != "" && !slices.Contains(names, against) {
		return nil, fmt.Errorf("these runs have no variable %q; they have %s", against, cmp.Or(phrase.Printable(strings.Join(names, ", ")), "none"))
	}
	x := &abscissa{}
	switch name := cmp.Or(against, bestVariable(groups, names)); {
	case name != "":
		x.Label = varLabel(name)
		x.value = func(r analysis.Row) (string, bool) { return r.Group.Vars.Lookup(name) }
		x.rest = func(s subject) subject { s.vars = s.vars.Without(name); return s }
		if values := analysis.VarValues(groups, name); !x.setNumbers(values) {
			x.setCategories(rows)
		}
		return x, nil
	case slices.ContainsFunc(groups, func(g *analysis.Group) bool { return g != groups[0] }):
		x.value = func(r analysis.Row) (string, bool) { return r.Group.String(), true }
		x.rest = func(s subject) subject { s.config, s.vars = "", nil; return s }
	default:
		x.value = func(r analysis.Row) (string, bool) { return shortModule(r.Series.ModuleLabel()), true }
		x.rest = func(s subject) subject { s.module = ""; return s }
	}
	x.setCategories(rows)
	return x, nil
}

// bestVariable prefers numbers to names, and then more values to fewer.
func bestVariable(groups []*analysis.Group, names []string) (best string) {
	top := 1
	for _, name := range names {
		values := analysis.VarValues(groups, name)
		score := len(values)
		if score > 1 && new(abscissa).setNumbers(values) {
			score += len(groups)
		}
		if score > top {
			best, top = name, score
		}
	}
	return best
}

// setNumbers places the values by their size, if all are numbers of one kind.
func (x *abscissa) setNumbers(values []string) bool {
	_, unit, _ := analysis.ParseQuantity(values[len(values)-1])
	positions, whole := map[string]float64{}, true
	for _, value := range values {
		number, ok := inUnit(value, unit)
		if !ok {
			return false
		}
		positions[value], whole = number, whole && number == math.Trunc(number)
	}
	x.positions, x.Whole, x.Label = positions, whole, withUnit(x.Label, unit)
	return true
}

func (x *abscissa) setCategories(rows []analysis.Row) {
	x.positions = map[string]float64{}
	for _, r := range rows {
		value, ok := x.value(r)
		if _, seen := x.positions[value]; ok && !seen {
			x.positions[value] = float64(len(x.Categories))
			x.Categories = append(x.Categories, value)
		}
	}
}

// inUnit converts a value such as "500ms" to the given unit.
func inUnit(value, unit string) (float64, bool) {
	number, own, ok := analysis.ParseQuantity(value)
	if !ok || own == unit || number == 0 && own == "" {
		return number, ok
	}
	return analysis.InUnit(value, unit)
}
