package tcp

// Without a rate from the congestion control, a window is spread over a little less than
// a round trip, and over half of one in slow start, so that pacing does not hold back its growth.
const (
	slowStartPacingGain = 2
	pacingGain          = 1.2
)

// pace sets the earliest time for the segment after one that has just left.
func (c *connection) pace(length int64) {
	s := &c.congestion
	rate := s.PacingRate
	if rate == 0 && c.Pacing && s.SRTT > 0 {
		rate = pacingGain * s.Window / s.SRTT
		if s.Window < s.Threshold {
			rate = slowStartPacingGain * s.Window / s.SRTT
		}
	}
	if rate > 0 {
		c.nextPaced = c.now + c.ticks(min(float64(length)/rate, c.seconds(c.MaxRTO)))
	}
}
