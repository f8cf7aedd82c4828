// Package hold measures the event sets on the hold model.
package hold

import (
	"context"
	"math"
	"time"

	"github.com/nedsim/nedsim/kernel/fes"
	"github.com/nedsim/nedsim/kernel/random"
)

// A Load says how the hold model, which takes the first event and inserts it
// again some time later, chooses that time.
type Load struct {
	Name string
	draw func(*random.Stream) float64 // with a mean of about 1
	// With cancels, each hold also moves another event, as a restarted timeout does.
	cancels bool
}

// Loads lists the usual distributions, and those that calendars find hard.
func Loads() []Load {
	exponential := func(r *random.Stream) float64 { return r.Exponential(1) }
	mixed := func(share, short, long float64) func(*random.Stream) float64 {
		return func(r *random.Stream) float64 {
			if r.Float64() < share {
				return long * (1 + r.Float64())
			}
			return short * r.Float64()
		}
	}
	return []Load{
		{Name: "exponential", draw: exponential},
		{Name: "uniform", draw: func(r *random.Stream) float64 { return 2 * r.Float64() }},
		{Name: "bimodal", draw: mixed(0.1, 0.01, 7)},
		{Name: "far-timers", draw: mixed(0.0001, 2, 1e4)},
		{Name: "all-tied", draw: func(*random.Stream) float64 { return 1 }},
		{Name: "cancels", draw: exponential, cancels: true},
	}
}

const (
	ticksPerUnit = 1e7
	kinds        = 8
)

type holdModel struct {
	queue  *fes.Queue
	events []fes.Event
	delays []int64 // drawn beforehand, so that only the queue is timed
	next   int
	load   Load
	random *random.Stream
}

func newHoldModel(set string, size int, load Load) (*holdModel, error) {
	queue, err := fes.Named(set)
	h := &holdModel{queue: queue, delays: make([]int64, 1<<16), load: load, random: random.NewMT19937(1)}
	h.events = make([]fes.Event, 0, size)
	for i := range h.delays {
		h.delays[i] = int64(load.draw(h.random) * ticksPerUnit)
	}
	return h, err
}

func (h *holdModel) delay() int64 {
	h.next++
	return h.delays[h.next%len(h.delays)]
}

// fill adds events, up to the size that the model was made for.
func (h *holdModel) fill(count int) {
	for range count {
		h.events = append(h.events, fes.Event{Kind: int32(len(h.events) % kinds)})
		h.queue.Insert(&h.events[len(h.events)-1], h.delay(), 0)
	}
}

func (h *holdModel) hold(count int) {
	for range count {
		e := h.queue.Pop(math.MaxInt64)
		now := e.Time()
		h.queue.Insert(e, now+h.delay(), 0)
		if h.load.cancels {
			other := &h.events[h.random.IntN(len(h.events))]
			h.queue.Cancel(other)
			h.queue.Insert(other, now+h.delay(), 0)
		}
	}
}

// Measure returns the nanoseconds that one hold takes with size events pending. It
// spends about budget on measuring, and returns NaN for a set that is too slow
// even to fill and settle in twenty times that.
func Measure(ctx context.Context, set string, size int, load Load, budget time.Duration) (float64, error) {
	h, err := newHoldModel(set, size, load)
	if err != nil {
		return 0, err
	}
	const batch = 256
	// After filling, the first holds settle the spread of the events.
	start := time.Now()
	for settled := 0; settled < 2*size; {
		if len(h.events) < size {
			h.fill(min(batch, size-len(h.events)))
		} else {
			h.hold(batch)
			settled += batch
		}
		if ctx.Err() != nil || time.Since(start) > 20*budget {
			return math.NaN(), ctx.Err()
		}
	}
	holds := 0
	for start = time.Now(); holds == 0 || time.Since(start) < budget; holds += batch {
		h.hold(batch)
	}
	return float64(time.Since(start).Nanoseconds()) / float64(holds), ctx.Err()
}
