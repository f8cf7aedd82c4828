package tcp

import "github.com/nedsim/nedsim/module"

// An rttEstimator computes the retransmission timeout (RFC 6298).
type rttEstimator struct {
	smoothed, variation module.Time
	rto                 module.Time
	measured            bool
	backedOff           bool
	nextSample          int64 // the gains suit one sample in each round trip: wait for an ACK beyond this
}

// The timeout exceeds the smoothed round trip by at least this many seconds, or by minRto if that is less.
// It stands for the RFC's clock granularity, and leaves time for a delayed ACK when the round trip is steady.
const timeoutMargin = 0.2

// measureRTT takes a sample (sections 2.2 and 2.3).
func (c *connection) measureRTT(sample module.Time) {
	e := &c.rtt
	if e.measured {
		e.variation += (max(e.smoothed-sample, sample-e.smoothed) - e.variation) / 4
		e.smoothed += (sample - e.smoothed) / 8
	} else {
		e.smoothed, e.variation, e.measured = sample, sample/2, true
	}
	margin := max(4*e.variation, min(c.ticks(timeoutMargin), c.MinRTO))
	e.rto = min(max(e.smoothed+margin, c.MinRTO), c.MaxRTO)
	e.backedOff, e.nextSample = false, c.sndNxt
	c.congestion.SRTT = c.seconds(e.smoothed)

	c.trace.RTT.Emit(c.seconds(sample))
	c.trace.SRTT.Emit(c.congestion.SRTT)
	c.trace.RTTVar.Emit(c.seconds(e.variation))
	c.trace.RTO.Emit(c.seconds(e.rto))
}

// backOff doubles the timeout, which stays so until the next sample (section 5.5).
func (c *connection) backOff() {
	c.rtt.rto, c.rtt.backedOff = min(2*c.rtt.rto, c.MaxRTO), true
	c.trace.RTO.Emit(c.seconds(c.rtt.rto))
}

// timeAck returns the round trip that an ACK shows, in seconds, or 0 if that is not certain.
func (c *connection) timeAck(h *Header, advances bool) float64 {
	due := advances && (c.sndUna > c.rtt.nextSample || c.rtt.backedOff)
	if !c.delivery.identified() || c.delivery.ambiguous {
		if due && c.agreed.timestamps && h.HasTimestamps {
			c.measureRTT(c.timeSince(h.TSEcr)) // the echo says which transmission arrived (RFC 7323, 4.1)
		}
		return 0
	}
	sample := c.now - c.delivery.newest.sentAt
	if due {
		c.measureRTT(sample)
	}
	seconds := c.seconds(sample)
	if s := &c.congestion; s.MinRTT == 0 || seconds < s.MinRTT {
		s.MinRTT = seconds
	}
	return seconds
}
