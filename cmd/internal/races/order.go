package races

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// Streams is the setting under which orders are compared. With one generator
// for all modules, swapping two events would also swap their random numbers.
const Streams = "rng-class=per-module"

// An Order decides all ties of a run. The zero value is insertion order.
type Order struct {
	seed  uint64 // 0 unless the order is a seeded one
	picks []pick // by ascending event
}

// A pick makes an event the tied message at an index, in place of the first.
type pick struct {
	event uint64
	index int
}

// ParseOrder reads what [Order.String] writes: "default", "seed:7", or a list
// such as "17:2,40:3", in which event 17 is the second of those that tie for it.
func ParseOrder(text string) (Order, error) {
	bad := fmt.Errorf(`%q is no order; give "default", "seed:N", or ascending EVENT:CHOICE pairs such as "17:2,40:3", as nedsim races prints them`, text)
	if text == "default" {
		return Order{}, nil
	}
	if digits, seeded := strings.CutPrefix(text, "seed:"); seeded {
		seed, err := strconv.ParseUint(digits, 10, 64)
		if err != nil || seed == 0 {
			return Order{}, bad
		}
		return Order{seed: seed}, nil
	}
	var order Order
	var last uint64
	for pair := range strings.SplitSeq(text, ",") {
		left, right, _ := strings.Cut(pair, ":")
		event, eventErr := strconv.ParseUint(left, 10, 64)
		choice, choiceErr := strconv.Atoi(right)
		if eventErr != nil || choiceErr != nil || event <= last || choice < 1 {
			return Order{}, bad
		}
		order.picks, last = append(order.picks, pick{event, choice - 1}), event
	}
	return order, nil
}

func (o Order) String() string {
	if o.seed != 0 {
		return fmt.Sprintf("seed:%d", o.seed)
	}
	if len(o.picks) == 0 {
		return "default"
	}
	pairs := make([]string, len(o.picks))
	for i, p := range o.picks {
		pairs[i] = fmt.Sprintf("%d:%d", p.event, p.index+1)
	}
	return strings.Join(pairs, ",")
}

// MarshalText makes an order a string in JSON.
func (o Order) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// TieBreak returns the function that gives one simulation this order.
func (o Order) TieBreak() func(tied []*module.Message) int {
	choose := o.chooser()
	var at place
	return func(tied []*module.Message) int {
		at = at.next(tied)
		return firstOnConnection(tied, choose(at, tied))
	}
}

// A place names a tie by its instant and its number within that.
type place struct {
	time module.Time
	step int // from 1
}

func (p place) next(tied []*module.Message) place {
	if now := tied[0].ArrivalTime(); now != p.time {
		return place{now, 1}
	}
	return place{p.time, p.step + 1}
}

// A chooser returns the index of the tied message that should run first.
type chooser func(at place, tied []*module.Message) int

func (o Order) chooser() chooser {
	if o.seed != 0 {
		return seeded(o.seed)
	}
	indices := make(map[uint64]int, len(o.picks))
	for _, p := range o.picks {
		indices[p.event] = p.index
	}
	return func(_ place, tied []*module.Message) int { return indices[nextEvent(tied)] }
}

func nextEvent(tied []*module.Message) uint64 { return tied[0].Owner().Simulation().Events() + 1 }

// firstOnConnection keeps a chosen message from overtaking: it returns the
// earliest tied message that came the same way.
func firstOnConnection(tied []*module.Message, chosen int) int {
	if chosen >= len(tied) {
		return 0
	}
	gate, sender := tied[chosen].ArrivalGate(), tied[chosen].Sender()
	if gate == nil {
		return chosen
	}
	for i, msg := range tied[:chosen] {
		if msg.ArrivalGate() == gate && msg.Sender() == sender {
			return i
		}
	}
	return chosen
}

// seeded returns one of several kinds of order. Tossing a coin at each tie is
// not enough: it holds an event back behind a chain of k others only once in
// 2^k tries. Ranking messages or modules does so once in k. An odd seed turns
// the ranks of the seed before it upside down, so that even a few orders try
// most ties both ways.
func seeded(seed uint64) chooser {
	if seed == 1 {
		return func(_ place, tied []*module.Message) int { return len(tied) - 1 }
	}
	flip := -(seed % 2)
	seed /= 2
	return func(at place, tied []*module.Message) int {
		instant := mix(seed, uint64(at.time))
		best, bestRank := 0, uint64(0)
		for i, msg := range tied {
			var rank uint64
			switch _, sequence := msg.Order(); seed % 4 {
			case 0: // modules keep their rank for the whole run
				rank = mix(seed, uint64(msg.Owner().ID()))
			case 1: // modules are ranked anew at each instant
				rank = mix(instant, uint64(msg.Owner().ID()))
			case 2: // each message has a rank
				rank = mix(seed, sequence)
			default: // each tie is drawn by itself
				rank = mix(mix(instant, uint64(at.step)), uint64(i))
			}
			rank ^= flip
			if rank > bestRank {
				best, bestRank = i, rank
			}
		}
		return best
	}
}

// mix hashes two numbers, with the finalizer of SplitMix64.
func mix(a, b uint64) uint64 {
	x := a*0x9e3779b97f4a7c15 + (b+1)*0xd1b54a32d192ed03
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
