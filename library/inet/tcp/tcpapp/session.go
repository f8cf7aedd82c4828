package tcpapp

import (
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// session is TcpSessionApp.
type session struct {
	app
	Active bool        `ned:"active"`
	Open   module.Time `ned:"tOpen"`
	Close  module.Time `ned:"tClose"`

	script     []write // what is still to be sent
	opened     bool
	listener   *tcp.Listener
	socket     *tcp.Socket // while it is established
	peerClosed bool
}

type write struct {
	at    module.Time
	bytes int64
}

func (a *session) Initialize() {
	a.app.Initialize()
	check.NotNegative(a.module(), "tOpen", "sendBytes")
	for _, pair := range pairs(a.module(), "sendScript", `seconds and bytes, as in "2 100; 3.5 5000"`) {
		a.script = append(a.script, write{a.FromSeconds(pair[0]), int64(pair[1])})
	}
	bytes := int64(a.Param("sendBytes").Int())
	if bytes > 0 && len(a.script) > 0 {
		subset.FailParam(a.module(), "sendScript", "sendBytes is %d B, and only one of the two may be used; set sendBytes = 0B", bytes)
	}
	if bytes > 0 {
		a.script = []write{{a.Param("tSend").Time(), bytes}}
	}
}

func (a *session) Start() {
	if !a.opened {
		a.wakeAt(a.Open)
	}
}

func (a *session) HandleMessage(*module.Message) {
	switch {
	case a.opened:
		a.proceed()
	case a.Active:
		tcp.Dial(a.module(), a.peer(), a.port("connectPort"), a, a.options())
	default:
		a.listener = tcp.Listen(a.module(), a.port("localPort"), a, a.options())
	}
	a.opened = true
}

func (a *session) Established(s *tcp.Socket) {
	if a.socket != nil {
		s.Abort() // a second client, whose handshake began before the listener was closed
		return
	}
	if a.listener != nil {
		a.listener.Close()
	}
	a.socket = s
	a.proceed()
}

// proceed does all that is due, and sets the timer for the rest.
func (a *session) proceed() {
	for len(a.script) > 0 && a.script[0].at <= a.Now() {
		a.send(a.socket, a.script[0].bytes, nil)
		a.script = a.script[1:]
	}
	switch {
	case len(a.script) > 0:
		a.wakeAt(a.script[0].at)
	case a.Close > a.Now():
		a.wakeAt(a.Close)
	case a.Close >= 0 || a.peerClosed:
		a.socket.Close()
	}
}

func (a *session) PeerClosed(*tcp.Socket) {
	a.peerClosed = true
	a.proceed()
}

func (a *session) Closed(s *tcp.Socket, err error) {
	if s == a.socket {
		a.Cancel(a.timer)
	}
	a.warnOfFailure(s, err)
}
