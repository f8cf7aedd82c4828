package analysis

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

// effectsOf takes the values at each point. With ownSeeds no two runs share their random numbers.
func effectsOf(t *testing.T, ownSeeds bool, confidence float64, points map[string][]float64) (*Effects, error) {
	f, run := resulttest.NewFolder(t), 0
	for _, vars := range slices.Sorted(maps.Keys(points)) {
		f.Add("A", vars, waits(points[vars]...)...)
		for range points[vars] {
			if ownSeeds {
				f.Edit(fmt.Sprintf("%s/A-%d.sca", f.Path, run), "attr seedset ", fmt.Sprint("attr seedset ", run))
			}
			run++
		}
	}
	study, err := Load(t.Context(), []string{f.Path}, Filter{}, confidence)
	require.NoError(t, err)
	all, err := study.AllEffects()
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

func termsOf(e *Effects) (list []string) {
	for _, term := range e.Terms {
		list = append(list, fmt.Sprintf("%s: %.4g ±%.2f %.2f%%", term.Name, term.Mean, term.HalfWidth(), 100*term.Share))
	}
	return list
}

// This is the 2²3 study of memory and cache in Jain, The Art of Computer Systems Performance Analysis, chapter 18.
// By hand: the sums of squares are 12·21.5² = 5547, 12·9.5² = 1083, 12·5² = 300 and, of the errors, 102.
// The half-width at 90% is 1.86·√(102/8/12).
func TestTwoLevelDesign(t *testing.T) {
	points := map[string][]float64{"A=4 B=1": {15, 18, 12}, "A=16 B=1": {45, 48, 51}, "A=4 B=2": {25, 28, 19}, "A=16 B=2": {75, 75, 81}}
	e, err := effectsOf(t, true, 0.9, points)
	require.NoError(t, err)
	assert.InDelta(t, 41, e.Mean.Mean, 1e-12)
	assert.Equal(t, []string{"A: 21.5 ±1.92 78.88%", "B: 9.5 ±1.92 15.40%", "A × B: 5 ±1.92 4.27%"}, termsOf(e))
	assert.InDelta(t, 102.0/7032, e.ErrorShare, 1e-12)
	assert.Equal(t, []Residual{{15, 0}, {15, 3}, {15, -3}}, e.Residuals[:3])

	// With common random numbers the repetitions give A = 20, 19.25 and 25.25.
	e, err = effectsOf(t, false, 0.9, points)
	require.NoError(t, err)
	assert.InDelta(t, tOfTwo(0.9)*math.Sqrt((1.5*1.5+2.25*2.25+3.75*3.75)/2/3), e.Terms[0].HalfWidth(), 1e-9)

	delete(points, "A=4 B=2")
	_, err = effectsOf(t, true, 0.9, points)
	assert.ErrorContains(t, err, "3 of the 4 combinations")
}

// The table of three factors in Jain's chapter 17, with one run at each point.
func TestDesignWithoutRepetitions(t *testing.T) {
	points := map[string][]float64{}
	for i, y := range []float64{14, 22, 10, 34, 46, 58, 50, 86} {
		points[fmt.Sprintf("A=%d B=%d C=%d tied=x%[3]d", i&1, i>>1&1, i>>2)] = []float64{y}
	}
	e, err := effectsOf(t, true, 0, points)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"A: 10 ±NaN 17.73%", "B: 5 ±NaN 4.43%", "C: 20 ±NaN 70.92%", "A × B: 5 ±NaN 4.43%", "A × C: 2 ±NaN 0.71%", "B × C: 3 ±NaN 1.60%", "A × B × C: 1 ±NaN 0.18%",
	}, termsOf(e))
}

// The values are 10 + (-3, 1, 2 for p) ± 1 for k, with errors of ±1. The sums of squares are 56, 12, 0 and 12,
// and t with 6 degrees of freedom is 2.447.
func TestFactorWithThreeLevels(t *testing.T) {
	e, err := effectsOf(t, true, 0, map[string][]float64{
		"p=a k=1": {5, 7}, "p=a k=2": {7, 9}, "p=b k=1": {9, 11}, "p=b k=2": {11, 13}, "p=c k=1": {10, 12}, "p=c k=2": {12, 14},
	})
	require.NoError(t, err)
	assert.Equal(t, []string{"p = a: -3 ±1.41 70.00%", "p = b: 1 ±1.41 NaN%", "p = c: 2 ±1.41 NaN%", "k: 1 ±1.00 15.00%"}, termsOf(e)[:4])
	assert.InDelta(t, 0.15, e.ErrorShare, 1e-12)
}
