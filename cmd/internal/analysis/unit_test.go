package analysis

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSlowRatesAreGivenPerMinuteOrHour(t *testing.T) {
	for size, want := range map[float64][]any{0.007: {"1/h", 3600.0}, 0.1: {"1/min", 60.0}, 3: {"1/s", 1.0}} {
		unit, factor := HandyUnit("1/s", size)
		assert.Equal(t, want, []any{unit, factor})
	}
	for _, to := range []string{"B/h", "1/m", "h", "1/"} {
		_, ok := RateFactor("1/s", to)
		assert.False(t, ok, to)
	}
}
