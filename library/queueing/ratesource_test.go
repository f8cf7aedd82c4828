package queueing_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

func arrivalsOf(body string) string {
	return line("RateSource { per = default(1h); "+body+" }", "Delay { delayTime = 0s; }")
}

func TestDayAndNight(t *testing.T) {
	for _, rates := range []string{
		"rates = [[0h, 0.1], [8h, 6], [20h, 0]];",
		`rates = parseCSV("hour;calls\n0;0,1\n8;6\n20;0"); timeUnit = 1h;`,
		`rates = parseCSV(",from,calls\n0,00:00,0.05\n1,08:00,3\n2,20:00,0"); per = 30min;`,
	} {
		var counts [3]float64
		for _, at := range trial.Run(t, arrivalsOf(rates+"period = 24h;"), "sim-time-limit=100d").Times("source", "created") {
			counts[int((math.Mod(at/3600, 24)+4)/12)]++
		}
		for i, mean := range []float64{100 * 8 * 0.1, 100 * 12 * 6, 0} {
			assert.InDelta(t, mean, counts[i], 3*math.Sqrt(mean), rates)
		}
	}
}

func TestRareArrivalsSkipManyPeriods(t *testing.T) {
	r := trial.Run(t, arrivalsOf("rates = [[0s, 0], [1ms, 2]]; period = 2ms;"), "sim-time-limit=100d")
	assert.InDelta(t, 2400, r.Scalar("source", "created:count"), 3*math.Sqrt(2400))
}

func TestCountsArePoisson(t *testing.T) {
	var days [2000]float64
	for _, at := range trial.Run(t, arrivalsOf("rates = [[0s, 1], [1s, 4]]; period = 2s; per = 1s;"), "sim-time-limit=4000s").Times("source", "created") {
		days[int(at/2)]++
	}
	variance := 0.0
	for _, count := range days {
		variance += (count - 5) * (count - 5) / float64(len(days))
	}
	assert.InEpsilon(t, 5, variance, 0.1)
}

func TestRateSourceStartsAndStops(t *testing.T) {
	for body, window := range map[string][2]float64{
		"rates = [[0s, 0], [10s, 100], [20s, 0]];":              {10, 20},
		"rates = [[0s, 100]]; startTime = 10s; stopTime = 20s;": {10, 20},
	} {
		times := trial.Run(t, arrivalsOf(body+"per = 1s;")).Times("source", "created")
		assert.InDelta(t, 1000, len(times), 100)
		assert.InDeltaSlice(t, window[:], []float64{times[0] - 0.05, times[len(times)-1] + 0.05}, 0.05, body)
	}
	assert.Empty(t, trial.Run(t, arrivalsOf("rates = [[0s, 0]]; period = 1s;")).Times("source", "created"))

	r := trial.RunWith(t, arrivalsOf("rates = default([[0s, 0]]); per = 1s;"), changes{trial.Set(10, "source.rates", []any{[]any{0.0, 100.0}})}, "sim-time-limit=20s")
	assert.InDelta(t, 1000, r.Scalar("source", "created:count"), 100)
}

func TestBatchArrivals(t *testing.T) {
	times := trial.Run(t, arrivalsOf("rates = [[0s, 1]]; batchSize = 3; limit = 5;")).Times("source", "created")
	assert.Equal(t, []float64{times[0], times[0], times[0], times[3], times[3]}, times)
	assert.Less(t, times[0], times[3])
}
