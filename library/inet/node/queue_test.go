package node_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/queue"
	"github.com/nedsim/nedsim/module"
)

func TestCoDelHoldsTheDelayNearItsTarget(t *testing.T) {
	const bottleneck, wait = "r.ppp[1].queue", "queueingTime:histogram/mean"
	assert.Greater(t, run(t, line, transfer).sum(bottleneck, wait), 0.04)
	for _, ecn := range []string{"false", "true"} {
		r := run(t, line, `*.r.**.queue.typename = "CoDelQueue"`, "**.useEcn = "+ecn, "**.ecnWillingness = "+ecn, "warmup-period = 3s", transfer)
		assert.InDelta(t, 0.0075, r.sum(bottleneck, wait), 0.005, ecn)
		assert.Greater(t, r.sum("a.app[0].flow[0]", "goodput"), 9e6, ecn)
		assert.Equal(t, ecn == "true", r.sum(bottleneck, "packetDropCongestion:count") == 0)
	}
}

func TestFqCoDelSharesTheLinkEqually(t *testing.T) {
	r := run(t, line, `*.r.**.queue.typename = "FqCoDelQueue"`, "*.a.numApps = 3", "sim-time-limit = 2s",
		"*.a.app[0].sendInterval = 0.3ms", "*.a.app[1].sendInterval = 1ms", datagrams)
	// The link carries 1,000 of these frames a second. The third flow needs 100, and the others share the rest.
	for flow, want := range map[string]float64{"a.app[0].flow[0]": 450, "a.app[1].flow[0]": 450, "a.app[2].flow[0]": 100} {
		assert.InDelta(t, want, r.sum(flow, "bytesDelivered")/1215, 4, flow)
	}
	assert.Less(t, r.sum("a.app[2].flow[0]", "delay"), 0.0031+0.0015, "it waits for at most the frame being sent")
}

// A batcher holds packets back for a second after the first.
type batcher struct {
	queue.Base
	waiting module.Queue[*inet.Packet]
	timer   *module.Message
}

func init() { module.Register[batcher]("Batcher") }

func (b *batcher) Enqueue(p *inet.Packet) {
	if b.timer == nil {
		b.timer = b.NewMessage("open")
		b.ScheduleAfter(b.timer, b.FromSeconds(1))
	}
	b.waiting.Push(p)
}

func (b *batcher) Dequeue() *inet.Packet {
	if b.timer.IsScheduled() {
		return nil
	}
	return b.waiting.Pop()
}

func (b *batcher) HandleMessage(*module.Message) { b.Wake() }

func TestOwnDisciplineMayHoldPacketsBack(t *testing.T) {
	r := run(t, line+"simple Batcher extends inet.queueing.base.PacketQueueBase {}", `*.r.ppp[1].queue.typename = "Batcher"`, datagrams)
	assert.Equal(t, 100.0, r.sum("r.ppp[1].queue", "queueLength:max"))
	assert.InDelta(t, 1, r.sum("r.ppp[1].queue", "queueingTime:histogram/max"), 1e-12)
	assert.Equal(t, 100.0, r.sum("b.app[0]", "packetReceived:count"))
}

func TestQueueInWhichNothingWaitsIsEmptyAfterTheWarmup(t *testing.T) {
	for _, kind := range []string{"DropTailQueue", "RedDropperQueue"} {
		r := run(t, line, "warmup-period = 1.5s", `**.queue.typename = "`+kind+`"`, datagrams)
		assert.Zero(t, r.sum("r.ppp[1].queue", "queueLength:timeavg"), kind)
	}
}
