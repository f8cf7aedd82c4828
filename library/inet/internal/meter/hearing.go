package meter

import (
	"slices"

	"github.com/nedsim/nedsim/module"
)

// Hearing remembers whether anyone listens to a group of signals. In a large
// network, asking each signal for each packet would cost a cache miss each.
type Hearing struct {
	asOf    uint64 // one more than the simulation's ListenerChanges
	heard   bool
	signals []*module.Signal
}

// NewHearing groups some signals.
func NewHearing(signals ...*module.Signal) Hearing { return Hearing{signals: signals} }

// Any reports whether one of the signals has a listener.
func (h *Hearing) Any(sim *module.Simulation) bool {
	if h.asOf != sim.ListenerChanges()+1 {
		h.refresh(sim)
	}
	return h.heard
}

func (h *Hearing) refresh(sim *module.Simulation) {
	h.asOf, h.heard = sim.ListenerChanges()+1, slices.ContainsFunc(h.signals, (*module.Signal).Heard)
}
