package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Interval is an estimate of a mean with its confidence interval. Low and High
// are NaN when there is too little data for an interval.
type Interval struct {
	Mean, Low, High float64
}

// HalfWidth returns the distance from the mean to either end.
func (i Interval) HalfWidth() float64 { return (i.High - i.Low) / 2 }

// Contains reports whether x lies in the interval, ends included.
func (i Interval) Contains(x float64) bool { return i.Low <= x && x <= i.High }

// Interval returns the Student-t interval for the mean of independent values,
// at a confidence between 0 and 1, such as 0.95.
func (s *Summary) Interval(confidence float64) Interval {
	return around(s.Mean(), s.halfWidth(confidence))
}

func (s *Summary) halfWidth(confidence float64) float64 {
	if s.count < 2 || !(confidence > 0 && confidence < 1) {
		return math.NaN()
	}
	n := float64(s.count)
	return StudentT(n-1, confidence) * math.Sqrt(s.Variance()/n)
}

func around(mean, halfWidth float64) Interval {
	return Interval{Mean: mean, Low: mean - halfWidth, High: mean + halfWidth}
}

// StudentT returns the t for which a Student variable lies in [-t, t] with the
// given probability.
func StudentT(degrees, confidence float64) float64 {
	x := mathext.InvRegIncBeta(degrees/2, 0.5, 1-confidence)
	return math.Sqrt(degrees * (1 - x) / x)
}
