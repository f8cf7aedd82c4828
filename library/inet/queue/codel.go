package queue

import (
	"math"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// codel holds what CoDel and FQ-CoDel share: the parameters, and the control of one line (RFC 8289).
type codel struct {
	Base
	target   module.Time    `ned:"target"`
	interval module.Time    `ned:"interval"`
	useECN   bool           `ned:"useEcn"`
	marked   *module.Signal `ned:"packetMarked"`
	longest  int            // of the packets so far
}

// A controlledLine is a line of packets, with CoDel's state for it.
type controlledLine struct {
	waiting module.Queue[*inet.Packet]
	bytes   int

	standingFrom     module.Time // when the delay will have been too high for an interval; 0 while it is low
	dropping         bool
	nextDrop         module.Time
	count, lastCount int // drops in this spell, and at its start
}

func (l *controlledLine) pop() *inet.Packet {
	p := l.waiting.Pop()
	l.bytes -= p.Bytes()
	return p
}

func (c *codel) Initialize() {
	if c.target <= 0 || c.interval < c.target {
		subset.FailParam(&c.Module, "target", "%gs must be above 0s and at most the interval, %gs", c.ToSeconds(c.target), c.ToSeconds(c.interval))
	}
}

func (c *codel) add(l *controlledLine, p *inet.Packet) {
	l.waiting.Push(p)
	l.bytes += p.Bytes()
	c.longest = max(c.longest, p.Bytes())
}

// next returns the first packet of a line that is not dropped, or nil.
func (c *codel) next(l *controlledLine) *inet.Packet {
	for l.waiting.Len() > 0 {
		p := l.pop()
		if !c.dropIsDue(l, p) {
			return p
		}
		if c.useECN && c.Mark(p) {
			c.marked.EmitMessage(p.Message())
			return p
		}
		c.Drop(p, inet.Congestion)
	}
	l.standingFrom, l.dropping = 0, false
	return nil
}

// dropIsDue judges a packet that has just left the line.
func (c *codel) dropIsDue(l *controlledLine, p *inet.Packet) bool {
	now := c.Now()
	switch {
	case now-p.Enqueued < c.target || c.Bytes()-p.Bytes() <= c.longest:
		l.standingFrom, l.dropping = 0, false
		return false
	case l.standingFrom == 0:
		l.standingFrom = now + c.interval
		return false
	case now < l.standingFrom || l.dropping && now < l.nextDrop:
		return false
	case l.dropping:
		l.count++
	default:
		// Soon after a spell of dropping, its rate is a better start than the lowest one.
		const soon = 16
		earlier := l.count - l.lastCount
		l.count = 1
		if earlier > 1 && now-l.nextDrop < soon*c.interval {
			l.count = earlier
		}
		l.dropping, l.lastCount, l.nextDrop = true, l.count, now
	}
	l.nextDrop += module.Time(float64(c.interval) / math.Sqrt(float64(l.count)))
	return true
}

type codelQueue struct {
	codel
	line controlledLine
}

func init() { module.Register[codelQueue]("inet.queueing.queue.CoDelQueue") }

func (q *codelQueue) Enqueue(p *inet.Packet) {
	if q.Overfull() {
		q.Drop(p, inet.QueueOverflow)
		return
	}
	q.add(&q.line, p)
}

func (q *codelQueue) Dequeue() *inet.Packet { return q.next(&q.line) }
