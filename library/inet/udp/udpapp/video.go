package udpapp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A videoClient asks for a stream with one byte, and then receives.
type videoClient struct {
	app
	server     inet.Addr
	serverPort uint16
}

func (a *videoClient) Start() {
	a.server, a.serverPort = inet.ResolveParam(&a.Module, "serverAddress"), a.port("serverPort")
	a.app.Start()
}

func (a *videoClient) HandleMessage(*module.Message) {
	options := a.options()
	options.Name, options.Sent = "VideoStrmReq", nil
	a.bind(nil, options)
	a.sendTo(a.server, a.serverPort, 1)
}

// A videoServer sends a stream to whoever asks.
type videoServer struct {
	app
	interval  module.Volatile[module.Time] `ned:"sendInterval"`
	length    module.Volatile[int]         `ned:"packetLen"`
	size      module.Volatile[int64]       `ned:"videoSize"`
	requested *module.Signal               `ned:"reqStreamBytes"`
}

// A stream is the payload of its own timer.
type stream struct {
	socket *udp.Socket // tells a stream from before a shutdown
	client inet.Addr
	port   uint16
	left   int64
}

func (a *videoServer) Start() {
	options := a.options()
	options.Name, options.Received = "VideoStrmPk", nil
	a.bind(a.beginStream, options)
}

func (a *videoServer) beginStream(request udp.Datagram) {
	s := &stream{a.socket, request.From, request.FromPort, a.size.Get()}
	a.requested.Emit(float64(s.left))
	timer := a.NewMessage("nextPacket")
	timer.SetPayload(s)
	a.HandleMessage(timer)
}

func (a *videoServer) HandleMessage(timer *module.Message) {
	s := module.PayloadOf[*stream](timer)
	if s.left > 0 && s.socket == a.socket {
		bytes := min(int64(subset.InRange(&a.Module, "packetLen", a.length.Get(), 1, udp.MaxBytes)), s.left)
		a.sendTo(s.client, s.port, int(bytes))
		s.left -= bytes
	}
	if s.left <= 0 || s.socket != a.socket {
		a.Delete(timer)
		return
	}
	a.ScheduleAfter(timer, check.Duration(&a.Module, "sendInterval", a.interval.Get()))
}
