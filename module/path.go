package module

import "unsafe"

// The first send on a gate walks its connections and calls each channel. The gate then
// remembers what it can, until a connection, a channel's parameter or its listeners change:
//
//   - If all channels are steady, it has the receiver, the last gate and the sum of the delays.
//   - If all but one are, as on a path with a datarate channel, it has a route.
//   - Otherwise each send walks the path.

// A route is a path with one channel that has to see each message.
type route struct {
	channel       Channel
	transmission  TransmissionChannel // the same, if it is one
	before, after Time                // the steady delays on either side
	end           pathEnd
	next          *Gate // after the channel
}

// A pathEnd has all that a send needs to know of the last gate, which is likely out of the cache.
type pathEnd struct {
	gate    *Gate
	module  *Module
	decl    declHint
	atStart bool
}

func (g *Gate) asEnd() pathEnd {
	e := g.owner.extra
	return pathEnd{g, g.owner, hintOf(int(g.decl)), e != nil && e.deliverAtStart[g]}
}

func (g *Gate) route() *route {
	if g.target != nil {
		return nil
	}
	return (*route)(g.resolved)
}

// forgetPath makes the next send along any path through g work it out anew.
func (g *Gate) forgetPath() {
	g.owner.sim.pathChanges++
	for at := g; at != nil; at = at.previous {
		at.target, at.resolved = nil, nil
		if at.previous == g {
			return
		}
	}
}

// A trip is how far a message has come along its path.
type trip struct {
	at       Time // of its first bit
	end      pathEnd
	channel  TransmissionChannel // that it has passed as a packet, if any
	entered  Time                // when it entered that channel
	duration Time                // how long it occupies that channel
}

// travel takes a message from a gate to the end of its path. If a channel loses it, travel deletes it and returns false.
func (m *Module) travel(t *trip, msg *Message, from *Gate) bool {
	r := from.route()
	if r == nil {
		return m.walkPath(t, msg, from, from.side == Out)
	}
	t.at = m.after(t.at, r.before, "send", msg)
	if !m.cross(t, msg, r.channel, r.transmission) {
		return false
	}
	if from.resolved != unsafe.Pointer(r) { // the channel, or a listener to it, has changed the path
		return m.walkPath(t, msg, r.next, false)
	}
	t.at, t.end = m.after(t.at, r.after, "send", msg), r.end
	return true
}

// cross takes a message through one channel.
func (m *Module) cross(t *trip, msg *Message, channel Channel, transmission TransmissionChannel) bool {
	delay, delivered := channel.Transmit(msg, t.at)
	if !delivered {
		m.Delete(msg)
		return false
	}
	entered := t.at
	t.at = m.after(entered, delay, "send", msg)
	if transmission != nil && msg.IsPacket() {
		t.channel, t.entered, t.duration = transmission, entered, min(max(transmission.FreeAt()-entered, 0), delay)
		t.at -= t.duration
	}
	return true
}

// walkPath is travel for a path that is not known. With remember, the first gate keeps what it can.
func (m *Module) walkPath(t *trip, msg *Message, from *Gate, remember bool) bool {
	var r route
	unsteady, changes := 0, m.sim.pathChanges
	end := from
	for end.next != nil {
		c := end.channel
		end = end.next // now, as a listener may disconnect it
		if c == nil {
			continue
		}
		// Ask first: a listener that Transmit calls may change the path and then leave.
		steady := c.layout.mayBeSteady && c.object.(SteadyChannel).Steady()
		channel, entered := c.object.(Channel), t.at
		transmission, _ := channel.(TransmissionChannel)
		if !m.cross(t, msg, channel, transmission) {
			return false
		}
		if steady && transmission == nil {
			r.after += t.at - entered
		} else {
			unsteady++
			r = route{channel: channel, transmission: transmission, next: end, before: r.after}
		}
	}
	if end.side != In || end.owner.handler == nil && !end.owner.Deleted() {
		m.Fail("cannot deliver %q: its path stops at gate %s of %s, which leads to no simple module; connect that gate in the NED file",
			msg.name, end, end.owner.Path())
	}
	t.end = end.asEnd()
	r.end = t.end
	switch {
	case !remember || m.sim.pathChanges != changes:
	case unsteady == 0:
		from.target, from.resolved, from.targetDecl, from.delay = end.owner, unsafe.Pointer(end), r.end.decl, r.after
	case unsteady == 1:
		from.target, from.resolved = nil, unsafe.Pointer(new(r))
	}
	return true
}
