package inet

import (
	"fmt"
	"math"
	"strconv"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A Flow is the data that one socket sends to one destination. The sender's transport
// starts it, and packets carry it to the receiver's. Its results record themselves.
// The methods of a nil Flow do nothing.
type Flow struct {
	network *network

	// Since the start.
	underWay       int64 // packets
	undelivered    int64 // bytes
	opened, active module.Time
	closed         bool

	// Since the warm-up.
	firstSent             module.Time
	sent, resent, arrived int64 // packets
	deliveredBytes        int64
	delaySum              float64 // in ticks
	lastDelivery          module.Time

	owner       *module.Module
	protocol    Protocol
	destination Addr
	port        uint16
}

// NewFlow starts a flow from the node. Its results go under the path of owner, usually an application.
func (n *Node) NewFlow(owner *module.Module, protocol Protocol, destination Addr, port uint16) *Flow {
	f := &Flow{network: n.network, opened: n.Now(), owner: owner, protocol: protocol, destination: destination, port: port}
	n.network.flows = append(n.network.flows, f)
	return f
}

// Sent makes a packet part of the flow. newBytes is how much of its data is sent for the first time.
// A TCP segment without any is a retransmission.
func (f *Flow) Sent(p *Packet, newBytes int) {
	if f == nil {
		return
	}
	now := f.network.sim.Now()
	p.Flow, p.sent, f.active = f, now, now
	f.underWay++
	f.undelivered += int64(newBytes)
	if now < f.network.warmup {
		return
	}
	if f.sent == 0 {
		f.firstSent = now
	}
	f.sent++
	if newBytes == 0 && f.protocol == TCP {
		f.resent++
	}
}

// Delivered notes that the receiving application has been given more of the data.
func (f *Flow) Delivered(bytes int) {
	if f == nil {
		return
	}
	now := f.network.sim.Now()
	f.undelivered -= int64(bytes)
	f.active, f.lastDelivery = now, now
	if f.sent > 0 {
		f.deliveredBytes += int64(bytes)
	}
}

// Close says that no new data will be sent. The flow is complete once all of it has been delivered.
func (f *Flow) Close() {
	if f != nil {
		f.closed = true
	}
}

func (f *Flow) noteArrival(p *Packet) {
	if p.sent >= f.network.warmup {
		f.arrived++
		f.delaySum += float64(f.network.sim.Now() - p.sent)
	}
}

// goodput is over the time in which the flow had something to do.
func (f *Flow) goodput() float64 {
	end := f.active
	if f.protocol == TCP && f.undelivered > 0 {
		end = f.network.sim.Now()
	}
	if f.deliveredBytes == 0 {
		return 0
	}
	if end == f.firstSent { // one packet to the node itself
		return math.NaN()
	}
	return float64(8*f.deliveredBytes) / f.owner.ToSeconds(end-f.firstSent)
}

func (f *Flow) String() string {
	name := f.destination.String()
	if to := f.network.byAddr[f.destination]; to != nil {
		name = to.node.ShortPath()
	}
	return fmt.Sprintf("%v to %s:%d", f.protocol, name, f.port)
}

// recordFlows records each flow that sent something, and then what they come to together.
func (n *network) recordFlows(out results) {
	var goodputs, completions stats.Summary
	var slowest stats.Quantiles
	counts := map[*module.Module]int{}
	for _, f := range n.flows {
		if f.sent == 0 {
			continue
		}
		path := f.owner.Path() + ".flow[" + strconv.Itoa(counts[f.owner]) + "]"
		counts[f.owner]++
		own := results{describedSink{out.sink, f.String()}, path}
		f.record(own)
		goodputs.Add(f.goodput())
		if f.closed && f.undelivered == 0 && f.opened >= n.warmup {
			completion := f.owner.ToSeconds(f.lastDelivery - f.opened)
			own.add("completionTime", completion, "s", "time from opening to the last byte", high)
			completions.Add(completion)
			slowest.Add(completion, 1)
		}
	}
	if goodputs.Count() == 0 {
		return
	}
	out.add("flows", float64(goodputs.Count()), "", "flows that sent data", high)
	out.add("flowGoodput:mean", goodputs.Mean(), "bps", "mean goodput of a flow", high)
	jain := goodputs.Sum() * goodputs.Sum() / (float64(goodputs.Count()) * goodputs.SumOfSquares())
	out.add("flowFairness", jain, "", "Jain's index of the flows' goodput", high)
	if completions.Count() > 0 {
		out.add("flowCompletionTime:count", float64(completions.Count()), "", "completed flows", high)
		out.add("flowCompletionTime:mean", completions.Mean(), "s", "mean completion time", high)
		out.add("flowCompletionTime:p99", slowest.Quantile(0.99), "s", "99th percentile of the completion time", high)
	}
}

func (f *Flow) record(out results) {
	lost := max(f.sent-f.arrived-f.underWay, 0)
	out.add("goodput", f.goodput(), "bps", "goodput", high)
	out.add("delay", f.delaySum/float64(f.arrived)*f.owner.ToSeconds(1), "s", "mean one-way delay of a packet", high)
	out.add("loss", float64(lost)/float64(f.sent), "", "share of packets lost", high)
	out.add("bytesDelivered", float64(f.deliveredBytes), "B", "data delivered", low)
	if f.protocol == TCP {
		out.add("retransmissions", float64(f.resent), "", "segments sent again", high)
	}
}

// A describedSink adds to each scalar where the flow goes.
type describedSink struct {
	record.Sink
	flow string
}

func (s describedSink) AddScalar(r record.Scalar) {
	r.Attrs = append(r.Attrs, record.Attr{Name: "flow", Value: s.flow})
	s.Sink.AddScalar(r)
}
