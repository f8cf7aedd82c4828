package module

import "fmt"

const (
	// deletionsBeforeReuse is how many deleted messages a run leaves alone. A model that uses a
	// message after it was deleted will in practice do so among these, and gets an error for it.
	deletionsBeforeReuse = 1 << 15
	// mostSpareMessages bounds what a burst of deletions keeps from the garbage collector.
	mostSpareMessages = 1 << 16
)

// NewMessage returns a message that m owns.
func (m *Module) NewMessage(name string) *Message {
	s := m.sim
	var msg *Message
	if last := len(s.spareMessages) - 1; last >= 0 {
		msg, s.spareMessages = s.spareMessages[last], s.spareMessages[:last]
		*msg = Message{more: msg.more}
	} else {
		msg = &Message{flags: s.newMessageFlags}
	}
	s.messageCount++
	msg.holder, msg.name, msg.created, msg.id = m, name, s.clock.Now(), s.messageCount
	return msg
}

// Delete hands a message, with any inside it, back for reuse. It must not be
// used afterwards. Simply dropping a message is safe too, but slower.
func (m *Module) Delete(msg *Message) {
	if !m.owns(msg) {
		m.failOwnership(msg, "delete")
	}
	s := m.sim
	for msg != nil {
		var inner *Message
		if more := msg.more; more != nil {
			inner, more.inner, more.tags = more.inner, nil, more.tags[:0]
		}
		msg.holder, msg.arrivalDecl = nil, 0
		msg.flags &= isChecked
		if len(s.spareMessages) < cap(s.spareMessages) {
			s.spareMessages = append(s.spareMessages, msg)
		} else {
			s.growSpares(msg)
		}
		msg = inner
	}
}

// growSpares is called for a deleted message for which the list of spares has no room. The list starts without any.
func (s *Simulation) growSpares(msg *Message) {
	switch {
	case s.newMessageFlags&isChecked != 0:
	case s.deletionsToReuse > 0:
		s.deletionsToReuse--
	case len(s.spareMessages) < mostSpareMessages:
		s.spareMessages = append(s.spareMessages, msg)
	}
}

// Take makes m the owner of a message that another module hands over in a method call.
func (m *Module) Take(msg *Message) {
	if msg == nil || msg.holder == nil || msg.IsScheduled() {
		m.failOwnership(msg, "take")
	}
	msg.holder, msg.arrivalDecl = m, 0
}

func (msg *Message) deleted() bool { return msg.holder == nil && msg.flags&isEncapsulated == 0 }

func (m *Module) owns(msg *Message) bool {
	return msg != nil && msg.holder == m && !msg.event.Pending()
}

func (m *Module) mustOwn(msg *Message, verb string) {
	if !m.owns(msg) {
		m.failOwnership(msg, verb)
	}
}

func (msg *Message) mustHaveOwner(verb string) *Module {
	if msg == nil || msg.holder == nil || msg.IsScheduled() {
		panic(ownershipProblem(nil, msg, verb))
	}
	return msg.holder
}

func (m *Module) failOwnership(msg *Message, verb string) {
	m.Fail("%w", ownershipProblem(m, msg, verb))
}

// ownershipProblem says who has a message that user wants to use.
func ownershipProblem(user *Module, msg *Message, verb string) misuse {
	if msg == nil {
		return misusef("cannot %s a nil message; make one with NewMessage", verb)
	}
	var why string
	switch {
	case msg.flags&isEncapsulated != 0:
		why = "it is inside another message; Decapsulate it first"
	case msg.holder == nil:
		why = "it has been deleted, or was not made by NewMessage; keep a Duplicate if it is needed after Delete or Send"
	case msg.IsScheduled() && msg.IsSelf():
		why = fmt.Sprintf("it is scheduled at %s for t=%ss", msg.holder.Path(), msg.holder.sim.format(msg.ArrivalTime()))
		if user == nil || user == msg.holder {
			why += "; Cancel it first, or use Reschedule"
		} else {
			why += "; use a message of your own"
		}
	case msg.IsScheduled():
		why = fmt.Sprintf("it was already sent and is on its way to %s; send a Duplicate if you need it twice", msg.holder.Path())
	default:
		why = fmt.Sprintf("it belongs to %s; keep a Duplicate of what you send, and Take what a method call hands you", msg.holder.Path())
	}
	return misusef("cannot %s message %q: %s", verb, msg.name, why)
}
