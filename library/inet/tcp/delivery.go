package tcp

import "github.com/nedsim/nedsim/module"

// progress is how far delivery had come at some time. Each transmission keeps a copy.
type progress struct {
	delivered   int64       // bytes known to have arrived
	deliveredAt module.Time // when the last of them became known
	sentAt      module.Time // when that one had been sent
	appLimited  bool
}

// delivery follows what arrives, to count round trips and to measure the rate
// (draft-cheng-iccrg-delivery-rate-estimation).
type delivery struct {
	progress
	roundEnd        int64 // a round trip is over when something arrives that was sent after this much had
	appLimitedUntil int64 // the application left a gap in the pipe, which is gone when this much has arrived
	guessed         int64 // counted for duplicate ACKs, which do not say what has arrived

	// Of the ACK that is being handled:
	bytes     int64
	newest    transmission // the last sent of those that it covers
	ambiguous bool         // it covers a retransmission, so it does not tell the round trip (RFC 6298, 3)
}

func (d *delivery) beginAck() { d.bytes, d.ambiguous, d.newest.sentAt = 0, false, -1 }

func (d *delivery) arrived(t *transmission, bytes int64) {
	d.bytes += bytes
	d.ambiguous = d.ambiguous || t.resent
	if t.sentAt >= d.newest.sentAt {
		d.newest = *t
	}
}

// identified reports whether the ACK named any segment as newly arrived.
func (d *delivery) identified() bool { return d.newest.sentAt >= 0 }

// guess counts a duplicate ACK as the arrival of a segment.
func (d *delivery) guess(mss int64) {
	d.bytes += mss
	d.guessed += mss
}

// endAck adds up the ACK, and reports whether it begins a round trip.
func (d *delivery) endAck(now module.Time, mss int64) (newRound bool) {
	if d.guessed > 0 && d.identified() {
		countedBefore := min(d.guessed, max(d.bytes-mss, 0))
		d.bytes -= countedBefore
		d.guessed -= countedBefore
	}
	d.delivered += d.bytes
	d.appLimited = d.delivered < d.appLimitedUntil
	if !d.identified() {
		return false
	}
	d.deliveredAt, d.sentAt = now, d.newest.sentAt
	if d.newest.before.delivered < d.roundEnd {
		return false
	}
	d.roundEnd = d.delivered
	return true
}

// sample returns how much arrived in how long a time, while the newest segment was under way.
// ACKs may come in bunches, so the time is no shorter than the sending took.
func (d *delivery) sample() (bytes int64, interval module.Time) {
	before := &d.newest.before
	return d.delivered - before.delivered, max(d.deliveredAt-before.deliveredAt, d.newest.sentAt-before.sentAt)
}

// noteIdleSender marks the coming samples as too low, if the sender has room but nothing to send.
func (c *connection) noteIdleSender() {
	if c.written-c.sndNxt < c.agreed.mss && c.board.lostBytes == 0 && float64(c.inFlight()) < c.congestion.Window {
		c.delivery.appLimitedUntil, c.delivery.appLimited = c.delivery.delivered+c.inFlight()+1, true
	}
}
