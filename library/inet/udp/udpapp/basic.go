package udpapp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A sender is an app that sends at intervals to some destinations.
type sender struct {
	app
	length   module.Volatile[int]         `ned:"messageLength"`
	interval module.Volatile[module.Time] `ned:"sendInterval"`

	destinations    []inet.Addr
	destinationPort uint16

	numSent, numReceived int
}

func (a *sender) Start() {
	a.destinations = inet.ResolveParamList(&a.Module, "destAddresses")
	if len(a.destinations) > 0 {
		a.destinationPort = a.port("destPort")
		check.Advances(&a.Module, "sendInterval")
	}
	a.app.Start()
}

// choose draws a destination from one of the module's random number generators.
func (a *sender) choose(rng int) inet.Addr {
	if len(a.destinations) == 1 {
		return a.destinations[0]
	}
	return a.destinations[a.RNG(rng).IntN(len(a.destinations))]
}

// nextTime is one interval from now, or Forever if that is beyond the clock.
func (a *sender) nextTime() module.Time {
	interval := check.Duration(&a.Module, "sendInterval", a.interval.Get())
	if interval == 0 {
		check.Advances(&a.Module, "sendInterval") // a script may have changed it
	}
	return a.Now() + min(interval, module.Forever-a.Now())
}

type basic struct{ sender }

func (a *basic) HandleMessage(*module.Message) {
	if a.stopsBy(a.Now()) {
		a.Stop(false)
		return
	}
	if a.socket == nil {
		a.bind(func(udp.Datagram) { a.numReceived++ }, a.options())
	}
	if len(a.destinations) == 0 {
		a.wakeAt(module.Forever)
		return
	}
	a.sendTo(a.choose(0), a.destinationPort, a.length.Get())
	a.numSent++
	a.wakeAt(a.nextTime())
}

func (a *basic) Finish() {
	a.RecordScalar("packets sent", float64(a.numSent))
	a.RecordScalar("packets received", float64(a.numReceived))
}
