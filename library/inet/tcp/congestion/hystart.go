package congestion

// The constants of RFC 9406, section 4.3.
const (
	minDelayRise     = 0.004
	maxDelayRise     = 0.016
	delayRiseDivisor = 8
	samplesPerRound  = 8
	cautiousDivisor  = 4
	cautiousRounds   = 5
	maxSegmentsAnAck = 8
)

// hystart is HyStart++ (RFC 9406): a first slow start that ends when the round trip
// grows, before the queue overflows.
type hystart struct {
	lastRTT, thisRTT float64 // the shortest of the last round and of this one; 0 if there was none
	samples          int
	baseline         float64 // thisRTT when the growth was slowed; 0 at full speed
	slowRounds       int
}

func (h *hystart) grow(s *State, ack Ack) {
	if ack.NewRound {
		h.lastRTT, h.thisRTT, h.samples = h.thisRTT, 0, 0
		h.slowRounds++
	}
	if ack.RTT > 0 {
		h.measure(ack.RTT)
	}
	increase := min(ack.Bytes, maxSegmentsAnAck*s.MSS)
	switch {
	case h.baseline == 0:
		s.Window += increase
	case h.slowRounds < cautiousRounds:
		s.Window += increase / cautiousDivisor
	default:
		s.Threshold = s.Window
	}
}

func (h *hystart) measure(rtt float64) {
	if h.samples == 0 || rtt < h.thisRTT {
		h.thisRTT = rtt
	}
	h.samples++
	if h.samples < samplesPerRound || h.lastRTT == 0 {
		return
	}
	rise := min(max(h.lastRTT/delayRiseDivisor, minDelayRise), maxDelayRise)
	switch {
	case h.baseline == 0 && h.thisRTT >= h.lastRTT+rise:
		h.baseline, h.slowRounds = h.thisRTT, 0
	case h.thisRTT < h.baseline:
		h.baseline = 0 // the rise was only jitter
	}
}
