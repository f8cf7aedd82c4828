package queue

import (
	"math"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A redDropper is random early detection (Floyd and Jacobson, 1993).
type redDropper struct {
	meter.Module
	weight         float64 `ned:"wq"`
	minThreshold   float64 `ned:"minth"`
	maxThreshold   float64 `ned:"maxth"`
	maxProbability float64 `ned:"maxp"`
	packetRate     float64 `ned:"pkrate"`
	useECN         bool    `ned:"useEcn"`
	capacity       int     `ned:"packetCapacity"`

	incoming *module.Signal `ned:"packetPushedIn"`
	outgoing *module.Signal `ned:"packetPushedOut"`
	marked   *module.Signal `ned:"packetMarked"`

	average   float64
	spared    int // packets since the last one that was chosen
	idleSince module.Time
}

// A redQueue is the compound module around a redDropper and a fifo.
type redQueue struct {
	Base
	red  *redDropper
	fifo Line
}

func init() {
	module.Register[redDropper]("inet.queueing.filter.RedDropper")
	module.Register[redQueue]("inet.queueing.queue.RedDropperQueue")
}

func (r *redDropper) Initialize() {
	r.Module.Initialize()
	switch m := &r.Module.Module; {
	case !(r.weight > 0 && r.weight <= 1):
		subset.FailParam(m, "wq", "%g is no weight; it must be above 0 and at most 1", r.weight)
	case !(r.minThreshold >= 0 && r.minThreshold <= r.maxThreshold):
		subset.FailParam(m, "minth", "%g must be from 0 to maxth, which is %g", r.minThreshold, r.maxThreshold)
	case !(r.maxProbability >= 0 && r.maxProbability <= 1):
		subset.FailParam(m, "maxp", "%g is no probability; it must be from 0 to 1", r.maxProbability)
	case !(r.packetRate >= 0):
		subset.FailParam(m, "pkrate", "%g must not be negative", r.packetRate)
	}
}

// congested notes the length that an arriving packet finds, and reports whether to drop or mark it.
func (r *redDropper) congested(length int) bool {
	if length > 0 {
		r.average += float64(r.weight * (float64(length) - r.average))
	} else {
		// The average decays as if packets had kept coming to the empty queue.
		r.average *= math.Pow(1-r.weight, r.ToSeconds(r.Now()-r.idleSince)*r.packetRate)
		r.idleSince = r.Now()
	}
	if r.average < r.minThreshold || r.average >= r.maxThreshold {
		r.spared = 0
		return r.average >= r.maxThreshold
	}
	p := r.maxProbability * (r.average - r.minThreshold) / (r.maxThreshold - r.minThreshold)
	// The chance grows with each packet that is spared, which spreads the losses evenly.
	if r.Random().Float64()*(1-float64(float64(r.spared)*p)) < p {
		r.spared = 0
		return true
	}
	r.spared++
	return false
}

func (q *redQueue) Initialize() {
	q.red = module.As[*redDropper](q.Submodule("red", -1))
	// Listeners on this module hear the signals of the fifo inside, and must not hear them twice.
	silent := new(module.Signal)
	q.pushed, q.pulled, q.waited, q.length, q.bitLength = silent, silent, silent, silent, silent
	q.fifo = Attach(q.Submodule("fifo", -1), q.Wake)
	q.inner = q.fifo.q
}

func (q *redQueue) Enqueue(p *inet.Packet) {
	red, inner := q.red, q.fifo.q
	red.incoming.EmitMessage(p.Message())
	full := red.capacity >= 0 && inner.packets >= red.capacity
	congested := red.congested(inner.packets)
	switch {
	case full || congested && (!red.useECN || !q.Mark(p)):
		red.Drop(p, inet.Congestion)
	case q.Overfull():
		q.Drop(p, inet.QueueOverflow)
	default:
		if congested {
			red.marked.EmitMessage(p.Message())
		}
		red.outgoing.EmitMessage(p.Message())
		inner.push(p)
	}
	q.packets, q.bytes = inner.packets, inner.bytes
}

func (q *redQueue) Dequeue() *inet.Packet {
	p := q.fifo.q.pull()
	if q.fifo.Len() == 0 {
		q.red.idleSince = q.Now()
	}
	return p
}

// KeptScalar leaves the drops to the signal, which also brings those of the fifo.
func (q *redQueue) KeptScalar(result string) (float64, bool) {
	if strings.HasPrefix(result, "dropped") {
		return 0, false
	}
	return q.Base.KeptScalar(result)
}
