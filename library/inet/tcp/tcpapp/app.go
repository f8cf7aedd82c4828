package tcpapp

import (
	"errors"
	"math"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// app is what all the applications share: a timer, the parameters of a socket, and the results.
type app struct {
	module.Module
	tcp.BaseHandler
	PacketSent     *module.Signal `ned:"packetSent"`
	PacketReceived *module.Signal `ned:"packetReceived"`

	timer                    *module.Message
	bytesSent, bytesReceived int64
	delayOfBytes             *record.Samples
	shown                    piece
	warned                   bool
}

// A piece is the payload of the messages in an application's signals.
type piece struct{ sent module.Time }

// CreationTime is what the filter dataAge goes by.
func (p *piece) CreationTime() module.Time { return p.sent }

func (a *app) Initialize() {
	subset.Check(&a.Module)
	a.timer = a.NewMessage("timer")
	a.delayOfBytes = record.NewHistogram(&a.Component, "endToEndDelay:weightedHistogram", "s")
}

// Stop leaves the sockets to TCP, which ends them all.
func (a *app) Stop(bool) { a.Cancel(a.timer) }

func (a *app) Finish() {
	a.RecordScalar("bytesSent", float64(a.bytesSent))
	a.RecordScalar("bytesRcvd", float64(a.bytesReceived))
}

// wakeAt sets the timer for a time that may have passed.
func (a *app) wakeAt(at module.Time) { a.Reschedule(a.timer, max(at-a.Now(), 0)) }

func (a *app) send(s *tcp.Socket, bytes int64, value any) {
	a.bytesSent += bytes
	a.emit(a.PacketSent, bytes, a.Now())
	s.SendValue(bytes, value)
}

func (a *app) Received(_ *tcp.Socket, data tcp.Data) {
	a.bytesReceived += data.Bytes
	a.emit(a.PacketReceived, data.Bytes, data.Sent)
	if now := a.Now(); now >= a.Simulation().WarmupPeriod() {
		a.delayOfBytes.AddWeighted(a.ToSeconds(now-data.Sent), float64(data.Bytes))
	}
}

func (a *app) emit(signal *module.Signal, bytes int64, sent module.Time) {
	msg := a.NewPacket("data", bytes)
	a.shown.sent = sent
	msg.SetPayload(&a.shown)
	signal.EmitMessage(msg)
	a.Delete(msg)
}

func (a *app) intParam(name string, least, most int) int {
	return subset.InRange(&a.Module, name, a.Param(name).Int(), least, most)
}

func (a *app) port(name string) uint16 { return uint16(a.intParam(name, 1, math.MaxUint16)) }

func (a *app) options() (o tcp.Options) {
	if a.Param("localAddress").Text() != "" {
		o.LocalAddr = inet.ResolveParam(&a.Module, "localAddress")
		if o.LocalAddr != 0 && !inet.NodeOf(&a.Module).Owns(o.LocalAddr) {
			subset.FailParam(&a.Module, "localAddress", "%v is not an address of this node; leave it empty to use any", o.LocalAddr)
		}
	}
	o.LocalPort = uint16(max(a.intParam("localPort", -1, math.MaxUint16), 0))
	o.TTL = uint8(max(a.intParam("timeToLive", -1, math.MaxUint8), 0))
	dscp, tos := a.intParam("dscp", -1, 63), a.intParam("tos", -1, math.MaxUint8)
	if dscp >= 0 && tos >= 0 {
		subset.FailParam(&a.Module, "tos", "dscp is set too, and is a part of it; set only one")
	}
	o.DSCP = uint8(max(dscp, tos>>2, 0))
	return o
}

// peer returns the address in connectAddress, which is evaluated once for each call.
func (a *app) peer() inet.Addr { return inet.ResolveParam(&a.Module, "connectAddress") }

// warnOfFailure tells the user of a connection that has ended badly, unless that was the node's own doing.
func (a *app) warnOfFailure(s *tcp.Socket, err error) {
	if err == nil || errors.Is(err, tcp.ErrNodeDown) || a.warned {
		return
	}
	a.warned = true
	addr, port := s.Peer()
	advice := ""
	if errors.Is(err, tcp.ErrRefused) {
		advice = "; is connectPort the localPort of an application there?"
	}
	a.Warnf("%v:%d: %v%s", addr, port, err, advice)
}
