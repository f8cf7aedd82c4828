package tcpapp

import (
	"errors"
	"math"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/module"
)

// app is what all the applications share: a timer, the parameters of a socket, and the results.
type app struct {
	meter.Module
	tcp.BaseHandler
	results
	timer  *module.Message
	warned bool
}

func (a *app) Initialize() {
	a.Module.Initialize()
	a.timer = a.NewMessage("timer")
}

// module returns the application as sockets and checks take it.
func (a *app) module() *module.Module { return &a.Module.Module }

// Stop leaves the sockets to TCP, which ends them all.
func (a *app) Stop(bool) { a.Cancel(a.timer) }

// wakeAt sets the timer for a time that may have passed.
func (a *app) wakeAt(at module.Time) { a.Reschedule(a.timer, max(at-a.Now(), 0)) }

func (a *app) intParam(name string, least, most int) int {
	return subset.InRange(a.module(), name, a.Param(name).Int(), least, most)
}

func (a *app) port(name string) uint16 { return uint16(a.intParam(name, 1, math.MaxUint16)) }

func (a *app) options() (o tcp.Options) {
	if a.Param("localAddress").Text() != "" {
		o.LocalAddr = inet.ResolveParam(a.module(), "localAddress")
		if o.LocalAddr != 0 && !a.Node.Owns(o.LocalAddr) {
			subset.FailParam(a.module(), "localAddress", "%v is not an address of this node; leave it empty to use any", o.LocalAddr)
		}
	}
	o.LocalPort = uint16(max(a.intParam("localPort", -1, math.MaxUint16), 0))
	o.TTL = uint8(max(a.intParam("timeToLive", -1, math.MaxUint8), 0))
	dscp, tos := a.intParam("dscp", -1, 63), a.intParam("tos", -1, math.MaxUint8)
	if dscp >= 0 && tos >= 0 {
		subset.FailParam(a.module(), "tos", "dscp is set too, and is a part of it; set only one")
	}
	o.DSCP = uint8(max(dscp, tos>>2, 0))
	return o
}

// peer returns the address in connectAddress, which is evaluated once for each call.
func (a *app) peer() inet.Addr { return inet.ResolveParam(a.module(), "connectAddress") }

// warnOfFailure tells the user of a connection that has ended badly, unless that was the node's own doing.
func (a *app) warnOfFailure(s *tcp.Socket, err error) {
	if err == nil || errors.Is(err, tcp.ErrNodeDown) || a.warned {
		return
	}
	a.warned = true
	addr, port := s.Peer()
	advice := ""
	if errors.Is(err, tcp.ErrRefused) {
		advice = "; no application listens there, so check " + subset.WithPlace(a.module(), "connectPort")
	}
	a.Warnf("%v:%d: %v%s", addr, port, err, advice)
}
