package sawtooth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

// The formula is for losses at even distances, and random ones give about 7% more.
func TestGoodputFollowsMathis(t *testing.T) {
	for run, outcome := range example.RunAll(t, "sawtooth", "Loss") {
		want := []float64{9.047e6, 4.524e6, 2.262e6, 1.131e6}[run]
		assert.InEpsilon(t, want, outcome.Scalar("", "flowGoodput:expected"), 0.001)
		assert.InEpsilon(t, want, outcome.Scalar("", "flowGoodput:mean"), 0.15)
	}
}
