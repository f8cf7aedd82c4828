package dumbbell_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

// capacity is that of the bottleneck, less the headers.
const capacity = 20e6 * 1448 / 1507

func TestFlowsShareTheLinkFairly(t *testing.T) {
	outcome := example.Run(t, "dumbbell", "")
	assert.InEpsilon(t, capacity/10, outcome.Scalar("", "flowGoodput:mean"), 0.02)
	assert.Greater(t, outcome.Scalar("", "flowFairness"), 0.95)
	assert.NotEmpty(t, outcome.Vector("sender[9].tcp.conn-1", "cwnd"))
}

// In units of the bandwidth-delay product, the window of one flow rises from (1+b)/2 to 1+b. The link is
// full while the window is above 1, and before that each round trip takes the same time and carries one window.
func oneFlowUse(b float64) float64 {
	low, high := (1+b)/2, 1+b
	data := (high*high - low*low) / 2
	return data / (1 - low + (high*high-1)/2)
}

func TestBufferThatFillsTheLink(t *testing.T) {
	use := func(flows, buffer int) float64 {
		outcome := example.Run(t, "dumbbell", "Buffer", fmt.Sprintf("constraint=$flows == %d && $buffer == %d", flows, buffer))
		return float64(flows) * outcome.Scalar("", "flowGoodput:mean") / capacity
	}
	for _, buffer := range []int{4, 16, 66} {
		assert.InDelta(t, oneFlowUse(float64(buffer)/66.4), use(1, buffer), 0.015)
	}
	assert.Greater(t, use(10, 4), oneFlowUse(4/66.4)+0.05)
}
