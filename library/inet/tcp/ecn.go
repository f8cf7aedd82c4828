package tcp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
)

// ecnState is the state of Explicit Congestion Notification (RFC 3168, 6.1).
type ecnState struct {
	echo         bool  // the receiver sets ECE in its ACKs
	sendCWR      bool  // the sender sets CWR in its next new data
	reducedUntil int64 // sndNxt when the window was last reduced, for whatever cause
	markedUntil  int64 // and when it was last reduced for a mark
}

// reducedFor reports whether a mark has already reduced the window that a lost byte belongs to.
func (e *ecnState) reducedFor(offset int64) bool { return offset < e.markedUntil }

// noteMark decides, for a data segment that has arrived, whether ACKs are to echo congestion.
func (c *connection) noteMark(seg segment) {
	marked := seg.ecn == inet.CE
	switch {
	case !c.agreed.ecn:
	case !c.congestion.ExactEcho:
		c.ecn.echo = marked || c.ecn.echo && !seg.Flags.has(CWR)
	case marked != c.ecn.echo: // RFC 8257, 3.2
		if c.unacked > 0 {
			c.sendAck()
		}
		c.ecn.echo, c.ackDue = marked, true
	}
}

// reactToMark reduces the window, at most once in a round trip.
func (c *connection) reactToMark(outstanding int64) {
	if c.sndUna > c.ecn.reducedUntil || c.ecn.reducedUntil == 0 {
		c.reduce(congestion.Mark, outstanding)
		c.ecn.markedUntil = c.sndNxt
	}
}

// addECN fills in the ECN bits of a segment. Routers may mark only fresh data: no retransmission or probe (6.1.4 to 6.1.6).
func (c *connection) addECN(seg *segment, fresh bool) {
	if c.ecn.echo {
		seg.Flags |= ECE
	}
	if fresh {
		seg.ecn = inet.ECT0
		if c.ecn.sendCWR {
			seg.Flags |= CWR
			c.ecn.sendCWR = false
		}
	}
}
