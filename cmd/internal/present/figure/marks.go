package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawBand shades the intervals. It lets what lies beneath show through.
func (c curvePlotter) drawBand(canvas draw.Canvas, p *plot.Plot) {
	shade := c.color()
	shade.A = 0x40
	var upper, lower []vg.Point
	fill := func() {
		if len(upper) > 1 {
			slices.Reverse(lower)
			canvas.FillPolygon(shade, canvas.ClipPolygonXY(append(upper, lower...)))
		}
		upper, lower = nil, nil
	}
	for _, point := range c.Points {
		if !c.chart.shows(point) || !(point.Low <= point.High) {
			fill()
			continue
		}
		upper, lower = append(upper, project(canvas, p, point.X, point.High)), append(lower, project(canvas, p, point.X, point.Low))
	}
	fill()
}

// drawBox draws a box of the curve's width between two heights.
func (c curvePlotter) drawBox(canvas draw.Canvas, p *plot.Plot, x, from, to float64, fill color.Color) {
	a, b := project(canvas, p, x-c.Width/2, from), project(canvas, p, x+c.Width/2, to)
	outline := []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}, a}
	canvas.FillPolygon(fill, canvas.ClipPolygonXY(outline))
	canvas.StrokeLines(draw.LineStyle{Color: c.color(), Width: 0.7}, canvas.ClipLinesXY(outline)...)
}

func (c curvePlotter) drawBars(canvas draw.Canvas, p *plot.Plot) {
	for _, point := range c.Points {
		if c.chart.shows(point) {
			c.drawBox(canvas, p, point.X, 0, point.Y, c.tint(0.6))
			c.drawErrorBars(canvas, p, point, ink)
		}
	}
}

func (c curvePlotter) drawBoxes(canvas draw.Canvas, p *plot.Plot) {
	for pair := range slices.Chunk(c.Points, 2) {
		whiskers, box := pair[0], pair[len(pair)-1]
		if !c.chart.X.shows(box.X) || math.IsNaN(box.Y+box.Low+box.High) {
			continue
		}
		c.drawErrorBars(canvas, p, whiskers, c.color())
		c.drawBox(canvas, p, box.X, box.Low, box.High, c.tint(0.25))
		median := []vg.Point{project(canvas, p, box.X-c.Width/2, box.Y), project(canvas, p, box.X+c.Width/2, box.Y)}
		canvas.StrokeLines(draw.LineStyle{Color: c.color(), Width: 1.6}, canvas.ClipLinesXY(median)...)
	}
}

func (c curvePlotter) drawErrorBars(canvas draw.Canvas, p *plot.Plot, point Point, ink color.Color) {
	var lines [][]vg.Point
	bar := func(from, to, across vg.Point) {
		lines = append(lines, []vg.Point{from, to})
		for _, end := range []vg.Point{from, to} {
			if end.X > canvas.Min.X && end.Y > canvas.Min.Y {
				lines = append(lines, []vg.Point{end.Sub(across), end.Add(across)})
			}
		}
	}
	if point.Low < point.High {
		bar(project(canvas, p, point.X, point.Low), project(canvas, p, point.X, point.High), vg.Point{X: capWidth})
	}
	if point.Left < point.Right {
		bar(project(canvas, p, point.Left, point.Y), project(canvas, p, point.Right, point.Y), vg.Point{Y: capWidth})
	}
	canvas.StrokeLines(draw.LineStyle{Color: ink, Width: 0.7}, canvas.ClipLinesXY(lines...)...)
}
