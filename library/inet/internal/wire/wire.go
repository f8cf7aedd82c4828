// Package wire is what PPP and Ethernet have in common: a queue, and a full-duplex link that sends one frame at a time.
//
// A frame that finds the link idle costs one event, its arrival. The timer for
// the end of a transmission is set only if another frame is waiting.
package wire

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/queue"
	"github.com/nedsim/nedsim/module"
)

// Framing is how a link protocol puts packets on the wire. Lengths are in bytes.
type Framing struct {
	Name     string // of the protocol and its gate, for messages
	Overhead int    // added to a packet when it leaves the queue
	Shortest int    // a shorter frame is padded
	Preamble int
	Gap      int // idle time after a frame
}

// A Link is the base of a link protocol's module, whose siblings include the queue.
type Link struct {
	meter.Module
	out     *module.Gate `ned:"phys$o"`
	channel module.TransmissionChannel
	iface   *inet.Interface
	framing *Framing
	line    queue.Line

	usable   bool        // the node is up and there is a carrier
	running  bool        // the node is up
	freeAt   module.Time // when the next frame may start
	gap      module.Time
	busy     module.Time // spent sending since the warm-up, up to the end of the last frame
	waiting  bool        // the timer is set
	timer    *module.Message
	datarate float64

	hearing                             meter.Hearing
	fromUpper, Sent, Received, passedUp meter.Tally

	fromUpperSignal *module.Signal `ned:"packetReceivedFromUpper"`
	sentSignal      *module.Signal `ned:"packetSentToLower"`
	arrivedSignal   *module.Signal `ned:"packetReceivedFromLower"`
	receivedSignal  *module.Signal `ned:"rxPkOk"`
	passedUpSignal  *module.Signal `ned:"packetSentToUpper"`
	mtu             int            `ned:"mtu"`
}

// Open adds the interface to the node. Call it from Initialize, with the module that embeds the Link.
func (l *Link) Open(self inet.Link, framing *Framing) {
	l.Initialize()
	const leastMTU, greatestMTU = 68, 65535 // RFC 791
	subset.InRange(&l.Module.Module, "mtu", l.mtu, leastMTU, greatestMTU)
	l.framing = framing
	l.hearing = meter.NewHearing(l.fromUpperSignal, l.sentSignal, l.arrivedSignal, l.receivedSignal, l.passedUpSignal)
	l.line = queue.Attach(l.Parent().Submodule("queue", -1), l.wake)
	l.iface = l.Node.AddInterface(l.Parent(), self, l.mtu)
	watchLinks(l.Simulation())
}

// Interface returns the interface that the link drives.
func (l *Link) Interface() *inet.Interface { return l.iface }

// Wire implements [inet.Link].
func (l *Link) Wire() *module.Gate { return l.out }

// Start implements [inet.Lifecycle].
func (l *Link) Start() {
	l.running = true
	l.Inspect()
}

// Stop implements [inet.Lifecycle]. A frame that has begun to leave still arrives.
func (l *Link) Stop(bool) {
	l.running = false
	l.Inspect()
}

// Transmit implements [inet.Link].
func (l *Link) Transmit(p *inet.Packet) {
	if !l.usable {
		l.dropUnsent(p)
		return
	}
	l.count(&l.fromUpper, l.fromUpperSignal, p)
	if l.waiting || l.Now() < l.freeAt {
		l.line.Push(p)
	} else if p = l.line.Pass(p); p != nil {
		l.send(p)
	}
	l.awaitTurn()
}

func (l *Link) count(t *meter.Tally, s *module.Signal, p *inet.Packet) {
	if l.hearing.Any(l.Simulation()) {
		s.EmitMessage(p.Message())
	}
	if l.Counting() {
		t.Add(p)
	}
}

func (l *Link) dropUnsent(p *inet.Packet) {
	if l.running {
		l.Drop(p, inet.NoCarrier)
	} else {
		l.Drop(p, inet.InterfaceDown)
	}
}

// awaitTurn sets the timer if packets wait for a transmission to end.
func (l *Link) awaitTurn() {
	if l.line.Len() == 0 || l.waiting || l.Now() >= l.freeAt {
		return
	}
	if l.timer == nil {
		l.timer = l.NewMessage("endOfTransmission")
	}
	l.waiting = true
	l.ScheduleAt(l.timer, l.freeAt)
}

// wake sends what waits, or sets the timer for it.
func (l *Link) wake() {
	for l.usable && !l.waiting && l.Now() >= l.freeAt {
		p := l.line.Pull()
		if p == nil {
			return
		}
		l.send(p)
	}
	l.awaitTurn()
}

func (l *Link) send(p *inet.Packet) {
	msg, now := p.Message(), l.Now()
	l.Take(msg)
	p.SetBytes(max(p.Bytes()+l.framing.Overhead, l.framing.Shortest))
	l.count(&l.Sent, l.sentSignal, p)
	p.SetBytes(p.Bytes() + l.framing.Preamble)
	l.Send(msg, l.out)
	if l.channel != nil {
		end := l.channel.FreeAt()
		l.busy += max(end-max(now, l.Simulation().WarmupPeriod()), 0)
		l.freeAt = end + l.gap
	}
}

// Arrival handles an event of the link. It returns the frame that has arrived whole, if any.
func (l *Link) Arrival(msg *module.Message) *inet.Packet {
	if msg == l.timer {
		l.waiting = false
		l.wake()
		return nil
	}
	p := module.PayloadOf[*inet.Packet](msg)
	p.SetBytes(p.Bytes() - l.framing.Preamble)
	if !l.running {
		l.Drop(p, inet.InterfaceDown)
		return nil
	}
	if l.hearing.Any(l.Simulation()) {
		l.arrivedSignal.EmitMessage(msg)
	}
	if msg.Damaged() {
		l.Drop(p, inet.IncorrectlyReceived)
		return nil
	}
	return p
}

// PassUp hands a frame's contents to the node.
func (l *Link) PassUp(p *inet.Packet) {
	l.count(&l.Received, l.receivedSignal, p)
	p.SetBytes(p.Bytes() - l.framing.Overhead)
	l.count(&l.passedUp, l.passedUpSignal, p)
	p.SetBytes(int(p.Link.Length))
	l.iface.Deliver(p)
}

// Measured returns the seconds since the warm-up.
func (l *Link) Measured() float64 { return l.ToSeconds(l.Now() - l.Simulation().WarmupPeriod()) }

// Utilization returns the share of that time in which the link was sending.
func (l *Link) Utilization() float64 {
	ahead := max(l.freeAt-l.gap-l.Now(), 0)
	return l.ToSeconds(max(l.busy-ahead, 0)) / l.Measured()
}

// KeptScalar implements record.Keeper.
func (l *Link) KeptScalar(result string) (float64, bool) {
	switch name, mode, _ := strings.Cut(result, ":"); name {
	case "rcvdPkFromHl", "packetReceivedFromUpper":
		return l.fromUpper.Result(mode)
	case "txPk":
		return l.Sent.Result(mode)
	case "rxPkOk":
		return l.Received.Result(mode)
	case "passedUpPk":
		return l.passedUp.Result(mode)
	}
	return l.Module.KeptScalar(result)
}
