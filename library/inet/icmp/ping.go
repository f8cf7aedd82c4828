package icmp

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type ping struct {
	meter.Module
	packetSize    int                          `ned:"packetSize"`
	hopLimit      int                          `ned:"hopLimit"`
	count         int                          `ned:"count"`
	startTime     module.Time                  `ned:"startTime"`
	stopTime      module.Time                  `ned:"stopTime"`
	sendInterval  module.Volatile[module.Time] `ned:"sendInterval"`
	sleepDuration module.Volatile[module.Time] `ned:"sleepDuration"`
	continuous    bool                         `ned:"continuous"`
	printPing     bool                         `ned:"printPing"`

	rttSignal      *module.Signal `ned:"rtt"`
	sentSignal     *module.Signal `ned:"pingTxSeq"`
	receivedSignal *module.Signal `ned:"pingRxSeq"`
	lostSignal     *module.Signal `ned:"numLost"`
	lateSignal     *module.Signal `ned:"numOutOfOrderArrivals"`

	icmp         *icmp
	id           uint16
	timer        *module.Message
	source       inet.Addr
	destinations []inet.Addr

	sent, expected int          // sequence numbers
	missing        map[int]bool // below expected
	late           int
}

func init() { module.Register[ping]("inet.applications.pingapp.PingApp") }

func (a *ping) Initialize() {
	a.Module.Initialize()
	m := &a.Module.Module
	subset.InRange(m, "packetSize", a.packetSize, 0, 65535-inet.IPHeaderBytes-headerBytes)
	subset.InRange(m, "hopLimit", a.hopLimit, -1, 255)
	if a.count == 0 || a.count < -1 {
		subset.FailParam(m, "count", "%d must be positive, or -1 for no limit", a.count)
	}
	a.checkTimeAdvances()
	subset.StartBeforeStop(m)
	var ok bool
	if a.icmp, ok = a.Node.Transport(inet.ICMP).(*icmp); !ok {
		a.Fail("the node has no IPv4 to ping with; use a StandardHost or Router")
	}
	a.id, a.icmp.pingers = uint16(len(a.icmp.pingers)), append(a.icmp.pingers, a)
	a.timer, a.missing = a.NewMessage("sendPing"), map[int]bool{}
}

func (a *ping) checkTimeAdvances() {
	sleep := a.Param("sleepDuration")
	if a.count < 0 || a.continuous && sleep.Formula() == nil && sleep.Float() == 0 {
		check.Advances(&a.Module.Module, "sendInterval")
	}
}

func (a *ping) Start() {
	a.destinations = a.resolveDestinations()
	if a.Param("srcAddr").Text() != "" {
		a.source = inet.ResolveParam(&a.Module.Module, "srcAddr")
	}
	a.sendAt(max(a.startTime, a.Now()))
}

func (a *ping) Stop(bool) { a.Cancel(a.timer) }

func (a *ping) resolveDestinations() (all []inet.Addr) {
	if strings.TrimSpace(a.Param("destAddr").Text()) != "*" {
		return inet.ResolveParamList(&a.Module.Module, "destAddr")
	}
	for _, n := range inet.Nodes(a.Simulation()) {
		for _, i := range n.Interfaces() {
			if i.Addr() != 0 {
				all = append(all, i.Addr())
			}
		}
	}
	return all
}

func (a *ping) sendAt(t module.Time) {
	done := len(a.destinations) == 0 || a.count > 0 && !a.continuous && a.sent >= a.count*len(a.destinations)
	if !done && (a.stopTime < 0 || t < a.stopTime) {
		a.ScheduleAt(a.timer, t)
	}
}

// HandleMessage sends a ping. Each destination gets count of them in turn.
func (a *ping) HandleMessage(*module.Message) {
	m, to := &a.Module.Module, a.destinations[0]
	if a.count > 0 {
		to = a.destinations[a.sent/a.count%len(a.destinations)]
	}
	p, h := a.icmp.pool.New(m, "ping", headerBytes+a.packetSize)
	*h = header{Type: echoRequest, ID: a.id, Sequence: a.sent}
	p.IP = inet.IPHeader{Source: a.source, Destination: to, Protocol: inet.ICMP, TTL: uint8(max(a.hopLimit, 0))}
	a.sentSignal.EmitInt(a.sent)
	a.sent++
	a.Node.Send(p)

	wait := check.Duration(m, "sendInterval", a.sendInterval.Get())
	if a.count > 0 && a.sent%a.count == 0 {
		wait += check.Duration(m, "sleepDuration", a.sleepDuration.Get())
	}
	if wait == 0 {
		a.checkTimeAdvances() // a script may have changed the interval
	}
	a.sendAt(a.Now() + wait)
}

func (a *ping) receive(p *inet.Packet, h *header) {
	rtt := a.Now() - p.Created
	if a.printPing {
		a.Infof("%d bytes from %v: icmp_seq=%d ttl=%d time=%v", p.Bytes(), p.IP.Source, h.Sequence, p.IP.TTL, rtt)
	}
	a.receivedSignal.EmitInt(h.Sequence)
	a.rttSignal.EmitTime(rtt)
	switch {
	case h.Sequence >= a.expected:
		for skipped := a.expected; skipped < h.Sequence; skipped++ {
			a.missing[skipped] = true
		}
		a.expected = h.Sequence + 1
	case a.missing[h.Sequence]:
		delete(a.missing, h.Sequence)
		a.late++
		a.lateSignal.EmitInt(a.late)
	}
	a.lostSignal.EmitInt(len(a.missing))
}

// Finish counts a ping that is still unanswered in the loss rate, but not in numLost.
func (a *ping) Finish() {
	if a.sent == 0 {
		return
	}
	lost := len(a.missing) + a.sent - a.expected
	a.lostSignal.EmitInt(len(a.missing))
	a.lateSignal.EmitInt(a.late)
	a.RecordScalar("Pings sent", float64(a.sent))
	a.RecordScalar("ping loss rate (%)", 100*float64(lost)/float64(a.sent))
	a.RecordDetails(meter.Detail{Name: "ping out-of-order rate (%)", Value: 100 * float64(a.late) / float64(a.sent)})
}
