package queue

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A Line is a queue as its link sees it.
type Line struct{ q *Base }

type queue interface {
	Discipline
	base() *Base
}

func (q *Base) base() *Base { return q }

// Attach returns the line of a queue module. wake is called by [Base.Wake].
func Attach(m *module.Module, wake func()) Line {
	found, ok := m.Object().(queue)
	if !ok {
		m.Fail("a %T cannot be an interface's queue; embed queue.Base, and add the methods Enqueue and Dequeue", m.Object())
	}
	subset.Check(m)
	q := found.base()
	q.discipline, q.wake = found, wake
	q.warmup, q.ticksPerSecond = q.Simulation().WarmupPeriod(), float64(q.FromSeconds(1))
	q.hearing = meter.NewHearing(q.pushed, q.pulled, q.waited)
	q.cold = q.warmup > 0
	q.length.Emit(0)
	q.bitLength.Emit(0)
	return Line{q}
}

// Len returns the number of waiting packets.
func (l Line) Len() int { return l.q.packets }

// Push adds a packet, unless the discipline drops it.
func (l Line) Push(p *inet.Packet) {
	l.q.push(p)
	l.q.showLength()
}

// Pull returns the next packet to send, or nil.
func (l Line) Pull() *inet.Packet {
	p := l.q.pull()
	l.q.showLength()
	return p
}

// Pass is Push and then Pull, for an idle link. A packet that need not wait does not show in the queue's length.
func (l Line) Pass(p *inet.Packet) *inet.Packet {
	l.q.push(p)
	return l.Pull()
}

// Flush takes out every packet that the discipline gives up, and hands it to drop.
func (l Line) Flush(drop func(*inet.Packet)) {
	for q := l.q; q.packets > 0; {
		p := q.discipline.Dequeue()
		if p == nil {
			break
		}
		q.forget(p)
		drop(p)
	}
	l.q.showLength()
}

func (q *Base) push(p *inet.Packet) {
	q.packets++
	q.bytes += p.Bytes()
	p.Enqueued = q.Now()
	if p.Enqueued >= q.warmup {
		q.incoming.Add(p.Message().Bits(), 1)
	}
	if q.hearing.Any(q.Simulation()) {
		q.pushed.EmitMessage(p.Message())
	}
	q.discipline.Enqueue(p)
}

func (q *Base) pull() *inet.Packet {
	if q.packets == 0 {
		return nil
	}
	p := q.discipline.Dequeue()
	if p == nil {
		return nil
	}
	q.forget(p)
	now := q.Now()
	if now >= q.warmup {
		q.outgoing.Add(p.Message().Bits(), 1)
		q.waits.Add(int64(now-p.Enqueued), q.ticksPerSecond)
	}
	if q.hearing.Any(q.Simulation()) {
		q.pulled.EmitMessage(p.Message())
		q.waited.EmitTime(now - p.Enqueued)
	}
	return p
}

// showLength passes over a length that stays 0, except once after the warm-up, where statistics begin anew.
func (q *Base) showLength() {
	if q.packets != 0 || q.shown != 0 || q.cold && q.Now() >= q.warmup {
		q.shown, q.cold = q.packets, q.Now() < q.warmup
		q.length.EmitInt(q.packets)
		q.bitLength.EmitInt(8 * q.bytes)
		if q.inner != nil {
			q.inner.showLength()
		}
	}
}
