package bufferbloat_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

func TestPingWaitsBehindTheUpload(t *testing.T) {
	const idle, packet = 0.0201, 0.0012056
	const full = idle + 500*packet
	for config, want := range map[string][2]float64{
		"":        {0.7 * full, full},           // CUBIC's window moves between these
		"CoDel":   {idle + 0.003, idle + 0.007}, // around the target
		"FqCoDel": {idle, idle + packet},        // only for the packet that is being sent
		"Bbr":     {idle, idle + 5*packet},      // the three segments that BBR adds to the pipe, and its probes
	} {
		outcome := example.Run(t, "bufferbloat", config)
		pings, mean := outcome.Vector("gamer.app[0]", "rtt"), 0.0
		for _, ping := range pings {
			mean += ping.Value / float64(len(pings))
		}
		assert.InDelta(t, (want[0]+want[1])/2, mean, (want[1]-want[0])/2, config)
		assert.InEpsilon(t, 10e6*1448/1507, outcome.Scalar("", "flowGoodput:mean"), 0.04, config)
	}
}
