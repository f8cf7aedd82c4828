package races

import (
	"context"
	"fmt"
	"sync"

	"github.com/nedsim/nedsim/module"
)

// A candidate is a seeded order with its outcome.
type candidate struct {
	order Order
	*outcome
	partial bool // it was given only the start of the run, and did not end in that
}

// findings are what the seeded orders showed.
type findings struct {
	earliest    candidate // fails soonest
	farthest    candidate // does not fail, or else fails latest
	differences *differences
}

func (f *findings) add(c candidate, baseEnd module.Time) {
	switch {
	case c.failure == nil && !c.partial:
		f.differences.add(c.order, c.results)
	case c.failure != nil && (f.earliest.outcome == nil || c.events < f.earliest.events):
		f.earliest = c
	}
	if c.partial && c.now <= baseEnd {
		return
	}
	if best := f.farthest; best.outcome == nil || best.failure != nil && (c.failure == nil || c.now > best.now) {
		f.farthest = c
	}
}

// plan returns how many orders to try, and how many of them run to the end. By
// default a long run is repeated only a few times, and its start many times.
func (s *search) plan(base *outcome) (orders, whole int) {
	if s.options.Orders > 0 {
		return s.options.Orders, s.options.Orders
	}
	cost := 1 + base.work()
	if base.failure != nil {
		cost += endlessWork // a guess at an order that gets past the failure
	}
	return defaultOrders, max(fewestWhole, int(min(wholeWork/cost, defaultOrders)))
}

// explore tries the seeded orders. Without a tie they would all be the default order.
func (s *search) explore(ctx context.Context, base *outcome, report *Report) (*findings, error) {
	found := &findings{differences: newDifferences(base.results)}
	if base.ties == 0 {
		return found, nil
	}
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	type reply struct {
		candidate
		err error
	}
	var running []chan reply
	orders, whole := s.plan(base)
	for started := 0; report.Orders < orders; {
		s.progress(fmt.Sprintf("order %d of %d", report.Orders+1, orders))
		for ; started < orders && len(running) < max(1, s.options.Jobs); started++ {
			order, brief, done := Order{seed: uint64(started + 1)}, started >= whole, make(chan reply, 1)
			running = append(running, done)
			workers.Go(func() {
				c, err := s.tryOrder(ctx, order, brief)
				done <- reply{c, err}
			})
		}
		next := <-running[0]
		running = running[1:]
		if next.err != nil {
			return nil, next.err
		}
		found.add(next.candidate, base.now)
		report.Orders++
		if next.failure != nil {
			report.Failing++
		} else if next.partial {
			report.Partial++
		}
	}
	return found, nil
}

func (s *search) tryOrder(ctx context.Context, order Order, brief bool) (candidate, error) {
	until := s.until
	if brief {
		until.work = startWork
	}
	out, err := s.try(ctx, trial{choose: order.chooser(), until: until})
	return candidate{order, out, brief && err == nil && out.ending == "" && out.work() >= startWork}, err
}
