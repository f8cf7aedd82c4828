package tcp

import "github.com/nedsim/nedsim/module"

const (
	timestampTick = 0.001             // in seconds
	timestampLife = 24 * 24 * 60 * 60 // after so many seconds a timestamp may have wrapped (RFC 7323, 5.5)
)

func (c *connection) timestamp() uint32 { return uint32(int64(c.seconds(c.now) / timestampTick)) }

// timeSince returns the age of one of this end's timestamps.
func (c *connection) timeSince(timestamp uint32) module.Time {
	return c.ticks(float64(c.timestamp()-timestamp) * timestampTick)
}

func (c *connection) addTimestamps(h *Header) {
	if c.agreed.timestamps {
		h.HasTimestamps, h.TSVal, h.TSEcr = true, c.timestamp(), c.tsRecent
	}
}

// outdated protects against wrapped sequence numbers: it reports whether a segment
// is older than one that has been taken (RFC 7323, 5.3).
func (c *connection) outdated(seg segment) bool {
	return c.agreed.timestamps && seg.HasTimestamps && int32(seg.TSVal-c.tsRecent) < 0 &&
		c.seconds(c.now-c.tsHeard) < timestampLife
}

// noteTimestamp chooses what to echo: the timestamp of the oldest segment that the next ACK answers (RFC 7323, 4.3).
func (c *connection) noteTimestamp(seg segment, start int64) {
	if seg.HasTimestamps && start <= c.lastAckSent {
		c.tsRecent, c.tsHeard = seg.TSVal, c.now
	}
}
