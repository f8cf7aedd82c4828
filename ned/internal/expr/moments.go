package expr

import (
	"fmt"
	"math"

	"github.com/nedsim/nedsim/kernel/random"
)

// The distributions of this file take a mean and a standard deviation, in place of the textbook's parameters.

// byMoments makes such a distribution of one with the mean 1, given its coefficient of variation.
func byMoments(name string, draw func(r *stream, variation float64) float64) distribution {
	return distribution{params: "qq", float: func(r *stream, mean, deviation, _ float64) float64 {
		variation := deviation / mean
		if !(mean > 0 && deviation >= 0) || math.IsInf(mean, 0) || variation > mostVariation {
			panic(random.ArgumentError(fmt.Sprintf("%s(%g, %g): the mean must be above 0, and the standard deviation from 0 to %g times the mean",
				name, mean, deviation, mostVariation)))
		}
		if variation < leastVariation {
			return mean
		}
		return mean * draw(r, variation)
	}}
}

const (
	leastVariation = 1e-15 // below this, every draw would round to the mean
	mostVariation  = 1e6
)

func unitLogNormal(r *stream, variation float64) float64 {
	variance := math.Log1p(variation * variation) // of the logarithm
	return r.LogNormal(-variance/2, math.Sqrt(variance))
}

func unitGamma(r *stream, variation float64) float64 {
	scale := variation * variation
	return r.Gamma(1/scale, scale)
}

func unitWeibull(r *stream, variation float64) float64 {
	x := inverseWeibullShape(variation)
	return r.Weibull(1/math.Gamma(1+x), 1/x)
}

// inverseWeibullShape solves Γ(1+2x) / Γ(1+x)² = 1 + variation² for x, by the
// secant method. The root of the logarithm of the left side is nearly linear in x.
func inverseWeibullShape(variation float64) float64 {
	target := math.Sqrt(math.Log1p(variation * variation))
	x := target * math.Sqrt(6) / math.Pi // exact in the limit of no variation
	if variation < 1e-4 {
		return x
	}
	previous, previousError := 0.0, -target
	for range 20 {
		double, _ := math.Lgamma(1 + 2*x)
		single, _ := math.Lgamma(1 + x)
		err := math.Sqrt(double-2*single) - target
		if math.Abs(err) < 1e-7*target {
			break
		}
		x, previous, previousError = x-err*(x-previous)/(err-previousError), x, err
	}
	return x
}
