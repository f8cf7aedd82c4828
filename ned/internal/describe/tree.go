package describe

import (
	"io"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// Tree writes each module with its parameters, gates, submodules and connections, indented by depth.
func Tree(w io.Writer, network *module.Builder) error {
	p := newPrinter(w, network)
	p.module(p.root(), "")
	return p.Flush()
}

func (p printer) module(m *module.Module, indent string) {
	p.printf("%s%s: %s\n", indent, m.FullName(), m.Type().Name)
	indent += "    "
	for slot := range m.Type().Params {
		p.printf("%s%s\n", indent, p.assignment(&m.Component, slot))
	}
	for i, decl := range m.Type().Gates {
		p.printf("%s%s %s", indent, decl.Direction, decl.Name)
		if decl.Vector {
			p.printf("[%d]", max(len(p.network.Gates(m, i, module.In)), len(p.network.Gates(m, i, module.Out))))
		}
		p.printf("\n")
	}
	for sub := range m.Submodules() {
		p.module(sub, indent)
	}
	for from := range sources(m) {
		if line := p.connection(m, from); line != "" {
			p.printf("%s%s\n", indent, line)
		}
	}
}

// connection spells a connection as NED does. Of the two directions of a
// symmetric link, one gives the whole and the other nothing.
func (p printer) connection(m *module.Module, from *module.Gate) string {
	to, channel := from.Next(), p.channel(from.Channel())
	arrow, name := " --> ", (*module.Gate).FullName
	if back := to.OtherHalf(); back != nil && back.Next() != nil && back.Next() == from.OtherHalf() && p.channel(back.Channel()) == channel {
		if precedes(back, from) {
			return ""
		}
		arrow, name = " <--> ", (*module.Gate).String
	}
	end := func(g *module.Gate) string {
		if g.Owner() == m {
			return name(g)
		}
		return g.Owner().FullName() + "." + name(g)
	}
	if channel != "" {
		arrow += channel + arrow
	}
	return end(from) + arrow + end(to)
}

func (p printer) channel(c *module.Component) string {
	if c == nil {
		return ""
	}
	text := c.Type().Name
	if c.Name() != "channel" {
		text = c.Name() + ": " + text
	}
	var params []string
	for slot := range c.Type().Params {
		params = append(params, p.assignment(c, slot))
	}
	if len(params) == 0 {
		return text
	}
	return text + " { " + strings.Join(params, "; ") + "; }"
}
