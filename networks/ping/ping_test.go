package ping_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/networks/internal/example"
)

func TestRoundTripIsTheSumOfTheHops(t *testing.T) {
	const lan, line = 4 * 8.85e-6, 2 * 5.0728e-3
	const arp = 4 * 5.81e-6 // a request and a reply, each of the shortest frame, over two cables
	for config, want := range map[string]float64{"": lan + line, "Neighbour": lan} {
		pings := example.Run(t, "ping", config).Vector("pc[0].app[0]", "rtt")
		require.Len(t, pings, 5)
		assert.InDelta(t, want+arp, pings[0].Value, 1e-9)
		for _, ping := range pings[1:] {
			assert.InDelta(t, want, ping.Value, 1e-9)
		}
	}
}
