package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// A sweepAxis sets subjects out along an axis: by a variable, or else by configuration or module.
type sweepAxis struct {
	Axis
	value     func(subject) (string, bool)
	positions map[string]float64
	rest      func(subject) subject // what is left to tell curves apart
}

func (x *sweepAxis) position(s subject) (float64, bool) {
	value, ok := x.value(s)
	return x.positions[value], ok
}

func noVariable(name string, names []string) error {
	return fmt.Errorf("these runs have no variable %q; they have %s", name, cmp.Or(phrase.List(names, 30), "none"))
}

// newSweepAxis places even numbers at equal distances if asNames is set.
func newSweepAxis(subjects []subject, against string, asNames bool) (*sweepAxis, error) {
	groups := groupsOf(subjects)
	if names := analysis.VarNames(groups); against != "" && !slices.Contains(names, against) {
		return nil, noVariable(against, names)
	}
	x := &sweepAxis{positions: map[string]float64{}}
	switch name := cmp.Or(against, bestVariable(groups, "")); {
	case name != "":
		x.setVariable(name, analysis.VarValues(groups, name), asNames)
		return x, nil
	case slices.ContainsFunc(groups, func(g *analysis.Group) bool { return g.String() != groups[0].String() }):
		x.value = func(s subject) (string, bool) {
			return (&analysis.Group{Config: s.config, Vars: s.vars}).String(), true
		}
		x.rest = func(s subject) subject { s.config, s.vars = "", nil; return s }
	default:
		short := shortModules(subjects)
		x.value = func(s subject) (string, bool) { return short(s), true }
		x.rest = func(s subject) subject { s.module = ""; return s }
	}
	for _, s := range subjects {
		value, _ := x.value(s)
		x.addCategory(value)
	}
	return x, nil
}

func (x *sweepAxis) setVariable(name string, values []string, asNames bool) {
	x.Label = analysis.VarLabel(name)
	x.value = func(s subject) (string, bool) { return s.vars.Lookup(name) }
	x.rest = func(s subject) subject { s.vars = s.vars.Without(name); return s }
	numbers, unit, ok := analysis.Numbers(values)
	if ok && !asNames {
		x.positions, x.Unit = numbers, unit
		x.Whole = !slices.ContainsFunc(values, func(value string) bool { return numbers[value] != math.Trunc(numbers[value]) })
		return
	}
	slices.SortStableFunc(values, func(a, b string) int { return cmp.Compare(numbers[a], numbers[b]) })
	for _, value := range values {
		x.addCategory(value)
	}
}

func (x *sweepAxis) addCategory(value string) {
	if _, seen := x.positions[value]; !seen {
		x.positions[value], x.Categories = float64(len(x.Categories)), append(x.Categories, value)
	}
}

// bestVariable prefers numbers to names, and then more values to fewer.
func bestVariable(groups []*analysis.Group, except string) (best string) {
	top := 1
	for _, name := range analysis.VarNames(groups) {
		values := analysis.VarValues(groups, name)
		score := len(values)
		if _, _, numeric := analysis.Numbers(values); score > 1 && numeric {
			score += len(groups)
		}
		if score > top && name != except {
			best, top = name, score
		}
	}
	return best
}

// sideBySide returns the offset from its category, and the width, of each of n marks.
func sideBySide(i, n int, widest float64) (shift, width float64) {
	width = min(widest, 0.75/float64(n))
	return (float64(i) - float64(n-1)/2) * width, width
}
