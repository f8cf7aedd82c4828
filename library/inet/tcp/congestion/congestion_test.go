package congestion

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// start returns an algorithm in congestion avoidance, with segments of one byte and a round trip of 100 ms.
func start(name string, window float64) (Algorithm, *State) {
	params := map[string]float64{"dctcpGamma": 0.5, "cubicFastConvergence": 1}
	s := &State{Window: window, Threshold: 2, MSS: 1, SRTT: 0.1, Param: func(name string) float64 { return params[name] }}
	return Lookup(name)(s), s
}

// roundTrips acknowledges whole windows.
func roundTrips(a Algorithm, s *State, count int) {
	for range count {
		s.Now += s.SRTT
		for range int(s.Window) {
			a.Grow(s, Ack{Bytes: 1, Limited: true})
		}
	}
}

func TestCubicReturnsToItsPlateauAfterK(t *testing.T) {
	a, s := start("TcpCubic", 2000)
	a.Reduce(s, Loss)
	assert.InDelta(t, 1400, s.Window, 1e-9)
	roundTrips(a, s, 115) // K is the cube root of 600 / 0.4, 11.45 s
	assert.InDelta(t, 2000, s.Window, 2)
	roundTrips(a, s, 100)
	assert.InDelta(t, 2400, s.Window, 20)
}

func TestCubicYieldsAfterALossBelowItsPlateau(t *testing.T) {
	a, s := start("TcpCubic", 2000)
	a.Reduce(s, Loss)
	a.Reduce(s, Loss)
	roundTrips(a, s, 81) // K is the cube root of (1190 - 980) / 0.4
	assert.InDelta(t, 1400*0.85, s.Window, 2)
}

func TestCubicDoesNotGrowWhileIdle(t *testing.T) {
	a, s := start("TcpCubic", 2000)
	a.Reduce(s, Loss)
	roundTrips(a, s, 100)
	s.Now += 1000
	roundTrips(a, s, 2)
	assert.Less(t, s.Window, 2000.0)
}

func TestDCTCPCutsByHalfTheMarkedShare(t *testing.T) {
	a, s := start("DcTcp", 100)
	a.(Observer).Observe(s, Ack{Bytes: 20, Marked: true})
	a.(Observer).Observe(s, Ack{Bytes: 80, NewRound: true})
	a.Reduce(s, Mark)
	assert.InDelta(t, 70, s.Window, 1e-9) // alpha has gone halfway from 1 to 0.2
}
