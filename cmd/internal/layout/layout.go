// Package layout places the submodules of a compound module in the plane. It
// follows display strings where they give positions and finds the others
// itself. The same graph always gives the same picture.
package layout

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/display"
)

// Spacing is the usual distance between neighbours, in the units of display strings.
const Spacing = 100.0

// A Node is a submodule.
type Node struct {
	Display display.Tags
	Vector  string // the name of its module vector, or ""
	Index   int    // its index in that vector
}

// NodeOf returns the node that stands for a module.
func NodeOf(m *module.Module) Node {
	if m.Index() < 0 {
		return Node{Display: display.Of(&m.Component)}
	}
	return Node{display.Of(&m.Component), m.Name(), m.Index()}
}

// An Edge is a connection between two nodes, by their indices.
type Edge struct{ From, To int }

// A Point is the centre of a node. Y grows downwards.
type Point struct{ X, Y float64 }

// Arrange returns the position of each node. Positions from display strings are
// kept as they are, so coordinates may be negative: see Bounds. Without any, a
// network in which messages flow one way reads from left to right, and any other
// is drawn so that distances on the page follow distances in hops.
func Arrange(nodes []Node, edges []Edge) []Point {
	g := newGraph(len(nodes), edges)
	points, pinned := fromDisplay(nodes)
	if slices.Contains(pinned, true) {
		g.placeAround(points, pinned)
		return points
	}
	parts := g.components()
	for _, part := range parts {
		sub := g.subgraph(part)
		placed := sub.layered()
		if placed == nil {
			placed = sub.byDistance()
		}
		for i, node := range part {
			points[node] = placed[i]
		}
	}
	pack(points, parts)
	return points
}

// Bounds returns the corners of the smallest rectangle around the points.
func Bounds(points []Point) (low, high Point) {
	if len(points) == 0 {
		return low, high
	}
	low, high = points[0], points[0]
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}

// fromDisplay places the nodes that have a position. Members of a vector that
// would hide one another are spread into a column.
func fromDisplay(nodes []Node) (points []Point, pinned []bool) {
	sizes := map[string]int{}
	for _, n := range nodes {
		sizes[n.Vector] = max(sizes[n.Vector], n.Index+1)
	}
	type spot struct {
		vector string
		Point
	}
	taken := map[spot]int{}
	points, pinned = make([]Point, len(nodes)), make([]bool, len(nodes))
	for i, n := range nodes {
		points[i], pinned[i] = position(n.Display, n.Index, max(1, sizes[n.Vector]))
		if pinned[i] && n.Vector != "" {
			at := spot{n.Vector, points[i]}
			points[i].Y += float64(taken[at]) * Spacing * 0.8
			taken[at]++
		}
	}
	return points, pinned
}

// pack moves the unconnected parts of a picture into rows.
func pack(points []Point, parts [][]int) {
	lows, sizes := make([]Point, len(parts)), make([]Point, len(parts))
	area := 0.0
	for i, part := range parts {
		own := make([]Point, len(part))
		for j, node := range part {
			own[j] = points[node]
		}
		low, high := Bounds(own)
		lows[i], sizes[i] = low, Point{high.X - low.X + Spacing, high.Y - low.Y + Spacing}
		area += sizes[i].X * sizes[i].Y
	}
	width := max(math.Sqrt(1.6*area), 4*Spacing)
	var at Point
	rowHeight := 0.0
	for i, part := range parts {
		if at.X > 0 && at.X+sizes[i].X > width {
			at, rowHeight = Point{0, at.Y + rowHeight}, 0
		}
		for _, node := range part {
			// Rounding hides the last bits, which differ between processors.
			points[node] = Point{math.Round(points[node].X - lows[i].X + at.X), math.Round(points[node].Y - lows[i].Y + at.Y)}
		}
		at.X += sizes[i].X
		rowHeight = max(rowHeight, sizes[i].Y)
	}
}
