package wire

import (
	"github.com/nedsim/nedsim/module"
)

type linkOwner interface{ link() *Link }

func (l *Link) link() *Link { return l }

func linkOf(m *module.Module) *Link {
	if owner, ok := m.Object().(linkOwner); ok {
		return owner.link()
	}
	return nil
}

// Inspect looks at the wire and its channel, and tells the interface whether there is a carrier.
func (l *Link) Inspect() {
	l.channel, l.datarate, l.gap = l.out.Transmission(), 0, 0
	if c := l.Channel(); c != nil && c.HasParam("datarate") {
		l.datarate = c.Param("datarate").Float()
	}
	if l.datarate > 0 {
		l.gap = l.FromSeconds(float64(8*l.framing.Gap) / l.datarate)
	}
	carrier := l.out.LinkUp()
	if carrier {
		l.checkWire()
	}
	if carrier != l.iface.Carrier() {
		l.iface.SetCarrier(carrier)
	}
	l.usable = carrier && l.running
	if l.usable {
		l.wake()
		return
	}
	l.line.Flush(l.dropUnsent)
	if l.waiting {
		l.waiting = false
		l.Cancel(l.timer)
	}
}

// Channel returns the datarate channel that the link sends on, or nil.
func (l *Link) Channel() *module.Component {
	for g := l.out; g != nil; g = g.Next() {
		if c := g.Channel(); c != nil {
			if _, ok := c.Object().(module.TransmissionChannel); ok {
				return c
			}
		}
	}
	return nil
}

// Datarate returns the channel's bits per second, or 0.
func (l *Link) Datarate() float64 { return l.datarate }

func (l *Link) checkWire() {
	if far := linkOf(l.out.End().Owner()); far != nil && far.framing != nil && far.framing != l.framing {
		l.Fail("this %s interface is wired to %s, which speaks %s; connect pppg to pppg, and ethg to ethg",
			l.framing.Name, far.Parent().Path(), far.framing.Name)
	}
}

// linkWatch marks a simulation whose changes are being watched.
type linkWatch struct{ begun bool }

// watchLinks has each link inspected again when something on its path changes.
func watchLinks(sim *module.Simulation) {
	watch := module.Shared[linkWatch](sim)
	if watch.begun {
		return
	}
	watch.begun = true
	inspect := func(m *module.Module) {
		if l := linkOf(m); l != nil && l.iface != nil && !m.Deleted() {
			l.Inspect()
		}
	}
	sim.Root().OnChange(sim.Root(), func(c module.Change) {
		if start := c.From; start != nil {
			for start.Previous() != nil {
				start = start.Previous()
			}
			inspect(start.Owner())
		} else if c.Kind == module.ModuleDeleted {
			for m := range sim.Root().Modules() {
				inspect(m)
			}
		}
	})
}
