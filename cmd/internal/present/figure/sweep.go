package figure

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// SweepOptions adjust a Sweep.
type SweepOptions struct {
	Against    string // a variable; "" picks the one with most values
	NoExpected bool
	Bars       bool
}

// Omissions are what a Sweep does not show.
type Omissions struct {
	Curves  int      // that were too many
	Configs []string // that lack the variable on the horizontal axis
}

// Sweep draws estimates with their intervals against a variable, one curve for
// each combination of the rest, with expected values as dashed lines. Without a
// variable it sets configurations or else modules side by side.
func Sweep(study *analysis.Study, rows []analysis.Row, o SweepOptions) (c *Chart, omitted Omissions, err error) {
	if len(rows) == 0 {
		return nil, omitted, errors.New("these runs have none of the selected results")
	}
	against := cmp.Or(o.Against, study.Window.Var)
	x, err := newSweepAxis(mapped(rows, subjectOf), against, o.Bars)
	if err != nil {
		return nil, omitted, err
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(r analysis.Row) bool {
		_, ok := x.position(subjectOf(r))
		if !ok && !slices.Contains(omitted.Configs, r.Group.Config) {
			omitted.Configs = append(omitted.Configs, r.Group.Config)
		}
		return !ok
	})
	c = &Chart{X: x.Axis}
	if c.Y, err = estimateAxis(study, rows); err != nil {
		return nil, omitted, err
	}
	c.Y.Zero = c.Y.Zero || o.Bars
	families := slices.DeleteFunc(split(rows, func(r analysis.Row) subject { return x.rest(subjectOf(r)) }), func(f family[analysis.Row]) bool {
		return !slices.ContainsFunc(f.items, func(r analysis.Row) bool { return r.N > 0 }) // such as a module that never had a sample
	})
	omitted.Curves = max(0, len(families)-maxCurves)
	families = families[:len(families)-omitted.Curves]

	for i, label := range labelsOf(families) {
		curve, shift := Curve{Label: label, Color: i}, 0.0
		switch {
		case o.Bars:
			curve.Style = Bars
			shift, curve.Width = sideBySide(i, len(families), 0.6)
		case len(x.Categories) > 0:
			curve.Style = Markers
			shift, _ = sideBySide(i, len(families), 0.15)
		case against != "" && against == study.Window.Var:
			curve.Style, shift = Band, middleOfWindow(study.Window.Width)
			starts := slices.Collect(maps.Values(x.positions))
			c.cover = []float64{slices.Min(starts), slices.Max(starts) + 2*shift}
		}
		addEstimates(c, curve, families[i].items, func(r analysis.Row) float64 {
			at, _ := x.position(subjectOf(r))
			return at + shift
		}, !o.NoExpected)
	}
	addKeyToExpected(c, len(families))
	return c, omitted, nil
}

// middleOfWindow returns how far a window's middle lies from its start.
func middleOfWindow(width string) float64 {
	x, unit, _ := analysis.ParseQuantity(width)
	if unit == "" {
		x-- // from the first sample to the last
	}
	return x / 2
}

func estimateAxis(study *analysis.Study, rows []analysis.Row) (Axis, error) {
	axis, err := axisFor(mapped(rows, subjectOf))
	if study.Difference {
		axis.Label, axis.Zero = "difference in "+axis.Label, true
	}
	return axis, err
}

func pointOf(x float64, r analysis.Row) Point {
	return Point{X: x, Y: r.Mean, Low: r.BestInterval().Low, High: r.BestInterval().High}
}

func addEstimates(c *Chart, curve Curve, rows []analysis.Row, position func(analysis.Row) float64, withExpected bool) {
	slices.SortStableFunc(rows, func(a, b analysis.Row) int { return cmp.Compare(position(a), position(b)) })
	expected := Curve{Style: Reference, Color: curve.Color}
	for _, r := range rows {
		curve.Points = append(curve.Points, pointOf(position(r), r))
		expected.Points = append(expected.Points, Point{X: position(r), Y: r.Expected})
		if len(c.X.Categories) > 0 { // no line joins names
			expected.Points = append(expected.Points, Point{X: position(r), Y: math.NaN()})
		}
	}
	if withExpected && slices.ContainsFunc(rows, func(r analysis.Row) bool { return !math.IsNaN(r.Expected) }) {
		c.Curves, curve.Label = append(c.Curves, expected), cmp.Or(curve.Label, "simulation")
		if curve.Style == Joined {
			curve.Style = Markers
		}
	}
	c.Curves = append(c.Curves, curve)
}

func addKeyToExpected(c *Chart, families int) {
	if !slices.ContainsFunc(c.Curves, func(curve Curve) bool { return curve.Style == Reference }) {
		return
	}
	key := Curve{Label: "expected", Style: Reference, Color: Neutral}
	if families == 1 {
		key.Color = 0
	}
	c.Curves = append(c.Curves, key)
}
