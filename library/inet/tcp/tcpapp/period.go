package tcpapp

import (
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A period is the time in which an application starts new work.
type period struct {
	StartTime module.Time `ned:"startTime"`
	StopTime  module.Time `ned:"stopTime"`
}

func (p period) check(m *module.Module) {
	if p.StopTime >= 0 && p.StopTime < p.StartTime {
		subset.FailParam(m, "stopTime", "%gs is before the startTime of %gs; make it later, or -1s for never",
			m.ToSeconds(p.StopTime), m.ToSeconds(p.StartTime))
	}
}

func (p period) overAt(t module.Time) bool { return p.StopTime >= 0 && t >= p.StopTime }
