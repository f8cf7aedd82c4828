package fes

import "unsafe"

// With many events pending, most of an event's time goes on waiting for memory:
// first for the event, then for its handler, then for what that points to. Since
// near says what comes next, all can be fetched early, a batch at a time, each
// link of the chain one batch before the next.

const (
	batch = 16
	// manyEvents is the number above which they are unlikely to stay in the cache.
	// Fewer are fetched ahead only for a model so large that it has set prefetchers.
	manyEvents = 2000
)

// A Scout says what to prefetch: it returns memory that handling an event will need, as an address and a
// number of bytes, to be fetched ahead of time. It may be asked about an event that has been cancelled.
type Scout func(*Event) (unsafe.Pointer, uintptr)

// SetScouts gives the queue a chain of functions that say what to prefetch. Each may read the memory that those before it named.
func (q *Queue) SetScouts(scouts ...Scout) { q.prefetchers = scouts }

type stretch struct {
	start unsafe.Pointer
	bytes uintptr
}

// startLookingAhead is called when near has been refilled, with total events pending.
func (q *Queue) startLookingAhead(total int) {
	q.floor, q.lookAt = 0, 0
	if total < manyEvents && len(q.prefetchers) == 0 {
		return
	}
	for early := len(q.prefetchers) + 1; early >= 0; early-- {
		q.lookAhead(early)
	}
	q.floor = q.lookAt
}

// lookAhead takes each of the next batches one link further, as it would have that many batches ago.
func (q *Queue) lookAhead(early int) {
	distance := len(q.prefetchers) + 1 - early
	prefetchEvents(q.upcoming(distance))
	var stretches [batch]stretch
	for _, prefetcher := range q.prefetchers {
		distance--
		entries := q.upcoming(distance)
		for i := range entries {
			stretches[i].start, stretches[i].bytes = prefetcher(entries[i].event)
		}
		prefetchStretches(stretches[:len(entries)])
	}
	q.lookAt = max(0, len(q.near)-batch)
}

// upcoming returns the batch of near that has so many batches before it.
func (q *Queue) upcoming(distance int) []entry {
	end := len(q.near) - distance*batch
	if distance < 0 || end <= 0 {
		return nil
	}
	return q.near[max(0, end-batch):end]
}
