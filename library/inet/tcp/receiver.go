package tcp

// receiveData puts the data and the FIN of an acceptable segment in order, and decides when to acknowledge them.
func (c *connection) receiveData(seg segment, start int64) {
	if seg.length == 0 && !seg.Flags.has(FIN) {
		return
	}
	if c.finReceived() {
		c.ackDue = true
		return
	}
	c.trace.RcvSeq.Emit(float64(seg.Seq))
	c.noteMark(seg)
	end := start + seg.length
	data := span{max(start, c.rcvNxt), min(end, c.rcvEdge)}
	if seg.Flags.has(FIN) && end <= c.rcvEdge {
		c.peerFin = end
	}

	// Anything unusual is acknowledged at once, as the sender may be waiting to hear of it (RFC 5681, 4.2).
	usual := data == span{c.rcvNxt, end} && len(c.early) == 0 && !seg.Flags.has(FIN)
	switch {
	case data.size() <= 0:
	case data.start > c.rcvNxt:
		c.keepEarly(data)
	default:
		if len(c.early) > 0 {
			data.end = c.early.add(data).end
			c.early.removeBelow(data.end)
		}
		c.unread += data.size()
		c.rcvNxt = data.end
	}
	if c.rcvNxt == c.peerFin {
		c.receiveFin()
	}

	c.unacked++
	if usual && c.DelayedAcks && c.unacked < 2 {
		c.startTimer(ackTimer, c.AckDelay)
	} else {
		c.ackDue = true
	}
}

func (c *connection) receiveFin() {
	c.rcvNxt++
	switch c.state {
	case established:
		c.state = closeWait
	case finWait1:
		c.state = closing
	case finWait2:
		c.enterTimeWait()
	}
}

// freeBuffer returns how much more the application has room for, up to what a header can say.
func (c *connection) freeBuffer() int64 {
	free := c.Buffer
	if c.paused {
		free = max(free-c.unread, 0)
	}
	return min(free, maxWindow<<c.agreed.rcvScale) >> c.agreed.rcvScale << c.agreed.rcvScale
}

// offered returns what is left of the window that was advertised.
func (c *connection) offered() int64 { return max(c.rcvEdge-c.rcvNxt, 0) }

// worthAdvertising keeps a slow reader from inviting tiny segments: the silly window syndrome (RFC 9293, 3.8.6.2.2).
func (c *connection) worthAdvertising(free int64) bool {
	return !c.paused || c.unread == 0 || free-c.offered() >= min(c.Buffer/2, c.agreed.mss)
}

// advertise returns the window field of a segment that is about to leave. The edge of the window never moves back.
func (c *connection) advertise() uint16 {
	if free := c.freeBuffer(); c.worthAdvertising(free) {
		c.rcvEdge = max(c.rcvEdge, c.rcvNxt+free)
	}
	return uint16(c.offered() >> c.agreed.rcvScale)
}

// windowReopened reports whether the window has at least doubled from the last that the peer has heard of,
// which deserves a segment of its own.
func (c *connection) windowReopened() bool {
	free, known := c.freeBuffer(), c.rcvEdge-c.lastAckSent
	return free > known && free >= 2*known && c.worthAdvertising(free)
}
