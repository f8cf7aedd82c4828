package tcp

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
	"github.com/nedsim/nedsim/module"
)

var seeds = flag.Int("seeds", 150, "random connections for each algorithm")

func TestEveryByteArrivesOnceAndEveryConnectionEnds(t *testing.T) {
	for _, algorithm := range congestion.Names() {
		for seed := range *seeds {
			t.Run(fmt.Sprint(algorithm, "/", seed), func(t *testing.T) {
				tryRandomConnection(t, algorithm, rand.New(rand.NewPCG(uint64(seed), 0)))
			})
		}
	}
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomSettings(r *rand.Rand, algorithm string) *settings {
	s := testSettings(algorithm)
	s.MSS, s.Buffer = oneOf[int64](r, 100, 536, 1460), oneOf[int64](r, 70, 999, 7504, 65535, 300_001)
	for _, option := range []*bool{&s.SACK, &s.Scaling, &s.Timestamps, &s.ECN} {
		*option = r.IntN(4) > 0
	}
	for _, choice := range []*bool{&s.Nagle, &s.DelayedAcks, &s.LimitedTransmit, &s.IncreasedIW, &s.Pacing} {
		*choice = r.IntN(2) > 0
	}
	s.InitialRTO, s.MinRTO, s.DupThresh = second/4, oneOf(r, 10*ms, second), oneOf(r, 1, 3, 3, 3)
	s.MaxRTO, s.MaxRetries = 5*second, 100 // giving up is tested elsewhere
	return s
}

func tryRandomConnection(t *testing.T, algorithm string, r *rand.Rand) {
	p := newPipe(t, randomSettings(r, algorithm), randomSettings(r, algorithm))
	ends := []*end{p.a, p.b}
	for _, e := range ends {
		e.logging = false
		e.iss = numbering(math.MaxUint32 - r.Uint32N(20_000)) // most streams wrap
		e.rate = oneOf(r, 0, 1e5, 1e7)
		disturb(e, r)
		watchDelivery(t, e)
		writeAtRandom(e, r)
		readAtRandom(e, r)
	}
	p.a.enter().open()
	if r.IntN(8) == 0 {
		p.b.listening = false
		p.b.enter().open()
	}
	p.run(100_000 * second)

	require.Empty(t, p.events)
	for _, e := range ends {
		require.NoError(t, e.err)
		require.Equal(t, closed, e.state)
		require.Equal(t, e.peer.written, e.received)
		require.True(t, e.finReceived())
	}
}

// disturb makes a link lose, copy, delay and mark packets.
func disturb(e *end, r *rand.Rand) {
	loss, copies, late := oneOf(r, 0, 0.01, 0.1, 0.25), oneOf(r, 0, 0.1), oneOf(r, 0, 0.02, 0.3)
	e.meddle = func(p *packet) {
		if p.ecn == inet.ECT0 && r.Float64() < loss {
			p.ecn = inet.CE
		}
		if r.Float64() < late {
			p.extra[0] = module.Time(r.Int64N(int64(400 * ms)))
		}
		if r.Float64() < copies {
			p.extra = append(p.extra, module.Time(r.Int64N(int64(2*second))))
		}
		if r.Float64() < loss {
			p.lose()
		}
	}
}

// watchDelivery keeps its own account of the bytes that have reached an end, and checks the connection against it.
func watchDelivery(t *testing.T, e *end) {
	reached, inOrder := make([]bool, maxWrites*maxWrite+1), int64(0)
	e.arrived = func(p packet) {
		// The state is that after the packet before.
		if e.received+e.unread > inOrder || e.unread > e.Buffer {
			t.Fatalf("%d bytes are read and %d buffered, but %d have come in order", e.received, e.unread, inOrder)
		}
		if int64(p.Len()-fixedLength)+p.length > min(e.MSS, e.peer.MSS) || p.Len() > fixedLength+maxOptionsLength {
			t.Fatalf("segment too long: %+v", p)
		}
		checkScoreboard(t, &e.connection)
		for i := range p.length {
			reached[p.start+i] = true
		}
		for reached[inOrder] {
			inOrder++
		}
	}
}

func checkScoreboard(t *testing.T, c *connection) {
	var lost, sacked int64
	next := max(c.sndUna, 0)
	for _, sent := range c.board.open() {
		if sent.start != next || sent.lost && sent.sacked {
			t.Fatalf("after %d comes %+v", next, sent)
		}
		next = sent.end
		if sent.lost {
			lost += sent.size()
		} else if sent.sacked {
			sacked += sent.size()
		}
	}
	if next != c.sndNxt || lost != c.board.lostBytes || sacked != c.board.sackedBytes {
		t.Fatalf("the scoreboard %+v does not add up to %d", c.board, c.sndNxt)
	}
}

const maxWrites, maxWrite = 5, 30_000

func writeAtRandom(e *end, r *rand.Rand) {
	var at module.Time
	for range r.IntN(maxWrites + 1) {
		at += oneOf(r, 0, 10*ms, 5*second)
		bytes := 1 + r.Int64N(oneOf[int64](r, 10, 3000, maxWrite, maxWrite))
		e.pipe.at(at, func() { e.enter().write(bytes) })
	}
	e.pipe.at(at+oneOf(r, 0, 20*second), func() { e.enter().close() })
}

// readAtRandom may make the application slow, so that the window shuts.
func readAtRandom(e *end, r *rand.Rand) {
	e.paused = r.IntN(3) == 0
	var read func()
	read = func() {
		e.take(1 + r.Int64N(4000))
		if !e.finReceived() && e.err == nil || e.unread > 0 {
			e.pipe.at(e.pipe.now+oneOf(r, ms, 100*ms, 3*second), read)
		}
	}
	if e.paused {
		read()
	}
}
