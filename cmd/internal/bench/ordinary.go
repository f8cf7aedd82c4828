package bench

import "github.com/nedsim/nedsim/module"

// The workload "ordinary" is a model as people write one, with no thought for speed:
// log lines, histograms, vectors, look-ups by name, compound modules and datarate channels.

func init() {
	module.Register[talker]("nedsim.bench.Talker")
	module.Register[steering]("nedsim.bench.Steering")
	module.Register[line]("nedsim.bench.Line")
}

type header struct{ from, to, hops int }

type talker struct {
	module.Module
	Down  module.Port                  `ned:"down"`
	Gap   module.Volatile[module.Time] `ned:"gap"`
	Size  module.Volatile[int64]       `ned:"size"`
	Delay *module.Signal               `ned:"delay"`
	Hops  *module.Signal               `ned:"hops"`
}

func (t *talker) Initialize() { t.ScheduleAfter(t.NewMessage("next"), t.Gap.Get()) }

func (t *talker) HandleMessage(msg *module.Message) {
	if msg.IsSelf() {
		to := int(t.Random().IntUniform(0, 63))
		packet := t.NewPacket("data", t.Size.Get())
		packet.SetPayload(&header{from: t.Parent().Index(), to: to})
		t.Infof("sending %d bytes to %d", packet.Bytes(), to)
		t.Send(packet, t.Down.Out)
		t.ScheduleAfter(msg, t.Gap.Get())
		return
	}
	h := module.PayloadOf[*header](msg)
	t.Infof("%s from %d took %v and %d hops", msg.Name(), h.from, t.Now()-msg.CreationTime(), h.hops)
	t.Delay.EmitTime(t.Now() - msg.CreationTime())
	t.Hops.EmitInt(h.hops)
	t.Delete(msg)
}

type steering struct {
	module.Module
	Up   module.Port   `ned:"up"`
	Side []module.Port `ned:"side"`
}

func (s *steering) HandleMessage(msg *module.Message) {
	h, here := module.PayloadOf[*header](msg), s.Parent().Index()
	if h.to == here {
		s.Send(msg, s.Up.Out)
		return
	}
	side, ahead := 0, (h.to%8-here%8+8)%8
	if ahead == 0 {
		side, ahead = 2, (h.to/8-here/8+8)%8
	}
	if ahead > 4 {
		side++
	}
	h.hops++
	s.Infof("forwarding %s on side %d", msg.Name(), side)
	s.Send(msg, s.Side[side].Out)
}

type line struct {
	module.Module
	Inner  module.Port    `ned:"inner"`
	Outer  module.Port    `ned:"outer"`
	Length *module.Signal `ned:"length"`
	Busy   *module.Signal `ned:"busy"`
	Wait   *module.Signal `ned:"wait"`
	Sent   *module.Signal `ned:"sent"`

	waiting module.Queue[*module.Message]
	done    *module.Message
}

func (l *line) Initialize() { l.done = l.NewMessage("done") }

func (l *line) HandleMessage(msg *module.Message) {
	switch {
	case msg == l.done && l.waiting.Len() == 0:
		l.Busy.EmitInt(0)
	case msg == l.done:
		next := l.waiting.Pop()
		l.Length.EmitInt(l.waiting.Len())
		l.transmit(next)
	case msg.ArrivedOn("outer"):
		l.Send(msg, l.Inner.Out)
	case l.done.IsScheduled():
		l.Infof("%s waits behind %d others", msg.Name(), l.waiting.Len())
		l.waiting.Push(msg)
		l.Length.EmitInt(l.waiting.Len())
	default:
		l.Busy.EmitInt(1)
		l.transmit(msg)
	}
}

func (l *line) transmit(msg *module.Message) {
	l.Infof("transmitting %s, %d bytes", msg.Name(), msg.Bytes())
	l.Wait.EmitTime(l.Now() - msg.ArrivalTime())
	l.Sent.EmitInt(int(msg.Bytes()))
	l.Send(msg, l.Outer.Out)
	l.ScheduleAt(l.done, l.Outer.Out.FreeAt())
}
