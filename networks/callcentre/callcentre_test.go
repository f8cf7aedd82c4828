package callcentre_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

// erlangA returns the share of calls that are lost, and of those that are answered within 20 s. Rates are per minute.
func erlangA(agents int) (lost, inTime float64) {
	const calls, service, hangUp, target = 2.0, 1.0 / 4, 1.0 / 5, 1.0 / 3
	total, weight := 0.0, 1.0 // weight is that of the state with n calls
	for n := range 60 {
		total += weight
		if n < agents {
			inTime += weight
			weight *= calls / (float64(n+1) * service)
			continue
		}
		ahead, allBusy := n-agents, float64(agents)*service
		lost += weight * float64(ahead) * hangUp / calls
		// The wait is a sum of exponentials, with the rates allBusy + k * hangUp for k from 0 to ahead.
		// Integrate its density, times the chance that the caller is still there.
		factor := allBusy
		for k := 1; k <= ahead; k++ {
			factor *= (allBusy/hangUp + float64(k)) / float64(k)
		}
		const steps = 200
		for step := range steps {
			t := (float64(step) + 0.5) * target / steps
			density := factor * math.Exp(-allBusy*t) * math.Pow(1-math.Exp(-hangUp*t), float64(ahead))
			inTime += weight * density * math.Exp(-hangUp*t) * target / steps
		}
		weight *= calls / (allBusy + float64(ahead+1)*hangUp)
	}
	return lost / total, inTime / total
}

func TestErlangA(t *testing.T) {
	lost, inTime := erlangA(10)
	assert.InDeltaSlice(t, []float64{0.048, 0.777}, []float64{lost, inTime}, 0.0005, "the figures in docs/examples.md")
	run := example.Run(t, "callcentre", "General")
	assert.InDelta(t, lost, run.Scalar("agents", "lost:mean"), 0.003)
	assert.InDelta(t, inTime, run.Scalar("agents", "serviceLevel:mean"), 0.01)
}

func TestStaffing(t *testing.T) {
	for i, run := range example.RunAll(t, "callcentre", "Staffing", "repeat=1", "sim-time-limit=500h") {
		_, inTime := erlangA(8 + i)
		assert.Equal(t, 8+i >= 11, inTime >= 0.8)
		assert.InDelta(t, inTime, run.Scalar("agents", "serviceLevel:mean"), 0.02)
	}
}

func TestDay(t *testing.T) {
	assert.InEpsilon(t, 40*24*120, example.Run(t, "callcentre", "Day").Scalar("calls", "created:count"), 0.01)
}
