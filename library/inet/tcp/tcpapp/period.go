package tcpapp

import "github.com/nedsim/nedsim/module"

// A period is the time in which an application starts new work.
type period struct {
	StartTime module.Time `ned:"startTime"`
	StopTime  module.Time `ned:"stopTime"`
}

func (p period) overAt(t module.Time) bool { return p.StopTime >= 0 && t >= p.StopTime }
