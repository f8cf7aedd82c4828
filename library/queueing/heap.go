package queueing

import "slices"

// An order is an item's place in a heap. Each field decides where those before it are equal, lowest first.
type order struct {
	rank     float64
	key      int64
	sequence uint64
}

// outranks is before without regard to the sequence.
func (o order) outranks(other order) bool {
	return o.rank < other.rank || o.rank == other.rank && o.key < other.key
}

func (o order) before(other order) bool {
	switch {
	case o.rank != other.rank:
		return o.rank < other.rank
	case o.key != other.key:
		return o.key < other.key
	}
	return o.sequence < other.sequence
}

// A heap has its first entry at position 0, and the others in no useful order.
// Unlike container/heap, it allocates nothing for an item.
type heap[T comparable] []entry[T]

type entry[T comparable] struct {
	order
	item T
}

func (h *heap[T]) push(item T, o order) {
	*h = append(*h, entry[T]{o, item})
	h.up(len(*h) - 1)
}

// find returns the position of an item, or -1.
func (h heap[T]) find(item T) int {
	return slices.IndexFunc(h, func(e entry[T]) bool { return e.item == item })
}

func (h *heap[T]) remove(i int) entry[T] {
	e, last := *h, len(*h)-1
	removed := e[i]
	e[i], e[last] = e[last], entry[T]{}
	*h = e[:last]
	if i < last {
		h.down(i)
		h.up(i)
	}
	return removed
}

func (h heap[T]) up(i int) {
	for ; i > 0 && h[i].before(h[(i-1)/2].order); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (h heap[T]) down(i int) {
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].before(h[child].order) {
			child++
		}
		if !h[child].before(h[i].order) {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}
