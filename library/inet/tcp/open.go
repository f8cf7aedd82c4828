package tcp

import (
	"math"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// Options say how a socket is opened. The zero value is the usual choice.
type Options struct {
	LocalAddr inet.Addr // by default, that towards the peer; a listener takes all of the node's
	LocalPort uint16    // for Dial; by default a free one
	TTL, DSCP uint8
}

// Dial opens a connection for an application. The socket takes data at once, and sends it after the handshake.
func Dial(app *module.Module, to inet.Addr, port uint16, handler Handler, options Options) *Socket {
	t := protocolOf(app)
	ends := endpoints{options.LocalAddr, to, options.LocalPort, port}
	if ends.local == 0 {
		ends.local, _, _ = t.node.SourceFor(to)
	}
	if ends.localPort == 0 {
		ends.localPort = t.freePort(app, ends)
	}
	if old := t.find(ends); old != nil {
		if old.conn.state != timeWait {
			app.Fail("port %d already has a connection to %v:%d; use another local port, or let TCP choose one", ends.localPort, to, port)
		}
		old.endTimeWait()
	}
	s := t.newSocket(app, ends, handler, options)
	s.startFlow()
	if t.up {
		s.enter().open()
	} else {
		s.conn.end(ErrNodeDown)
		(*wire)(s).wakeAt(t.Now())
	}
	return s
}

// freePort takes the unprivileged ports in turn.
func (t *protocol) freePort(app *module.Module, ends endpoints) uint16 {
	const firstPort = 1025
	for range math.MaxUint16 {
		t.lastPort = max(t.lastPort+1, firstPort)
		ends.localPort = t.lastPort
		if s := t.find(ends); (s == nil || s.conn.state == timeWait) && t.listenerFor(ends) == nil {
			return t.lastPort
		}
	}
	app.Fail("all ports are in use for connections to %v:%d; open them more slowly than they end", ends.remote, ends.remotePort)
	return 0
}

func (t *protocol) newSocket(app *module.Module, ends endpoints, handler Handler, options Options) *Socket {
	if t.sockets == nil {
		t.sockets, t.silence = map[endpoints]*Socket{}, silentTrace()
		t.warnOfDoubts()
	}
	t.opened++
	s := &Socket{tcp: t, id: t.opened, app: app, ends: ends, handler: handler, options: options, timer: t.NewMessage("timer")}
	s.timer.SetPayload(s)
	trace := t.silence
	if t.Traced {
		s.traced = t.CreateModule(module.Spec{Type: traceType, Name: "conn-" + strconv.Itoa(s.id), Parent: &t.Module})
		trace = &module.As[*traceModule](s.traced).trace
	}
	// Initial sequence numbers come from a clock that ticks every 4 microseconds (RFC 9293, 3.4.1).
	iss := uint32(int64(t.ToSeconds(t.Now()) * 250_000))
	s.conn.init(&t.settings, (*wire)(s), trace, iss)
	t.sockets[ends] = s
	return s
}

// A Listener accepts connections on a port.
type Listener struct {
	tcp     *protocol
	app     *module.Module
	port    uint16
	handler Handler
	options Options
	onClose func()
}

// Listen accepts all connections to a port, until the listener is closed or the node goes down.
// The handler hears of each new socket in Established.
func Listen(app *module.Module, port uint16, handler Handler, options Options) *Listener {
	t := protocolOf(app)
	for _, other := range t.listeners {
		if other.port == port && other.options.LocalAddr == options.LocalAddr {
			app.Fail("%s already listens on TCP port %d; give one of them another localPort", other.app.Path(), port)
		}
	}
	l := &Listener{tcp: t, app: app, port: port, handler: handler, options: options}
	t.listeners = append(t.listeners, l)
	return l
}

// Close makes the port refuse new connections. Those that it has accepted go on.
func (l *Listener) Close() {
	l.tcp.listeners = slices.DeleteFunc(l.tcp.listeners, func(other *Listener) bool { return other == l })
	if l.onClose != nil {
		l.onClose()
	}
}

// listenerFor prefers a listener on the very address to one on all.
func (t *protocol) listenerFor(ends endpoints) (found *Listener) {
	for _, l := range t.listeners {
		switch {
		case l.port != ends.localPort:
		case l.options.LocalAddr == ends.local:
			return l
		case l.options.LocalAddr == 0 && t.node.Owns(ends.local):
			found = l
		}
	}
	return found
}
