package stats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRepeatedValuesCountAsMany(t *testing.T) {
	var s Summary
	s.AddRepeated(2, 3)
	s.AddRepeated(9, 0)
	s.AddRepeated(7, 2)
	// The values are 2, 2, 2, 7, 7.
	assert.Equal(t, []float64{5, 20, 110, 2, 7}, []float64{float64(s.Count()), s.Sum(), s.SumOfSquares(), s.Min(), s.Max()})
	assert.InDelta(t, 7.5, s.Variance(), 1e-12)
}
