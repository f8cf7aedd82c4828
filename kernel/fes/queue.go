package fes

import (
	"math"
	"slices"
)

// The queue splits time at a frontier.
//
// Events up to the frontier are in near, an array sorted with the first event
// last. Taking one is a decrement, and an event for the present instant lands
// at or next to the end. A small model has its frontier at infinity and uses
// nothing else. An event that would have to go deep into the array is set aside:
// in a FIFO if it follows that FIFO's last, as a flood of ties does, else in a heap.
//
// Events after the frontier are unsorted in a calendar (calendar.go). When all
// before the frontier are gone, it moves on by one bucket, which is sorted into near.
//
// Cancelling only marks the event; its entry is dropped when it comes up, or
// when stale entries are the majority. Whatever the calendar's shape, an
// operation costs O(log n) amortised, because every fallback is a heap or a
// sort. Falling back is counted as waste, and once the waste would have paid
// for reshaping the calendar, that is done (reshape.go).

// reach is how deep into near an insertion may go.
const reach = 32

// A Queue orders events by time, then priority (lower first), then insertion.
// Times must not be negative. The zero value is an empty queue with the default structure.
type Queue struct {
	near     []entry
	frontier int64
	sequence uint64
	// floor is the index of near below which Pop has more to do than take the
	// last entry: look ahead, or compare with what was set aside.
	floor int

	aside       int // entries in line and heap
	lookAt      int // the index of near at which to look ahead next
	prefetchers []Scout
	line        fifo
	heap        entryHeap
	calendar    calendar
	sorter      sorter
	stale       int
	waste       int

	// classic, if set, holds all events. The frontier is then before time 0 and
	// near is empty, so the fast paths need no test for it.
	classic classicSet
}

// New returns an empty queue with the default structure.
func New() *Queue { return &Queue{frontier: math.MaxInt64} }

// Len returns the number of pending events.
func (q *Queue) Len() int {
	if q.classic != nil {
		return q.classic.len()
	}
	return q.entries() - q.stale
}

func (q *Queue) entries() int { return len(q.near) + q.aside + q.calendar.len() }

// Insert adds an event that is not pending.
func (q *Queue) Insert(e *Event, time int64, priority int16) {
	q.sequence++
	rank := uint64(uint16(priority)^priorityBias)<<sequenceBits | q.sequence
	e.time, e.rank = time, rank

	if time > q.frontier {
		if x := (entry{time, rank, e}); !q.calendar.tryAdd(x) {
			q.place(x)
		}
		return
	}
	near := q.near
	n := len(near)
	if n >= reach || n >= cap(near) {
		q.place(entry{time, rank, e})
		return
	}
	q.near = q.near[:n+1]
	near = near[:n+1]
	for ; n > 0; n-- {
		above := &near[n-1]
		if above.time > time || above.time == time && above.rank > rank {
			break
		}
		near[n] = *above
	}
	near[n] = entry{time, rank, e}
}

// TryInsert is Insert for an event that is earlier than all others, as one sent
// without delay mostly is, small enough to be inlined. If it returns false, call Insert.
func (q *Queue) TryInsert(e *Event, time int64, priority int16) bool {
	near := q.near
	if time > q.frontier || len(near) >= cap(near) || len(near) > 0 && near[len(near)-1].time <= time {
		return false
	}
	q.near = q.near[:len(near)+1]
	q.sequence++
	e.time, e.rank = time, uint64(uint16(priority)^priorityBias)<<sequenceBits|q.sequence
	q.near[len(near)] = entry{time, e.rank, e}
	return true
}

// place is Insert for every case.
func (q *Queue) place(x entry) {
	if x.time > q.frontier {
		if q.classic != nil {
			q.classic.insert(x.event)
			return
		}
		if q.frontier == 0 && q.calendar.wheel == nil { // the zero value
			q.frontier = math.MaxInt64
			q.place(x)
			return
		}
		if !q.calendar.add(x) {
			q.wasted(heapWaste)
		} else if q.calendar.count > q.calendar.outgrown {
			q.reshape()
		}
		return
	}
	n := len(q.near)
	if n >= reach && q.near[n-reach].before(&x) {
		q.setAside(x)
		return
	}
	q.near = append(q.near, x)
	for ; n > 0 && q.near[n-1].before(&x); n-- {
		q.near[n] = q.near[n-1]
	}
	q.near[n] = x
}

