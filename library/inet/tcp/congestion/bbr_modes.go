package congestion

// changeMode is BBR's state machine (section 4.3). stale says that the shortest round trip is too old.
func (b *bbr) changeMode(s *State, ack Ack, stale bool) {
	if !b.filled && ack.NewRound && !ack.AppLimited && b.mode == startup {
		b.checkFilled()
	}
	switch {
	case b.mode == probeRTT:
		b.continueProbeRTT(s, ack)
	case stale:
		b.saveWindow(s)
		b.mode, b.probeEnd = probeRTT, 0
	case b.mode == startup && b.filled:
		b.mode = drain
	case b.mode == drain && ack.InFlight <= b.pipe(s, 1):
		b.beginProbeBW(s)
	case b.mode == probeBW && b.phaseIsOver(s, ack):
		b.phase, b.phaseStart = (b.phase+1)%len(gainCycle), s.Now
	}
}

// checkFilled ends startup after three rounds in which the rate grew by less than a quarter (section 4.3.2.2).
func (b *bbr) checkFilled() {
	if b.bandwidth >= 1.25*b.fullRate {
		b.fullRate, b.flatRounds = b.bandwidth, 0
		return
	}
	b.flatRounds++
	b.filled = b.flatRounds >= 3
}

// beginProbeBW starts in any phase but the one that drains, so that flows probe at different times.
func (b *bbr) beginProbeBW(s *State) {
	b.mode, b.phaseStart = probeBW, s.Now
	b.phase = (2 + s.Random().IntN(len(gainCycle)-1)) % len(gainCycle)
}

// phaseIsOver is section 4.3.4.3.
func (b *bbr) phaseIsOver(s *State, ack Ack) bool {
	lasted := s.Now-b.phaseStart > b.propagation
	inFlight := ack.InFlight + ack.Delivered + ack.Lost // before this ACK
	switch gain := gainCycle[b.phase]; {
	case gain > 1:
		return lasted && (ack.Lost > 0 || inFlight >= b.pipe(s, gain))
	case gain < 1:
		return lasted || inFlight <= b.pipe(s, 1)
	}
	return lasted
}

// continueProbeRTT keeps the pipe nearly empty for 200 ms and a round trip (section 4.3.5).
func (b *bbr) continueProbeRTT(s *State, ack Ack) {
	switch {
	case b.probeEnd == 0 && ack.InFlight <= minPipeSegments*s.MSS:
		b.probeEnd, b.probeRound = s.Now+probeRTTDuration, b.round
	case b.probeEnd > 0 && s.Now > b.probeEnd && b.round > b.probeRound:
		b.mode, b.propagationAt = startup, s.Now
		s.Window = max(s.Window, b.priorWindow)
		if b.filled {
			b.beginProbeBW(s)
		}
	}
}
