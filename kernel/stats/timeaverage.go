package stats

import "math"

// TimeAverage averages a level over time: each value holds until the next. Time
// before the first value, and time held by NaN, is left out. Times are whole
// ticks of any length.
type TimeAverage struct {
	level           float64
	since, duration int64
	area            float64
	holding         bool
}

// Set changes the level at time t, which must not be before that of the last
// change. It returns the level that ends and how long it held, if there was one.
func (a *TimeAverage) Set(t int64, x float64) (ended float64, held int64, ok bool) {
	ended, held, ok = a.level, t-a.since, a.holding
	// A test for held > 0 would be mispredicted often, since levels change twice in an instant at random.
	if ok && held >= 0 {
		if area := float64(ended * float64(held)); area == area { // not an infinite level for no time
			a.area += area
		}
		a.duration += held
	}
	a.level, a.since, a.holding = x, t, x == x
	return ended, held, ok
}

// Since returns the time of the last change.
func (a *TimeAverage) Since() int64 { return a.since }

// Until returns the area under the level up to time t, and the time that it covers.
func (a TimeAverage) Until(t int64) (area float64, duration int64) {
	a.Set(t, math.NaN())
	return a.area, a.duration
}

// Mean returns the average up to time t, or NaN if it covers no time.
func (a TimeAverage) Mean(t int64) float64 {
	area, duration := a.Until(t)
	return area / float64(duration)
}
