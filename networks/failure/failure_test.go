package failure_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

// resumption returns when TCP delivers data again after the failure.
func resumption(outcome example.Outcome) float64 {
	for _, sample := range outcome.Vector("server.app[0]", "throughput") {
		if sample.Time > 5.1 {
			return sample.Time
		}
	}
	return 0
}

func TestFixedRoutesLoseEverythingAndTCPBacksOff(t *testing.T) {
	outcome := example.Run(t, "failure", "")
	assert.Equal(t, 50.0, outcome.Scalar("client.app[0]", "numLost:last"))
	assert.InDelta(t, 5+1+2+4, resumption(outcome), 0.07, "within a round trip and a half")
}

func TestNewRoutesTakeTheDetour(t *testing.T) {
	outcome := example.Run(t, "failure", "Reroute")
	assert.Equal(t, 2.0, outcome.Scalar("client.app[0]", "numLost:last"))
	assert.InDelta(t, 5+1, resumption(outcome), 0.07, "within a round trip and a half")
	for _, ping := range outcome.Vector("client.app[0]", "rtt") {
		want := 0.030
		if ping.Time > 5.2 && ping.Time < 10.2 {
			want = 0.040
		}
		assert.InDelta(t, want, ping.Value, 0.0001)
	}
}
