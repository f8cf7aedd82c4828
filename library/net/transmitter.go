package net

import (
	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
)

type transmitter struct {
	queueing.WaitingLine
	out  *module.Gate   `ned:"out"`
	busy *module.Signal `ned:"busy"`
	lost *module.Signal `ned:"dropped"`

	timer   *module.Message
	hadLink bool
}

func init() { module.Register[transmitter]("nedsim.net.Transmitter") }

func (t *transmitter) Initialize() {
	t.timer = t.NewMessage("linkFree")
	t.WaitingLine.Initialize()
	t.busy.Emit(0)
	t.hadLink = t.out.End().Direction() == module.In
}

func (t *transmitter) HandleMessage(msg *module.Message) {
	switch {
	case msg == t.timer && t.Waiting() == 0:
		t.busy.Emit(0)
	case msg == t.timer:
		t.transmit(t.Next())
	case t.timer.IsScheduled():
		t.Wait(msg)
	default:
		t.busy.Emit(1)
		t.NoWait()
		t.transmit(msg)
	}
}

func (t *transmitter) transmit(packet *module.Message) {
	switch {
	case t.out.LinkUp():
		t.hadLink = true
		t.Send(packet, t.out)
	case t.hadLink && t.out.End().Direction() == module.Out: // it has been disconnected
		t.lost.Emit(1)
		t.Delete(packet)
	default:
		t.lost.Emit(1)
		t.Send(packet, t.out) // for the disabled channel to discard, or to be told that there is no link
	}
	t.ScheduleAt(t.timer, t.out.FreeAt())
}
