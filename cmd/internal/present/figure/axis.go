package figure

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An Axis says how one coordinate is shown.
type Axis struct {
	Label, Unit string
	Log         bool
	Limits      *Range   // nil, or an infinite end, follows the data
	Categories  []string // names of the positions 0, 1, ...
	Whole       bool     // only whole numbers get ticks
	Zero        bool     // a vertical axis includes 0, and has a line there

	ownLabel  string // the user's, in place of Label and Unit
	isDensity bool   // its unit is the inverse of the other axis's
	shared    *Range // of the data in all panels that have this axis
}

// A Range is a part of an axis.
type Range struct{ Min, Max float64 }

func emptyRange() Range { return Range{math.Inf(1), math.Inf(-1)} }

func (r *Range) include(x float64) { r.Min, r.Max = min(r.Min, x), max(r.Max, x) }

func (r *Range) admits(x float64) bool { return r == nil || r.Min <= x && x <= r.Max }

// huge leaves room to widen a range without overflow.
const huge = 1e250

func (a Axis) shows(x float64) bool { return math.Abs(x) < huge && (!a.Log || x > 1/huge) }

// apply styles an axis for data in the given range.
func (a Axis) apply(axis *plot.Axis, data Range, length vg.Length, pad, vertical bool) error {
	axis.Tick.Label.Font, axis.Tick.Label.Color = font.From(sans, tickSize), ink
	axis.Tick.LineStyle, axis.Tick.Length = draw.LineStyle{Color: ink, Width: 0.6}, 4
	axis.Width, axis.Color, axis.Padding = 0, color.Transparent, 0

	if n := len(a.Categories); n > 0 {
		axis.Min, axis.Max = -0.5, float64(n)-0.5
		axis.Tick.Marker = a.categoryTicks(axis.Tick.Label, 1, length)
		return nil
	}
	if a.shared != nil {
		data = *a.shared
	}
	r := a.limit(a.widen(data, pad, vertical))
	if !(r.Max-r.Min > 1e-13*math.Abs(r.Max)) || r.Max-r.Min < 1/huge || a.Log && r.Min <= 0 {
		return fmt.Errorf("the axis %q cannot run from %g to %g; change its range", a.Label, r.Min, r.Max)
	}
	axis.Min, axis.Max = r.Min, r.Max
	count := max(2, int(length/48))
	if vertical {
		count = max(2, int(length/28))
	}
	axis.Tick.Marker = a.ticks(r, count)
	if a.Log {
		axis.Scale = plot.LogScale{}
	}
	return nil
}

// widen leaves a little room around the data, and lets the axis start at 0 if that is near.
func (a Axis) widen(r Range, pad, vertical bool) Range {
	share := 0.0
	if pad {
		share = 0.05
	}
	if a.Log {
		factor := math.Pow(r.Max, share) / math.Pow(r.Min, share)
		if r.Max < r.Min*(1+1e-9) {
			factor = 2
		}
		return Range{r.Min / factor, r.Max * factor}
	}
	room := share * (r.Max - r.Min)
	if r.Max-r.Min <= max(1e-11*math.Abs(r.Max), 1/huge) {
		room = 0.1 * math.Abs(r.Max)
		if room < 1/huge {
			room = 1
		}
	}
	if !pad && r.Max > 0 { // a vector that ends just before 2000 s gets its last tick
		step := math.Pow10(int(math.Floor(math.Log10(r.Max))) - 1)
		if round := math.Ceil(r.Max/step) * step; round > r.Max && round-r.Max < 0.01*(r.Max-r.Min) {
			r.Max = round
		}
	}
	if r.Min >= 0 && (vertical && r.Min <= 0.3*r.Max || !pad && r.Min < 0.05*r.Max) {
		return Range{0, r.Max + room}
	}
	return Range{r.Min - room, r.Max + room}
}

func (a Axis) limit(r Range) Range {
	if a.Limits != nil && !math.IsInf(a.Limits.Min, 0) {
		r.Min = a.Limits.Min
	}
	if a.Limits != nil && !math.IsInf(a.Limits.Max, 0) {
		r.Max = a.Limits.Max
	}
	return r
}
