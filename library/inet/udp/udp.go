// Package udp is the User Datagram Protocol (RFC 768), with sockets for applications.
//
// [Bind] gives a socket that calls a function for each datagram. [Open] gives one on which a [module.Process] waits.
package udp

import (
	"cmp"
	"embed"
	"encoding/binary"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[protocol]("inet.transportlayer.udp.Udp")
}

const headerBytes = 8

// MaxBytes is the most data that a datagram can carry.
const MaxBytes = 65535 - inet.IPHeaderBytes - headerBytes

type header struct{ SourcePort, DestinationPort uint16 }

func (h *header) Ports() (source, destination uint16) { return h.SourcePort, h.DestinationPort }

func (h *header) Encode(segment []byte, ip *inet.IPHeader) {
	binary.BigEndian.PutUint16(segment[0:], h.SourcePort)
	binary.BigEndian.PutUint16(segment[2:], h.DestinationPort)
	binary.BigEndian.PutUint16(segment[4:], uint16(len(segment)))
	// A zero would mean that there is no checksum.
	binary.BigEndian.PutUint16(segment[6:], cmp.Or(ip.Checksum(segment), 0xffff))
}

type protocol struct {
	meter.Module
	sentSignal      *module.Signal `ned:"packetSent"`
	receivedSignal  *module.Signal `ned:"packetReceived"`
	passedUpSignal  *module.Signal `ned:"packetSentToUpper"`
	wrongPortSignal *module.Signal `ned:"droppedPkWrongPort"`

	pool     *inet.Pool[header]
	sockets  map[uint16][]*Socket // by port; several have different addresses
	lastPort uint16

	sent, received, passedUp, wrongPort meter.Tally
}

func (u *protocol) Initialize() {
	u.Module.Initialize()
	u.pool = inet.PoolOf[header](u.Node)
	u.Node.Register(inet.UDP, u)
}

// Receive implements [inet.Transport].
func (u *protocol) Receive(p *inet.Packet) {
	u.Count(&u.received, u.receivedSignal, p)
	h := p.Transport.(*header)
	s := u.socketFor(p.IP.Destination, h.DestinationPort)
	if s == nil {
		u.Count(&u.wrongPort, u.wrongPortSignal, p)
		u.Node.Reject(p, &u.Module.Module, inet.NoPortFound)
		return
	}
	p.SetBytes(p.Bytes() - headerBytes)
	u.Count(&u.passedUp, u.passedUpSignal, p)
	p.Flow.Delivered(p.Bytes())
	s.deliver(p, h.SourcePort)
	p.Delete()
}

// socketFor prefers a socket that is bound to the very address.
func (u *protocol) socketFor(to inet.Addr, port uint16) (found *Socket) {
	for _, s := range u.sockets[port] {
		switch {
		case s.app.Deleted():
		case s.options.LocalAddr == to:
			return s
		case !u.Node.Owns(to):
			if s.options.Broadcast {
				found = s
			}
		case s.options.LocalAddr == 0:
			found = s
		}
	}
	return found
}

// ReceiveError implements [inet.Transport].
func (u *protocol) ReceiveError(e *inet.ICMPError) {
	for _, s := range u.sockets[binary.BigEndian.Uint16(e.Quote)] {
		if s.options.OnError != nil && !s.app.Deleted() {
			s.options.OnError(e)
		}
	}
}

func (u *protocol) KeptScalar(result string) (float64, bool) {
	switch name, mode, _ := strings.Cut(result, ":"); name {
	case "packetSent":
		return u.sent.Result(mode)
	case "packetReceived":
		return u.received.Result(mode)
	case "passedUpPk":
		return u.passedUp.Result(mode)
	case "droppedPkWrongPort":
		return u.wrongPort.Result(mode)
	case "droppedPkBadChecksum": // links drop damaged frames first
		return meter.Tally{}.Result(mode)
	}
	return 0, false
}
