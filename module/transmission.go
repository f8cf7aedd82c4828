package module

// timing describes the last transmission of a packet.
type timing struct {
	duration, remaining Time
	id                  uint32
	update              bool
}

func (msg *Message) setTiming(t timing) {
	msg.extension().timing = t
	msg.flags |= hasTiming
}

func (msg *Message) timing() timing {
	if msg.flags&hasTiming == 0 {
		return timing{id: msg.id}
	}
	return msg.more.timing
}

// Duration returns how long the packet's transmission takes, from the first bit to
// the last. It is 0 if the last send had no datarate channel and was given no duration.
func (msg *Message) Duration() Time { return msg.timing().duration }

// Remaining returns how much of the Duration was still to come when the packet
// arrived. It is 0 except at a gate with [Gate.SetDeliverAtStart].
func (msg *Message) Remaining() Time { return msg.timing().remaining }

// IsUpdate reports whether the packet came from [Transmission.Update].
func (msg *Message) IsUpdate() bool { return msg.timing().update }

// TransmissionID is the same for a packet and its updates: it is the ID of the packet that began the transmission.
func (msg *Message) TransmissionID() uint32 { return msg.timing().id }

// SetDeliverAtStart says whether packets arrive at an input gate with their
// first bit, or as by default with their last. It affects only later sends.
func (g *Gate) SetDeliverAtStart(atStart bool) {
	if g.side != In || g.owner.Type().Kind != SimpleKind {
		g.owner.Fail("no message is delivered at %s; call SetDeliverAtStart on an input gate of a simple module", g.Path())
	}
	e := g.owner.extras()
	if e.deliverAtStart == nil {
		e.deliverAtStart = map[*Gate]bool{}
	}
	e.deliverAtStart[g] = atStart
	g.forgetPath()
}

// SendOptions adjust [Module.SendWith]. The zero value is a plain Send.
type SendOptions struct {
	Direct   bool // send to the gate as SendDirect does, and not through it
	Delay    Time // as for SendAfter or SendDirect
	Duration Time // if positive, how long the transmission takes, whatever a channel's data rate
}

// A Transmission is a packet that is being sent, and can still be changed.
type Transmission struct {
	sender     *Module
	id         uint32
	start, end Time // at the sender
	damaged    bool

	receiver pathEnd             // zero if a channel lost the packet
	latency  Time                // from the sender to there
	channel  TransmissionChannel // or nil
	lead     Time                // from the sender to the channel

	last     *Message // that was sent; it may have arrived and been reused since
	sequence uint64   // with which that was scheduled
}

// SendWith is the send that has all options. What it returns is needed only for [Transmission.Update].
func (m *Module) SendWith(msg *Message, gate *Gate, options SendOptions) Transmission {
	if options.Direct {
		m.checkSendDirect(msg, gate)
	} else {
		m.checkSend(msg, gate)
	}
	t := trip{at: m.after(m.Now(), options.Delay, "send", msg)}
	m.after(t.at, options.Duration, "send", msg)
	tx := Transmission{sender: m, id: msg.id, start: t.at}
	if options.Direct {
		tx.start = m.Now()
	}
	delivered := m.travel(&t, msg, gate)
	if options.Duration > 0 {
		t.duration = options.Duration
		m.setFreeAt(t.channel, t.entered+t.duration)
	}
	tx.end, tx.channel, tx.lead = tx.start+t.duration, t.channel, t.entered-tx.start
	if delivered {
		m.dispatch(&t, msg, tx.start)
		tx.receiver, tx.latency, tx.damaged = t.end, t.at-tx.start, msg.Damaged()
		tx.last, tx.sequence = msg, msg.event.Sequence()
	}
	return tx
}

// End returns when the last bit leaves the sender.
func (tx *Transmission) End() Time { return tx.end }

// Update makes a transmission that is under way end after the remaining time, with another
// packet as its content. To cut it short, pass what is left of the packet, and 0.
//
// A receiver with [Gate.SetDeliverAtStart] gets the first packet and then each update, as the
// news reaches it. Any other gets only the last update, when the transmission is over.
// If a channel damaged or lost the first packet, the same holds for its updates.
func (tx *Transmission) Update(packet *Message, remaining Time) {
	m := tx.sender
	if m == nil {
		panic(misuse("there is no transmission to update; keep the one that SendWith returns"))
	}
	m.mustOwn(packet, "send")
	now := m.Now()
	end := m.after(now, remaining, "send", packet)
	if tx.receiver.gate == nil {
		tx.end = end
		m.Delete(packet)
		return
	}
	if now < tx.start || now > tx.end || tx.channel != nil && tx.channel.FreeAt() > tx.end+tx.lead {
		m.Fail("cannot update a transmission with %q: it lasts from t=%v to t=%v, and is not under way; send a new packet", packet.name, tx.start, tx.end)
	}
	tx.end = end
	arrives, timing := m.after(end, tx.latency, "send", packet), timing{duration: end - tx.start, id: tx.id, update: true}
	m.setFreeAt(tx.channel, end+tx.lead)
	if tx.receiver.atStart {
		arrives, timing.remaining = now+tx.latency, remaining
	} else if last := tx.last; last.IsScheduled() && last.event.Sequence() == tx.sequence {
		m.sim.clock.Queue().Cancel(&last.event)
		last.holder = m
		m.Delete(last)
	}
	if tx.damaged {
		packet.SetDamaged(true)
	}
	packet.setTiming(timing)
	m.scheduleArrival(packet, tx.receiver, now, arrives)
	tx.last, tx.sequence = packet, packet.event.Sequence()
}

func (m *Module) setFreeAt(channel TransmissionChannel, t Time) {
	if channel == nil {
		return
	}
	adjustable, ok := channel.(AdjustableChannel)
	if !ok {
		m.Fail("cannot change how long a transmission on %s takes; give %T a method SetFreeAt, or embed channel.Datarate", channel.component(), channel)
	}
	adjustable.SetFreeAt(t)
}
