package tcp

// receive handles a segment that has arrived, in the steps of RFC 9293, 3.10.7.4.
func (c *connection) receive(seg segment) {
	switch c.state {
	case closed:
		c.refuse(seg)
		return
	case synSent:
		c.receiveInSynSent(seg)
		return
	}
	start := c.irs.offset(seg.Seq, c.rcvNxt)
	switch {
	case seg.Flags.has(RST):
		c.receiveReset(start)
	case seg.Flags.has(SYN):
		c.receiveSynAgain(seg, start)
	case !c.acceptable(seg, start) || c.outdated(seg):
		if c.state == timeWait && seg.Flags.has(FIN) {
			c.enterTimeWait()
		}
		c.sendAck()
	case seg.Flags.has(ACK):
		c.noteTimestamp(seg, start)
		if c.receiveAck(seg, start) {
			c.receiveData(seg, start)
			c.output()
		}
	}
}

// acceptable reports whether a segment touches the receive window. As the RFC advises, the
// ACK in one is read even if the window is shut.
func (c *connection) acceptable(seg segment, start int64) bool {
	if seg.length > 0 {
		return start <= c.rcvEdge && start+seg.length > c.rcvNxt || start == c.rcvNxt ||
			seg.Flags.has(FIN) && start+seg.length == c.rcvNxt
	}
	if seg.Flags.has(FIN) {
		return c.rcvNxt <= start && start <= c.rcvEdge
	}
	// A peer that does not know that its probe was taken is one byte behind. If both
	// ends were, and refused each other's ACKs, they would answer each other for ever.
	return c.rcvNxt-1 <= start && start <= c.rcvEdge+1
}

// receiveReset believes only a reset with exactly the expected number, and challenges
// others in the window with an ACK (RFC 5961, 3.2).
func (c *connection) receiveReset(start int64) {
	switch {
	case c.state == timeWait: // RFC 1337
	case start == c.rcvNxt && c.state == synReceived:
		c.end(ErrRefused)
	case start == c.rcvNxt && (c.state == closing || c.state == lastAck) && c.sndUna >= c.written:
		c.end(nil)
	case start == c.rcvNxt:
		c.end(ErrReset)
	case start > c.rcvNxt && start <= c.rcvEdge:
		c.sendAck()
	}
}

// receiveSynAgain handles a SYN from a peer whose SYN is known already.
func (c *connection) receiveSynAgain(seg segment, start int64) {
	switch {
	case c.state != synReceived || start != synOffset:
		c.sendAck() // a peer that has forgotten the connection answers this with a reset (RFC 5961, 4.2)
	case !seg.Flags.has(ACK):
		c.resendSyn()
	case seg.Ack == c.iss.number(0): // both ends opened at once
		c.establish()
		c.sendAck()
		c.output()
	}
}

// receiveAck handles the ACK and window fields, and reports whether the rest of the segment should be looked at.
func (c *connection) receiveAck(seg segment, start int64) bool {
	ack := c.iss.offset(seg.Ack, c.sndUna)
	if c.state == synReceived {
		if ack != 0 {
			c.refuse(seg)
			return false
		}
		c.establish()
	}
	if ack > c.sndNxt {
		if ack != c.probed {
			c.sendAck()
			return false
		}
		c.probeTaken()
	}
	if ack < c.sndUna {
		return true // overtaken by a later ACK
	}
	c.trace.RcvAck.Emit(float64(seg.Ack))

	window := int64(seg.Window) << c.agreed.sndScale
	duplicate := ack == c.sndUna && seg.length == 0 && !seg.Flags.has(FIN) && window == c.sndWnd // RFC 5681, 2
	if ack > c.sndUna || start >= c.sndWl1 {
		c.setSendWindow(window, start)
	}
	if c.sndUna == c.sndNxt {
		c.retries = 0 // the peer answers probes
		return true
	}
	c.acknowledge(seg.Header, ack, duplicate)
	if c.sndUna > c.written {
		c.finAcknowledged()
	}
	return c.state != closed
}

func (c *connection) setSendWindow(window, start int64) {
	if window != c.sndWnd {
		c.trace.SndWnd.Emit(float64(window))
	}
	c.sndWnd, c.sndWl1, c.maxSndWnd = window, start, max(c.maxSndWnd, window)
}

func (c *connection) finAcknowledged() {
	switch c.state {
	case finWait1:
		c.state = finWait2
	case closing:
		c.enterTimeWait()
	case lastAck:
		c.end(nil)
	}
}
