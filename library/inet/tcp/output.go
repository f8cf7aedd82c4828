package tcp

import "github.com/nedsim/nedsim/library/inet/tcp/congestion"

// output sends all that may be sent now: first what was lost, then new data, and an ACK if none went with them.
func (c *connection) output() {
	if c.synchronized() {
		for c.sendNext() {
		}
	}
	if c.ackDue {
		c.sendAck()
	}
}

// sendNext is NextSeg of RFC 6675, 4, and reports whether it sent a segment.
func (c *connection) sendNext() bool {
	if c.board.lostBytes > 0 {
		lost := c.board.nextLost()
		if !c.congestionAllows(lost.size()) {
			return false
		}
		c.resend(lost)
		return true
	}
	next := c.nextNew()
	if !c.worthSending(next) {
		c.watchWindow()
		return c.suspectGap()
	}
	c.restartIfIdle()
	if !c.congestionAllows(next.size()) {
		return false
	}
	c.sendNew(next)
	return true
}

// nextNew returns the longest new segment that the receiver's window allows. It ends with the FIN if that is due.
func (c *connection) nextNew() span {
	end := max(min(c.written, c.sndNxt+c.agreed.mss, c.sndUna+c.sndWnd), c.sndNxt)
	if c.finQueued && end == c.written {
		end++
	}
	return span{c.sndNxt, end}
}

// worthSending holds back a small segment that could still grow: Nagle's algorithm
// and the sender's cure for silly windows (RFC 9293, 3.7.4 and 3.8.6.2.1).
func (c *connection) worthSending(s span) bool {
	switch {
	case s.size() == 0:
		return false
	case s.size() >= c.agreed.mss || s.end > c.written:
		return true
	case c.Nagle && c.sndUna < c.sndNxt:
		return false
	}
	return s.end == c.written || s.size() >= c.maxSndWnd/2
}

// suspectGap is rule 3 of NextSeg: with nothing else to send, take the next gap for a loss on less evidence.
func (c *connection) suspectGap() bool {
	sacked := c.board.sacked
	if c.recovery.phase != fastRecovery || len(sacked) == 0 {
		return false
	}
	c.board.loseBefore(sacked[len(sacked)-1].start)
	return c.board.lostBytes > 0
}

// restartIfIdle shrinks a window that has not been tried for a while, as it would leave in one burst (RFC 5681, 4.1).
func (c *connection) restartIfIdle() {
	s := &c.congestion
	if c.sndUna == c.sndNxt && c.now-c.lastSent > c.rtt.rto && s.PacingRate == 0 && s.Recovery != congestion.NoRecovery {
		s.Window = min(s.Window, float64(c.initialWindow(c.agreed.mss)))
		c.windowChanged()
	}
}

// congestionAllows reports whether the congestion window and the pace let a segment leave now.
func (c *connection) congestionAllows(size int64) bool {
	inFlight, window := float64(c.inFlight()), c.congestion.Window
	if inFlight+float64(min(size, c.agreed.mss)) > window {
		c.limitedUntil = c.sndNxt
		return false
	}
	if c.now < c.nextPaced {
		if 2*inFlight >= window {
			c.limitedUntil = c.sndNxt
		}
		c.startTimer(pacingTimer, c.nextPaced-c.now)
		return false
	}
	return true
}

func (c *connection) sendNew(s span) {
	if c.sndUna == c.sndNxt {
		c.delivery.deliveredAt, c.delivery.sentAt = c.now, c.now
		c.stopTimer(persistTimer)
		c.startTimer(retransmitTimer, c.rtt.rto) // RFC 6298, 5.1
	}
	c.sndNxt = s.end
	c.sendRecorded(c.board.add(s))
	if s.end > c.written {
		c.finSent()
	}
}

func (c *connection) finSent() {
	if c.state == established {
		c.state = finWait1
	} else {
		c.state = lastAck
	}
}

func (c *connection) resend(t *transmission) {
	c.board.found(t)
	t.resent = true
	c.trace.Retransmitted.Emit(1)
	c.sendRecorded(t)
}

func (c *connection) sendRecorded(t *transmission) {
	t.sentAt, t.before, c.lastSent = c.now, c.delivery.progress, c.now
	flags, length := ACK, min(t.end, c.written)-t.start
	if t.end > c.written {
		flags |= FIN
	}
	if t.end >= c.written && length > 0 {
		flags |= PSH
	}
	c.trace.SndNxt.Emit(float64(c.iss.number(t.start)))
	c.send(t.start, length, flags, t.resent)
	c.pace(length)
}

func (c *connection) sendAck() { c.send(c.sndNxt, 0, ACK, false) }

// send builds any segment but a SYN. Each carries the latest ACK, window and options.
func (c *connection) send(start, length int64, flags Flags, resent bool) {
	h := &c.header
	*h = Header{Seq: c.iss.number(start), Ack: c.irs.number(c.rcvNxt), Flags: flags, Window: c.advertise()}
	seg := segment{Header: h, length: length, resent: resent}
	c.addTimestamps(h)
	if c.agreed.sack && len(c.early) > 0 {
		c.addSACK(h, min(c.agreed.mss-length, int64(fixedLength+maxOptionsLength-h.Len())))
	}
	if c.agreed.ecn {
		c.addECN(&seg, length > 0 && !resent && start < c.sndNxt)
	}
	if c.lastAckSent != c.rcvNxt {
		c.trace.SndAck.Emit(float64(h.Ack))
		c.trace.AdvWnd.Emit(float64(c.offered()))
	}
	// The peer counts only segments without data as duplicate ACKs, so one that is due is still sent.
	c.ackDue = c.ackDue && length > 0 && len(c.early) > 0
	c.lastAckSent, c.unacked = c.rcvNxt, 0
	c.stopTimer(ackTimer)
	c.carrier.transmit(seg)
}
