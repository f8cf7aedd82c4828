package figure

import (
	"errors"
	"image/color"
	"math"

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
}

// A Curve is a list of points and a way to draw them.
type Curve struct {
	Label  string // for the legend; a curve without one has no entry
	Style  Style
	Color  int // an index into the palette, which also picks the marker, or Neutral
	Points []Point
}

// Neutral is the Color of a curve that belongs to no other.
const Neutral = -1

// A Point has an error bar if Low is less than High.
type Point struct{ X, Y, Low, High float64 }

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
	Bars // Steps, filled; the last point only ends the last bar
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

// Hidden returns how many points a logarithmic axis cannot show.
func (c *Chart) Hidden() (n int) {
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			if curve.Style != Bars && curve.Style != Steps && (c.X.Log && p.X <= 0 || c.Y.Log && p.Y <= 0) {
				n++
			}
		}
	}
	return n
}

func (c *Chart) shows(p Point) bool { return c.X.shows(p.X) && c.Y.shows(p.Y) }

// extents returns the ranges of what can be shown.
func (c *Chart) extents() (x, y Range, err error) {
	x, y = Range{math.Inf(1), math.Inf(-1)}, Range{math.Inf(1), math.Inf(-1)}
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			if curve.Style == Bars && c.X.shows(p.X) {
				x.include(p.X)
			}
			if !c.shows(p) || !c.X.Limits.admits(p.X) && curve.Style <= Reference {
				continue
			}
			x.include(p.X)
			y.include(p.Y)
			for _, end := range []float64{p.Low, p.High} {
				if p.Low < p.High && c.Y.shows(end) {
					y.include(end)
				}
			}
		}
	}
	if y.Min > y.Max {
		return x, y, errors.New("there is nothing to draw: every value is NaN, infinite, out of range, or not positive on a logarithmic axis")
	}
	if c.Y.Zero && !c.Y.Log {
		y.include(0)
	}
	return x, y, nil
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

func (c *Chart) draw(page draw.Canvas) error {
	x, y, err := c.extents()
	if err != nil {
		return err
	}
	page.SetColor(color.White)
	page.Fill(page.Path())
	texts := c.captions(page.Size())
	canvas := texts.within(page)
	size := canvas.Size()

	p := plot.New()
	p.BackgroundColor = nil
	if err := errors.Join(c.X.apply(&p.X, x, size.X, c.hasMarkers(), false), c.Y.apply(&p.Y, y, size.Y, true, true)); err != nil {
		return err
	}
	grid := plotter.NewGrid()
	grid.Horizontal = draw.LineStyle{Color: gridColor, Width: 0.5}
	if grid.Vertical = grid.Horizontal; len(c.X.Categories) > 0 {
		grid.Vertical.Color = nil
	}
	p.Add(grid)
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

	key := c.newLegend(size)
	canvas = key.place(c, p, canvas)
	c.X.fitTicks(&p.X, p.DataCanvas(canvas).Size())
	p.Draw(canvas)
	key.draw(canvas)
	texts.draw(page, p.DataCanvas(canvas))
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
