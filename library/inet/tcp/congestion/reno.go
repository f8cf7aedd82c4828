package congestion

import "math"

func init() {
	Register("TcpNewReno", func(*State) Algorithm { return Reno{} })
	Register("TcpReno", func(s *State) Algorithm {
		s.Recovery = RenoRecovery
		return Reno{}
	})
	Register("TcpTahoe", func(s *State) Algorithm {
		s.Recovery = TahoeRecovery
		return tahoe{}
	})
	Register("TcpNoCongestionControl", func(s *State) Algorithm {
		s.Recovery, s.Window = NoRecovery, math.MaxUint32
		return unlimited{}
	})
}

// Reno is the standard congestion control of RFC 5681. Embed it to change only one half of it.
type Reno struct{}

// Grow doubles the window in each round trip of slow start, and adds a segment in each one after.
func (Reno) Grow(s *State, ack Ack) {
	if s.Window < s.Threshold {
		s.Window += min(ack.Bytes, s.MSS) // equation 2
	} else {
		s.Window += s.MSS * s.MSS / s.Window // equation 3
	}
}

// Reduce halves the window, or after a timeout starts again from one segment.
func (Reno) Reduce(s *State, cause Cause) {
	s.Threshold = max(s.FlightSize/2, 2*s.MSS) // equation 4
	switch cause {
	case Loss:
		s.Window = s.Threshold
	case Mark:
		s.Window = s.FlightSize / 2 // may go down to one segment (RFC 3168, 6.1.2)
	case Timeout:
		s.Window = s.MSS
	}
}

// tahoe answers every loss as Reno answers a timeout (Jacobson 1988).
type tahoe struct{ Reno }

func (t tahoe) Reduce(s *State, cause Cause) {
	if cause == Loss {
		cause = Timeout
	}
	t.Reno.Reduce(s, cause)
}

// unlimited leaves the sender to the receiver's window, as TCP did before 1988.
type unlimited struct{}

func (unlimited) Grow(*State, Ack)     {}
func (unlimited) Reduce(*State, Cause) {}
