package random

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestExponentialIsTheSameWhateverComesBetween(t *testing.T) {
	require.Zero(t, math.Float64bits(logComplement(0)), "the zero logAhead must be right")
	stream, outputs := NewMT19937(1), NewMT19937(1)
	for i := range 5000 {
		if i%100 == 99 {
			require.Equal(t, outputs.Uint32(), stream.Uint32())
		}
		require.Equal(t, -2*logComplement(outputs.Uint32()), stream.Exponential(2), i)
	}
}
