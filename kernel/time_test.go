package kernel_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
)

func TestTicksRoundHalfUp(t *testing.T) {
	whole, err := kernel.NewResolution(0)
	require.NoError(t, err)
	for seconds, want := range map[float64]kernel.Time{0.49: 0, 0.5: 1, 2.5: 3, -0.5: 0, -0.51: -1, -2.5: -2} {
		got, err := whole.Ticks(seconds)
		require.NoError(t, err)
		require.Equal(t, want, got, "%g", seconds)
	}
}

func TestBadTimesAreDistinctErrors(t *testing.T) {
	ps := kernel.Picoseconds()
	for want, seconds := range map[error]float64{kernel.ErrNaN: math.NaN(), kernel.ErrInfinite: math.Inf(1), kernel.ErrOverflow: 1e7} {
		_, err := ps.Ticks(seconds)
		require.ErrorIs(t, err, want)
	}
	_, err := ps.Add(5, -1)
	require.ErrorIs(t, err, kernel.ErrPast)
	_, err = ps.Add(kernel.Forever, 1)
	require.ErrorContains(t, err, "simtime-resolution, such as ns")
	_, err = kernel.NewResolution(-19)
	require.Error(t, err)
}

func TestFormatIsExact(t *testing.T) {
	for ticks, want := range map[kernel.Time]string{
		0: "0", 1: "0.000000000001", 14e11: "1.4", 100e12: "100", -5e10: "-0.05",
		kernel.Forever: "9223372.036854775807", math.MinInt64: "-9223372.036854775808",
	} {
		require.Equal(t, want, kernel.Picoseconds().Format(ticks))
	}
}

func TestTheZeroResolutionIsAPicosecond(t *testing.T) {
	var r kernel.Resolution
	ticks, err := r.Ticks(1.5)
	require.NoError(t, err)
	require.Equal(t, []any{kernel.Time(1.5e12), 1.5, "1.5", -12}, []any{ticks, r.Seconds(ticks), r.Format(ticks), r.Exponent()})
}
