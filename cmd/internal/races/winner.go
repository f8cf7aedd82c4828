package races

import (
	"cmp"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// A winner is the event that went first in a tie. It is named by what it is,
// because its index among the tied changes whenever another tie is decided otherwise.
type winner struct {
	time module.Time
	identity
	alikeBefore int // tied events before it with the same identity
}

// An identity tells apart the timers of a module by name, and its arrivals by connection.
type identity struct {
	receiver     int
	name         string // of the timer or the gate
	sender, gate int    // 0 for a timer
}

func identityOf(msg *module.Message) identity {
	if gate := msg.ArrivalGate(); gate != nil {
		return identity{msg.Owner().ID(), gate.Name(), msg.Sender().ID(), gate.Index()}
	}
	return identity{receiver: msg.Owner().ID(), name: msg.Name()}
}

func winnerOf(tied []*module.Message, chosen int) winner {
	msg := tied[chosen]
	w := winner{msg.ArrivalTime(), identityOf(msg), 0}
	for _, other := range tied[:chosen] {
		if other.Owner() == msg.Owner() && other.ArrivalGate() == msg.ArrivalGate() && identityOf(other) == w.identity {
			w.alikeBefore++
		}
	}
	return w
}

// preferring returns the chooser that takes the earliest listed winner that is
// in a tie, or else the first event. The list is by time, and each entry wins once.
func preferring(winners []winner) chooser { return (&preference{winners: winners}).choose }

type preference struct {
	winners []winner
	pending map[identity]*pendingWinners // of the present instant
	// known holds the entries of pending for the last tie's events. Most are in the next tie too, and a look-up is slow.
	known, spare []tiedEvent
}

// pendingWinners are those with one identity that have yet to win.
type pendingWinners struct {
	waiting    []int // indices of winners
	step, seen int   // how many events with the identity have come up in the tie of that step
}

type tiedEvent struct {
	sequence uint64
	*pendingWinners
}

func (p *preference) choose(at place, tied []*module.Message) int {
	if at.step == 1 {
		p.begin(at.time)
	}
	if p.pending == nil {
		return 0
	}
	p.lookUp(tied)
	var won *pendingWinners
	chosen := 0
	for i, c := range p.known {
		if c.pendingWinners == nil || len(c.waiting) == 0 || won != nil && c.waiting[0] >= won.waiting[0] {
			continue
		}
		if c.step != at.step {
			c.step, c.seen = at.step, 0
		}
		if c.seen == p.winners[c.waiting[0]].alikeBefore {
			chosen, won = i, c.pendingWinners
		}
		c.seen++
	}
	if won != nil {
		won.waiting = won.waiting[1:]
	}
	return chosen
}

func (p *preference) begin(now module.Time) {
	p.pending, p.known = nil, p.known[:0]
	first, found := slices.BinarySearchFunc(p.winners, now, func(w winner, t module.Time) int { return cmp.Compare(w.time, t) })
	if found {
		p.pending = map[identity]*pendingWinners{}
	}
	for i := first; i < len(p.winners) && p.winners[i].time == now; i++ {
		id := p.winners[i].identity
		if p.pending[id] == nil {
			p.pending[id] = new(pendingWinners)
		}
		p.pending[id].waiting = append(p.pending[id].waiting, i)
	}
}

// lookUp makes known match tied. Both are in insertion order.
func (p *preference) lookUp(tied []*module.Message) {
	old, fresh := p.known, p.spare[:0]
	for _, msg := range tied {
		_, sequence := msg.Order()
		for len(old) > 0 && old[0].sequence < sequence {
			old = old[1:]
		}
		if len(old) > 0 && old[0].sequence == sequence {
			fresh = append(fresh, old[0])
		} else {
			fresh = append(fresh, tiedEvent{sequence, p.pending[identityOf(msg)]})
		}
	}
	p.known, p.spare = fresh, p.known
}
