package module

import "slices"

// deliver hands messages to their modules until the scheduler says to stop. This loop is the whole cost of a plain event.
func (s *Simulation) deliver() {
	if len(s.observers) > 0 || s.settings.TieBreak != nil {
		s.deliverObserved()
		return
	}
	for {
		e, quick := s.clock.Queue().TryPop(s.clock.Bound())
		if !quick {
			if s.anyDeleted {
				s.dropUndeliverable()
			}
			e = s.clock.Next()
			if e == nil {
				return
			}
		}
		msg := messageOf(e)
		m := msg.holder
		handler := m.handler
		if handler == nil {
			continue // the module has been deleted
		}
		if quick {
			s.clock.Enter(e)
		}
		s.current = &m.Component
		s.fingerprint = s.fingerprint.With(s.clock.Now(), m.id)
		handler.HandleMessage(msg)
	}
}

// deliverObserved is deliver with observers and tie-breaking, which plain runs must not pay for.
func (s *Simulation) deliverObserved() {
	for s.dropUndeliverable(); s.clock.Due(); s.dropUndeliverable() {
		var msg *Message
		if s.settings.TieBreak != nil {
			msg = s.breakTie()
			s.clock.Take(&msg.event)
		} else {
			msg = messageOf(s.clock.Next())
		}
		if msg == nil {
			return
		}
		m := msg.holder
		s.current = &m.Component
		s.fingerprint = s.fingerprint.With(s.clock.Now(), m.id)
		s.callObservers(msg)
		if m.handler != nil {
			m.handler.HandleMessage(msg)
		}
	}
}

// dropUndeliverable discards first events whose module has been deleted. Searching
// for them at each deletion would take time in proportion to the whole event set.
func (s *Simulation) dropUndeliverable() {
	for queue := s.clock.Queue(); s.anyDeleted; {
		first := queue.First()
		if first == nil || messageOf(first).holder.handler != nil {
			return
		}
		queue.Pop(first.Time())
	}
}

func (s *Simulation) breakTie() *Message {
	s.tiedEvents = s.clock.Queue().Ties(s.tiedEvents[:0])
	tied := s.tiedMessages[:0]
	for _, e := range s.tiedEvents {
		if msg := messageOf(e); !msg.holder.Deleted() {
			tied = append(tied, msg)
		}
	}
	s.tiedMessages = tied
	if len(tied) == 1 {
		return tied[0]
	}
	return tied[s.settings.TieBreak(tied)]
}

// Next returns the first pending message, or nil.
func (s *Simulation) Next() *Message {
	s.dropUndeliverable()
	return messageOf(s.clock.Queue().First())
}

// Pending returns the scheduled and travelling messages in the order of their arrival.
func (s *Simulation) Pending() []*Message {
	events := s.clock.Queue().Events()
	messages := make([]*Message, len(events))
	for i, e := range events {
		messages[i] = messageOf(e)
	}
	return slices.DeleteFunc(messages, func(msg *Message) bool { return msg.holder.Deleted() })
}
