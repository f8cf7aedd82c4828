package udpapp

import (
	"slices"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A burst sends for a while and then sleeps. It receives only datagrams that are in order and in time.
type burst struct {
	sender
	burstDuration module.Volatile[module.Time] `ned:"burstDuration"`
	sleepDuration module.Volatile[module.Time] `ned:"sleepDuration"`
	mode          string                       `ned:"chooseDestAddrMode"`
	rng           int                          `ned:"destAddrRNG"`
	excludeOwn    bool                         `ned:"excludeLocalDestAddresses"`
	delayLimit    module.Time                  `ned:"delayLimit"`
	outOfOrder    *module.Signal               `ned:"outOfOrderPk"`
	tooLate       *module.Signal               `ned:"dropPk"`

	destination         inet.Addr
	burstEnd, nextBurst module.Time
	newest              map[origin]module.Time
	numLate             int
}

type origin struct {
	addr inet.Addr
	port uint16
}

func (a *burst) Start() {
	a.sender.Start()
	if a.excludeOwn {
		a.destinations = slices.DeleteFunc(a.destinations, inet.NodeOf(&a.Module).Owns)
	}
	a.newest, a.nextBurst = map[origin]module.Time{}, 0
}

func (a *burst) HandleMessage(*module.Message) {
	now := a.Now()
	if a.stopsBy(now) {
		a.Stop(false)
		return
	}
	if a.socket == nil {
		options := a.options()
		options.Accept = a.accept
		a.bind(nil, options)
	}
	if len(a.destinations) == 0 {
		a.wakeAt(module.Forever)
		return
	}
	begins := now >= a.nextBurst
	if begins {
		a.beginBurst()
	}
	if a.destination == 0 || a.mode == "perSend" || a.mode == "perBurst" && begins {
		a.destination = a.choose(a.rng)
	}
	a.sendTo(a.destination, a.destinationPort, a.length.Get())
	a.numSent++
	next := a.nextTime()
	if next >= a.burstEnd {
		next = a.nextBurst
	}
	a.wakeAt(next)
}

func (a *burst) beginBurst() {
	duration := check.Duration(&a.Module, "burstDuration", a.burstDuration.Get())
	if duration == 0 {
		a.burstEnd, a.nextBurst = module.Forever, module.Forever
		return
	}
	a.burstEnd = a.Now() + duration
	a.nextBurst = a.burstEnd + check.Duration(&a.Module, "sleepDuration", a.sleepDuration.Get())
}

func (a *burst) accept(d udp.Datagram) bool {
	from := origin{d.From, d.FromPort}
	if d.Created < a.newest[from] {
		a.outOfOrder.EmitInt(d.Bytes)
		return false
	}
	a.newest[from] = d.Created
	if a.delayLimit > 0 && a.Now()-d.Created > a.delayLimit {
		a.tooLate.EmitInt(d.Bytes)
		a.numLate++
		return false
	}
	a.numReceived++
	return true
}

func (a *burst) Finish() {
	a.RecordScalar("Total sent", float64(a.numSent))
	a.RecordScalar("Total received", float64(a.numReceived))
	a.RecordScalar("Total deleted", float64(a.numLate))
}