func (q *Queue) setAside(x entry) {
	q.aside++
	q.floor = math.MaxInt
	if q.line.admits(&x) {
		q.line.push(x)
		return
	}
	q.heap.push(x)
	q.wasted(heapWaste)
}

// Pop removes and returns the first event, or nil if none is due by the given time.
func (q *Queue) Pop(by int64) *Event {
	if e, ok := q.TryPop(by); ok {
		return e
	}
	e := q.First()
	if e == nil || e.time > by {
		return nil
	}
	if q.classic != nil {
		q.classic.remove(e)
		e.rank = 0
		return e
	}
	q.drop(q.front())
	e.rank = 0
	if q.lookAt > 0 && len(q.near) <= q.lookAt {
		q.lookAhead(0)
	}
	if q.aside == 0 {
		q.floor = q.lookAt
	}
	return e
}

// TryPop is the common case of Pop, small enough to be inlined. If it returns false, call Pop.
func (q *Queue) TryPop(by int64) (*Event, bool) {
	if n := len(q.near) - 1; n >= q.floor {
		if x := q.near[n]; x.event.rank == x.rank && x.time <= by {
			q.near = q.near[:n]
			x.event.rank = 0
			return x.event, true
		}
	}
	return nil, false
}

// First returns the first event without removing it, or nil if there is none.
func (q *Queue) First() *Event {
	if q.classic != nil {
		return q.classic.first()
	}
	for {
		x := q.front()
		switch {
		case x == nil:
			if q.calendar.len() == 0 {
				return nil
			}
			q.advance()
		case x.stale():
			q.drop(x)
			q.stale--
		default:
			return x.event
		}
	}
}

// front returns the first entry before the frontier, or nil.
func (q *Queue) front() (first *entry) {
	if n := len(q.near); n > 0 {
		first = &q.near[n-1]
	}
	if x := q.line.front(); x != nil && (first == nil || x.before(first)) {
		first = x
	}
	if len(q.heap) > 0 && (first == nil || q.heap[0].before(first)) {
		first = &q.heap[0]
	}
	return first
}

// drop removes the entry that front returned.
func (q *Queue) drop(x *entry) {
	switch n := len(q.near) - 1; {
	case n >= 0 && x == &q.near[n]:
		q.near = q.near[:n]
	case x == q.line.front():
		q.line.pop()
		q.aside--
	default:
		q.heap.pop()
		q.aside--
	}
}

// Cancel removes an event if it is pending.
func (q *Queue) Cancel(e *Event) {
	if !e.Pending() {
		return
	}
	if q.classic != nil {
		q.classic.remove(e)
		e.rank = 0
		return
	}
	rank := e.rank
	e.rank = 0
	// Stale entries would crowd a small model out of its array.
	if e.time <= q.frontier && len(q.near) <= 2*reach {
		for i := range q.near {
			if q.near[i].rank == rank {
				q.near = slices.Delete(q.near, i, i+1)
				return
			}
		}
	}
	q.stale++
	if q.stale > reach && 2*q.stale > q.entries() {
		q.rebuild(q.fittingShape())
	}
}

// Events returns the pending events in the order in which they will be taken.
func (q *Queue) Events() []*Event {
	live := make([]entry, 0, q.Len())
	if q.classic != nil {
		q.classic.each(func(e *Event) { live = append(live, entry{e.time, e.rank, e}) })
	}
	q.eachRun(func(run []entry) {
		for _, x := range run {
			if !x.stale() {
				live = append(live, x)
			}
		}
	})
	slices.SortFunc(live, compareEntries)
	events := make([]*Event, len(live))
	for i, x := range live {
		events[i] = x.event
	}
	return events
}

// eachRun visits all entries, stale ones too, a slice at a time.
func (q *Queue) eachRun(visit func([]entry)) {
	visit(q.near)
	visit(q.line.entries[q.line.head:])
	visit(q.heap)
	q.calendar.eachRun(visit)
}
