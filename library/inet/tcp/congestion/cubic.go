package congestion

import "math"

func init() {
	Register("TcpCubic", func(*State) Algorithm { return new(cubic) })
}

// The constants of RFC 9438, section 4.1.1.
const (
	cubicC     = 0.4 // in segments per second cubed
	cubicBeta  = 0.7
	cubicAlpha = 3 * (1 - cubicBeta) / (1 + cubicBeta) // makes the average window that of Reno
)

// cubic is CUBIC (RFC 9438). After a loss its window follows a cubic function of time,
// which is flat near the size at which the loss happened.
type cubic struct {
	start hystart

	plateau float64 // W_max
	prior   float64 // cwnd_prior, the window before the last reduction
	reno    float64 // W_est, the window that Reno would have

	avoiding bool    // a stage of congestion avoidance has begun
	elapsed  float64 // t, the time since then in which the window was in use
	k        float64 // the time at which the curve reaches the plateau
	lastAck  float64
}

func (c *cubic) Grow(s *State, ack Ack) {
	// Time in which the sender was idle does not count (section 5.8).
	sinceLastAck := min(s.Now-c.lastAck, 2*s.SRTT)
	c.lastAck = s.Now
	switch {
	case !ack.Limited:
	case s.Window < s.Threshold && c.prior == 0:
		c.start.grow(s, ack)
	case s.Window < s.Threshold:
		s.Window = min(s.Window+ack.Bytes, s.Threshold)
	case !c.avoiding:
		c.beginAvoidance(s)
		c.avoid(s, ack)
	default:
		c.elapsed += sinceLastAck
		c.avoid(s, ack)
	}
}

func (c *cubic) beginAvoidance(s *State) {
	if c.prior == 0 { // slow start ended without a loss (section 4.10)
		c.prior = s.Window
	}
	c.avoiding, c.elapsed, c.reno = true, 0, s.Window
	c.plateau = max(c.plateau, s.Window)
	c.k = math.Cbrt((c.plateau - s.Window) / s.MSS / cubicC) // figure 2
}

// curve is W_cubic (figure 1).
func (c *cubic) curve(s *State, t float64) float64 {
	d := t - c.k
	return float64(cubicC*d*d*d*s.MSS) + c.plateau
}

func (c *cubic) avoid(s *State, ack Ack) {
	alpha := cubicAlpha
	if c.reno >= c.prior {
		alpha = 1
	}
	c.reno += alpha * s.MSS * ack.Bytes / s.Window // figure 4
	if c.curve(s, c.elapsed) < c.reno {
		s.Window = max(s.Window, c.reno) // the Reno-friendly region (section 4.3)
		return
	}
	target := min(max(c.curve(s, c.elapsed+s.SRTT), s.Window), 1.5*s.Window)
	s.Window += (target - s.Window) * min(ack.Bytes, s.Window) / s.Window // sections 4.4 and 4.5
}

func (c *cubic) Reduce(s *State, cause Cause) {
	if s.Window < c.plateau && s.Param("cubicFastConvergence") != 0 {
		c.plateau = s.Window * (1 + cubicBeta) / 2 // leave room for a new flow (section 4.7)
	} else {
		c.plateau = s.Window
	}
	c.prior, c.avoiding = s.Window, false
	s.Window *= cubicBeta // section 4.6
	s.Threshold = max(s.Window, 2*s.MSS)
	switch cause {
	case Loss:
		s.Window = s.Threshold
	case Timeout:
		s.Window, c.plateau = s.MSS, 0 // section 4.8
	}
}
