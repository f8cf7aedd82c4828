package figure

import (
	"cmp"
	"errors"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// A HeatMap colours the cells of a chart whose two axes show names.
type HeatMap struct {
	Scale Axis
	Cells []Cell
}

// A Cell is a value at a position of each axis.
type Cell struct{ X, Y, Value float64 }

// heatMaps draws a panel over two variables for each combination of the rest.
func heatMaps(study *analysis.Study, rows []analysis.Row, r Request) (charts []*Chart, err error) {
	subjects := mapped(rows, subjectOf)
	across, up, _ := strings.Cut(r.Against, ",")
	across = cmp.Or(across, study.Window.Var, bestVariable(groupsOf(subjects), up))
	up = cmp.Or(strings.TrimSpace(up), bestVariable(groupsOf(subjects), across))
	if across == "" || up == "" || across == up {
		return nil, errors.New("a heat map needs a sweep over two variables, as in --against load,servers")
	}
	x, xErr := newSweepAxis(subjects, across, true)
	y, yErr := newSweepAxis(subjects, up, true)
	if err := cmp.Or(xErr, yErr); err != nil {
		return nil, err
	}
	panels := split(rows, func(r analysis.Row) subject { return y.rest(x.rest(subjectOf(r))) })
	if len(panels) > maxPanels {
		return nil, tooManyPanels(len(panels))
	}
	for i, title := range labelsOf(panels) {
		c := &Chart{Title: title, X: x.Axis, Y: y.Axis, Heat: &HeatMap{}}
		if c.Heat.Scale, err = estimateAxis(study, panels[i].items); err != nil {
			return nil, err
		}
		for _, row := range panels[i].items {
			column, hasX := x.position(subjectOf(row))
			line, hasY := y.position(subjectOf(row))
			if !hasX || !hasY {
				return nil, errors.New(row.Group.Config + " lacks a variable of the heat map; choose configurations with -c")
			}
			c.Heat.Cells = append(c.Heat.Cells, Cell{column, line, row.Mean})
		}
		charts = append(charts, c)
	}
	return charts, nil
}

func (h *HeatMap) extent() Range {
	r := emptyRange()
	for _, cell := range h.Cells {
		if h.Scale.shows(cell.Value) {
			r.include(cell.Value)
		}
	}
	return r
}

// span returns the values at the two ends of the colour scale.
func (h *HeatMap) span() Range {
	r := h.extent()
	if h.Scale.shared != nil {
		r = *h.Scale.shared
	}
	if r.Max-r.Min <= 1e-11*math.Abs(r.Max) {
		r = h.Scale.widen(r, false, false)
	}
	return h.Scale.limit(r)
}

func (h *HeatMap) share(x float64, r Range) float64 {
	if h.Scale.Log {
		x, r = math.Log(x), Range{math.Log(r.Min), math.Log(r.Max)}
	}
	return min(max((x-r.Min)/(r.Max-r.Min), 0), 1)
}

// heatColor runs from pale yellow to dark blue, and darkens steadily, so that it survives grey print.
func heatColor(share float64) color.Color {
	stops := [][3]float64{{255, 250, 210}, {170, 220, 175}, {70, 175, 195}, {35, 100, 170}, {15, 35, 95}}
	place := share * float64(len(stops)-1)
	i := min(int(place), len(stops)-2)
	mix := func(k int) uint8 { return uint8(stops[i][k] + (stops[i+1][k]-stops[i][k])*(place-float64(i))) }
	return color.NRGBA{mix(0), mix(1), mix(2), 0xff}
}

// Plot draws the cells, each with its number if that fits.
func (h *HeatMap) Plot(canvas draw.Canvas, p *plot.Plot) {
	span, style := h.span(), p.X.Tick.Label
	style.Font, style.XAlign, style.YAlign, style.Rotation = font.From(sans, tickSize-1), draw.XCenter, draw.YCenter, 0
	numbered := true
	for _, cell := range h.Cells {
		size := project(canvas, p, 1, 1).Sub(project(canvas, p, 0, 0))
		numbered = numbered && style.Width(cellText(cell.Value))+2 < size.X && size.Y > tickSize
	}
	for _, cell := range h.Cells {
		if !h.Scale.shows(cell.Value) {
			continue
		}
		box := vg.Rectangle{Min: project(canvas, p, cell.X-0.5, cell.Y-0.5), Max: project(canvas, p, cell.X+0.5, cell.Y+0.5)}
		share := h.share(cell.Value, span)
		canvas.SetColor(heatColor(share))
		canvas.Fill(box.Path())
		style.Color = ink
		if share > 0.6 {
			style.Color = color.White
		}
		if numbered {
			canvas.FillText(style, project(canvas, p, cell.X, cell.Y), cellText(cell.Value))
		}
	}
}

func cellText(x float64) string {
	if math.Abs(x) >= 100 && math.Abs(x) < 1e7 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// scaleWidth is the room that the colour scale takes, with its ticks and label.
const scaleWidth = 62

// drawScale draws the colour scale to the right of the data.
func (h *HeatMap) drawScale(page, data draw.Canvas) {
	const steps = 64
	span, height := h.span(), data.Size().Y
	bar := vg.Rectangle{Min: vg.Point{X: data.Max.X + 8, Y: data.Min.Y}, Max: vg.Point{X: data.Max.X + 17, Y: data.Max.Y}}
	for i := range steps { // each band covers the rest, so that no seam shows
		band := bar
		band.Min.Y += height * vg.Length(i) / steps
		page.SetColor(heatColor((float64(i) + 0.5) / steps))
		page.Fill(band.Path())
	}
	page.SetLineStyle(draw.LineStyle{Color: ink, Width: 0.6})
	page.Stroke(bar.Path())
	style := captionStyle()
	style.Font, style.XAlign, style.YAlign = font.From(sans, tickSize), draw.XLeft, draw.YCenter
	for _, tick := range h.Scale.ticks(span, max(2, int(height/28))) {
		y := bar.Min.Y + height*vg.Length(h.share(tick.Value, span))
		page.StrokeLine2(draw.LineStyle{Color: ink, Width: 0.6}, bar.Max.X, y, bar.Max.X+2, y)
		page.FillText(style, vg.Point{X: bar.Max.X + 4, Y: y}, tick.Label)
	}
	style = captionStyle()
	style.Rotation = math.Pi / 2
	page.FillText(style, vg.Point{X: page.Max.X - margin - 2, Y: data.Center().Y}, shorten(style, h.Scale.caption(), page.Size().Y))
}
