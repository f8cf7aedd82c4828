package figure

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/units"
)

// chooseUnits converts each axis to the unit that the user asks for, or else to a handy one.
// An axis with the user's own label is left as it is, since the label may name the unit.
func (f *Figure) chooseUnits(x, y AxisOptions) error {
	for _, c := range f.Panels {
		xFactor, xErr := c.X.convert(x)
		yFactor, yErr := c.valueAxis().convert(y)
		if err := cmp.Or(xErr, yErr); err != nil {
			return err
		}
		if c.Y.isDensity && c.X.Unit != "" {
			yFactor /= xFactor
			c.Y.Unit = "1/" + displayUnit(c.X.Unit)
			c.Y.scale(1 / xFactor)
		}
		c.scale(xFactor, yFactor)
	}
	return nil
}

// convert changes the axis's unit, and returns the factor for the values on it.
func (a *Axis) convert(o AxisOptions) (factor float64, err error) {
	shown := a.limit(*a.shared)
	size := max(math.Abs(shown.Min), math.Abs(shown.Max))
	var unit string
	switch {
	case o.Unit == "%" && a.Unit == "" && len(a.Categories) == 0:
		unit, factor = "%", 100
	case o.Unit != "":
		var ok bool
		unit = strings.NewReplacer("b/s", "bps", "µ", "u").Replace(o.Unit)
		if factor, ok = units.Rescale(1, a.Unit, unit); !ok {
			factor, ok = analysis.RateFactor(a.Unit, unit)
		}
		if !ok {
			return 1, fmt.Errorf("the axis %q has %s, which does not convert to %s", a.Label, cmp.Or(a.Unit, "no unit"), o.Unit)
		}
	case o.Label != "" || len(a.Categories) > 0 || a.isDensity || math.IsInf(size, 0):
		return 1, nil
	case units.Find(a.Unit) == nil && size > 1e6 && !a.Log:
		unit, factor = strings.TrimSuffix("million "+a.Unit, " "), 1e-6
	default:
		unit, factor = analysis.HandyUnit(a.Unit, size)
	}
	a.Unit, a.Whole = unit, a.Whole && factor == 1
	a.scale(factor)
	return factor, nil
}

func (a *Axis) scale(factor float64) {
	for _, r := range []**Range{&a.Limits, &a.shared} {
		if *r != nil {
			*r = &Range{(*r).Min * factor, (*r).Max * factor}
		}
	}
}

func (c *Chart) scale(x, y float64) {
	for i := range c.cover {
		c.cover[i] *= x
	}
	for _, curve := range c.Curves {
		for i, p := range curve.Points {
			curve.Points[i] = Point{X: p.X * x, Left: p.Left * x, Right: p.Right * x, Y: p.Y * y, Low: p.Low * y, High: p.High * y}
		}
	}
	if c.Heat != nil {
		for i := range c.Heat.Cells {
			c.Heat.Cells[i].Value *= y
		}
	}
}

// displayUnit spells a unit as print does: Mb/s and µs.
func displayUnit(unit string) string {
	if units.Find(unit) == nil {
		return unit
	}
	if rest, micro := strings.CutPrefix(unit, "u"); micro {
		return "µ" + rest
	}
	return strings.Replace(unit, "bps", "b/s", 1)
}

// caption returns the axis's label with its unit.
func (a Axis) caption() string {
	if a.ownLabel != "" || a.Unit == "" {
		return cmp.Or(a.ownLabel, a.Label)
	}
	return a.Label + " (" + displayUnit(a.Unit) + ")"
}

// anyUnit makes parseRange check only the form of a range.
const anyUnit = "*"

// parseRange reads "0..5", "1ms.." or "..5" for an axis with the given unit. An empty text gives nil.
func parseRange(text, unit string) (*Range, error) {
	if text == "" {
		return nil, nil
	}
	low, high, ok := strings.Cut(text, "..")
	ends := []float64{math.Inf(-1), math.Inf(1)}
	hasUnit := false
	for i, end := range []string{low, high} {
		if end == "" {
			continue
		}
		x, own, isNumber := analysis.ParseQuantity(strings.TrimSpace(end))
		x, converted := units.Rescale(x, cmp.Or(own, unit), unit)
		if isNumber && !converted && unit != anyUnit {
			return nil, fmt.Errorf("the range %s does not fit an axis with %s", text, cmp.Or(unit, "no unit"))
		}
		ends[i], ok, hasUnit = x, ok && isNumber && math.Abs(x) < huge, hasUnit || own != ""
	}
	if !ok || ends[0] >= ends[1] && (!hasUnit || unit != anyUnit) {
		return nil, fmt.Errorf("%q is no range; write it as in 0..5, 1ms.. or ..5", text)
	}
	return &Range{ends[0], ends[1]}, nil
}
