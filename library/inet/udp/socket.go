package udp

import (
	"slices"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// A Datagram is what a socket receives.
type Datagram struct {
	From     inet.Addr
	FromPort uint16
	Bytes    int
	Value    any         // what the sender attached, or nil
	Created  module.Time // when it was first sent
}

// Options adjust a socket. The zero value is the default.
type Options struct {
	Name         string    // of its packets, for logs and the inspector
	LocalAddr    inet.Addr // by default it receives on all addresses, and sends from that of the outgoing interface
	TTL, DSCP    uint8
	ECN          inet.ECN
	DontFragment bool
	Broadcast    bool // receive broadcasts too

	// Accept, if set, is asked about each datagram before the signal Received is emitted and the handler is called.
	Accept func(Datagram) bool
	// OnError, if set, is told when ICMP reports that a datagram did not arrive.
	OnError func(*inet.ICMPError)
	// Sent and Received, if set, emit each datagram as a packet with the length of its data.
	Sent, Received *module.Signal
}

// A Socket sends and receives on one port. It stays bound while its node is down.
type Socket struct {
	udp     *protocol
	app     *module.Module
	port    uint16
	handler func(Datagram)
	options Options
	closed  bool

	lastPeer peer // most sockets have only one, which spares them the map
	lastFlow *inet.Flow
	flows    map[peer]*inet.Flow
}

type peer struct {
	addr inet.Addr
	port uint16
}

// Bind opens a socket for an application on a port, or with 0 on a free one. The handler, which may be nil,
// is called for each datagram. The run fails if the port is taken.
func Bind(app *module.Module, port uint16, handler func(Datagram), options Options) *Socket {
	node := inet.NodeOf(app)
	u, ok := node.Transport(inet.UDP).(*protocol)
	switch {
	case !ok:
		app.Fail("%s has no UDP; set its hasUdp to true", node.ShortPath())
	case options.LocalAddr != 0 && !node.Owns(options.LocalAddr):
		app.Fail("cannot bind to %v, which is no address of %s; leave the local address out", options.LocalAddr, node.ShortPath())
	case port == 0:
		port = u.freePort(app)
	}
	for _, other := range u.sockets[port] {
		if other.options.LocalAddr == options.LocalAddr && !other.app.Deleted() {
			app.Fail("UDP port %d is taken by %s; give each application of a node its own localPort", port, other.app.Path())
		}
	}
	if options.Name == "" {
		options.Name = "datagram"
	}
	if u.sockets == nil {
		u.sockets = map[uint16][]*Socket{}
	}
	s := &Socket{udp: u, app: app, port: port, handler: handler, options: options}
	u.sockets[port] = append(u.sockets[port], s)
	return s
}

// freePort takes the dynamic ports (RFC 6335) in turn.
func (u *protocol) freePort(app *module.Module) uint16 {
	const first, count = 49152, 16384
	for range count {
		u.lastPort = max(u.lastPort+1, first)
		if len(u.sockets[u.lastPort]) == 0 {
			return u.lastPort
		}
	}
	app.Fail("all %d dynamic UDP ports of the node are taken; close sockets that are no longer needed", count)
	return 0
}

// Port returns the local port.
func (s *Socket) Port() uint16 { return s.port }

// Close frees the port. It does nothing to a socket that is nil or closed.
func (s *Socket) Close() {
	if s != nil && !s.closed {
		s.closed = true
		s.udp.sockets[s.port] = slices.DeleteFunc(slices.Clone(s.udp.sockets[s.port]), func(other *Socket) bool { return other == s })
	}
}

// SendTo sends a datagram with so many bytes of data.
func (s *Socket) SendTo(to inet.Addr, port uint16, bytes int) { s.SendValueTo(to, port, bytes, nil) }

// SendValueTo is SendTo with a value that the receiver gets. A capture shows it if it is a []byte.
func (s *Socket) SendValueTo(to inet.Addr, port uint16, bytes int, value any) {
	s.send(peer{to, port}, bytes, value, s.udp.Now())
}

// Echo sends a datagram back to its sender. It keeps its time of creation, so its age on arrival is the round trip.
func (s *Socket) Echo(d Datagram) { s.send(peer{d.From, d.FromPort}, d.Bytes, d.Value, d.Created) }

func (s *Socket) send(to peer, bytes int, value any, created module.Time) {
	u, o := s.udp, &s.options
	switch {
	case s.closed:
		s.app.Fail("cannot send on a socket after Close; Bind a new one")
	case bytes < 0 || bytes > MaxBytes:
		s.app.Fail("cannot send a datagram of %d bytes; UDP carries from 0 to %d", bytes, MaxBytes)
	case to.port == 0:
		s.app.Fail("cannot send to port 0; choose one from 1 to 65535")
	}
	p, h := u.pool.New(s.app, o.Name, bytes)
	*h = header{s.port, to.port}
	p.Data, p.Created = value, created
	p.IP = inet.IPHeader{
		Source: o.LocalAddr, Destination: to.addr, Protocol: inet.UDP, TTL: o.TTL, DSCP: o.DSCP, ECN: o.ECN, DontFragment: o.DontFragment,
	}
	if o.Sent != nil {
		o.Sent.EmitMessage(p.Message())
	}
	s.flowTo(to).Sent(p, bytes)
	p.SetBytes(headerBytes + bytes)
	u.Count(&u.sent, u.sentSignal, p)
	u.Node.Send(p)
}

// flowTo returns nil for a broadcast or an address that nobody has.
func (s *Socket) flowTo(to peer) *inet.Flow {
	if to == s.lastPeer {
		return s.lastFlow
	}
	if s.lastFlow != nil {
		if s.flows == nil {
			s.flows = map[peer]*inet.Flow{}
		}
		s.flows[s.lastPeer] = s.lastFlow
	}
	s.lastPeer, s.lastFlow = to, s.flows[to]
	if node := s.udp.Node; s.lastFlow == nil && node.InterfaceWith(to.addr) != nil {
		s.lastFlow = node.NewFlow(s.app, inet.UDP, to.addr, to.port)
	}
	return s.lastFlow
}

func (s *Socket) deliver(p *inet.Packet, fromPort uint16) {
	d := Datagram{From: p.IP.Source, FromPort: fromPort, Bytes: p.Bytes(), Value: p.Data, Created: p.Created}
	if s.options.Accept != nil && !s.options.Accept(d) {
		return
	}
	if s.options.Received != nil {
		s.options.Received.EmitMessage(p.Message())
	}
	if s.handler != nil {
		s.handler(d)
	}
}
