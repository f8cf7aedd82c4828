package tcp

import (
	"math"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
	"github.com/nedsim/nedsim/module"
)

// settings are what all connections of a node share. tcp.ned describes the parameters.
type settings struct {
	MSS             int64       `ned:"mss"`
	Buffer          int64       `ned:"advertisedWindow"`
	DelayedAcks     bool        `ned:"delayedAcksEnabled"`
	AckDelay        module.Time `ned:"delayedAckTimeout"`
	Nagle           bool        `ned:"nagleEnabled"`
	LimitedTransmit bool        `ned:"limitedTransmitEnabled"`
	IncreasedIW     bool        `ned:"increasedIWEnabled"`
	InitialSegments int64       `ned:"initialWindowSegments"`
	InitialSsthresh int64       `ned:"initialSsthresh"`
	DupThresh       int         `ned:"dupthresh"`
	SACK            bool        `ned:"sackSupport"`
	Scaling         bool        `ned:"windowScalingSupport"`
	ScalingFactor   int         `ned:"windowScalingFactor"`
	Timestamps      bool        `ned:"timestampSupport"`
	ECN             bool        `ned:"ecnWillingness"`
	Pacing          bool        `ned:"pacingEnabled"`
	MSL             module.Time `ned:"msl"`
	InitialRTO      module.Time `ned:"initialRto"`
	MinRTO          module.Time `ned:"minRto"`
	MaxRTO          module.Time `ned:"maxRto"`
	MaxRetries      int         `ned:"maxRetransmissions"`

	second       float64 // in ticks
	newAlgorithm func(*congestion.State) congestion.Algorithm
	param        func(name string) float64
	random       func() *random.Stream
	fail         func(format string, args ...any)
}

const (
	maxWindow      = math.MaxUint16 // that a header holds
	maxWindowScale = 14
)

func (s *settings) seconds(t module.Time) float64     { return float64(t) / s.second }
func (s *settings) ticks(seconds float64) module.Time { return module.Time(seconds * s.second) }

// windowScale returns the shift that is offered: the least with which the whole buffer can be advertised.
func (s *settings) windowScale() (shift uint8) {
	if s.ScalingFactor >= 0 {
		return uint8(s.ScalingFactor)
	}
	for s.Buffer>>shift > maxWindow && shift < maxWindowScale {
		shift++
	}
	return shift
}

// initialWindow returns the congestion window with which a connection starts.
func (s *settings) initialWindow(mss int64) int64 {
	switch {
	case s.InitialSegments > 0:
		return s.InitialSegments * mss
	case s.IncreasedIW:
		return min(4*mss, max(2*mss, 4380)) // RFC 3390
	}
	return mss
}
