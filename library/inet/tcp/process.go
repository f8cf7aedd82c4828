package tcp

import (
	"io"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// A Conn is a socket for an application in process style: its calls wait.
// Data that the process does not receive fills the buffer, and stops the sender.
type Conn struct {
	socket *Socket
	waiter *waiter
	data   Data  // not yet received, if it has Bytes
	err    error // what Receive returns after the data
	ready  bool
	ended  bool
}

// Connect opens a connection, and waits for the handshake.
func Connect(p *module.Process, to inet.Addr, port uint16, options Options) (*Conn, error) {
	w := newWaiter(p)
	c := w.add(Dial(&p.Module, to, port, w, options))
	w.until(func() bool { return c.ready || c.ended })
	if !c.ready {
		return nil, c.err
	}
	return c, nil
}

// Send is [Socket.Send]. It does not wait.
func (c *Conn) Send(bytes int64) { c.socket.Send(bytes) }

// SendValue is [Socket.SendValue].
func (c *Conn) SendValue(bytes int64, value any) { c.socket.SendValue(bytes, value) }

// Receive waits for the next piece of data. After the last, it returns io.EOF, or why the connection failed.
func (c *Conn) Receive() (Data, error) {
	if c.data.Bytes == 0 {
		c.socket.Resume()
	}
	c.waiter.until(func() bool { return c.data.Bytes > 0 || c.err != nil })
	data := c.data
	if data.Bytes == 0 {
		return data, c.err
	}
	c.data = Data{}
	return data, nil
}

// ReceiveValue waits for the next value that the peer has attached, and skips the data before it.
func (c *Conn) ReceiveValue() (any, error) {
	for {
		data, err := c.Receive()
		if data.Value != nil || err != nil {
			return data.Value, err
		}
	}
}

// Close is [Socket.Close]. It does not wait.
func (c *Conn) Close() { c.socket.Close() }

// Peer returns the address and port of the other end.
func (c *Conn) Peer() (inet.Addr, uint16) { return c.socket.Peer() }

// A Server is a Listener for an application in process style.
type Server struct {
	listener *Listener
	waiter   *waiter
	closed   bool
}

// NewServer listens on a port.
func NewServer(p *module.Process, port uint16, options Options) *Server {
	s := &Server{waiter: newWaiter(p)}
	s.listener = Listen(&p.Module, port, s.waiter, options)
	s.listener.onClose = func() {
		s.closed = true
		s.waiter.wake()
	}
	return s
}

// Accept waits for the next connection. It returns ErrNodeDown once the node has gone down; make a new Server then.
func (s *Server) Accept() (*Conn, error) {
	s.waiter.until(func() bool { return s.closed || s.waiter.accepted.Len() > 0 })
	if s.closed {
		return nil, ErrNodeDown
	}
	return s.waiter.accepted.Pop(), nil
}

// A waiter is the Handler behind a Conn or a Server. It wakes the process by a message.
type waiter struct {
	process  *module.Process
	conns    map[*Socket]*Conn
	accepted module.Queue[*Conn]
	bell     *module.Message // while the process waits and has not been woken
}

func newWaiter(p *module.Process) *waiter { return &waiter{process: p, conns: map[*Socket]*Conn{}} }

func (w *waiter) add(s *Socket) *Conn {
	w.conns[s] = &Conn{socket: s, waiter: w}
	return w.conns[s]
}

func (w *waiter) until(done func() bool) {
	p := w.process
	for !done() {
		bell := p.NewMessage("socket")
		w.bell = bell
		if msg := p.Receive(); msg != bell {
			p.Fail("message %q arrived while the process waited for a socket; use Wait in place of timers, or a tcp.Handler", msg.Name())
		}
		p.Delete(bell)
	}
}

func (w *waiter) wake() {
	if w.bell != nil {
		w.process.ScheduleAfter(w.bell, 0)
		w.bell = nil
	}
}

func (w *waiter) Established(s *Socket) {
	if s.passive {
		w.accepted.Push(w.add(s))
	}
	w.conns[s].ready = true
	w.wake()
}

func (w *waiter) Received(s *Socket, data Data) {
	w.conns[s].data = data
	s.Pause()
	w.wake()
}

func (w *waiter) PeerClosed(s *Socket) {
	w.conns[s].err = io.EOF
	w.wake()
}

func (w *waiter) Closed(s *Socket, err error) {
	c := w.conns[s]
	c.ended = true
	if c.err == nil {
		c.err = err
	}
	delete(w.conns, s)
	w.wake()
}
