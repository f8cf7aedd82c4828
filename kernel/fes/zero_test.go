package fes_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/fes"
)

func TestTheZeroQueueIsReady(t *testing.T) {
	for _, atZero := range []int{0, 1, 100} {
		var q fes.Queue
		require.Nil(t, q.Pop(math.MaxInt64))
		const later = 500
		for i := range atZero + later {
			time := int64(0)
			if i >= atZero {
				time = int64(1 + i*7919%later)
			}
			q.Insert(new(fes.Event), time, 0)
		}
		for i := range atZero + later {
			require.EqualValues(t, max(0, i-atZero+1), q.Pop(math.MaxInt64).Time())
		}
	}
}
