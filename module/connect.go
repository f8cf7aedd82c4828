package module

import "errors"

// A ChannelSpec describes the channel of a connection made during a run. The zero value is no channel.
type ChannelSpec struct {
	Type   string // a NED type; by default the built-in type that has the Params
	Params map[string]any
}

// Connect joins two gates during the run, by the rules of a NED connection.
func (m *Module) Connect(from, to *Gate, spec ChannelSpec) {
	m.checkConnection(from, to)
	m.sim.beginChange()
	m.connect(from, to, spec)
	m.sim.endChange()
}

func (m *Module) connect(from, to *Gate, spec ChannelSpec) {
	if spec.Type == "" && len(spec.Params) == 0 {
		m.join(from, to, nil)
		return
	}
	if spec.Type == "" {
		spec.Type = "ned.DelayChannel"
		for name := range spec.Params {
			if name != "delay" && name != "disabled" {
				spec.Type = "ned.DatarateChannel"
			}
		}
	}
	channel, err := m.factory().Channel(from, spec.Type, spec.Params)
	err = errors.Join(err, m.sim.takeProblems())
	if err != nil {
		m.Fail("cannot connect %s to %s: %w", from.Path(), to.Path(), err)
	}
	m.join(from, to, channel)
	m.sim.warnOfTypes()
	channel.bind()
	m.sim.initialize(channel)
}

func (m *Module) join(from, to *Gate, channel *Component) {
	from.link(to, channel)
	from.forgetPath()
	m.sim.noteChange(Change{Kind: GatesConnected, Component: channel, From: from, To: to})
	start := from
	for start.previous != nil {
		start = start.previous
	}
	if first := start.Transmission(); first != nil {
		if second := first.component().source.next.Transmission(); second != nil {
			m.Fail("cannot connect %s to %s: one path would have two datarate channels, %s and %s; make one of them a delay channel",
				from.Path(), to.Path(), first.component(), second.component())
		}
	}
}

// ConnectPorts joins two inout gates, with a channel for each direction.
func (m *Module) ConnectPorts(a, b Port, spec ChannelSpec) {
	m.sim.beginChange()
	m.Connect(a.Out, b.In, spec)
	m.Connect(b.Out, a.In, spec)
	m.sim.endChange()
}

func (m *Module) checkConnection(from, to *Gate) {
	if from == nil || to == nil {
		m.Fail("cannot connect a nil gate; look gates up with Gate or FreeGate")
	}
	// The compound module in which a gate is a source, or a destination.
	scope := func(g *Gate, outside Direction) *Module {
		if g.side == outside {
			return g.owner.parent
		}
		return g.owner
	}
	var problem string
	switch {
	case from.owner.Deleted() || to.owner.Deleted():
		problem = "one of the modules has been deleted"
	case from.next != nil:
		problem = "the first is already connected; Disconnect it first"
	case to.previous != nil:
		problem = "the second is already connected; Disconnect its Previous first"
	case scope(from, Out) == nil || scope(from, Out) != scope(to, In):
		problem = "a connection leads from an output to an input inside one compound module, or to or from that module's own gates"
	case from.side == In && to.side == Out && from.owner.Type().Kind == SimpleKind:
		problem = "a connection leads from an output to an input; swap the two gates"
	case scope(from, Out).beingWired():
		problem = "Wire connects the new module's outside only; connect its inside after CreateModule"
	case to.End() == from:
		problem = "that would close a loop of connections with no simple module in it"
	default:
		return
	}
	m.Fail("cannot connect %s to %s: %s", from.Path(), to.Path(), problem)
}

// Disconnect removes the connection that leaves a gate, if there is one, and
// finishes its channel. Messages that were already sent still arrive.
func (m *Module) Disconnect(from *Gate) {
	if from == nil {
		m.Fail("cannot disconnect a nil gate; look it up with Gate")
	}
	m.sim.beginChange()
	m.disconnect(from)
	m.sim.endChange()
}

func (m *Module) disconnect(from *Gate) {
	if channel := from.channel; channel != nil {
		m.sim.finish(channel)
		m.sim.flush(channel)
		channel.extras().deleted = true
		if from.channel != channel {
			return // its Finish has done the rest
		}
	}
	if from.next != nil {
		m.sim.noteChange(Change{Kind: GatesDisconnected, Component: from.channel, From: from, To: from.next})
	}
	from.unlink()
}
