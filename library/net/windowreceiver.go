package net

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type windowReceiver struct {
	module.Module
	link      module.Port    `ned:"link"`
	out       *module.Gate   `ned:"out"`
	ackLength int64          `ned:"ackLength"`
	discarded *module.Signal `ned:"discarded"`

	wanted   sequence
	linkFree *module.Message // scheduled while an acknowledgement waits for the link
}

func init() { module.Register[windowReceiver]("nedsim.net.WindowReceiver") }

func (r *windowReceiver) Initialize() {
	check.NotNegative(&r.Module, "ackLength")
	r.linkFree = r.NewMessage("linkFree")
}

func (r *windowReceiver) HandleMessage(msg *module.Message) {
	if msg == r.linkFree {
		r.acknowledge()
		return
	}
	if !msg.Damaged() && module.PayloadOf[sequence](msg) == r.wanted {
		r.wanted++
		r.Send(msg.Decapsulate(), r.out)
	} else {
		r.discarded.Emit(1)
	}
	// A duplicate is acknowledged too, as the first acknowledgement may be what was lost.
	if !msg.Damaged() && !r.linkFree.IsScheduled() {
		r.acknowledge()
	}
	r.Delete(msg)
}

func (r *windowReceiver) acknowledge() {
	if freeAt := r.link.Out.FreeAt(); freeAt > r.Now() {
		r.ScheduleAt(r.linkFree, freeAt)
		return
	}
	ack := r.NewPacket("ack", r.ackLength)
	ack.SetPayload(r.wanted)
	r.Send(ack, r.link.Out)
}

func (r *windowReceiver) ParamChanged(string) { check.NotNegative(&r.Module, "ackLength") }
