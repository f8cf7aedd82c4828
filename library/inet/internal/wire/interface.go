package wire

import "github.com/nedsim/nedsim/library/inet/internal/meter"

// An Interface is the compound module around a link and its queue.
type Interface struct{ meter.Module }

// KeptScalar gives the drops of the link inside.
func (i *Interface) KeptScalar(result string) (float64, bool) {
	for m := range i.Submodules() {
		if l := linkOf(m); l != nil {
			return l.Module.KeptScalar(result)
		}
	}
	return i.Module.KeptScalar(result)
}
