// Package random provides the simulation's random number streams and the
// distributions drawn from them. With MT19937 and the same seed, the draws are
// those of OMNeT++.
//
// A method given an argument outside its distribution's domain panics with an
// [ArgumentError], which a running simulation reports as an ordinary error.
package random

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
)

// A Stream is a sequence of random numbers. Make one with [NewMT19937] or
// [NewSmall]; it must not be copied or used by two goroutines at once.
type Stream struct {
	block []uint32 // outputs are made a block at a time, so that Uint32 inlines
	next  uint

	twister    *twister // nil in a small stream
	pcg        rand.PCG
	smallBlock [8]uint32
}

// NewMT19937 returns a Mersenne Twister stream, seeded as by the 2002 init_genrand.
func NewMT19937(seed uint32) *Stream {
	return &Stream{twister: newTwister(seed)}
}

// NewSmall returns a PCG stream of under a hundred bytes. Streams with
// different seeds, even adjacent ones, are independent for all practical purposes.
func NewSmall(seed uint64) *Stream {
	const golden = 0x9e3779b97f4a7c15
	s := new(Stream)
	seed += golden
	s.pcg.Seed(scramble(seed), scramble(seed+golden))
	return s
}

// scramble is SplitMix64's output function.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uint32 returns the generator's next output.
func (s *Stream) Uint32() uint32 {
	if s.next >= uint(len(s.block)) {
		s.refill()
	}
	s.next++
	return s.block[s.next-1]
}

//go:noinline
func (s *Stream) refill() {
	s.next = 0
	if t := s.twister; t != nil {
		t.generate()
		s.block = t.output[:]
		return
	}
	for i := 0; i < len(s.smallBlock); i += 2 {
		x := s.pcg.Uint64()
		s.smallBlock[i], s.smallBlock[i+1] = uint32(x>>32), uint32(x)
	}
	s.block = s.smallBlock[:]
}

// Uint64 returns the next two outputs, the first in the upper half. It makes a Stream a
// [rand.Source], so that math/rand/v2 and libraries such as gonum can draw from it and the run still repeats.
func (s *Stream) Uint64() uint64 {
	upper := s.Uint32()
	return uint64(upper)<<32 | uint64(s.Uint32())
}

// Float64 returns a number in [0, 1): the next output divided by 2^32.
func (s *Stream) Float64() float64 { return float64(s.Uint32()) * 0x1p-32 }

// IntN returns an integer in [0, n). It draws at least once, even for n = 1.
func (s *Stream) IntN(n int) int {
	if n <= 0 {
		refuse("IntN(%d): n must be positive", n)
	}
	if uint64(n) > math.MaxUint32 {
		return int(s.upTo(uint64(n - 1)))
	}
	// The same as upTo, without its 64-bit case.
	mask := uint32(uint64(1)<<bits.Len32(uint32(n-1)) - 1)
	for {
		if x := s.Uint32() & mask; x < uint32(n) {
			return int(x)
		}
	}
}

// upTo returns an integer in [0, limit] by masking outputs until one is in range.
func (s *Stream) upTo(limit uint64) uint64 {
	mask := uint64(math.MaxUint64) >> bits.LeadingZeros64(limit)
	for {
		x := uint64(s.Uint32())
		if limit > math.MaxUint32 {
			x = x<<32 | uint64(s.Uint32())
		}
		x &= mask
		if x <= limit {
			return x
		}
	}
}

// An ArgumentError is the value with which a distribution panics when an
// argument is outside its domain.
type ArgumentError string

func (e ArgumentError) Error() string { return string(e) }

func refuse(format string, args ...any) {
	panic(ArgumentError(fmt.Sprintf(format, args...)))
}
