package report

import (
	"fmt"
	"html"
	"html/template"
	"math"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/layout"
)

const (
	radius      = 17.0
	arrowLength = 8.0
	maxLabelled = 150 // modules; in a larger picture names show on hovering only
	typeColors  = 6   // as many as the page's style has
)

// svg draws a simple module as a disc and a compound one as a box, coloured by type.
func (t *topology) svg(points []layout.Point) template.HTML {
	spread(points)
	low, high := layout.Bounds(points)
	width, height := high.X-low.X+160, high.Y-low.Y+80
	var b strings.Builder
	fmt.Fprintf(&b, `<svg class="network" role="img" viewBox="%.0f %.0f %.0f %.0f" width="%.0f">`, low.X-80, low.Y-40, width, height, width)
	for _, l := range t.links {
		writeLink(&b, points[l.From], points[l.To], l.bothWays, bend(l, points))
	}
	colors := map[string]int{}
	for i, m := range t.modules {
		typeName := m.Type().Name
		if _, ok := colors[typeName]; !ok {
			colors[typeName] = len(colors) % typeColors
		}
		fmt.Fprintf(&b, `<g class="type%d" transform="translate(%.1f %.1f)"><title>%s</title>`,
			colors[typeName], points[i].X, points[i].Y, html.EscapeString(m.FullName()+": "+typeName))
		shape := `<circle r="15"/>`
		for range m.Submodules() {
			shape = `<rect x="-14" y="-14" width="28" height="28" rx="4"/>`
			break
		}
		b.WriteString(shape)
		if len(t.modules) <= maxLabelled {
			fmt.Fprintf(&b, `<text y="%d">%s</text>`, t.labelOffset(i, points), html.EscapeString(m.FullName()))
		}
		b.WriteString("</g>")
	}
	return template.HTML(b.String() + "</svg>")
}

// labelOffset puts a name below its module, unless fewer links would cross it above.
func (t *topology) labelOffset(node int, points []layout.Point) int {
	balance := 0.0
	for _, l := range t.links {
		if l.From == node || l.To == node {
			other := points[l.From+l.To-node]
			if dx, dy := other.X-points[node].X, other.Y-points[node].Y; 2*math.Abs(dy) > math.Abs(dx) {
				balance += math.Copysign(1, dy)
			}
		}
	}
	if balance > 0 {
		return -22
	}
	return 31
}

// spread scales positions that are meant for another size of icon, such as metres on a map.
func spread(points []layout.Point) {
	low, high := layout.Bounds(points)
	extent, side := max(high.X-low.X, high.Y-low.Y), math.Sqrt(float64(len(points)))
	if extent == 0 {
		return
	}
	scale := min(max(extent, 0.6*side*layout.Spacing), (float64(len(points))+2)*1.5*layout.Spacing) / extent
	for i, p := range points {
		points[i] = layout.Point{X: p.X * scale, Y: p.Y * scale}
	}
}

// bend returns how far a link must bow out so as not to run through another module.
func bend(l link, points []layout.Point) float64 {
	from, to := points[l.From], points[l.To]
	dx, dy := to.X-from.X, to.Y-from.Y
	length := math.Hypot(dx, dy)
	for i, p := range points[:min(len(points), maxLabelled)] {
		along := ((p.X-from.X)*dx + (p.Y-from.Y)*dy) / length
		aside := ((p.X-from.X)*dy - (p.Y-from.Y)*dx) / length
		if i != l.From && i != l.To && along > 0 && along < length && math.Abs(aside) < radius {
			return math.Copysign(3.4*radius, dx)
		}
	}
	return 0
}

func writeLink(b *strings.Builder, from, to layout.Point, bothWays bool, bend float64) {
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	if length < 2*radius {
		return
	}
	control := layout.Point{X: (from.X+to.X)/2 + bend*(to.Y-from.Y)/length, Y: (from.Y+to.Y)/2 - bend*(to.X-from.X)/length}
	start, end := towards(from, control, radius), towards(to, control, radius)
	fmt.Fprintf(b, `<path class="link" d="M%.1f %.1fQ%.1f %.1f %.1f %.1f"/>`, start.X, start.Y, control.X, control.Y, end.X, end.Y)
	if !bothWays {
		base := towards(to, control, radius+arrowLength)
		wingX, wingY := 0.45*(end.Y-base.Y), 0.45*(base.X-end.X)
		fmt.Fprintf(b, `<path class="arrow" d="M%.1f %.1fL%.1f %.1f %.1f %.1fZ"/>`, end.X, end.Y, base.X+wingX, base.Y+wingY, base.X-wingX, base.Y-wingY)
	}
}

func towards(from, to layout.Point, distance float64) layout.Point {
	share := distance / math.Hypot(to.X-from.X, to.Y-from.Y)
	return layout.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)}
}
