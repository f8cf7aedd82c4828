package queue

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// An fqCoDel gives each flow a line of its own under CoDel, and serves the lines
// in turn. A flow that has just become active goes first (RFC 8290).
type fqCoDel struct {
	codel
	numLines int `ned:"flows"`
	quantum  int `ned:"quantum"`

	lines      map[uint32]*flowLine
	fresh, old module.Queue[*flowLine]
}

type flowLine struct {
	controlledLine
	credit int  // bytes that it may still send in this turn
	active bool // it is in fresh or old
}

func init() { module.Register[fqCoDel]("inet.queueing.queue.FqCoDelQueue") }

func (q *fqCoDel) Initialize() {
	q.codel.Initialize()
	subset.InRange(&q.Module, "flows", q.numLines, 1, 1<<16)
	subset.InRange(&q.Module, "quantum", q.quantum, 1, 1<<20)
	q.lines = map[uint32]*flowLine{}
}

func (q *fqCoDel) Enqueue(p *inet.Packet) {
	index := p.Hash(uint32(q.ID())) % uint32(q.numLines)
	l := q.lines[index]
	if l == nil {
		l = new(flowLine)
		q.lines[index] = l
	}
	q.add(&l.controlledLine, p)
	if !l.active {
		l.active, l.credit = true, q.quantum
		q.fresh.Push(l)
	}
	for q.Overfull() {
		q.Drop(q.fattest().pop(), inet.QueueOverflow)
	}
}

func (q *fqCoDel) fattest() (fattest *flowLine) {
	for _, turn := range [...]*module.Queue[*flowLine]{&q.old, &q.fresh} {
		for l := range turn.All() {
			if fattest == nil || l.bytes > fattest.bytes {
				fattest = l
			}
		}
	}
	return fattest
}

func (q *fqCoDel) Dequeue() *inet.Packet {
	for q.fresh.Len()+q.old.Len() > 0 {
		turn := &q.fresh
		if turn.Len() == 0 {
			turn = &q.old
		}
		l := turn.At(0)
		if l.credit <= 0 {
			l.credit += q.quantum
			q.old.Push(turn.Pop())
			continue
		}
		if p := q.next(&l.controlledLine); p != nil {
			l.credit -= p.Bytes()
			return p
		}
		turn.Pop()
		// An empty fresh line waits one round among the old, or its flow could always come first.
		l.active = turn == &q.fresh
		if l.active {
			q.old.Push(l)
		}
	}
	return nil
}
