// Package stats summarises streams of numbers in bounded memory: moments,
// histograms, quantiles, confidence intervals, batch means and warm-up
// detection.
//
// The zero value of every accumulator is ready for use, and all of them skip
// NaN. None is safe for concurrent use.
package stats

import "math"

// Summary accumulates the count, extremes and moments of a sample. The
// variance is updated from deviations (Welford's method), so it stays accurate
// when the mean is large against the spread.
type Summary struct {
	count        int64
	min, max     float64
	sum, squares float64
	mean, spread float64 // spread is the sum of squared deviations from mean
}

// Add includes x.
func (s *Summary) Add(x float64) {
	if math.IsNaN(x) {
		return
	}
	if s.count == 0 {
		s.min, s.max = x, x
	}
	s.count++
	if x < s.min {
		s.min = x
	}
	if x > s.max {
		s.max = x
	}
	s.sum += x
	s.squares += float64(x * x)
	deviation := x - s.mean
	s.mean += deviation / float64(s.count)
	s.spread += float64(deviation * (x - s.mean))
}

// AddRepeated includes x a number of times, at the cost of one Add.
func (s *Summary) AddRepeated(x float64, times int64) {
	if math.IsNaN(x) || times <= 0 {
		return
	}
	if s.count == 0 {
		s.min, s.max, s.mean = x, x, x
	}
	n := float64(times)
	s.count += times
	s.min, s.max = min(s.min, x), max(s.max, x)
	s.sum += float64(n * x)
	s.squares += float64(n * x * x)
	deviation := x - s.mean
	s.mean += n * deviation / float64(s.count)
	s.spread += float64(n * deviation * (x - s.mean))
}

// Count returns the number of values.
func (s *Summary) Count() int64 { return s.count }

// Sum returns the sum of the values.
func (s *Summary) Sum() float64 { return s.sum }

// SumOfSquares returns the sum of the squared values.
func (s *Summary) SumOfSquares() float64 { return s.squares }

// Min returns the smallest value, or NaN if there is none.
func (s *Summary) Min() float64 { return orNaN(s.min, s.count > 0) }

// Max returns the largest value, or NaN if there is none.
func (s *Summary) Max() float64 { return orNaN(s.max, s.count > 0) }

// Mean returns the mean, or NaN if there is no value.
func (s *Summary) Mean() float64 {
	if s.count > 0 && s.min == s.max {
		return s.min
	}
	return s.sum / float64(s.count)
}

// Variance returns the sample variance, with divisor Count-1. It is NaN below
// two values.
func (s *Summary) Variance() float64 {
	switch {
	case s.count < 2:
		return math.NaN()
	case s.min == s.max:
		return 0
	}
	return s.spread / float64(s.count-1)
}

// StdDev returns the square root of the variance.
func (s *Summary) StdDev() float64 { return math.Sqrt(s.Variance()) }

// WeightedSummary is a Summary of values that each have a weight, such as the
// time for which they held.
type WeightedSummary struct {
	count                   int64
	min, max                float64
	weights, squaredWeights float64
	sum, squares            float64
	mean, spread            float64
	pairs                   float64 // the sum of w[i]*w[j] over i<j: (W²-Σw²)/2 without the cancellation
}

// Add includes x with a weight, which must not be negative. A value of weight
// 0 still counts for Count, Min and Max.
func (s *WeightedSummary) Add(x, weight float64) {
	if math.IsNaN(x) {
		return
	}
	if s.count == 0 {
		s.min, s.max = x, x
	}
	s.count++
	s.min, s.max = min(s.min, x), max(s.max, x)
	if !(weight > 0) {
		return
	}
	s.pairs += float64(weight * s.weights)
	before := s.weights
	s.weights += weight
	s.squaredWeights += float64(weight * weight)
	s.sum += float64(weight * x)
	s.squares += float64(weight * x * x)
	deviation := x - s.mean
	step := float64(deviation * (weight / s.weights))
	s.mean += step
	s.spread += float64(before * deviation * step)
}

// Count returns the number of values.
func (s *WeightedSummary) Count() int64 { return s.count }

// Weight returns the sum of the weights.
func (s *WeightedSummary) Weight() float64 { return s.weights }

// SumOfSquaredWeights returns Σw².
func (s *WeightedSummary) SumOfSquaredWeights() float64 { return s.squaredWeights }

// Sum returns Σwx.
func (s *WeightedSummary) Sum() float64 { return s.sum }

// SumOfSquares returns Σwx².
func (s *WeightedSummary) SumOfSquares() float64 { return s.squares }

// Min returns the smallest value, or NaN if there is none.
func (s *WeightedSummary) Min() float64 { return orNaN(s.min, s.count > 0) }

// Max returns the largest value, or NaN if there is none.
func (s *WeightedSummary) Max() float64 { return orNaN(s.max, s.count > 0) }

// Mean returns the weighted mean, or NaN if the total weight is 0.
func (s *WeightedSummary) Mean() float64 { return s.sum / s.weights }

// Variance returns (W·Σwx² - (Σwx)²) / (W² - Σw²), where W is the total
// weight. It is NaN below two values.
func (s *WeightedSummary) Variance() float64 {
	switch {
	case s.count < 2:
		return math.NaN()
	case s.min == s.max:
		return 0
	}
	return s.weights * s.spread / (2 * s.pairs)
}

// StdDev returns the square root of the variance.
func (s *WeightedSummary) StdDev() float64 { return math.Sqrt(s.Variance()) }

func orNaN(x float64, defined bool) float64 {
	if !defined {
		return math.NaN()
	}
	return x
}
