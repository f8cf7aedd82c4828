package stats

import (
	"math"
	"slices"
)

const (
	defaultBins = 60
	maxBins     = 10_000
	// Bins are chosen once this many distinct values have shown the scale.
	pilotValues = 128
)

// Bin is the weight of the values from Lower up to, but excluding, the next
// bin's Lower.
type Bin struct {
	Lower, Weight float64
}

// Histogram counts weighted values in bins. By default it chooses them itself:
// of equal width, on round edges, and on whole numbers for whole values. They
// widen as the range grows, so only infinite values fall outside.
type Histogram struct {
	grid grid // first, as it is all that most values touch

	// Edges, if set before the first value, are fixed edges in ascending order.
	Edges []float64
	// MaxBins, if set before the first value, bounds the number of automatic
	// bins. The default is 60.
	MaxBins int

	pilot       []Bin // each distinct value, in order, until there is a grid
	under, over float64
	fixed       []float64 // the weight below each of Edges, and that above all
}

// Add includes x with a weight, which is 1 for a plain sample.
func (h *Histogram) Add(x, weight float64) {
	// Nearly always, a guess finds the bin. The small lift keeps a value on an edge from falling below it.
	g := &h.grid
	i := int64(x*g.perUnit - float64(g.first) + 1e-9)
	if uint64(i) < uint64(len(g.weights)) && weight >= 0 && g.edge(g.first+i) <= x && x < g.edge(g.first+i+1) && math.Abs(x) <= largestBinned {
		g.weights[i] += weight
		return
	}
	h.addElsewhere(x, weight)
}

func (h *Histogram) addElsewhere(x, weight float64) {
	switch {
	case math.IsNaN(x) || !(weight >= 0):
	case len(h.Edges) > 0:
		h.addFixed(x, weight)
	case x < -largestBinned:
		h.under += weight
	case x > largestBinned:
		h.over += weight
	case h.grid.weights != nil:
		h.grid.add(x, weight)
	default:
		h.addPilot(x, weight)
	}
}

func (h *Histogram) addFixed(x, weight float64) {
	if h.fixed == nil {
		h.fixed = make([]float64, len(h.Edges)+1)
	}
	i, onEdge := slices.BinarySearch(h.Edges, x)
	if onEdge {
		i++
	}
	h.fixed[i] += weight
}

func (h *Histogram) addPilot(x, weight float64) {
	i, found := h.findInPilot(x)
	if found {
		h.pilot[i].Weight += weight
		return
	}
	h.pilot = slices.Insert(h.pilot, i, Bin{x, weight})
	if len(h.pilot) == pilotValues {
		h.grid, h.pilot = h.gridOfPilot(), nil
	}
}

func (h *Histogram) findInPilot(x float64) (int, bool) {
	low, high := 0, len(h.pilot)
	if high > 0 {
		// Counts, such as hops, have few values with no gaps between them, and so never leave the pilot.
		i := int64(x - h.pilot[0].Lower)
		if uint64(i) < uint64(high) && h.pilot[i].Lower == x {
			return int(i), true
		}
	}
	for low < high {
		if middle := (low + high) / 2; h.pilot[middle].Lower < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(h.pilot) && h.pilot[low].Lower == x
}

func (h *Histogram) gridOfPilot() grid {
	limit := defaultBins
	if h.MaxBins > 0 {
		limit = min(max(h.MaxBins, 2), maxBins) // a range around 0 needs two
	}
	whole := !slices.ContainsFunc(h.pilot, func(b Bin) bool { return b.Lower != math.Floor(b.Lower) })
	g := newGrid(h.pilot[0].Lower, h.pilot[len(h.pilot)-1].Lower, whole, limit)
	for _, b := range h.pilot {
		g.add(b.Lower, b.Weight)
	}
	return g
}

// Bins returns the bins so far. The first starts at minus infinity and holds the
// underflow; the last holds the overflow.
func (h *Histogram) Bins() []Bin {
	bins := []Bin{{math.Inf(-1), h.under}}
	if len(h.Edges) > 0 {
		for _, edge := range h.Edges {
			bins = append(bins, Bin{Lower: edge})
		}
		for i, weight := range h.fixed {
			bins[i].Weight = weight
		}
		return bins
	}
	g := h.grid
	if len(h.pilot) > 0 {
		g = h.gridOfPilot()
	} else if g.weights == nil {
		return append(bins, Bin{0, 0}, Bin{1, h.over})
	}
	for i, weight := range g.weights {
		bins = append(bins, Bin{g.edge(g.first + int64(i)), weight})
	}
	return append(bins, Bin{g.edge(g.first + int64(len(g.weights))), h.over})
}
