package congestion

import (
	"math"
	"slices"
)

func init() { Register("TcpBbr", newBBR) }

type bbrMode uint8

const (
	startup  bbrMode = iota // double the rate in each round trip
	drain                   // empty the queue that this built
	probeBW                 // cruise, and now and then try a little more
	probeRTT                // nearly stop, to see the round trip without a queue
)

const (
	highGain         = 2 / math.Ln2
	bandwidthRounds  = 10  // how long the highest delivery rate is remembered
	propagationLife  = 10  // how long the shortest round trip is, in seconds
	probeRTTDuration = 0.2 // in seconds
	minPipeSegments  = 4
)

var gainCycle = [...]float64{1.25, 0.75, 1, 1, 1, 1, 1, 1}

// bbr is version 1 of BBR (Cardwell et al. 2016; sections are those of draft-cardwell-iccrg-bbr-congestion-control-00).
// It does not wait for losses. It measures the path's bandwidth and round trip, and paces at that bandwidth.
type bbr struct {
	mode          bbrMode
	initialWindow float64
	round         int

	rates         [bandwidthRounds]float64 // the highest of each recent round
	ratesRound    int                      // of the newest of them
	bandwidth     float64                  // BtlBw
	propagation   float64                  // RTprop
	propagationAt float64

	filled     bool // startup has found the bandwidth
	fullRate   float64
	flatRounds int

	phase      int // in gainCycle
	phaseStart float64

	probeEnd   float64 // of probeRTT; 0 until the pipe has drained
	probeRound int

	recovering  bool
	conserving  int     // until this round, send only as much as arrives
	inFlight    float64 // after the last ACK
	priorWindow float64 // to return to after recovery or probeRTT
}

func newBBR(s *State) Algorithm {
	b := &bbr{initialWindow: s.Window, propagation: math.Inf(1), propagationAt: s.Now}
	rtt := 0.001
	if s.SRTT > 0 {
		rtt, b.propagation = s.SRTT, s.SRTT
	}
	s.PacingRate = highGain * s.Window / rtt // section 4.2.1
	return b
}

// Grow has nothing to do, as Observe sets the window.
func (b *bbr) Grow(*State, Ack) {}

func (b *bbr) Observe(s *State, ack Ack) {
	if ack.NewRound {
		b.round++
	}
	b.inFlight = ack.InFlight
	b.measureBandwidth(ack)
	stale := s.Now > b.propagationAt+propagationLife
	if ack.RTT > 0 && (ack.RTT <= b.propagation || stale) { // section 4.1.2
		b.propagation, b.propagationAt = ack.RTT, s.Now
	}
	b.changeMode(s, ack, stale)

	// In startup a low first measurement must not slow the sender down.
	if rate := b.pacingGain() * b.bandwidth; rate > 0 && (b.filled || rate > s.PacingRate) {
		s.PacingRate = rate
	}
	b.setWindow(s, ack)
}

// measureBandwidth keeps the highest recent delivery rate (section 4.1.1).
func (b *bbr) measureBandwidth(ack Ack) {
	if ack.Rate == 0 || ack.Rate < b.bandwidth && (ack.AppLimited || b.mode == probeRTT) {
		return
	}
	for b.ratesRound < b.round {
		b.ratesRound++
		b.rates[b.ratesRound%bandwidthRounds] = 0
	}
	newest := &b.rates[b.round%bandwidthRounds]
	*newest = max(*newest, ack.Rate)
	b.bandwidth = slices.Max(b.rates[:])
}

// pipe returns a multiple of the bandwidth-delay product (section 4.2.3.2).
func (b *bbr) pipe(s *State, gain float64) float64 {
	if b.bandwidth == 0 || math.IsInf(b.propagation, 1) {
		return b.initialWindow
	}
	return float64(gain*b.bandwidth*b.propagation) + float64(3*s.MSS)
}

func (b *bbr) pacingGain() float64 {
	switch b.mode {
	case startup:
		return highGain
	case drain:
		return 1 / highGain
	case probeBW:
		return gainCycle[b.phase]
	}
	return 1
}

// setWindow is section 4.2.3.6.
func (b *bbr) setWindow(s *State, ack Ack) {
	if b.recovering && !ack.Recovering {
		b.recovering, b.conserving = false, 0
		s.Window = max(s.Window, b.priorWindow)
	}
	s.Window = max(s.Window-ack.Lost, s.MSS)
	target := b.pipe(s, 2)
	if b.mode == startup || b.mode == drain {
		target = b.pipe(s, highGain)
	}
	switch {
	case b.round < b.conserving:
		s.Window = max(s.Window, ack.InFlight+ack.Delivered)
	case b.filled:
		s.Window = max(min(s.Window+ack.Delivered, target), minPipeSegments*s.MSS)
	case s.Window < target:
		s.Window = max(s.Window+ack.Delivered, minPipeSegments*s.MSS)
	}
	if b.mode == probeRTT {
		s.Window = min(s.Window, minPipeSegments*s.MSS)
	}
}

// Reduce holds back only while losses are being repaired (section 4.2.3.4).
func (b *bbr) Reduce(s *State, cause Cause) {
	if cause == Mark {
		return
	}
	b.saveWindow(s)
	b.recovering = true
	if cause == Timeout {
		s.Window, b.conserving = s.MSS, 0
	} else {
		s.Window, b.conserving = b.inFlight+s.MSS, b.round+1
	}
}

func (b *bbr) saveWindow(s *State) {
	if b.recovering || b.mode == probeRTT {
		b.priorWindow = max(b.priorWindow, s.Window)
	} else {
		b.priorWindow = s.Window
	}
}
