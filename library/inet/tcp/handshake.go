package tcp

import (
	"cmp"

	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
)

const (
	defaultMSS = 536 // of a peer that names none (RFC 9293, 3.7.1)
	// A SYN is sent again for this many seconds, the least that RFC 9293, 3.8.3 allows.
	handshakeLimit = 180
)

// options are what the two ends have agreed on.
type options struct {
	mss                   int64 // the data in a full segment, after room for timestamps
	sack, timestamps, ecn bool
	scaling               bool
	sndScale, rcvScale    uint8
}

// open begins the three-way handshake (RFC 9293, 3.5), and offers every option that is enabled.
func (c *connection) open() {
	c.agreed = options{sack: c.SACK, timestamps: c.Timestamps, ecn: c.ECN, scaling: c.Scaling}
	c.beginHandshake(synSent)
}

// accept answers a SYN that came to a listener (3.10.7.2).
func (c *connection) accept(syn *Header) {
	c.takeSyn(syn)
	c.beginHandshake(synReceived)
}

func (c *connection) beginHandshake(s state) {
	c.state, c.lastSent = s, c.now
	c.sendSyn()
	c.startTimer(retransmitTimer, c.rtt.rto)
	c.startTimer(handshakeTimer, c.ticks(handshakeLimit))
}

// takeSyn learns the peer's numbering, and keeps the options that both ends want.
func (c *connection) takeSyn(syn *Header) {
	c.irs = numbering(syn.Seq)
	ecnOffer := ECE | CWR // RFC 3168, 6.1.1
	if syn.Flags.has(ACK) {
		ecnOffer = ECE
	}
	c.agreed = options{
		mss:        min(c.MSS, int64(cmp.Or(syn.MSS, defaultMSS))),
		sack:       c.SACK && syn.SACKPermitted,
		timestamps: c.Timestamps && syn.HasTimestamps,
		ecn:        c.ECN && syn.Flags&(ECE|CWR) == ecnOffer,
		scaling:    c.Scaling && syn.HasWindowScale,
	}
	if c.agreed.scaling {
		c.agreed.sndScale, c.agreed.rcvScale = min(syn.WindowScale, maxWindowScale), c.windowScale()
	}
	if c.agreed.timestamps {
		c.agreed.mss -= timestampsLength
		c.tsRecent, c.tsHeard = syn.TSVal, c.now
	}
	c.setSendWindow(int64(syn.Window), synOffset) // a SYN's window is never scaled
}

// resendSyn counts as a retry even when no timer ran out, as the round trip can then not be measured.
func (c *connection) resendSyn() {
	c.retries++
	c.trace.Retransmitted.Emit(1)
	c.sendSyn()
}

func (c *connection) sendSyn() {
	h := &c.header
	*h = Header{
		Seq: c.iss.number(synOffset), Flags: SYN, Window: uint16(min(c.Buffer, maxWindow)),
		MSS: uint16(c.MSS), SACKPermitted: c.agreed.sack,
	}
	if c.agreed.scaling {
		h.HasWindowScale, h.WindowScale = true, c.windowScale()
	}
	if c.agreed.ecn {
		h.Flags |= ECE | CWR
	}
	if c.state == synReceived {
		h.Flags, h.Ack = h.Flags&^CWR|ACK, c.irs.number(0)
	}
	c.addTimestamps(h)
	c.rcvEdge = int64(h.Window)
	c.carrier.transmit(segment{Header: h})
}

// receiveInSynSent is section 3.10.7.3.
func (c *connection) receiveInSynSent(seg segment) {
	acks := seg.Flags.has(ACK)
	switch {
	case acks && seg.Ack != c.iss.number(0):
		c.refuse(seg)
	case seg.Flags.has(RST):
		if acks {
			c.end(ErrRefused)
		}
	case seg.Flags.has(SYN) && acks:
		c.takeSyn(seg.Header)
		c.establish()
		c.sendAck()
		c.output()
	case seg.Flags.has(SYN): // both ends opened at once
		c.takeSyn(seg.Header)
		c.state = synReceived
		c.resendSyn()
	}
}

// establish ends the handshake, and starts congestion control.
func (c *connection) establish() {
	c.state, c.sndUna = established, 0
	c.stopTimer(retransmitTimer)
	c.stopTimer(handshakeTimer)
	window := c.initialWindow(c.agreed.mss)
	if c.retries == 0 {
		c.measureRTT(c.now - c.lastSent)
		c.congestion.MinRTT = c.congestion.SRTT
	} else {
		window = c.agreed.mss                                          // RFC 5681, 3.1
		c.rtt.rto = max(c.InitialRTO, min(3*c.InitialRTO, c.ticks(3))) // RFC 6298, 5.7
	}
	c.retries = 0

	s := &c.congestion
	s.Window, s.Threshold, s.MSS = float64(window), float64(c.InitialSsthresh), float64(c.agreed.mss)
	s.Now, s.Param, s.Random = c.seconds(c.now), c.param, c.random
	c.algorithm = c.newAlgorithm(s)
	c.observer, _ = c.algorithm.(congestion.Observer)
	c.windowChanged()
}

// refuse answers a segment that belongs to no connection.
func (c *connection) refuse(seg segment) {
	if !seg.Flags.has(RST) {
		c.header = resetFor(seg)
		c.carrier.transmit(segment{Header: &c.header})
	}
}

// resetFor returns a reset that the sender of seg will believe (RFC 9293, 3.10.7.1).
func resetFor(seg segment) Header {
	if seg.Flags.has(ACK) {
		return Header{Seq: seg.Ack, Flags: RST}
	}
	end := seg.Seq + uint32(seg.length)
	if seg.Flags.has(SYN | FIN) {
		end++
	}
	return Header{Ack: end, Flags: RST | ACK}
}
