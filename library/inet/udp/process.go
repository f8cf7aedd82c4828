package udp

import "github.com/nedsim/nedsim/module"

// A Conn is a socket for an application in process style. Datagrams wait in it, without limit, until they are received.
type Conn struct {
	*Socket
	process *module.Process
	inbox   module.Queue[Datagram]
	bell    *module.Message // while the process waits for this socket
}

// Open is [Bind] for a process.
func Open(p *module.Process, port uint16, options Options) *Conn {
	c := &Conn{process: p}
	c.Socket = Bind(&p.Module, port, c.arrived, options)
	return c
}

func (c *Conn) arrived(d Datagram) {
	c.inbox.Push(d)
	if c.bell != nil && !c.bell.IsScheduled() {
		c.process.ScheduleAfter(c.bell, 0)
	}
}

// Receive returns the oldest datagram, waiting for one if need be.
func (c *Conn) Receive() Datagram {
	c.wait(c.process.Receive)
	return c.inbox.Pop()
}

// ReceiveWithin is Receive with a timeout, after which ok is false.
func (c *Conn) ReceiveWithin(timeout module.Time) (d Datagram, ok bool) {
	c.wait(func() *module.Message { return c.process.ReceiveWithin(timeout) })
	if c.inbox.Len() == 0 {
		return Datagram{}, false
	}
	return c.inbox.Pop(), true
}

func (c *Conn) wait(receive func() *module.Message) {
	if c.inbox.Len() > 0 {
		return
	}
	p := c.process
	c.bell = p.NewMessage("socket")
	if msg := receive(); msg != nil && msg != c.bell {
		p.Fail("message %q arrived while the process waited for a socket; use Wait in place of timers, or udp.Bind", msg.Name())
	}
	p.Cancel(c.bell)
	p.Delete(c.bell)
	c.bell = nil
}
