package fes

import (
	"math/bits"
	"slices"
)

// A sorter orders one bucket at a time. It also keeps the queue's scratch space.
type sorter struct {
	unsorted []entry
	ends     []int32
	sample   []int64
	ties     []entry
}

// sort returns s.unsorted in descending order, in the memory of into. Entries
// are dealt into slots by time, which leaves little for an insertion sort to do.
func (s *sorter) sort(into []entry) []entry {
	in := s.unsorted
	out := slices.Grow(into[:0], len(in)+reach)[:len(in)]
	if len(in) == 0 {
		return out
	}
	earliest, latest := in[0].time, in[0].time
	for i := range in {
		earliest, latest = min(earliest, in[i].time), max(latest, in[i].time)
	}
	shift := uint(max(0, bits.Len64(uint64(latest-earliest))-bits.Len(uint(len(in)))-1))
	slots := int((latest-earliest)>>shift) + 1
	s.ends = slices.Grow(s.ends[:0], slots)[:slots]
	countSlots(s.ends, in, latest, shift)
	deal(out, in, s.ends, latest, shift)
	if !settle(out) {
		slices.SortFunc(out, func(a, b entry) int { return compareEntries(b, a) })
	}
	return out
}

// countSlots finds where each slot ends. Slot 0 holds the latest entries.
//
//go:noinline // on its own, each loop keeps its variables in registers
func countSlots(ends []int32, in []entry, latest int64, shift uint) {
	clear(ends)
	for i := range in {
		ends[(latest-in[i].time)>>(shift&63)]++
	}
	var sum int32
	for i, count := range ends {
		sum += count
		ends[i] = sum
	}
}

// deal fills each slot from its end, so that ties stay in their order.
//
//go:noinline
func deal(out, in []entry, ends []int32, latest int64, shift uint) {
	for i := range in {
		end := &ends[(latest-in[i].time)>>(shift&63)]
		*end--
		out[*end] = in[i]
	}
}

// settle is a descending insertion sort that gives up if the input is far from sorted.
func settle(entries []entry) bool {
	budget := 8 * len(entries)
	for i := 1; i < len(entries); i++ {
		if !entries[i-1].before(&entries[i]) {
			continue
		}
		x, j := entries[i], i
		for ; j > 0 && entries[j-1].before(&x); j-- {
			entries[j] = entries[j-1]
		}
		entries[j] = x
		budget -= i - j
		if budget < 0 {
			return false
		}
	}
	return true
}
