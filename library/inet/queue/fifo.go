package queue

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A fifo sends packets in order of arrival. When it is full, it drops the newest or the oldest.
type fifo struct {
	Base
	waiting     module.Queue[*inet.Packet]
	dropsOldest bool
	dropper     string `ned:"dropperClass"`
}

func init() { module.Register[fifo]("inet.queueing.queue.PacketQueue") }

func (q *fifo) Initialize() {
	const newest, oldest = "inet::queueing::PacketAtCollectionEndDropper", "inet::queueing::PacketAtCollectionBeginDropper"
	// The namespaces may be left out.
	if !strings.HasSuffix(newest, q.dropper) {
		q.dropsOldest = true
		if !strings.HasSuffix(oldest, q.dropper) {
			subset.Refuse(&q.Module, "dropperClass", newest, oldest)
		}
	}
}

func (q *fifo) Enqueue(p *inet.Packet) {
	if q.Overfull() && !q.dropsOldest {
		q.Drop(p, inet.QueueOverflow)
		return
	}
	q.waiting.Push(p)
	for q.Overfull() {
		q.Drop(q.waiting.Pop(), inet.QueueOverflow)
	}
}

func (q *fifo) Dequeue() *inet.Packet { return q.waiting.Pop() }
