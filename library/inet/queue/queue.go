// Package queue holds the queues of interfaces: drop-tail, RED, CoDel and FQ-CoDel.
//
// To write another, embed [Base], implement [Discipline], and extend the NED type inet.queueing.base.PacketQueueBase.
package queue

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

//go:embed *.ned
var files embed.FS

func init() { subset.Register(files) }

// A Discipline decides which packets wait, which are dropped, and which goes next.
// Every packet passes through it, even if the link is idle.
type Discipline interface {
	// Enqueue keeps a packet, or gives it to [Base.Drop].
	Enqueue(p *inet.Packet)
	// Dequeue returns the packet to send now. It is called only while Len is above 0.
	// If it returns nil and still holds packets, the link waits for the next packet or for [Base.Wake].
	Dequeue() *inet.Packet
}

// Base is what all queues have in common: their length, capacity and statistics.
type Base struct {
	module.Module
	discipline Discipline
	packets    int
	bytes      int
	shown      int  // the length that was last emitted
	cold       bool // that was during the warm-up

	packetCapacity int   `ned:"packetCapacity"`
	bitCapacity    int64 `ned:"dataCapacity"`

	pushed    *module.Signal `ned:"packetPushed"`
	pulled    *module.Signal `ned:"packetPulled"`
	waited    *module.Signal `ned:"queueingTime"`
	length    *module.Signal `ned:"queueLength"`
	bitLength *module.Signal `ned:"queueBitLength"`

	hearing                   meter.Hearing
	warmup                    module.Time
	ticksPerSecond            float64
	incoming, outgoing, waits meter.Samples
	drops                     meter.Drops
	inner                     *Base // of a compound queue: where its packets wait
	wake                      func()
}

// Len returns the number of packets in the queue. It includes the one that Enqueue has
// been given, and the one that Dequeue is about to return.
func (q *Base) Len() int { return q.packets }

// Bytes returns the length of the packets that Len counts.
func (q *Base) Bytes() int { return q.bytes }

// Overfull reports whether those packets exceed the parameter packetCapacity or dataCapacity.
func (q *Base) Overfull() bool {
	return q.packetCapacity >= 0 && q.packets > q.packetCapacity || q.bitCapacity >= 0 && 8*int64(q.bytes) > q.bitCapacity
}

// Drop drops a packet that has just come, or that the discipline has taken out.
func (q *Base) Drop(p *inet.Packet, reason inet.Reason) {
	q.forget(p)
	if q.Now() >= q.warmup {
		q.drops.Add(p, reason)
	}
	p.Drop(&q.Module, reason)
}

func (q *Base) forget(p *inet.Packet) {
	q.packets--
	q.bytes -= p.Bytes()
}

// Mark tells a packet's transport of congestion (RFC 3168). It reports false if that understands only a loss.
func (q *Base) Mark(p *inet.Packet) bool {
	if p.IP.ECN == inet.NotECT {
		return false
	}
	p.IP.ECN = inet.CE
	return true
}

// Wake has an idle link call Dequeue again. It is for a discipline that holds packets back until a timer.
func (q *Base) Wake() { q.wake() }

// HandleMessage is for a queue without timers.
func (q *Base) HandleMessage(msg *module.Message) {
	q.Fail("the queue has no HandleMessage for %q; add that method", msg.Name())
}

// KeptScalar implements [record.Keeper].
func (q *Base) KeptScalar(result string) (float64, bool) {
	switch result {
	case "incomingPackets:count":
		return float64(q.incoming.Summary(1).Count()), true
	case "incomingPacketLengths:sum":
		return q.incoming.Summary(1).Sum(), true
	case "outgoingPackets:count":
		return float64(q.outgoing.Summary(1).Count()), true
	case "outgoingPacketLengths:sum":
		return q.outgoing.Summary(1).Sum(), true
	case "droppedPacketsQueueOverflow:count":
		return float64(q.drops.For(inet.QueueOverflow).Packets), true
	case "droppedPacketLengthsQueueOverflow:sum":
		return float64(8 * q.drops.For(inet.QueueOverflow).Bytes), true
	}
	return 0, false
}

// KeptStatistic implements [record.Keeper].
func (q *Base) KeptStatistic(result string) (record.Statistic, bool) {
	switch result {
	case "incomingPacketLengths:histogram":
		return q.incoming.Histogram(1), true
	case "outgoingPacketLengths:histogram":
		return q.outgoing.Histogram(1), true
	case "queueingTime:histogram":
		return q.waits.Histogram(q.ticksPerSecond), true
	}
	return record.Statistic{}, false
}
