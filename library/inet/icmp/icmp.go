// Package icmp is the Internet Control Message Protocol (RFC 792), and the application ping.
package icmp

import (
	"cmp"
	"embed"
	"encoding/binary"
	"slices"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[icmp]("inet.networklayer.ipv4.Icmp")
}

const (
	echoReply   = 0
	echoRequest = 8

	headerBytes = 8
)

type header struct {
	Type, Code uint8
	ID         uint16          // of an echo
	Sequence   int             // of an echo; the wire has its low 16 bits
	Error      *inet.ICMPError // nil in an echo
}

func (h *header) Ports() (source, destination uint16) { return h.ID, 0 }

func (h *header) Encode(segment []byte, _ *inet.IPHeader) {
	segment[0], segment[1] = h.Type, h.Code
	if e := h.Error; e != nil {
		binary.BigEndian.PutUint16(segment[6:], uint16(e.MTU))
		e.IP.Encode(segment[headerBytes:])
		copy(segment[headerBytes+inet.IPHeaderBytes:], e.Quote)
	} else {
		binary.BigEndian.PutUint16(segment[4:], h.ID)
		binary.BigEndian.PutUint16(segment[6:], uint16(h.Sequence))
	}
	binary.BigEndian.PutUint16(segment[2:], inet.Checksum(segment))
}

type icmp struct {
	meter.Module
	quoteLength int `ned:"quoteLength"`

	pool    *inet.Pool[header]
	pingers []*ping // by the ID of their echoes
	scratch []byte
}

func (c *icmp) Initialize() {
	c.Module.Initialize()
	subset.InRange(&c.Module.Module, "quoteLength", c.quoteLength, 8, 65000)
	c.pool = inet.PoolOf[header](c.Node)
	c.Node.Register(inet.ICMP, c)
}

// Receive implements [inet.Transport].
func (c *icmp) Receive(p *inet.Packet) {
	switch h := p.Transport.(*header); {
	case h.Error != nil:
		if transport := c.Node.Transport(h.Error.IP.Protocol); transport != nil {
			h.Error.From = p.IP.Source
			transport.ReceiveError(h.Error)
		}
	case h.Type == echoRequest:
		c.answer(p, h)
	case int(h.ID) < len(c.pingers):
		c.pingers[h.ID].receive(p, h)
	}
	p.Delete()
}

func (c *icmp) answer(request *inet.Packet, h *header) {
	p, reply := c.pool.New(&c.Module.Module, "ping-reply", request.Bytes())
	*reply = header{Type: echoReply, ID: h.ID, Sequence: h.Sequence}
	p.Created = request.Created // as real pings carry their sending time in their data
	p.IP = inet.IPHeader{Destination: request.IP.Source, Protocol: inet.ICMP}
	if c.Node.Owns(request.IP.Destination) {
		p.IP.Source = request.IP.Destination
	}
	c.Node.Send(p)
}

// ReceiveError implements [inet.Transport].
func (c *icmp) ReceiveError(e *inet.ICMPError) {
	c.Infof("a ping to %v got ICMP type %d, code %d from %v", e.IP.Destination, e.Type, e.Code, e.From)
}

// Report tells the sender of a datagram why it is being dropped, if ICMP has an error for that.
func (c *icmp) Report(about *inet.Packet, reason inet.Reason, mtu int) {
	errorType, code, ok := errorFor(reason)
	if !ok || !c.deservesError(about) {
		return
	}
	c.scratch = about.AppendBytes(c.scratch[:0])
	quote := slices.Clone(c.scratch[inet.IPHeaderBytes:min(len(c.scratch), inet.IPHeaderBytes+c.quoteLength)])
	p, h := c.pool.New(&c.Module.Module, "ICMP-error", headerBytes+inet.IPHeaderBytes+len(quote))
	*h = header{Type: errorType, Code: code, Error: &inet.ICMPError{Type: errorType, Code: code, MTU: mtu, IP: about.IP, Quote: quote}}
	// The source is 0 if this node made the datagram and found no route.
	p.IP = inet.IPHeader{Destination: cmp.Or(about.IP.Source, inet.Loopback), Protocol: inet.ICMP}
	if c.Node.Owns(about.IP.Destination) {
		p.IP.Source = about.IP.Destination
	}
	c.Node.Send(p)
}

// deservesError rules out errors about errors, broadcasts and later fragments (RFC 1122, section 3.2.2).
func (c *icmp) deservesError(p *inet.Packet) bool {
	if h, ok := p.Transport.(*header); ok && h.Error != nil {
		return false
	}
	return p.IP.Offset == 0 && p.Link.Destination != inet.BroadcastMAC && p.IP.Destination != inet.Broadcast &&
		!slices.ContainsFunc(c.Node.Interfaces(), func(i *inet.Interface) bool { return i.IsBroadcast(p.IP.Destination) })
}

func errorFor(reason inet.Reason) (errorType, code uint8, ok bool) {
	switch reason {
	case inet.NoRouteFound:
		return inet.DestinationUnreachable, inet.NetUnreachable, true
	case inet.AddressResolutionFailed:
		return inet.DestinationUnreachable, inet.HostUnreachable, true
	case inet.NoProtocolFound:
		return inet.DestinationUnreachable, inet.ProtocolUnreachable, true
	case inet.NoPortFound:
		return inet.DestinationUnreachable, inet.PortUnreachable, true
	case inet.TooBig:
		return inet.DestinationUnreachable, inet.FragmentationNeeded, true
	case inet.HopLimitReached:
		return inet.TimeExceeded, 0, true
	case inet.LifetimeExpired:
		return inet.TimeExceeded, 1, true
	}
	return 0, 0, false
}
