package races

import (
	"context"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// Narrowing turns a seeded order, which swaps events all through the run, into
// the default order with a few swaps. It lists the winners of that order's ties,
// and first keeps only the last instants, since a cause is usually close to its
// effect. It then drops ever smaller groups of winners, as delta debugging does
// (Zeller and Hildebrandt, 2002), until none can go. If several swaps are left,
// it tries single swaps of the default order, the latest first.
//
// The budget counts trials and work, not seconds, to keep the result repeatable.
const (
	mostNarrowingTrials = 3000
	mostNarrowingWork   = 100_000_000
	mostSingleSwaps     = 500
	mostSingleSwapWork  = 10_000_000
)

// A narrowing is the search for the fewest swaps that meet a goal.
type narrowing struct {
	*search
	goal   func(*outcome) bool
	limit  bound
	best   []pick // the fewest swaps so far
	trials int
	spent  uint64
}

// narrow returns the fewest swaps it can find that meet a goal which order meets,
// and whether the budget ran out first.
func (s *search) narrow(ctx context.Context, order Order, limit bound, goal func(*outcome) bool) (swaps []pick, spent bool, err error) {
	var winners []winner
	out, err := s.try(ctx, trial{choose: order.chooser(), until: limit, keepSwaps: true, onTie: func(tied []*module.Message, chosen int) {
		winners = append(winners, winnerOf(tied, chosen))
	}})
	if err != nil {
		return nil, false, err
	}
	n := &narrowing{search: s, goal: goal, limit: limit, best: out.swaps}
	winners = n.dropGroups(ctx, n.keepLatest(ctx, winners))
	spent = n.exhausted(ctx)
	if len(n.best) > 1 {
		n.trySingleSwaps(ctx, winners[len(winners)-1].time)
	}
	return n.best, spent && len(n.best) > 1, ctx.Err()
}

// attempt reports whether an order meets the goal.
func (n *narrowing) attempt(ctx context.Context, choose chooser) bool {
	if n.exhausted(ctx) {
		return false
	}
	n.progress(fmt.Sprintf("narrowing: %s after %s", phrase.Plural(len(n.best), "reordering"), phrase.Plural(n.trials, "run")))
	out, err := n.try(ctx, trial{choose: choose, until: n.limit, keepSwaps: true})
	n.trials++
	if err != nil {
		return false
	}
	n.spent += out.work()
	if len(out.swaps) == 0 || !n.goal(out) {
		return false
	}
	if len(out.swaps) < len(n.best) {
		n.best = out.swaps
	}
	return true
}

func (n *narrowing) exhausted(ctx context.Context) bool {
	return n.trials >= mostNarrowingTrials || n.spent >= mostNarrowingWork || ctx.Err() != nil
}

func (n *narrowing) keepLatest(ctx context.Context, winners []winner) []winner {
	for from := len(winners) - 1; from > 0; from -= len(winners) - from {
		for from > 0 && winners[from-1].time == winners[from].time {
			from--
		}
		if n.attempt(ctx, preferring(winners[from:])) {
			return winners[from:]
		}
	}
	return winners
}

func (n *narrowing) dropGroups(ctx context.Context, winners []winner) []winner {
	for size := len(winners) / 2; size > 0; {
		before := len(winners)
		for from := 0; from < len(winners) && len(n.best) > 1 && !n.exhausted(ctx); {
			rest := slices.Concat(winners[:from], winners[min(from+size, len(winners)):])
			if len(rest) > 0 && n.attempt(ctx, preferring(rest)) {
				winners = rest
			} else {
				from += size
			}
		}
		if size > 1 || len(winners) == before {
			size /= 2
		}
	}
	return winners
}

// trySingleSwaps looks for one swap, no later than a time, that meets the goal.
func (n *narrowing) trySingleSwaps(ctx context.Context, latest module.Time) {
	var options []pick
	until, before := n.limit, n.spent
	until.time = latest
	_, err := n.try(ctx, trial{choose: Order{}.chooser(), until: until, onTie: func(tied []*module.Message, _ int) {
		for i := 1; i < min(len(tied), mostSingleSwaps); i++ {
			if firstOnConnection(tied, i) == i {
				options = append(options, pick{nextEvent(tied), i})
			}
		}
		options = options[max(0, len(options)-mostSingleSwaps):]
	}})
	for _, option := range slices.Backward(options) {
		if err != nil || n.spent-before > mostSingleSwapWork || n.attempt(ctx, Order{picks: []pick{option}}.chooser()) {
			return
		}
	}
}
