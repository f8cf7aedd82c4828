package net

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
)

// A sequence is the payload of a frame, and that of an acknowledgement, which names the frame that is wanted next.
type sequence int

type windowSender struct {
	queueing.WaitingLine
	link          module.Port    `ned:"link"`
	windowSize    int            `ned:"windowSize"`
	timeout       module.Time    `ned:"timeout"`
	headerLength  int64          `ned:"headerLength"`
	retransmitted *module.Signal `ned:"retransmitted"`

	window            module.Queue[*unacknowledged]
	first             sequence // of the window's first frame
	next              int      // the position in the window to transmit next
	overdue, linkFree *module.Message
}

type unacknowledged struct {
	packet *module.Message
	sentAt module.Time
}

func init() { module.Register[windowSender]("nedsim.net.WindowSender") }

func (s *windowSender) checkParams() {
	check.Positive(&s.Module, "windowSize", "timeout")
	check.NotNegative(&s.Module, "headerLength")
	if s.timeout == 0 {
		s.Fail("timeout is shorter than a tick; raise it, or choose a finer simtime-resolution")
	}
}

func (s *windowSender) Initialize() {
	s.checkParams()
	// At one instant: first acknowledgements, then the timeout, and only then the choice of what to send.
	s.overdue, s.linkFree = s.NewMessage("timeout"), s.NewMessage("linkFree")
	s.overdue.SetPriority(1)
	s.linkFree.SetPriority(2)
	s.WaitingLine.Initialize()
}

func (s *windowSender) HandleMessage(msg *module.Message) {
	switch {
	case msg == s.linkFree:
	case msg == s.overdue:
		s.next = 0 // go back
	case msg.ArrivalGate() == s.link.In:
		s.acknowledge(msg)
	case s.Waiting() == 0 && s.window.Len() < s.windowSize && !s.linkFree.IsScheduled():
		s.NoWait()
		s.transmitNew(msg)
	default:
		s.Wait(msg)
	}
	s.proceed()
}

func (s *windowSender) ParamChanged(string) {
	s.checkParams()
	s.proceed()
}

// proceed sends a frame if one can go, and sets the timeout for the oldest.
func (s *windowSender) proceed() {
	s.useLink()
	s.Cancel(s.overdue)
	if s.next > 0 {
		s.ScheduleAfter(s.overdue, max(0, s.timeout-(s.Now()-s.window.At(0).sentAt)))
	}
}

func (s *windowSender) acknowledge(ack *module.Message) {
	for wanted := module.PayloadOf[sequence](ack); !ack.Damaged() && s.first < wanted; s.first++ {
		s.Delete(s.window.Pop().packet)
		s.next = max(s.next-1, 0)
	}
	s.Delete(ack)
}

func (s *windowSender) useLink() {
	switch {
	case s.linkFree.IsScheduled():
	case s.next < s.window.Len():
		s.retransmitted.Emit(1)
		s.transmit()
	case s.Waiting() > 0 && s.window.Len() < s.windowSize:
		s.transmitNew(s.Next())
	}
}

func (s *windowSender) transmitNew(packet *module.Message) {
	s.window.Push(&unacknowledged{packet: packet})
	s.transmit()
}

func (s *windowSender) transmit() {
	kept := s.window.At(s.next)
	kept.sentAt = s.Now()
	frame := s.NewPacket("frame", s.headerLength)
	frame.SetPayload(s.first + sequence(s.next))
	frame.Encapsulate(s.Duplicate(kept.packet))
	s.next++
	s.Send(frame, s.link.Out)
	s.ScheduleAt(s.linkFree, s.link.Out.FreeAt())
}
