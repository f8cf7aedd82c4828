package tcp

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// protocol is the module Tcp. It passes each segment and timer to its socket.
type protocol struct {
	module.Module
	settings settings
	Traced   bool   `ned:"recordStats"`
	silence  *trace // for connections without a module

	node      *inet.Node
	pool      *inet.Pool[Header]
	sockets   map[endpoints]*Socket
	latest    *Socket // that a segment came for; the next is most often for the same
	listeners []*Listener
	opened    int    // sockets so far
	lastPort  uint16 // that was chosen for a client
	up        bool
}

// endpoints identify a connection.
type endpoints struct {
	local, remote         inet.Addr
	localPort, remotePort uint16
}

func (t *protocol) Initialize() {
	t.settings.load(&t.Module)
	t.node = inet.NodeOf(&t.Module)
	t.node.Register(inet.TCP, t)
	t.pool = inet.PoolOf[Header](t.node)
}

func protocolOf(app *module.Module) *protocol {
	node := inet.NodeOf(app)
	t, ok := node.Transport(inet.TCP).(*protocol)
	if !ok {
		app.Fail("%s has no TCP; set its hasTcp = true, and open sockets from Start on", node.ShortPath())
	}
	return t
}

// warnOfDoubts waits for the first socket, as the settings of a node that never uses TCP do no harm.
func (t *protocol) warnOfDoubts() {
	for _, doubt := range t.settings.doubts(&t.Module) {
		if subset.FirstWarning(t.Simulation(), doubt) {
			t.Warnf("%s", doubt)
		}
	}
}

// Start implements inet.Lifecycle.
func (t *protocol) Start() { t.up = true }

// Stop forgets all connections. At a shutdown it first tries to reset them.
func (t *protocol) Stop(crashed bool) {
	t.up = false
	for _, l := range slices.Clone(t.listeners) {
		l.Close()
	}
	for _, s := range slices.SortedFunc(maps.Values(t.sockets), func(a, b *Socket) int { return cmp.Compare(a.id, b.id) }) {
		if crashed {
			s.enter().end(ErrNodeDown)
		} else {
			s.enter().abort(ErrNodeDown)
		}
		s.notify()
	}
}

// HandleMessage gets the timer of a socket.
func (t *protocol) HandleMessage(msg *module.Message) {
	s := module.PayloadOf[*Socket](msg)
	s.enter().wake()
	s.notify()
}

// Receive implements inet.Transport.
func (t *protocol) Receive(p *inet.Packet) {
	h := p.Transport.(*Header)
	seg := segment{Header: h, length: int64(p.Bytes() - h.Len()), ecn: p.IP.ECN}
	ends := endpoints{p.IP.Destination, p.IP.Source, h.DestinationPort, h.SourcePort}
	s, opens := t.find(ends), h.Flags&(SYN|ACK|RST) == SYN
	if s != nil && opens && s.conn.state == timeWait { // RFC 9293, 3.6.1
		s.endTimeWait()
		s = nil
	}
	if s == nil && opens {
		if l := t.listenerFor(ends); l != nil {
			s = t.newSocket(l.app, ends, l.handler, l.options)
			s.passive, s.incoming = true, streamOf(p)
			s.enter().accept(h)
			p.Delete()
			return
		}
	}
	if s == nil {
		t.refuse(seg, ends)
		p.Drop(&t.Module, inet.NoPortFound)
		return
	}
	if s.conn.state == synSent {
		s.incoming = streamOf(p)
	}
	s.enter().receive(seg)
	p.Delete()
	s.notify()
}

func (t *protocol) find(ends endpoints) *Socket {
	if t.latest == nil || t.latest.ends != ends {
		t.latest = t.sockets[ends]
	}
	return t.latest
}

// refuse answers a segment for which there is no socket.
func (t *protocol) refuse(seg segment, ends endpoints) {
	if !seg.Flags.has(RST) && t.node.Owns(ends.local) {
		t.node.Send(t.newPacket(segment{Header: new(resetFor(seg))}, ends))
	}
}

func (t *protocol) newPacket(seg segment, ends endpoints) *inet.Packet {
	p, h := t.pool.New(&t.Module, seg.name(), seg.Len()+int(seg.length))
	*h = *seg.Header
	h.SourcePort, h.DestinationPort = ends.localPort, ends.remotePort
	p.IP.Source, p.IP.Destination, p.IP.Protocol, p.IP.ECN = ends.local, ends.remote, inet.TCP, seg.ecn
	return p
}

// name is what logs and the inspector call a segment.
func (seg segment) name() string {
	switch {
	case seg.length > 0:
		return "data"
	case seg.Flags.has(RST):
		return "RST"
	case seg.Flags.has(FIN):
		return "FIN"
	case !seg.Flags.has(SYN):
		return "ACK"
	case seg.Flags.has(ACK):
		return "SYN+ACK"
	}
	return "SYN"
}

// ReceiveError gives up a handshake with a node that has no TCP. Other errors may pass, and are ignored (RFC 9293, 3.9.2.2).
func (t *protocol) ReceiveError(e *inet.ICMPError) {
	if e.Type != inet.DestinationUnreachable || e.Code != inet.ProtocolUnreachable || len(e.Quote) < 4 {
		return
	}
	s := t.find(endpoints{e.IP.Source, e.IP.Destination, binary.BigEndian.Uint16(e.Quote), binary.BigEndian.Uint16(e.Quote[2:])})
	if s != nil && s.conn.state == synSent {
		s.enter().end(ErrRefused)
		s.notify()
	}
}
