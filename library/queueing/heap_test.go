package queueing

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestHeapAgreesWithAList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var h heap[int]
		var keys []int64
		var present []int // in order of arrival
		for _, step := range rapid.SliceOfN(rapid.IntRange(-3, 8), 50, 200).Draw(t, "steps") {
			if step >= 0 || len(h) == 0 {
				h.push(len(keys), order{key: int64(step), sequence: uint64(len(keys))})
				present, keys = append(present, len(keys)), append(keys, int64(step))
				continue
			}
			position := 0
			if step == -1 {
				position = rapid.IntRange(0, len(h)-1).Draw(t, "position")
			}
			removed := h.remove(position)
			item, key := removed.item, removed.key
			require.Equal(t, keys[item], key)
			require.Contains(t, present, item)
			if position == 0 {
				require.Equal(t, slices.MinFunc(present, func(a, b int) int { return int(keys[a] - keys[b]) }), item)
			}
			present = slices.DeleteFunc(present, func(other int) bool { return other == item })
			require.Len(t, present, len(h))
		}
	})
}
