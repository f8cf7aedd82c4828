package tcpapp

import (
	"errors"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A request goes with the last byte of a request, and comes back with the last byte of its reply.
type request struct{ replyBytes int64 }

// client is TcpBasicClientApp.
type client struct {
	app
	period
	Requests          module.Volatile[int]         `ned:"numRequestsPerSession"`
	RequestLength     module.Volatile[int64]       `ned:"requestLength"`
	ReplyLength       module.Volatile[int64]       `ned:"replyLength"`
	ThinkTime         module.Volatile[module.Time] `ned:"thinkTime"`
	IdleInterval      module.Volatile[module.Time] `ned:"idleInterval"`
	ReconnectInterval module.Volatile[module.Time] `ned:"reconnectInterval"`
	Connect           *module.Signal               `ned:"connect"`
	ResponseTime      *module.Signal               `ned:"responseTime"`

	socket    *tcp.Socket // of the session, if there is one
	remaining int         // requests
	asked     module.Time

	began   module.Time // the last session
	instant int         // sessions that began at that same time
}

func (a *client) Start() {
	subset.StartBeforeStop(a.module())
	a.wakeAt(a.StartTime)
}

func (a *client) HandleMessage(*module.Message) {
	switch over := a.overAt(a.Now()); {
	case a.socket != nil && over:
		a.socket.Close()
	case a.socket != nil:
		a.ask()
	case !over:
		a.checkTimeAdvances()
		a.socket = tcp.Dial(a.module(), a.peer(), a.port("connectPort"), a, a.options())
		a.Connect.Emit(1)
	}
}

func (a *client) checkTimeAdvances() {
	const most = 1000
	if a.Now() > a.began {
		a.began, a.instant = a.Now(), 0
	}
	a.instant++
	if a.instant > most {
		a.Fail("%d sessions took no time, so time would never advance; make idleInterval and reconnectInterval more than 0s", most)
	}
}

func (a *client) Established(*tcp.Socket) {
	a.remaining = a.Requests.Get()
	a.ask()
}

// ask sends at least a byte and asks for at least one, as a distribution may well give 0.
func (a *client) ask() {
	a.remaining--
	a.asked = a.Now()
	a.send(a.socket, max(a.RequestLength.Get(), 1), &request{max(a.ReplyLength.Get(), 1)})
}

func (a *client) Received(s *tcp.Socket, data tcp.Data) {
	a.app.Received(s, data)
	if data.Value == nil {
		return
	}
	a.ResponseTime.EmitTime(a.Now() - a.asked)
	if a.remaining > 0 {
		a.pause("thinkTime", &a.ThinkTime)
	} else {
		s.Close()
	}
}

func (a *client) PeerClosed(s *tcp.Socket) {
	a.Cancel(a.timer)
	s.Close()
}

func (a *client) Closed(s *tcp.Socket, err error) {
	a.socket = nil
	a.Connect.Emit(-1)
	a.warnOfFailure(s, err)
	switch {
	case err == nil:
		a.pause("idleInterval", &a.IdleInterval)
	case !errors.Is(err, tcp.ErrNodeDown):
		a.pause("reconnectInterval", &a.ReconnectInterval)
	}
}

func (a *client) pause(name string, length *module.Volatile[module.Time]) {
	a.Reschedule(a.timer, check.Duration(a.module(), name, length.Get()))
}
