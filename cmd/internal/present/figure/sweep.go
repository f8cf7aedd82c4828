package figure

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// SweepOptions adjust a Sweep.
type SweepOptions struct {
	Against    string // a variable; "" picks the one with most values
	Difference bool
	NoExpected bool
}

// Omissions are what a Sweep does not show.
type Omissions struct {
	Curves  int      // that were too many
	Configs []string // that lack the variable on the horizontal axis
}

// A family is the rows that make one curve.
type family struct {
	subject
	rows []analysis.Row
}

// Sweep draws estimates with their intervals against a variable, one curve for
// each combination of the rest, with expected values as dashed lines. Without a
// variable it sets configurations or else results side by side.
func Sweep(rows []analysis.Row, o SweepOptions) (c *Chart, omitted Omissions, err error) {
	if len(rows) == 0 {
		return nil, omitted, errors.New("these runs have none of the selected results")
	}
	x, err := chooseAbscissa(rows, o.Against)
	if err != nil {
		return nil, omitted, err
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(r analysis.Row) bool {
		_, ok := x.position(r)
		if !ok && !slices.Contains(omitted.Configs, r.Group.Config) {
			omitted.Configs = append(omitted.Configs, r.Group.Config)
		}
		return !ok
	})
	name, unit, err := quantity(subjectsOf(rows))
	if err != nil {
		return nil, omitted, err
	}
	if o.Difference {
		name = "difference in " + name
	}
	c = &Chart{X: x.Axis, Y: Axis{Label: withUnit(name, unit), Zero: o.Difference}}
	families := slices.DeleteFunc(splitFamilies(rows, x), func(f *family) bool {
		return !slices.ContainsFunc(f.rows, func(r analysis.Row) bool { return r.N > 0 }) // such as a module that never had a sample
	})
	omitted.Curves = max(0, len(families)-maxCurves)
	addFamilies(c, families[:len(families)-omitted.Curves], x, !o.NoExpected)
	return c, omitted, nil
}

func subjectOf(r analysis.Row) subject {
	s := r.Series
	return subject{config: r.Group.Config, vars: r.Group.Vars, module: s.ModuleLabel(), name: s.Name, title: s.Title, unit: s.Unit}
}

func subjectsOf(rows []analysis.Row) []subject {
	subjects := make([]subject, len(rows))
	for i, r := range rows {
		subjects[i] = subjectOf(r)
	}
	return subjects
}

func splitFamilies(rows []analysis.Row, x *abscissa) (families []*family) {
	byKey := map[string]*family{}
	for _, r := range rows {
		s := x.rest(subjectOf(r))
		key := strings.Join([]string{s.config, s.vars.String(), s.module, s.name}, "\x00")
		if byKey[key] == nil {
			byKey[key] = &family{subject: s}
			families = append(families, byKey[key])
		}
		byKey[key].rows = append(byKey[key].rows, r)
	}
	return families
}

func addFamilies(c *Chart, families []*family, x *abscissa, withExpected bool) {
	subjects := make([]subject, len(families))
	for i, f := range families {
		subjects[i] = f.subject
	}
	named, anyExpected := len(x.Categories) > 0, false
	for i, label := range labels(subjects) {
		shift := 0.0
		if named { // side by side, so that no interval hides another
			shift = (float64(i) - float64(len(families)-1)/2) * min(0.15, 0.7/float64(len(families)))
		}
		measured := Curve{Label: label, Color: i, Points: families[i].points(x, shift, false)}
		if named {
			measured.Style = Markers
		}
		if withExpected && slices.ContainsFunc(families[i].rows, func(r analysis.Row) bool { return !math.IsNaN(r.Expected) }) {
			anyExpected, measured.Style, measured.Label = true, Markers, cmp.Or(label, "simulation")
			c.Curves = append(c.Curves, Curve{Style: Reference, Color: i, Points: families[i].points(x, shift, true)})
		}
		c.Curves = append(c.Curves, measured)
	}
	if anyExpected {
		key := Curve{Label: "expected", Style: Reference, Color: Neutral}
		if len(families) == 1 {
			key.Color = 0
		}
		c.Curves = append(c.Curves, key)
	}
}

func (f *family) points(x *abscissa, shift float64, expected bool) (points []Point) {
	for _, r := range f.rows {
		at, _ := x.position(r)
		switch {
		case !expected && r.N == 1:
			points = append(points, Point{X: at + shift, Y: r.Mean, Low: r.WithinRun.Low, High: r.WithinRun.High})
		case !expected:
			points = append(points, Point{X: at + shift, Y: r.Mean, Low: r.Low, High: r.High})
		case len(x.Categories) > 0: // no line joins names
			points = append(points, Point{X: at + shift, Y: r.Expected}, Point{X: at + shift, Y: math.NaN()})
		default:
			points = append(points, Point{X: at, Y: r.Expected})
		}
	}
	slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	return points
}
