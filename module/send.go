package module

// Send sends a message through an output gate. It arrives, as one event, at the
// simple module at the end of the connections, after their delays.
func (m *Module) Send(msg *Message, out *Gate) { m.SendAfter(msg, out, 0) }

// SendAfter is Send, with the message leaving after a delay.
func (m *Module) SendAfter(msg *Message, out *Gate, delay Time) {
	if out == nil || out.owner != m || out.target == nil || !m.owns(msg) {
		m.sendThroughChannels(msg, out, delay)
		return
	}
	s := m.sim
	leaves := s.clock.Now() + delay
	arrives := leaves + out.delay
	// A negative delay or an overflow sets a sign bit.
	if delay|leaves|arrives < 0 {
		m.sendThroughChannels(msg, out, delay)
		return
	}
	msg.holder, msg.arrival, msg.sender, msg.sent = out.target, (*Gate)(out.resolved), m, leaves
	msg.arrivalDecl = out.targetDecl
	if msg.flags&hasTiming != 0 { // the test costs less than the store
		msg.flags &^= hasTiming
	}
	if queue := s.clock.Queue(); !queue.TryInsert(&msg.event, int64(arrives), msg.priority) {
		queue.Insert(&msg.event, int64(arrives), msg.priority)
	}
}

// sendThroughChannels is the general send, which also explains every mistake.
func (m *Module) sendThroughChannels(msg *Message, out *Gate, delay Time) {
	if out == nil || out.owner != m || out.resolved == nil || !m.owns(msg) {
		m.checkSend(msg, out)
	}
	leaves := m.after(m.Now(), delay, "send", msg)
	t := trip{at: leaves}
	if m.travel(&t, msg, out) {
		m.dispatch(&t, msg, leaves)
	}
}

func (m *Module) checkSend(msg *Message, out *Gate) {
	m.mustOwn(msg, "send")
	switch {
	case out == nil:
		m.Fail("cannot send %q on a nil gate; tag the field, as in Out *module.Gate `ned:\"out\"`", msg.name)
	case out.owner != m:
		m.Fail("cannot send %q on gate %s of another module, %s; use a gate of your own, or SendDirect", msg.name, out, out.owner.Path())
	case out.side == In && out.Decl().Direction == Inout:
		m.Fail("cannot send %q on the input half of gate %s; use the port's Out, or the gate's OtherHalf", msg.name, out)
	case out.side == In:
		m.Fail("cannot send %q on %s, which is an input gate; use an output gate", msg.name, out)
	case out.next == nil:
		m.Fail("cannot send %q on gate %s, which is not connected; connect it in the NED file, or test Connected first", msg.name, out)
	}
}

// SendDirect sends a message straight to a gate of any module, which it reaches after the
// delay. No connection may lead into the gate: declare an input gate @directIn. From an
// output gate, or a compound module's input gate, the message follows the connections.
func (m *Module) SendDirect(msg *Message, to *Gate, delay Time) {
	m.checkSendDirect(msg, to)
	t := trip{at: m.after(m.Now(), delay, "send", msg)}
	if m.travel(&t, msg, to) {
		m.dispatch(&t, msg, m.Now())
	}
}

func (m *Module) checkSendDirect(msg *Message, to *Gate) {
	m.mustOwn(msg, "send")
	switch {
	case to == nil:
		m.Fail("cannot send %q directly to a nil gate; look one up, as in Find(\"^.radio\").Gate(\"in\")", msg.name)
	case to.owner.Deleted():
		m.Fail("cannot send %q to %s, which has been deleted; test Deleted first", msg.name, to.owner.Path())
	case to.previous != nil:
		m.Fail("cannot send %q directly to %s, which is connected; give the module an input gate marked @directIn", msg.name, to.Path())
	case to.side == Out && to.next == nil:
		m.Fail("cannot send %q directly to %s, which is an output gate that leads nowhere; use an input gate", msg.name, to.Path())
	}
}

// dispatch schedules the arrival of a message that has travelled its path.
func (m *Module) dispatch(t *trip, msg *Message, sent Time) {
	msg.flags &^= hasTiming
	arrives := t.at
	if t.duration > 0 {
		timing := timing{duration: t.duration, id: msg.id}
		if t.end.atStart {
			timing.remaining = t.duration
		} else {
			arrives = m.after(arrives, t.duration, "send", msg)
		}
		msg.setTiming(timing)
	}
	m.scheduleArrival(msg, t.end, sent, arrives)
}

func (m *Module) scheduleArrival(msg *Message, end pathEnd, sent, arrives Time) {
	msg.holder, msg.arrival, msg.arrivalDecl, msg.sender, msg.sent = end.module, end.gate, end.decl, m, sent
	m.sim.clock.Queue().Insert(&msg.event, int64(arrives), msg.priority)
}

// after returns t+delay, or fails if that is no valid time.
func (m *Module) after(t, delay Time, verb string, msg *Message) Time {
	if delay|(t+delay) < 0 {
		m.failDelay(t, delay, verb, msg)
	}
	return t + delay
}

func (m *Module) failDelay(t, delay Time, verb string, msg *Message) {
	_, err := m.sim.settings.Resolution.Add(t, delay)
	m.Fail("cannot %s %q: %w", verb, msg.name, err)
}
