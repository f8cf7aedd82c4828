package figure

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart is curves on two axes.
type Chart struct {
	Title  string
	X, Y   Axis
	Curves []Curve
	Heat   *HeatMap // in place of curves

	cover []float64 // places that the horizontal axis includes, although no point lies there
}

// A Curve is a list of points and a way to draw them.
type Curve struct {
	Label  string // for the legend; a curve without one has no entry
	Style  Style
	Color  int     // an index into the palette, which also picks the marker, or Neutral
	Width  float64 // of bars and boxes, in the units of the horizontal axis
	Points []Point

	isDense bool // it gets a thin line
}

// Neutral is the Color of a curve that belongs to no other.
const Neutral = -1

// A Point has an error bar if Low is less than High, and another if Left is less than Right.
type Point struct{ X, Y, Low, High, Left, Right float64 }

// A Style is a way to draw a curve.
type Style int

// The styles.
const (
	Joined    Style = iota // markers, joined by lines
	Markers                // markers alone
	Reference              // a dashed line
	Line
	Steps     // each value holds until the next point
	BackSteps // each value has held since the point before
	Dots
	Band // a line, with its intervals shaded
	Bars
	Boxes  // two points make a box: the median with the whiskers, and with the quartiles
	Filled // Steps over a filled area; the last point only ends the last step
)

var (
	ink       = color.Gray{Y: 0x20}
	gridColor = color.Gray{Y: 0xe6}
	sans      = font.Font{Typeface: "Liberation", Variant: "Sans"}
)

const (
	labelSize = 10
	tickSize  = 9
	margin    = 5
)

// valueAxis returns the axis of the results.
func (c *Chart) valueAxis() *Axis {
	if c.Heat != nil {
		return &c.Heat.Scale
	}
	return &c.Y
}

func (c *Chart) axes() []*Axis { return slices.Compact([]*Axis{&c.X, c.valueAxis(), &c.Y}) }

func (c *Chart) hidden() (n int) {
	if c.Heat != nil && c.Heat.Scale.Log {
		return len(slices.DeleteFunc(slices.Clone(c.Heat.Cells), func(cell Cell) bool { return !(cell.Value <= 0) }))
	}
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			if curve.Style != Filled && curve.Style != Steps && curve.Style != Boxes && (c.X.Log && p.X <= 0 || c.Y.Log && p.Y <= 0) {
				n++
			}
		}
	}
	return n
}

func (c *Chart) shows(p Point) bool { return c.X.shows(p.X) && c.Y.shows(p.Y) }

// dataExtents returns the ranges of what the horizontal axis and that of the results can show.
func (c *Chart) dataExtents() [2]Range {
	x, y := emptyRange(), emptyRange()
	if c.Heat != nil {
		return [2]Range{x, c.Heat.extent()}
	}
	for _, at := range c.cover {
		c.X.extend(&x, at, 0, 0)
	}
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			if curve.Style == Filled && c.X.shows(p.X) {
				x.include(p.X)
			}
			if !c.shows(p) && curve.Style != Boxes || !c.X.Limits.admits(p.X) && (curve.Style <= Reference || curve.Style == Band) {
				continue
			}
			c.X.extend(&x, p.X, p.Left, p.Right)
			c.Y.extend(&y, p.Y, p.Low, p.High)
		}
	}
	if c.Y.Zero && !c.Y.Log && y.Min <= y.Max {
		y.include(0)
	}
	return [2]Range{x, y}
}

// extend includes in r what the axis can show of a value and its error bar.
func (a Axis) extend(r *Range, value, low, high float64) {
	for i, x := range []float64{value, low, high} {
		if (i == 0 || low < high) && a.shows(x) {
			r.include(x)
		}
	}
}

// hasMarkers reports whether something is drawn that needs room beside the outermost points.
func (c *Chart) hasMarkers() bool {
	for _, curve := range c.Curves {
		if curve.Style == Joined || curve.Style == Markers || curve.Style == Dots {
			return true
		}
	}
	return false
}

// draw draws a chart that stands alone, or else a panel, which has no legend and may be empty.
func (c *Chart) draw(page draw.Canvas, alone bool) error {
	extents := c.dataExtents()
	x, y := extents[0], extents[1]
	if y.Min > y.Max && (alone || c.valueAxis().shared.Min > c.valueAxis().shared.Max) {
		return errors.New("there is nothing to draw: every value is NaN, infinite, out of range, or not positive on a logarithmic axis")
	}
	texts := c.captions(page.Size())
	canvas := texts.within(page)
	if c.Heat != nil {
		if span := c.Heat.span(); !(span.Min < span.Max) || c.Heat.Scale.Log && span.Min <= 0 {
			return fmt.Errorf("the colours cannot run from %g to %g; change --y-range", span.Min, span.Max)
		}
		canvas = draw.Crop(canvas, 0, -scaleWidth+margin, 0, 0)
	}
	size := canvas.Size()

	p := plot.New()
	p.BackgroundColor = nil
	if err := errors.Join(c.X.apply(&p.X, x, size.X, c.hasMarkers(), false), c.Y.apply(&p.Y, y, size.Y, true, true)); err != nil {
		return err
	}
	grid := plotter.NewGrid()
	grid.Horizontal = draw.LineStyle{Color: gridColor, Width: 0.5}
	grid.Vertical = grid.Horizontal
	if len(c.X.Categories) > 0 {
		grid.Vertical.Color = nil
	}
	if c.Heat != nil {
		p.Add(c.Heat)
	} else {
		p.Add(grid)
	}
	if c.Y.Zero && !c.Y.Log {
		p.Add(zeroLine{})
	}
	// Markers go on top of all lines.
	for _, markers := range []bool{false, true} {
		for _, curve := range c.Curves {
			if (curve.Style <= Markers) == markers {
				p.Add(curvePlotter{c, curve})
			}
		}
	}
	p.Add(frame{})

	key := &legend{}
	if alone {
		key = c.newLegend(size)
	}
	canvas = key.place(c, p, canvas)
	c.X.fitTicks(&p.X, p.DataCanvas(canvas).Size())
	p.Draw(canvas)
	key.draw(canvas)
	texts.draw(page, p.DataCanvas(canvas))
	if c.Heat != nil {
		c.Heat.drawScale(page, p.DataCanvas(canvas))
	}
	return nil
}

// A frame is the box around the data, which stands in for the axes' own lines.
type frame struct{}

func (frame) Plot(c draw.Canvas, p *plot.Plot) {
	c.SetLineStyle(p.X.Tick.LineStyle)
	c.Stroke(c.Path())
}

// A zeroLine shows which intervals exclude 0.
type zeroLine struct{}

func (zeroLine) Plot(c draw.Canvas, p *plot.Plot) {
	if y := c.Y(p.Y.Norm(0)); c.ContainsY(y) {
		c.StrokeLine2(p.X.Tick.LineStyle, c.Min.X, y, c.Max.X, y)
	}
}
