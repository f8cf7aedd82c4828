package expr

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/kernel/stats"
)

func TestDistributionsHaveTheirMeanAndDeviation(t *testing.T) {
	for _, name := range []string{"lognormal_mean_sd", "gamma_mean_sd", "weibull_mean_sd"} {
		for _, deviation := range []float64{0.01, 2, 7} {
			var sample stats.Summary
			r := random.NewSmall(1)
			for range 100_000 {
				sample.Add(distributions[name].float(r, 5, deviation, 0))
			}
			assert.InDelta(t, 5, sample.Mean(), 4*deviation/math.Sqrt(100_000), name)
			assert.InEpsilon(t, deviation, sample.StdDev(), 0.05, name)
		}
	}
}

func TestWeibullShapeOverItsWholeRange(t *testing.T) {
	assert.InDelta(t, 1, inverseWeibullShape(1), 1e-6)                        // exponential
	assert.InDelta(t, 0.5, inverseWeibullShape(math.Sqrt(4/math.Pi-1)), 1e-6) // Rayleigh
	for variation := 1e-4; variation <= mostVariation; variation *= 1.5 {
		x := inverseWeibullShape(variation)
		assert.InEpsilon(t, variation, math.Sqrt(math.Gamma(1+2*x)/math.Pow(math.Gamma(1+x), 2)-1), 1e-4)
	}
}

func TestMeanAndDeviationTakeUnits(t *testing.T) {
	expectIn(t, new(Env), nil, map[string]string{
		"lognormal_mean_sd(5min, 0s)":               "double 5min",
		"fabs(gamma_mean_sd(5min, 1s) - 5min) < 5s": "bool true",
		"weibull_mean_sd(0s, 1s)":                   "!the mean must be above 0",
		"gamma_mean_sd(1s, -1s)":                    "!the standard deviation from 0",
		"gamma_mean_sd(1s, 1m)":                     "!m",
	})
}
