package tcp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
	"github.com/nedsim/nedsim/module"
)

// In these tests a tick is a nanosecond.
const (
	ms     module.Time = 1e6
	second             = 1000 * ms
)

// testSettings are INET's defaults, but with segments of 1000 bytes and a window of 60 of them.
func testSettings(algorithm string) *settings {
	rng := random.NewSmall(1)
	return &settings{
		MSS: 1000, Buffer: 60000, Nagle: true, AckDelay: 200 * ms, InitialSsthresh: noThreshold, DupThresh: 3, ScalingFactor: -1,
		MSL: 120 * second, InitialRTO: 3 * second, MinRTO: second, MaxRTO: 240 * second, MaxRetries: 12,
		second: float64(second), newAlgorithm: congestion.Lookup(algorithm),
		param:  func(name string) float64 { return map[string]float64{"dctcpGamma": 0.0625}[name] },
		random: func() *random.Stream { return rng },
		fail:   func(format string, args ...any) { panic(fmt.Sprintf(format, args...)) },
	}
}

// A pipe joins two connections without a network. b accepts the first SYN that reaches it.
type pipe struct {
	t      testing.TB
	now    module.Time
	events []event // the next is last
	a, b   *end
}

type event struct {
	at module.Time
	do func()
}

// An end is a connection with its application and its outgoing link.
type end struct {
	connection
	pipe      *pipe
	peer      *end
	listening bool
	alarms    int

	delay   module.Time
	rate    float64     // of data, in bytes a second; 0 is infinite
	freeAt  module.Time // of the link
	meddle  func(p *packet)
	arrived func(p packet)

	logging  bool
	log      []packet // all that was sent
	received int64    // by the application
}

// A packet is a segment on its way. The sender's meddle function may change its fate.
type packet struct {
	Header
	start, length int64
	ecn           inet.ECN
	resent        bool
	sentAt        module.Time
	waited        module.Time   // for the link
	extra         []module.Time // a copy arrives after each of these, on top of the delay; none is a loss
}

func (p *packet) lose() { p.extra = nil }

// newPipe has a round trip of 100 ms.
func newPipe(t testing.TB, a, b *settings) *pipe {
	p := &pipe{t: t}
	p.a, p.b = &end{pipe: p, delay: 50 * ms, logging: true}, &end{pipe: p, delay: 50 * ms, logging: true, listening: true}
	p.a.peer, p.b.peer = p.b, p.a
	p.a.init(a, p.a, silentTrace(), 100)
	p.b.init(b, p.b, silentTrace(), 300)
	return p
}

// connected returns a pipe at 150 ms, just after the handshake, with empty logs.
func connected(t testing.TB, s *settings) *pipe {
	p := newPipe(t, s, s)
	p.a.enter().open()
	p.run(150 * ms)
	p.a.log, p.b.log = nil, nil
	return p
}

func (p *pipe) at(t module.Time, do func()) {
	i, _ := slices.BinarySearchFunc(p.events, t, func(e event, t module.Time) int { return cmp.Compare(t, e.at) })
	p.events = slices.Insert(p.events, i, event{t, do})
}

// run lets time pass.
func (p *pipe) run(duration module.Time) {
	until := p.now + duration
	for last := len(p.events) - 1; last >= 0 && p.events[last].at <= until; last = len(p.events) - 1 {
		next := p.events[last]
		p.events, p.now = p.events[:last], next.at
		next.do()
	}
	p.now = until
}

func (e *end) enter() *connection {
	e.now = e.pipe.now
	return &e.connection
}

func (e *end) wakeAt(at module.Time) {
	e.alarms++
	mine := e.alarms
	e.pipe.at(at, func() {
		if mine == e.alarms {
			e.enter().wake()
		}
	})
}

func (e *end) transmit(seg segment) {
	now := e.pipe.now
	p := packet{*seg.Header, e.iss.offset(seg.Seq, e.sndNxt), seg.length, seg.ecn, seg.resent, now, max(e.freeAt-now, 0), []module.Time{0}}
	if e.meddle != nil {
		e.meddle(&p)
	}
	if e.logging {
		e.log = append(e.log, p)
	}
	leaves := now
	if e.rate > 0 && p.extra != nil {
		e.freeAt = max(e.freeAt, now) + e.ticks(float64(p.length)/e.rate)
		leaves = e.freeAt
	}
	for _, extra := range p.extra {
		e.pipe.at(leaves+e.delay+extra, func() { e.peer.arrive(p) })
	}
}

func (e *end) arrive(p packet) {
	if e.arrived != nil {
		e.arrived(p)
	}
	if e.listening && p.Flags&(SYN|ACK|RST) == SYN {
		e.listening = false
		e.enter().accept(&p.Header)
		return
	}
	e.enter().receive(segment{Header: &p.Header, length: p.length, ecn: p.ecn})
	if !e.paused {
		e.take(math.MaxInt64)
	}
}

// take lets the application read.
func (e *end) take(most int64) {
	if bytes := min(most, e.unread); bytes > 0 {
		e.received += bytes
		e.enter().read(bytes)
	}
}

// loseOnce loses the first transmission of the data that starts at each offset.
func (e *end) loseOnce(starts ...int64) {
	e.meddle = func(p *packet) {
		if p.length > 0 && !p.resent && slices.Contains(starts, p.start) {
			p.lose()
		}
	}
}

// resends returns the retransmitted segments as "offset@ms".
func (e *end) resends() (list []string) {
	for _, p := range e.log {
		if p.resent {
			list = append(list, fmt.Sprintf("%d@%d", p.start, p.sentAt/ms))
		}
	}
	return list
}

// lines returns the log in the style of RFC 9293's figures.
func (e *end) lines() (lines []string) {
	for _, p := range e.log {
		line := fmt.Sprintf("%v seq=%d", p.Flags, p.Seq)
		if p.Flags.has(ACK) {
			line += fmt.Sprintf(" ack=%d", p.Ack)
		}
		if p.length > 0 {
			line += fmt.Sprintf(" len=%d", p.length)
		}
		lines = append(lines, line)
	}
	return lines
}

// column picks one thing from each packet of a log.
func column[T any](log []packet, pick func(packet) T) (values []T) {
	for _, p := range log {
		values = append(values, pick(p))
	}
	return values
}

func lengths(log []packet) []int64 { return column(log, func(p packet) int64 { return p.length }) }

func times(log []packet) []module.Time {
	return column(log, func(p packet) module.Time { return p.sentAt / ms })
}
