package layout

import (
	"math"
	"strconv"

	"github.com/nedsim/nedsim/module/display"
)

// coordinate returns argument i of the position tag, if it is a usable number.
func coordinate(d display.Tags, i int, fallback float64) float64 {
	x, err := strconv.ParseFloat(d.Arg("p", i), 64)
	if err != nil || !(math.Abs(x) < 1e9) {
		return fallback
	}
	return x
}

// position returns where the display string puts member index of a vector of the given size.
func position(d display.Tags, index, size int) (Point, bool) {
	origin := Point{coordinate(d, 0, math.NaN()), coordinate(d, 1, math.NaN())}
	if math.IsNaN(origin.X) || math.IsNaN(origin.Y) {
		return Point{}, false
	}
	i := float64(index)
	var offset Point
	switch d.Arg("p", 2) {
	case "r", "row":
		offset.X = i * coordinate(d, 3, Spacing)
	case "c", "col", "column":
		offset.Y = i * coordinate(d, 3, Spacing*0.8)
	case "m", "matrix":
		columns := max(1, int(coordinate(d, 3, 5)))
		offset = Point{float64(index%columns) * coordinate(d, 4, Spacing), float64(index/columns) * coordinate(d, 5, Spacing)}
	case "ri", "ring":
		rx := coordinate(d, 3, max(Spacing, float64(size)*Spacing/(2*math.Pi)))
		ry := coordinate(d, 4, rx)
		sin, cos := math.Sincos(2 * math.Pi * i / float64(size))
		offset = Point{rx - rx*sin, ry - ry*cos}
	case "x", "exact":
		offset = Point{coordinate(d, 3, 0), coordinate(d, 4, 0)}
	}
	return Point{origin.X + offset.X, origin.Y + offset.Y}, true
}
