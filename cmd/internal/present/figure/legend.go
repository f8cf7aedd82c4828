package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const legendPadding = 4

// A legend goes into a corner that no curve enters, or else beside the axes.
type legend struct {
	plot.Legend
	size vg.Point // zero without entries
	box  vg.Rectangle
}

func (c *Chart) newLegend(room vg.Point) *legend {
	l := &legend{Legend: plot.NewLegend()}
	l.TextStyle.Font, l.TextStyle.Color = font.From(sans, tickSize-0.5), ink
	l.Top, l.Left, l.ThumbnailWidth, l.Padding = true, true, 16, 2.5
	for _, curve := range c.Curves {
		if curve.Label != "" {
			l.Add(" "+shorten(l.TextStyle, curve.Label, 0.42*room.X), curve)
			l.size = l.Rectangle(draw.Canvas{}).Size().Add(vg.Point{X: 2 * legendPadding, Y: 2 * legendPadding})
		}
	}
	return l
}

// place chooses the legend's box, and returns what is left of the canvas for the plot.
func (l *legend) place(c *Chart, p *plot.Plot, canvas draw.Canvas) draw.Canvas {
	if l.size.X == 0 {
		return canvas
	}
	data := p.DataCanvas(canvas)
	left, right := data.Min.X+margin, data.Max.X-margin-l.size.X
	bottom, top := data.Min.Y+margin, data.Max.Y-margin-l.size.Y
	corners := []vg.Point{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}
	for _, corner := range corners {
		l.box = vg.Rectangle{Min: corner, Max: corner.Add(l.size)}
		enters := func(curve Curve) bool { return curvePlotter{c, curve}.enters(l.box, data, p) }
		if left <= right && bottom <= top && (len(c.X.Categories) == 0 || c.Curves[0].Width > 0) && !slices.ContainsFunc(c.Curves, enters) {
			return canvas
		}
	}
	corner := vg.Point{X: canvas.Max.X + margin - l.size.X, Y: data.Max.Y - l.size.Y}
	l.box = vg.Rectangle{Min: corner, Max: corner.Add(l.size)}
	return draw.Crop(canvas, 0, -l.size.X, 0, 0)
}

// enters reports whether the curve or one of its error bars touches the box.
func (c curvePlotter) enters(box vg.Rectangle, data draw.Canvas, p *plot.Plot) bool {
	var lines [][]vg.Point
	if c.Width == 0 {
		lines = c.paths(data, p)
	}
	for _, point := range c.Points {
		if !c.chart.shows(point) {
			continue
		}
		low, high := point.Y, point.Y
		if point.Low < point.High {
			low, high = point.Low, point.High
		}
		if c.Style == Filled || c.Style == Bars {
			low, high = min(low, 0), max(high, 0)
		}
		for _, x := range slices.Compact([]float64{point.X - c.Width/2, point.X, point.X + c.Width/2}) {
			lines = append(lines, []vg.Point{project(data, p, x, low), project(data, p, x, high).Add(vg.Point{Y: 1})})
		}
	}
	near := draw.Crop(draw.Canvas{Rectangle: box}, -capWidth, capWidth, -capWidth, capWidth)
	return slices.ContainsFunc(near.ClipLinesXY(lines...), func(line []vg.Point) bool { return len(line) > 1 })
}

func (l *legend) draw(canvas draw.Canvas) {
	if l.size.X == 0 {
		return
	}
	canvas.SetColor(color.White)
	canvas.Fill(l.box.Path())
	canvas.Rectangle = l.box
	l.Draw(draw.Crop(canvas, legendPadding, 0, 0, -legendPadding/2))
}

// drawLegendBelow draws the legend of several panels in centred rows, and returns the rest of the page.
func drawLegendBelow(page draw.Canvas, entries []Curve) draw.Canvas {
	const thumbnail, gap = 16, 14
	style := captionStyle()
	style.Font, style.XAlign, style.YAlign = font.From(sans, tickSize), draw.XLeft, draw.YCenter
	var width vg.Length
	for _, entry := range entries {
		width = min(max(width, thumbnail+legendPadding+style.Width(entry.Label)+gap), page.Size().X)
	}
	if width == 0 {
		return page
	}
	columns := min(len(entries), max(1, int(page.Size().X/width)))
	rows := (len(entries) + columns - 1) / columns
	for i, entry := range entries {
		at := vg.Point{
			X: page.Center().X + width*(vg.Length(i%columns)-vg.Length(columns)/2) + gap/2,
			Y: page.Min.Y + margin + lineHeight*(vg.Length(rows-i/columns)-0.5),
		}
		entry.Thumbnail(&draw.Canvas{Canvas: page.Canvas, Rectangle: vg.Rectangle{Min: at, Max: at.Add(vg.Point{X: thumbnail})}})
		page.FillText(style, at.Add(vg.Point{X: thumbnail + legendPadding}), shorten(style, entry.Label, width-thumbnail-gap))
	}
	return draw.Crop(page, 0, 0, margin+lineHeight*vg.Length(rows), 0)
}
