package tcpapp

import (
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A server accepts connections and answers them after a fixed delay.
type server struct {
	app
	delay   module.Time
	pending module.Queue[answer]
}

// An answer without bytes closes the socket.
type answer struct {
	due    module.Time
	socket *tcp.Socket
	bytes  int64
	value  any
}

func (a *server) listen(handler tcp.Handler) {
	tcp.Listen(a.module(), a.port("localPort"), handler, a.options())
}

func (a *server) Stop(crashed bool) {
	a.app.Stop(crashed)
	a.pending = module.Queue[answer]{}
}

func (a *server) answer(s *tcp.Socket, bytes int64, value any) {
	a.pending.Push(answer{a.Now() + a.delay, s, bytes, value})
	if !a.timer.IsScheduled() {
		a.HandleMessage(a.timer)
	}
}

func (a *server) HandleMessage(*module.Message) {
	for a.pending.Len() > 0 && a.pending.At(0).due <= a.Now() {
		if next := a.pending.Pop(); next.bytes > 0 {
			a.send(next.socket, next.bytes, next.value)
		} else {
			next.socket.Close()
		}
	}
	if a.pending.Len() > 0 {
		a.wakeAt(a.pending.At(0).due)
	}
}

// PeerClosed closes the socket after the answers that are still to come.
func (a *server) PeerClosed(s *tcp.Socket) { a.answer(s, 0, nil) }

// sink is TcpSinkApp.
type sink struct{ server }

func (a *sink) Start() { a.listen(a) }

// echo is TcpEchoApp.
type echo struct {
	server
	Factor float64 `ned:"echoFactor"`
}

func (a *echo) Start() {
	check.NotNegative(a.module(), "echoFactor", "echoDelay")
	a.delay = a.Param("echoDelay").Time()
	a.listen(a)
}

func (a *echo) Received(s *tcp.Socket, data tcp.Data) {
	a.app.Received(s, data)
	if a.Factor > 0 {
		a.answer(s, max(int64(float64(data.Bytes)*a.Factor), 1), data.Value)
	}
}

// genericServer is TcpGenericServerApp.
type genericServer struct{ server }

func (a *genericServer) Start() {
	check.NotNegative(a.module(), "replyDelay")
	a.delay = a.Param("replyDelay").Time()
	a.listen(a)
}

func (a *genericServer) Received(s *tcp.Socket, data tcp.Data) {
	a.app.Received(s, data)
	if r, ok := data.Value.(*request); ok {
		a.answer(s, r.replyBytes, r)
	}
}
