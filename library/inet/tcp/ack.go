package tcp

import (
	"math"

	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
)

// acknowledge handles an ACK that comes while data is outstanding: it learns what has
// arrived and what is lost, and lets the congestion control react.
func (c *connection) acknowledge(h *Header, ack int64, duplicate bool) {
	news := congestion.Ack{
		Bytes:   float64(ack - c.sndUna),
		Marked:  c.agreed.ecn && h.Flags.has(ECE),
		Limited: c.sndUna < c.limitedUntil,
	}
	acked, outstanding := ack-c.sndUna, c.sndNxt-c.sndUna
	c.sndUna = ack
	c.delivery.beginAck()
	c.board.acknowledge(ack, c.delivery.arrived)
	if c.agreed.sack {
		duplicate = h.SACKBlocks > 0 && c.takeSACK(h) // RFC 6675, 2
	} else if duplicate {
		c.delivery.guess(c.agreed.mss)
	}
	if acked == 0 && !duplicate {
		return
	}
	news.NewRound = c.delivery.endAck(c.now, c.agreed.mss)
	news.RTT = c.timeAck(h, acked > 0)
	c.congestion.Now = c.seconds(c.now)

	lostBefore, grows := c.board.lostBytes, acked > 0 && c.recovery.phase != fastRecovery
	if acked > 0 {
		c.advance(acked)
	}
	if duplicate {
		c.countDuplicate()
	}
	if c.observer != nil {
		c.observe(news, max(c.board.lostBytes-lostBefore, 0))
	}
	switch {
	case duplicate && c.lossDetected():
		c.fastRetransmit()
	case news.Marked:
		c.reactToMark(outstanding)
	case grows:
		c.algorithm.Grow(&c.congestion, news)
	}
	c.windowChanged()
}

func (c *connection) observe(news congestion.Ack, lost int64) {
	news.Delivered, news.Lost, news.InFlight = float64(c.delivery.bytes), float64(lost), float64(c.inFlight())
	news.Recovering = c.recovery.phase != normal
	if c.delivery.identified() {
		bytes, interval := c.delivery.sample()
		// A sample from less than a round trip comes of a needless retransmission.
		if seconds := c.seconds(interval); seconds > 0 && seconds >= c.congestion.MinRTT {
			news.Rate, news.AppLimited = float64(bytes)/seconds, c.delivery.newest.before.appLimited
		}
	}
	c.observer.Observe(&c.congestion, news)
}

// reduce tells the congestion control of congestion.
func (c *connection) reduce(cause congestion.Cause, outstanding int64) {
	s := &c.congestion
	s.Now, s.FlightSize = c.seconds(c.now), min(float64(outstanding), s.Window)
	c.algorithm.Reduce(s, cause)
	c.ecn.reducedUntil, c.ecn.sendCWR = c.sndNxt, c.agreed.ecn
}

// windowChanged keeps the window usable, whatever an algorithm did, and records it.
func (c *connection) windowChanged() {
	s := &c.congestion
	if math.IsNaN(s.Window) {
		c.fail("the congestion control set Window to NaN; look for a division of 0 by 0, as by an RTT that is not known yet")
	}
	s.Window = max(s.Window, s.MSS)
	c.trace.window(s.Window+float64(c.recovery.inflation), s.Threshold)
}
