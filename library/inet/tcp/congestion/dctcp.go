package congestion

func init() {
	Register("DcTcp", func(s *State) Algorithm {
		s.ExactEcho = true
		return &dctcp{gain: s.Param("dctcpGamma"), alpha: 1}
	})
}

// dctcp is Data Center TCP (RFC 8257). It cuts the window in proportion to the share of marked data.
type dctcp struct {
	Reno
	gain          float64
	alpha         float64 // the moving average of that share
	acked, marked float64 // in this round trip
}

// Observe estimates alpha (section 3.3).
func (d *dctcp) Observe(_ *State, ack Ack) {
	d.acked += ack.Bytes
	if ack.Marked {
		d.marked += ack.Bytes
	}
	if ack.NewRound && d.acked > 0 {
		d.alpha += float64(d.gain * (d.marked/d.acked - d.alpha))
		d.acked, d.marked = 0, 0
	}
}

// Grow leaves an unused window alone, or the small cuts would never reach the part that is in use.
func (d *dctcp) Grow(s *State, ack Ack) {
	if ack.Limited {
		d.Reno.Grow(s, ack)
	}
}

func (d *dctcp) Reduce(s *State, cause Cause) {
	if cause != Mark {
		d.Reno.Reduce(s, cause) // section 3.5
		return
	}
	s.Threshold = max(s.Window*(1-d.alpha/2), 2*s.MSS)
	s.Window = min(s.Window, s.Threshold)
}
