package random

// Exponential draws from the exponential distribution with the given mean.
func (s *Stream) Exponential(mean float64) float64 {
	u := s.Uint32()
	if s.twister == nil {
		return float64(-mean * logComplement(u))
	}
	ahead := &s.twister.ahead
	log := ahead.log
	if u != ahead.output {
		log = logComplement(u)
	}
	streak := ahead.streak + 1
	if s.next != ahead.position+1 && s.next != 1 {
		streak = 0
	}
	ahead.streak, ahead.position = streak, s.next
	if streak >= longStreak && s.next < uint(len(s.block)) {
		ahead.output = s.block[s.next]
		ahead.log = logComplement(ahead.output)
	}
	return float64(-mean * log)
}

// A logAhead is the logarithm for the stream's next output, computed one draw early. A draw is
// mostly a delay, and the event set cannot place the event until it has it. Computed early, the logarithm
// overlaps with other work. That pays only while the stream is used for nothing else.
type logAhead struct {
	output   uint32
	log      float64 // logComplement(output)
	position uint    // in the block, after the last exponential draw
	streak   uint    // of exponential draws with no other between them
}

const longStreak = 16
