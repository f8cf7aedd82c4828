package module

// A Channel decides what a connection does to the messages on it. It is a
// pointer to a struct that embeds [Component], or one of package channel's types.
type Channel interface {
	object
	// Transmit is called during the send, with the time at which the message
	// enters the channel. It returns how long the passage takes, or false if the message is lost.
	Transmit(msg *Message, at Time) (delay Time, delivered bool)
}

// A SteadyChannel can promise to treat all messages alike. Sends then skip it.
type SteadyChannel interface {
	Channel
	// Steady reports whether, until a parameter is set or a listener added,
	// Transmit will do nothing but return the same delay.
	Steady() bool
}

// A TransmissionChannel carries one packet at a time.
type TransmissionChannel interface {
	Channel
	// FreeAt returns when the last transmission ends. Right after Transmit, that tells the packet's duration.
	FreeAt() Time
	// Duration returns how long a message would occupy the channel.
	Duration(msg *Message) Time
}

// An AdjustableChannel lets a sender choose or change how long a transmission takes. See [Module.SendWith].
type AdjustableChannel interface {
	TransmissionChannel
	// SetFreeAt moves the end of the last transmission.
	SetFreeAt(t Time)
}

// Transmission returns the transmission channel on the path from the gate, or nil.
func (g *Gate) Transmission() TransmissionChannel {
	if g != nil && g.route() != nil {
		return g.route().transmission
	}
	for ; g != nil; g = g.next {
		if g.channel == nil {
			continue
		}
		if found, ok := g.channel.object.(TransmissionChannel); ok {
			return found
		}
	}
	return nil
}

// FreeAt returns the earliest time, now or later, at which the transmission
// channel on the path from the gate is free. Without one, that is now.
func (g *Gate) FreeAt() Time {
	if found := g.Transmission(); found != nil {
		return max(found.FreeAt(), g.owner.Now())
	}
	return g.owner.Now()
}

// LinkUp reports whether a message that is sent on the gate now can arrive: the
// connections lead to a simple module, and no channel on the way is disabled.
func (g *Gate) LinkUp() bool { return g.target != nil || g.pathIsUp() }

func (g *Gate) pathIsUp() bool {
	if g.next == nil {
		return false
	}
	for ; g.next != nil; g = g.next {
		if c := g.channel; c != nil && c.layout.disabled >= 0 && c.values[c.layout.disabled] == true {
			return false
		}
	}
	return g.side == In && g.owner.Type().Kind == SimpleKind
}
