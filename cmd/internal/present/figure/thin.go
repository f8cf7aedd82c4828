package figure

import (
	"math"
	"slices"
)

// A thinner reduces a vector of any length to what a picture can show. It cuts
// time into equal slices, each narrower than a line is wide, and keeps the
// first, lowest, highest and last sample of each: a line through those covers
// the same ground as one through all. As the end is not known beforehand, the
// slices double in width whenever there are too many.
type thinner struct {
	limit  int // on the number of slices
	axis   Axis
	width  float64 // 0 while each instant has a slice of its own
	slices []slice
	count  int64

	before, after []Point // the nearest sample on each side of the axis's limits
}

type sample struct {
	order       int64
	time, value float64
}

type slice struct{ first, low, high, last sample }

func (s *slice) absorb(next slice) {
	if next.low.value < s.low.value {
		s.low = next.low
	}
	if next.high.value > s.high.value {
		s.high = next.high
	}
	s.last = next.last
}

func (t *thinner) add(time, value float64) {
	limits := t.axis.Limits
	switch {
	case math.IsNaN(time-time+value-value) || t.axis.Log && time <= 0:
	case limits != nil && time < limits.Min:
		t.before = append(t.before[:0], Point{X: time, Y: value})
	case limits != nil && time > limits.Max:
		if t.after == nil {
			t.after = []Point{{X: time, Y: value}}
		}
	default:
		t.count++
		s := sample{t.count, time, value}
		t.slices = t.extend(t.slices, slice{s, s, s, s})
		for len(t.slices) > t.limit {
			t.widen()
		}
	}
}

// offset is the distance along the axis from the first sample.
func (t *thinner) offset(s slice) float64 {
	if t.axis.Log {
		return math.Log(s.first.time) - math.Log(t.slices[0].first.time)
	}
	return s.first.time/2 - t.slices[0].first.time/2 // halved against overflow
}

func (t *thinner) extend(list []slice, next slice) []slice {
	if len(list) == 0 {
		return append(list, next)
	}
	last := &list[len(list)-1]
	from, to := t.offset(*last), t.offset(next)
	if t.width > 0 {
		from, to = math.Floor(from/t.width), math.Floor(to/t.width)
	}
	if to > from {
		return append(list, next)
	}
	last.absorb(next)
	return list
}

func (t *thinner) widen() {
	t.width *= 2
	if t.width == 0 {
		t.width = max(2*t.offset(t.slices[len(t.slices)-1])/float64(t.limit), math.SmallestNonzeroFloat64)
	}
	merged := t.slices[:1]
	for _, s := range t.slices[1:] {
		merged = t.extend(merged, s)
	}
	t.slices = merged
}

func (t *thinner) points() []Point {
	points := slices.Clone(t.before)
	for _, s := range t.slices {
		kept := []sample{s.first, s.low, s.high, s.last}
		if s.high.order < s.low.order {
			kept[1], kept[2] = s.high, s.low
		}
		for _, k := range slices.Compact(kept) {
			points = append(points, Point{X: k.time, Y: k.value})
		}
	}
	return append(points, t.after...)
}
