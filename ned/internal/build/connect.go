package build

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// connection is the plan of one line of a connections section.
type connection struct {
	source, destination end
	bothWays            bool
	reconnect           bool
	channel             *site // nil for a plain arrow
	at                  source.Pos
}

func (b *Builder) planConnection(p *plan, writtenIn *resolve.Type, line *syntax.Connection, names context) *connection {
	from, to := &line.Left, &line.Right
	if line.Arrow.Text == "<--" {
		from, to = to, from
	}
	c := &connection{bothWays: line.Arrow.Text == "<-->", at: line.Left.Pos}
	c.source, c.destination = b.planEnd(from, names, module.Out, c.bothWays), b.planEnd(to, names, module.In, c.bothWays)
	if ch := line.Channel; ch != nil && (ch.Type != nil || ch.Name.Text != "" || len(ch.Body.Params)+len(ch.Body.Properties) > 0) {
		c.reconnect = ch.Body.Properties.Get("reconnect").True()
		c.channel = b.planSite(site{
			owner: p, writtenIn: writtenIn, spec: ch.Type, body: &ch.Body, name: syntax.Ident(ch.Name), isChannel: true, loops: names.loops,
		})
	}
	return c
}

// connect makes one connection, or two for <-->. Both ends are chosen first.
func (b *Builder) connect(m *module.Module, c *connection) error {
	from, err := b.gateAt(m, &c.source)
	if err != nil {
		return err
	}
	to, err := b.gateAt(m, &c.destination)
	if err != nil {
		return err
	}
	if err := b.link(m, c, from, to, &c.source, &c.destination); err != nil || !c.bothWays {
		return err
	}
	return b.link(m, c, to.OtherHalf(), from.OtherHalf(), &c.destination, &c.source)
}

func (b *Builder) link(m *module.Module, c *connection, from, to *module.Gate, fromEnd, toEnd *end) error {
	if c.reconnect {
		b.out.Disconnect(from)
		if to.Previous() != nil {
			b.out.Disconnect(to.Previous())
		}
	}
	b.connections++
	switch {
	case from.Next() != nil:
		return alreadyConnected(fromEnd, from, from.Next())
	case to.Previous() != nil:
		return alreadyConnected(toEnd, to, to.Previous())
	case b.stopped || !b.within(&b.limits.connections, b.connections, c.at):
		return errReported
	}
	v, err := b.channelVariant(m, c.channel, from)
	if err != nil {
		return err
	}
	var channel *module.Component
	if v != nil {
		channel = b.createChannel(from, v, nil)
		if channel == nil {
			return errReported
		}
	}
	b.out.Connect(from, to, channel)
	switch ownFrom, ownTo := fromEnd.Module == "", toEnd.Module == ""; {
	case ownFrom && ownTo:
		b.passThroughs = append(b.passThroughs, passThrough{from, c.at})
	case (ownFrom || ownTo) && b.isDatarate(channel):
		return b.checkDatarates(pathStart(from), c.at)
	}
	return nil
}

func (b *Builder) channelVariant(m *module.Module, s *site, from *module.Gate) (*variant, error) {
	if s == nil {
		return nil, nil
	}
	var name typeName
	if s.variants != nil {
		iface, err := b.Types.Lookup(s.writtenIn, s.spec.Name)
		if err != nil {
			return nil, err
		}
		if name, err = b.chooseType(m, s, func() string { return from.Path() + "." + channelName(s.name.Text, iface) }); err != nil {
			return nil, err
		}
	}
	return b.variant(s, name)
}

func (b *Builder) createChannel(from *module.Gate, v *variant, given map[int]any) *module.Component {
	if !b.checkPlan(v.plan) {
		return nil
	}
	channel := b.out.Channel(from, v.moduleType, v.name)
	b.assignParams(channel, v.plan, given)
	b.checkRNGs(channel)
	return channel
}

func alreadyConnected(e *end, g, other *module.Gate) error {
	err := source.Errorf(e.Pos, "the gate %s is already connected to %s", gatePath(g), gatePath(other))
	switch {
	case g == other || g.OtherHalf() == other:
		return err.WithHint("both ends are chosen before either is connected, so they picked one gate; give indices")
	case g.Decl().Vector:
		return err.WithHint("use another index or %s++, or replace the old connection with { @reconnect; }", g.Name())
	}
	return err.WithHint("a gate has one connection: declare %s[] and use %[1]s++, or replace the old one with { @reconnect; }", g.Name())
}

// gatePath returns a gate's path as its user writes it.
func gatePath(g *module.Gate) string { return g.Owner().Path() + "." + g.String() }
