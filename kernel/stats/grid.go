package stats

import "math"

const (
	// Values beyond this count as infinite, so that no edge overflows.
	largestBinned = 1e300
	// Bins are no narrower than this part of their edges, so that edges differ
	// within the 14 digits of a result file.
	finestBin = 1e-12
)

// grid is a run of adjacent bins, of which number i starts at i*step/scale.
// Dividing by a power of ten, rather than multiplying by its inverse, makes the
// edge 0.3 the same number as the value 0.3.
type grid struct {
	weights     []float64
	first       int64 // the number of weights[0]
	step, scale float64
	perUnit     float64 // bins, roughly
	limit       int
}

// newGrid returns a grid whose width is 1, 2 or 5 times a power of ten, and
// which has room for the range from low to high.
func newGrid(low, high float64, whole bool, limit int) grid {
	magnitude := max(math.Abs(low), math.Abs(high))
	width := (high - low) / float64(max(limit-1, 1))
	if low == high && !whole {
		width = magnitude / 10
	}
	width = max(width, magnitude*finestBin, 1/largestBinned)
	if whole {
		width = max(width, 1)
	}
	power := int(math.Floor(math.Log10(width)))
	g := grid{scale: math.Pow10(max(-power, 0)), limit: limit, weights: make([]float64, 1, limit)}
	for _, digit := range []float64{1, 2, 5, 10} {
		g.step = digit * math.Pow10(max(power, 0))
		if g.edge(1) >= width {
			break
		}
	}
	g.perUnit = g.scale / g.step
	g.first = g.locate(low)
	return g
}

func (g *grid) edge(i int64) float64 { return float64(i) * g.step / g.scale }

// locate returns the number of the bin of x, which must be near the grid.
func (g *grid) locate(x float64) int64 {
	i := int64(math.Floor(x / g.step * g.scale))
	switch {
	case x < g.edge(i):
		return i - 1
	case x >= g.edge(i+1):
		return i + 1
	}
	return i
}

func (g *grid) last() int64 { return g.first + int64(len(g.weights)) - 1 }

func (g *grid) add(x, weight float64) {
	limit := int64(g.limit)
	for x < g.edge(g.last()-limit+1) || x >= g.edge(g.first+limit) {
		g.widen()
	}
	i := g.locate(x)
	for i > g.last() {
		g.weights = append(g.weights, 0)
	}
	if missing := int(g.first - i); missing > 0 {
		g.weights = append(make([]float64, missing, g.limit), g.weights...)
		g.first = i
	}
	g.weights[i-g.first] += weight
}

// widen doubles the width, keeping every second edge.
func (g *grid) widen() {
	first, last := g.first>>1, g.last()>>1
	for i, weight := range g.weights {
		g.weights[i] = 0
		g.weights[(g.first+int64(i))>>1-first] += weight
	}
	g.first, g.weights = first, g.weights[:last-first+1]
	if g.scale > 1 {
		g.scale /= 2 // the step alone could overflow
	} else {
		g.step *= 2
	}
	g.perUnit /= 2
}
