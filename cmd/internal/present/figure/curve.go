package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// palette is Okabe and Ito's, which colour-blind readers can tell apart, with
// a purple for its yellow. Markers differ too, for grey print.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x5d, 0x3a, 0x9b, 0xff}, {0x33, 0x33, 0x33, 0xff},
}

// A marker is a regular polygon.
type marker struct {
	corners     int
	turn, scale float64
}

var markers = []marker{{16, 0, 1}, {4, 0.125, 1.25}, {3, 0.25, 1.4}, {4, 0, 1.3}, {3, 0.75, 1.4}, {5, 0.25, 1.15}, {3, 0, 1.4}}

const (
	markerRadius = 2.1
	capWidth     = 3
)

func (c Curve) color() color.NRGBA {
	if c.Color == Neutral {
		return palette[len(palette)-1]
	}
	return palette[c.Color%len(palette)]
}

func (c Curve) tint(strength float64) color.Color {
	full := c.color()
	pale := func(v uint8) uint8 { return 255 - uint8(float64(255-v)*strength) }
	return color.NRGBA{pale(full.R), pale(full.G), pale(full.B), 0xff}
}

func (c Curve) line() draw.LineStyle {
	style := draw.LineStyle{Color: c.color(), Width: 1}
	switch {
	case c.Style == Reference:
		style.Dashes = []vg.Length{4, 2}
	case c.isDense:
		style.Width = 0.5
	case c.Color >= len(palette):
		style.Dashes = []vg.Length{1, 1.5}
	}
	return style
}

func (c Curve) drawMarker(canvas draw.Canvas, at vg.Point) {
	m := markers[max(c.Color, 0)%len(markers)]
	if c.Style == Dots {
		m = marker{8, 0, 0.5}
	}
	corners := make([]vg.Point, m.corners)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (m.turn + float64(i)/float64(m.corners)))
		corners[i] = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(vg.Length(markerRadius * m.scale)))
	}
	canvas.FillPolygon(c.color(), corners)
}

// Thumbnail draws the curve's entry in the legend.
func (c Curve) Thumbnail(canvas *draw.Canvas) {
	middle := canvas.Center()
	if c.Style == Bars || c.Style == Boxes {
		box := vg.Rectangle{Min: middle.Sub(vg.Point{X: 6, Y: 3}), Max: middle.Add(vg.Point{X: 6, Y: 3})}
		canvas.SetColor(c.tint(0.6))
		canvas.Fill(box.Path())
		return
	}
	if c.Style != Markers && c.Style != Dots {
		style := c.line()
		style.Width = 1
		canvas.StrokeLine2(style, canvas.Min.X, middle.Y, canvas.Max.X, middle.Y)
	}
	if c.Style <= Markers || c.Style == Dots {
		c.drawMarker(*canvas, middle)
	}
}

type curvePlotter struct {
	chart *Chart
	Curve
}

// project returns the place of a point. What a logarithmic axis cannot show lies on the axis.
func project(canvas draw.Canvas, p *plot.Plot, x, y float64) vg.Point {
	share := func(a plot.Axis, v float64) float64 {
		if _, log := a.Scale.(plot.LogScale); log && v <= 0 {
			return 0
		}
		return min(max(a.Norm(v), -1e6), 1e6)
	}
	return vg.Point{X: canvas.X(share(p.X, x)), Y: canvas.Y(share(p.Y, y))}
}

// paths returns the corners of the curve's line, which has a gap at each point that cannot be shown.
func (c curvePlotter) paths(canvas draw.Canvas, p *plot.Plot) (paths [][]vg.Point) {
	var path []vg.Point
	stepped := c.Style == Steps || c.Style == Filled
	for _, point := range c.Points {
		if !c.chart.shows(point) && !(stepped && point.Y == 0 && c.chart.X.shows(point.X)) {
			paths, path = append(paths, path), nil
			continue
		}
		at := project(canvas, p, point.X, point.Y)
		if last := len(path) - 1; last >= 0 && stepped {
			path = append(path, vg.Point{X: at.X, Y: path[last].Y})
		} else if last >= 0 && c.Style == BackSteps {
			path = append(path, vg.Point{X: path[last].X, Y: at.Y})
		}
		path = append(path, at)
	}
	return append(paths, path)
}

// Plot draws the curve.
func (c curvePlotter) Plot(canvas draw.Canvas, p *plot.Plot) {
	switch c.Style {
	case Bars:
		c.drawBars(canvas, p)
		return
	case Boxes:
		c.drawBoxes(canvas, p)
		return
	case Band:
		c.drawBand(canvas, p)
	}
	for _, path := range c.paths(canvas, p) {
		if c.Style == Filled && len(path) > 0 {
			floor := project(canvas, p, p.X.Min, 0).Y
			outline := append([]vg.Point{{X: path[len(path)-1].X, Y: floor}, {X: path[0].X, Y: floor}}, path...)
			canvas.FillPolygon(c.tint(0.25), canvas.ClipPolygonXY(outline))
		}
		if c.Style == Band && len(path) == 1 && canvas.Contains(path[0]) {
			c.drawMarker(canvas, path[0])
		}
		if c.Style == Reference && len(path) == 1 {
			path = []vg.Point{path[0].Add(vg.Point{X: -9}), path[0].Add(vg.Point{X: 9})}
		}
		if c.Style != Markers && c.Style != Dots && len(path) > 1 {
			canvas.StrokeLines(c.line(), canvas.ClipLinesXY(path)...)
		}
	}
	if c.Style > Markers && c.Style != Dots {
		return
	}
	for _, point := range c.Points {
		if !c.chart.shows(point) {
			continue
		}
		c.drawErrorBars(canvas, p, point, c.color())
		if at := project(canvas, p, point.X, point.Y); canvas.Contains(at) {
			c.drawMarker(canvas, at)
		}
	}
}
