package fes

import (
	"math"
	"slices"
	"sort"
)

// lists holds circular, doubly linked, sorted lists in one array of nodes with
// a free list. A list is known by the index of its head, a node without an event.
type lists struct {
	nodes []node
	free  []int32
	count int
}

type node struct {
	event      *Event
	prev, next int32
}

func (l *lists) len() int { return l.count }

func (l *lists) each(visit func(*Event)) {
	for _, n := range l.nodes {
		if n.event != nil {
			visit(n.event)
		}
	}
}

func (l *lists) newNode() int32 {
	if n := len(l.free) - 1; n >= 0 {
		index := l.free[n]
		l.free = l.free[:n]
		return index
	}
	l.nodes = append(l.nodes, node{})
	return int32(len(l.nodes) - 1)
}

func (l *lists) newList() int32 {
	head := l.newNode()
	l.nodes[head] = node{prev: head, next: head}
	return head
}

func (l *lists) front(head int32) *Event { return l.nodes[l.nodes[head].next].event }

// insertBefore searches backwards from the node before end, since new events tend to be late.
func (l *lists) insertBefore(end int32, e *Event) {
	prev := l.nodes[end].prev
	for l.nodes[prev].event != nil && e.before(l.nodes[prev].event) {
		prev = l.nodes[prev].prev
	}
	next := l.nodes[prev].next
	e.slot = l.newNode()
	l.nodes[e.slot] = node{e, prev, next}
	l.nodes[prev].next, l.nodes[next].prev = e.slot, e.slot
	l.count++
}

func (l *lists) remove(e *Event) {
	n := l.nodes[e.slot]
	l.nodes[n.prev].next, l.nodes[n.next].prev = n.next, n.prev
	l.nodes[e.slot].event = nil
	l.free = append(l.free, e.slot)
	l.count--
}

// earliest returns the first of the lists' first events.
func (l *lists) earliest(heads []int32) (first *Event) {
	for _, head := range heads {
		if e := l.front(head); e != nil && (first == nil || e.before(first)) {
			first = e
		}
	}
	return first
}

// A sortedList inserts in O(n), and takes and cancels in O(1).
type sortedList struct {
	lists
	head int32
}

func newSortedList() *sortedList {
	s := new(sortedList)
	s.head = s.newList()
	return s
}

func (s *sortedList) insert(e *Event) { s.insertBefore(s.head, e) }
func (s *sortedList) first() *Event   { return s.front(s.head) }

// kindLists keeps a sorted list for each kind of event. Insertion searches a
// shorter list, and taking compares the heads of all.
type kindLists struct {
	lists
	heads  []int32
	byKind map[int32]int32
}

func newKindLists() *kindLists { return &kindLists{byKind: map[int32]int32{}} }

func (k *kindLists) insert(e *Event) {
	head, known := k.byKind[e.Kind]
	if !known {
		head = k.newList()
		k.byKind[e.Kind] = head
		k.heads = append(k.heads, head)
	}
	k.insertBefore(head, e)
}

func (k *kindLists) first() *Event { return k.earliest(k.heads) }

// An indexedList is a sorted list with an ordered index of some of its events.
// Insertion bisects the index and walks one stretch, about √n events.
type indexedList struct {
	*sortedList
	index   []*Event
	inserts int // since the index was made
}

func newIndexedList() *indexedList { return &indexedList{sortedList: newSortedList()} }

// after returns the position of the first indexed event that is later than e.
func (x *indexedList) after(e *Event) int {
	return sort.Search(len(x.index), func(i int) bool { return e.before(x.index[i]) })
}

func (x *indexedList) insert(e *Event) {
	end := x.head
	if i := x.after(e); i < len(x.index) {
		end = x.index[i].slot
	}
	x.insertBefore(end, e)
	x.inserts++
	if x.inserts > 8+x.count/8 {
		x.reindex()
	}
}

func (x *indexedList) remove(e *Event) {
	if i := x.after(e) - 1; i >= 0 && x.index[i] == e {
		x.index = slices.Delete(x.index, i, i+1)
	}
	x.lists.remove(e)
}

func (x *indexedList) reindex() {
	stretch := max(4, int(math.Sqrt(float64(x.count)))/4)
	x.index, x.inserts = x.index[:0], 0
	for at, n := x.nodes[x.head].next, 1; at != x.head; at, n = x.nodes[at].next, n+1 {
		if n%stretch == 0 {
			x.index = append(x.index, x.nodes[at].event)
		}
	}
}
