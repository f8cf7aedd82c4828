// Package udpapp holds INET's UDP applications.
package udpapp

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[sink]("inet.applications.udpapp.UdpSink")
	module.Register[echo]("inet.applications.udpapp.UdpEchoApp")
	module.Register[basic]("inet.applications.udpapp.UdpBasicApp")
	module.Register[burst]("inet.applications.udpapp.UdpBasicBurst")
	module.Register[videoClient]("inet.applications.udpapp.UdpVideoStreamClient")
	module.Register[videoServer]("inet.applications.udpapp.UdpVideoStreamServer")
}

// An app has one socket, and one timer for its start, its sending and its stop.
type app struct {
	module.Module
	localPort int         `ned:"localPort"`
	startTime module.Time `ned:"startTime,optional"`
	stopTime  module.Time `ned:"stopTime,optional"`

	name         string `ned:"packetName,optional"`
	ttl          int    `ned:"timeToLive,optional"`
	dscp         int    `ned:"dscp,optional"`
	tos          int    `ned:"tos,optional"`
	dontFragment bool   `ned:"dontFragment,optional"`
	broadcast    bool   `ned:"receiveBroadcast,optional"`

	sent     *module.Signal `ned:"packetSent,optional"`
	received *module.Signal `ned:"packetReceived,optional"`

	socket    *udp.Socket
	timer     *module.Message
	portParam string // that names the peer's port, until a datagram has been refused
	counters
}

func (a *app) Initialize() {
	inet.NodeOf(&a.Module)
	subset.Check(&a.Module)
	subset.InRange(&a.Module, "localPort", a.localPort, -1, 65535)
	subset.InRange(&a.Module, "timeToLive", a.ttl, -1, 255)
	subset.InRange(&a.Module, "dscp", a.dscp, -1, 63)
	subset.InRange(&a.Module, "tos", a.tos, -1, 255)
	if a.dscp > 0 && a.tos > 0 {
		subset.FailParam(&a.Module, "tos", "it includes the dscp, which is set too; set one of them")
	}
	if a.HasParam("stopTime") {
		subset.StartBeforeStop(&a.Module)
	} else {
		a.stopTime = -1
	}
	a.timer, a.ticksPerSecond = a.NewMessage("timer"), float64(a.FromSeconds(1))
}

// port reads the parameter that names the peer's port.
func (a *app) port(name string) uint16 {
	a.portParam = name
	return uint16(subset.InRange(&a.Module, name, a.Param(name).Int(), 1, 65535))
}

func (a *app) usesPort(port int) bool { return a.localPort == port }

// warnOfWrongPort looks into the first datagram that is refused. The port is right if an application there only starts later or has stopped.
func (a *app) warnOfWrongPort(e *inet.ICMPError) {
	refused := e.Type == inet.DestinationUnreachable && (e.Code == inet.PortUnreachable || e.Code == inet.ProtocolUnreachable)
	if !refused || a.portParam == "" {
		return
	}
	name, peer := a.portParam, inet.NodeOf(&a.Module).InterfaceWith(e.IP.Destination)
	a.portParam = ""
	if peer == nil {
		return
	}
	port := a.Param(name).Int()
	for m := range peer.Node().Modules() {
		if other, ok := m.Object().(interface{ usesPort(int) bool }); ok && other.usesPort(port) {
			return
		}
	}
	if setting := subset.WithPlace(&a.Module, name); subset.FirstWarning(a.Simulation(), setting) {
		a.Warnf("%s drops the datagrams, as no application there has the localPort %d; add a UdpSink, or check %s", peer.Node().ShortPath(), port, setting)
	}
}

func (a *app) options() udp.Options {
	o := udp.Options{
		Name: a.name, TTL: uint8(max(a.ttl, 0)), DSCP: uint8(max(a.dscp, 0)), DontFragment: a.dontFragment, Broadcast: a.broadcast,
		Sent: a.sent, Received: a.received, OnError: a.warnOfWrongPort,
	}
	if a.tos > 0 {
		o.DSCP, o.ECN = uint8(a.tos>>2), inet.ECN(a.tos&3)
	}
	if a.HasParam("localAddress") && a.Param("localAddress").Text() != "" {
		o.LocalAddr = inet.ResolveParam(&a.Module, "localAddress")
	}
	return o
}

func (a *app) bind(handler func(udp.Datagram), options udp.Options) {
	a.socket = udp.Bind(&a.Module, uint16(max(a.localPort, 0)), func(d udp.Datagram) {
		a.noteArrival(d)
		if handler != nil {
			handler(d)
		}
	}, options)
}

// Start sets the timer for the start, unless it is too late for that.
func (a *app) Start() {
	if at := max(a.startTime, a.Now()); !a.stopsBy(at) {
		a.ScheduleAt(a.timer, at)
	}
}

func (a *app) Stop(bool) {
	a.Cancel(a.timer)
	a.socket.Close()
	a.socket = nil
}

func (a *app) stopsBy(t module.Time) bool { return a.stopTime >= 0 && t >= a.stopTime }

// wakeAt sets the timer for a time or for the stop, whichever comes first. Forever leaves only the stop.
func (a *app) wakeAt(t module.Time) {
	if a.stopsBy(t) {
		t = a.stopTime
	}
	if t != module.Forever {
		a.ScheduleAt(a.timer, t)
	}
}

// A sink only receives.
type sink struct{ app }

func (a *sink) HandleMessage(*module.Message) {
	if a.stopsBy(a.Now()) {
		a.Stop(false)
		return
	}
	a.bind(nil, a.options())
	a.wakeAt(module.Forever)
}

// An echo sends back what it receives.
type echo struct{ app }

func (a *echo) Start() { a.bind(func(d udp.Datagram) { a.socket.Echo(d) }, a.options()) }

func (a *echo) HandleMessage(*module.Message) {}
