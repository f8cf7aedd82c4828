package tcp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// A Handler is told what happens to an application's sockets. Embed [BaseHandler] to write only some of the methods.
type Handler interface {
	// Established is called when the handshake is done.
	Established(s *Socket)
	// Received is called with each piece of data, in order.
	Received(s *Socket, data Data)
	// PeerClosed is called when the peer will send no more. This end may go on sending.
	PeerClosed(s *Socket)
	// Closed is the last call. err is nil if both ends have closed, or this one has called Abort.
	Closed(s *Socket, err error)
}

// BaseHandler is a Handler that ignores data, and closes a socket when the peer does.
type BaseHandler struct{}

// Established does nothing.
func (BaseHandler) Established(*Socket) {}

// Received does nothing.
func (BaseHandler) Received(*Socket, Data) {}

// PeerClosed closes this end too.
func (BaseHandler) PeerClosed(s *Socket) { s.Close() }

// Closed does nothing.
func (BaseHandler) Closed(*Socket, error) {}

// A Socket is an application's end of a connection.
type Socket struct {
	conn     connection
	tcp      *protocol
	ends     endpoints
	timer    *module.Message
	options  Options
	outgoing stream
	incoming *stream
	flowEnd  int64 // the data that the flow has been told of

	app     *module.Module
	handler Handler
	id      int
	traced  *module.Module
	passive bool

	notifying                                   bool
	toldEstablished, toldPeerClosed, toldClosed bool
}

// maxStream keeps offsets far from overflow.
const maxStream = 1 << 61

// Send adds bytes to the stream. The send buffer has no limit. Data for a connection that has failed is dropped.
func (s *Socket) Send(bytes int64) { s.SendValue(bytes, nil) }

// SendValue is Send with a value, such as a request, that the peer gets with the last of the bytes.
func (s *Socket) SendValue(bytes int64, value any) {
	switch {
	case bytes < 0 || bytes == 0 && value != nil || bytes > maxStream-s.conn.written:
		s.app.Fail("cannot send %d bytes; send at least one, and less than 2^61 in all", bytes)
	case s.conn.finQueued:
		s.app.Fail("cannot send on a socket after Close; close it after the last Send")
	case bytes == 0 || s.conn.state == closed:
		return
	}
	s.startFlow()
	s.outgoing.writes.Push(Data{bytes, value, s.tcp.Now()})
	s.enter().write(bytes)
}

// Close ends the stream after the data that has been sent. The socket goes on receiving until the peer closes too.
func (s *Socket) Close() { s.enter().close() }

// Abort ends the connection at once with a reset, and drops all data on its way.
func (s *Socket) Abort() {
	s.enter().abort(nil)
	s.conn.unread = 0
	s.notify()
}

// endTimeWait makes room for a new connection between the same ports.
func (s *Socket) endTimeWait() {
	s.enter().end(nil)
	s.notify()
}

// Pause stops the calls of Received. Data then fills the receive buffer, and the window shuts.
func (s *Socket) Pause() { s.conn.paused = true }

// Resume undoes Pause, and passes what has waited to the handler.
func (s *Socket) Resume() {
	s.enter().paused = false
	s.notify()
}

// Peer returns the address and port of the other end.
func (s *Socket) Peer() (inet.Addr, uint16) { return s.ends.remote, s.ends.remotePort }

// Unacknowledged returns how much of what was sent is still in the send buffer.
func (s *Socket) Unacknowledged() int64 { return max(s.conn.written-max(s.conn.sndUna, 0), 0) }

// enter returns the connection with its clock set.
func (s *Socket) enter() *connection {
	s.conn.now = s.tcp.Now()
	return &s.conn
}

func (s *Socket) startFlow() {
	if s.outgoing.flow == nil {
		s.outgoing.flow = s.tcp.node.NewFlow(s.app, inet.TCP, s.ends.remote, s.ends.remotePort)
	}
}

// notify tells the handler what has changed. The connection itself never calls
// the application, so a handler may do anything to its socket.
func (s *Socket) notify() {
	c := &s.conn
	if s.notifying {
		return
	}
	if s.app.Deleted() {
		s.handler, c.paused = BaseHandler{}, false
	}
	s.notifying = true
	if c.algorithm != nil && !s.toldEstablished {
		s.toldEstablished = true
		s.handler.Established(s)
	}
	for c.unread > 0 && !c.paused && c.err == nil {
		data := s.incoming.take(c.unread)
		s.handler.Received(s, data)
		c.read(min(data.Bytes, c.unread))
	}
	if c.finReceived() && c.unread == 0 && !s.toldPeerClosed && c.err == nil {
		s.toldPeerClosed = true
		s.handler.PeerClosed(s)
	}
	s.notifying = false
	if c.state == closed || c.state == timeWait {
		s.finish()
	}
}

// finish gives back what the socket holds, and tells the handler once it has had all data.
func (s *Socket) finish() {
	t, c := s.tcp, &s.conn
	if s.traced != nil {
		t.DeleteModule(s.traced)
		s.traced, c.trace = nil, t.silence
	}
	if c.state == closed && s.timer != nil {
		t.Cancel(s.timer)
		t.Delete(s.timer)
		delete(t.sockets, s.ends)
		s.timer, t.latest = nil, nil
	}
	if s.toldClosed || c.unread > 0 && c.err == nil {
		return
	}
	s.toldClosed = true
	if s.toldEstablished || !s.passive {
		s.handler.Closed(s, c.err)
	}
}
