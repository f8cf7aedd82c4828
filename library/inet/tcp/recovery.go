package tcp

import "github.com/nedsim/nedsim/library/inet/tcp/congestion"

type phase uint8

const (
	normal       phase = iota
	fastRecovery       // ACKs keep coming, and the window stands still
	slowRecovery       // losses are repaired in slow start: after a timeout, and in Tahoe
)

// recovery is the state of the repair of losses.
type recovery struct {
	phase      phase
	duplicates int   // duplicate ACKs in a row
	until      int64 // it ends with the ACK of this: "recover" in RFC 6582
	inflation  int64 // without SACK, the data that duplicate ACKs show to have left the network
	partial    bool  // a partial ACK has come
	resentAll  bool  // it began with a timeout, so duplicate ACKs up to until may come of needless retransmissions
}

// inFlight estimates the data in the network: "pipe" in RFC 6675.
func (c *connection) inFlight() int64 {
	r := &c.recovery
	bytes := c.sndNxt - c.sndUna - c.board.lostBytes - r.inflation
	switch {
	case r.phase == normal && !c.LimitedTransmit:
	case c.agreed.sack:
		bytes -= c.board.sackedBytes
	case r.phase == normal:
		bytes -= int64(min(r.duplicates, 2)) * c.agreed.mss // limited transmit (RFC 3042)
	}
	return max(bytes, 0)
}

// advance handles an ACK of new data.
func (c *connection) advance(acked int64) {
	r := &c.recovery
	r.duplicates, c.retries = 0, 0
	restart := true
	switch {
	case r.phase == normal:
	case c.sndUna >= r.until, r.phase == fastRecovery && !c.agreed.sack && c.congestion.Recovery == congestion.RenoRecovery:
		r.phase, r.inflation, c.delivery.guessed = normal, 0, 0
	case r.phase == fastRecovery && !c.agreed.sack:
		// A partial ACK shows the next loss. Only the first restarts the timer, so that a
		// window with many losses does not take a round trip for each (RFC 6582, 3.2, step 3).
		r.inflation = max(r.inflation-acked+c.agreed.mss, 0)
		restart, r.partial = !r.partial, true
		c.resend(&c.board.open()[0])
	}
	if c.sndUna == c.sndNxt {
		c.stopTimer(retransmitTimer)
	} else if restart {
		c.startTimer(retransmitTimer, c.rtt.rto) // RFC 6298, 5.3
	}
	c.trace.Unacked.Emit(float64(c.sndNxt - c.sndUna))
}

func (c *connection) countDuplicate() {
	r := &c.recovery
	r.duplicates++
	c.trace.DupAcks.EmitInt(r.duplicates)
	switch {
	case r.phase == normal:
	case c.agreed.sack:
		c.board.loseBefore(c.board.lossBoundary(c.DupThresh, c.agreed.mss))
	case r.phase == fastRecovery:
		r.inflation += c.agreed.mss // RFC 5681, 3.2, step 4
	}
}

// lossDetected reports whether the duplicate ACK that was just counted starts a fast retransmit.
func (c *connection) lossDetected() bool {
	r, kind := &c.recovery, c.congestion.Recovery
	switch {
	case r.phase == fastRecovery || kind == congestion.NoRecovery || c.sndUna == c.sndNxt:
		return false
	case c.agreed.sack: // RFC 6675, 5
		return r.phase == normal && (r.duplicates >= c.DupThresh || c.board.lossBoundary(c.DupThresh, c.agreed.mss) > c.sndUna)
	case kind == congestion.NewRenoRecovery && r.resentAll && c.sndUna <= r.until: // RFC 6582, 3.2, step 2
		return false
	}
	return r.duplicates == c.DupThresh
}

// fastRetransmit sends the oldest segment again without waiting for the timer (RFC 5681, 3.2).
func (c *connection) fastRetransmit() {
	if !c.ecn.reducedFor(c.sndUna) {
		c.reduce(congestion.Loss, c.sndNxt-c.sndUna)
	}
	r, oldest := &c.recovery, &c.board.open()[0]
	*r = recovery{phase: fastRecovery, until: c.sndNxt, duplicates: r.duplicates}
	switch {
	case c.congestion.Recovery == congestion.TahoeRecovery:
		r.phase = slowRecovery
	case !c.agreed.sack:
		r.inflation = int64(c.DupThresh) * c.agreed.mss
	}
	if c.agreed.sack {
		c.board.loseBefore(max(oldest.end, c.board.lossBoundary(c.DupThresh, c.agreed.mss)))
	}
	c.resend(oldest)
	c.startTimer(retransmitTimer, c.rtt.rto)
}

// retransmissionTimeout takes all that is in flight to be lost (RFC 6298, 5.4 to 5.6).
func (c *connection) retransmissionTimeout() {
	if c.retries >= c.MaxRetries {
		c.end(ErrTimedOut)
		return
	}
	c.backOff()
	c.trace.Timeout.Emit(1)
	if !c.synchronized() {
		c.resendSyn()
		c.startTimer(retransmitTimer, c.rtt.rto)
		return
	}
	c.retries++
	if c.retries == 1 { // later timeouts of the same segment leave the threshold alone (RFC 5681, 3.1)
		c.reduce(congestion.Timeout, c.sndNxt-c.sndUna)
	}
	c.recovery, c.delivery.guessed = recovery{phase: slowRecovery, until: c.sndNxt, resentAll: true}, 0
	c.board.loseAllBefore(c.sndNxt)
	c.resend(&c.board.open()[0])
	c.startTimer(retransmitTimer, c.rtt.rto)
	c.windowChanged()
	c.output()
}
