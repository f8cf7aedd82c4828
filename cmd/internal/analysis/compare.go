package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// Compare returns the study of the differences a minus b between runs with the
// same repetition and the same values of the variables that both have. A side
// is the name of a configuration, or NAME=VALUE for a variable.
func (s *Study) Compare(a, b string) (*Study, error) {
	left, err := s.side(a)
	if err != nil {
		return nil, err
	}
	right, err := s.side(b)
	if err != nil {
		return nil, err
	}
	c := &comparison{from: s, paired: map[*Run]bool{}, Study: &Study{
		Source: s.Source, Series: s.Series, Confidence: s.Confidence, Difference: true, values: map[*Run][]value{}, Names: s.Names, Window: s.Window,
	}}
	// Sides that are values of a variable are compared within each configuration.
	byVariable := strings.Contains(a, "=") && strings.Contains(b, "=")
	for _, x := range left {
		name := a + " - " + b
		if byVariable {
			name = x.Config + ": " + name
		}
		for _, y := range right {
			if vars, ok := mergeVars(x.Vars, y.Vars); ok && (x.Config == y.Config || !byVariable) {
				c.pair(&Group{Config: name, Vars: vars}, x, y)
			}
		}
	}
	if len(c.Groups) == 0 {
		return nil, fmt.Errorf("no run of %s has the repetition and variables of a run of %s; the results are of\n%s", a, b, describeGroups(s.Groups))
	}
	if len(c.BySeries(c.Groups)) == 0 {
		return nil, fmt.Errorf("%s and %s have no result in common, of the same module and name", a, b)
	}
	c.warn(a, b, CountRuns(left)+CountRuns(right))
	return c.Study, nil
}

// side returns the groups of one side, without the variable that chooses them.
func (s *Study) side(text string) (groups []*Group, err error) {
	name, wanted, byVariable := strings.Cut(text, "=")
	name, wanted = strings.Trim(name, "$ "), unquote(strings.TrimSpace(strings.TrimPrefix(wanted, "=")))
	for _, g := range s.Groups {
		if v, ok := g.Vars.Find(name); byVariable && ok && v.Is(wanted) {
			groups = append(groups, &Group{g.Config, g.Vars.Without(name), g.Runs})
		} else if g.Config == text {
			groups = append(groups, g)
		}
	}
	if groups == nil {
		return nil, fmt.Errorf("there are no runs of %q to compare; the results are of\n%s", text, describeGroups(s.Groups))
	}
	return groups, nil
}

// mergeVars returns the variables of both, if they agree on those that they share.
func mergeVars(a, b Vars) (Vars, bool) {
	merged := slices.Clip(a)
	for _, v := range b {
		if own, shared := a.Find(v.Name); !shared {
			merged = append(merged, v)
		} else if !own.Is(v.Value) {
			return nil, false
		}
	}
	return merged, true
}

type comparison struct {
	*Study
	from       *Study
	paired     map[*Run]bool
	otherSeeds bool
}

// pair fills g with the differences between the repetitions of a and b.
func (c *comparison) pair(g, a, b *Group) {
	partners := map[int][]*Run{}
	for _, run := range b.Runs {
		partners[run.Repetition()] = append(partners[run.Repetition()], run)
	}
	for _, x := range a.Runs {
		waiting := partners[x.Repetition()]
		if len(waiting) == 0 {
			continue
		}
		y := waiting[0]
		partners[x.Repetition()] = waiting[1:]
		pair := &Run{Header: x.Header, Vars: g.Vars, Group: g}
		g.Runs, c.values[pair] = append(g.Runs, pair), subtract(c.from.values[x], c.from.values[y])
		c.paired[x], c.paired[y] = true, true
		c.otherSeeds = c.otherSeeds || x.Attrs["seedset"] != y.Attrs["seedset"]
	}
	if len(g.Runs) > 0 {
		c.Groups = append(c.Groups, g)
	}
}

// subtract takes the series that both runs have. Both lists are sorted.
func subtract(a, b []value) (differences []value) {
	for _, v := range a {
		for len(b) > 0 && b[0].series.id < v.series.id {
			b = b[1:]
		}
		if len(b) > 0 && b[0].series == v.series {
			differences = append(differences, value{v.series, v.x - b[0].x, max(v.leftOut, b[0].leftOut)})
		}
	}
	return differences
}

func (c *comparison) warn(a, b string, runs int) {
	if single := runs - len(c.paired); single > 0 {
		c.Warnf("left out of the comparison for want of a partner with the same repetition and variables: %s", phrase.Plural(single, "run"))
	}
	if c.otherSeeds {
		c.Warnf("paired runs of %s and %s have different seeds; with seed-set = ${repetition} they share them, which usually narrows the intervals", a, b)
	}
}
