package statistic

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

// needs is a set of the running totals that some modes are computed from.
type needs uint8

const (
	needCount needs = 1 << iota
	needSum
	needMax
	needMin
	needLast
	needArea
	needSummary
	needBins
)

// plainModes are the recorders whose result follows from totals.
var plainModes = map[string]needs{
	"count": needCount, "totalCount": needCount, "sum": needSum, "mean": needSum | needCount, "avg": needSum | needCount,
	"max": needMax, "min": needMin, "last": needLast, "timeavg": needArea,
}

// totals serves all plain modes of one input, so that a sample costs one call
// however many there are.
type totals struct {
	// The size is two cache lines, of which the commonest modes touch only the first.
	count    int64
	sum, max float64
	level    stats.TimeAverage

	min, last     float64
	held          heldLevel // at the end of the warm-up
	*distribution           // if they serve stats or a histogram
	_             [24]byte
}

func newTotals() *totals { return &totals{max: math.Inf(-1), min: math.Inf(1), held: noLevel()} }

// result returns the result of the plain mode with these needs.
func (t *totals) result(mode needs, end kernel.Time) float64 {
	if t.distribution != nil {
		t.count, t.sum, t.min, t.max = t.summary.Count(), t.summary.Sum(), t.summary.Min(), t.summary.Max()
	}
	switch {
	case mode == needCount:
		return float64(t.count)
	case mode == needSum:
		return t.sum
	case mode == needArea:
		return t.level.Mean(int64(end))
	case t.count == 0:
		return math.NaN()
	case mode == needMax:
		return t.max
	case mode == needMin:
		return t.min
	case mode == needLast:
		return t.last
	}
	return t.sum / float64(t.count)
}

// carriedResult is result with the level that outlasted the warm-up. That is no
// sample, so it counts only for the time average, the extremes and the last value.
func (t *totals) carriedResult(mode needs, warmup, end kernel.Time) float64 {
	result, level := t.result(mode, end), t.held.value
	switch {
	case !t.held.lasts(warmup, end):
	case mode == needArea:
		area, duration := t.level.Until(int64(end))
		held := int64(min(t.held.until, end) - warmup)
		return (area + float64(level*float64(held))) / float64(duration+held)
	case t.count == 0, mode == needMax && level > result, mode == needMin && level < result:
		return level
	}
	return result
}

func (t *totals) raise(x float64) {
	if x > t.max {
		t.max = x
	}
}

func (t *totals) add(x float64) {
	t.count++
	t.sum += x
	t.last = x
	t.raise(x)
	if x < t.min {
		t.min = x
	}
}

func (t *totals) collect(now kernel.Time, x float64) {
	t.level.Set(int64(now), x)
	if !math.IsNaN(x) {
		t.add(x)
	}
}

// listener returns the shortest function that keeps the needed totals straight
// from a signal. If it were inlined, the calls within its closures would not be.
//
//go:noinline
func (t *totals) listener(n needs, d *declaration, later *backlog) module.Listener {
	switch {
	case n&needSummary != 0 && n&(needLast|needArea) != 0:
		return inTurn(t.listener(n&^(needLast|needArea), d, later), t.listener(n&(needLast|needArea), d, later))
	case n&needSummary != 0:
		to := t.distribution
		return func(s *module.Signal, x float64) {
			if math.IsNaN(x) {
				d.checkNumber(s)
				return
			}
			later.add(to, x)
		}
	case n == needCount:
		return func(s *module.Signal, x float64) {
			if !math.IsNaN(x) || isNoNumber(s) {
				t.count++
			}
		}
	case n&^(needCount|needSum|needMax) == 0:
		return func(s *module.Signal, x float64) {
			if math.IsNaN(x) {
				d.checkNumber(s)
				return
			}
			t.count++
			t.sum += x
			t.raise(x)
		}
	case n&needArea == 0:
		return func(s *module.Signal, x float64) {
			if math.IsNaN(x) {
				d.checkNumber(s)
				return
			}
			t.add(x)
		}
	case n&^(needArea|needCount|needMax) == 0:
		return func(s *module.Signal, x float64) {
			_, held, _ := t.level.Set(int64(s.Time()), x)
			if held < 0 || math.IsNaN(x) {
				d.checkLevel(s, held)
				return
			}
			t.count++
			t.raise(x)
		}
	}
	return func(s *module.Signal, x float64) {
		_, held, _ := t.level.Set(int64(s.Time()), x)
		if held < 0 || math.IsNaN(x) {
			d.checkLevel(s, held)
			return
		}
		t.add(x)
	}
}

// inTurn joins two listeners, of which the first may be nil.
func inTurn(first, second module.Listener) module.Listener {
	if first == nil {
		return second
	}
	return func(s *module.Signal, value float64) {
		first(s, value)
		second(s, value)
	}
}
