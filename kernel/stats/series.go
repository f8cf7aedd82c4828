package stats

import (
	"math"
	"slices"
)

// maxBlocks bounds the memory of a Series. A long one has between half as many
// and this many.
const maxBlocks = 1280

// Series holds the course of one correlated output of a run, such as successive
// waiting times or a queue's length, for batch means and warm-up detection.
// Feed it with either Add or Hold.
//
// It keeps the sums of consecutive blocks of equal weight. When there are too
// many, neighbours are merged, so its memory is constant. Blocks of samples
// hold 1, then 5, 10, 20, ... values.
type Series struct {
	blocks []block
	size   float64 // the weight of a full block
	open   block   // the block being filled
	filled float64 // the weight in open
	origin float64 // the first value; sums are of differences from it, for accuracy
	start  float64 // the time of the first value
	held   bool    // whether weights are durations
}

type block struct {
	sum float64
	end float64 // the time of its last value
}

// Add appends the sample x, taken at time t.
func (s *Series) Add(t, x float64) {
	if math.IsNaN(x) {
		return
	}
	if s.size == 0 {
		s.begin(t, x, 1)
	}
	s.open.sum += x - s.origin
	s.open.end = t
	s.filled++
	if s.filled >= s.size {
		s.closeBlock()
	}
}

// Hold appends the value x, which held from time t for a duration.
func (s *Series) Hold(t, duration, x float64) {
	if math.IsNaN(x) || !(duration > 0) || math.IsInf(duration, 0) {
		return
	}
	if s.size == 0 {
		s.held = true
		s.begin(t, x, max(duration/usualBatches, math.SmallestNonzeroFloat64))
	}
	x -= s.origin
	for s.filled+duration >= s.size {
		part := s.size - s.filled
		t, duration = t+part, duration-part
		s.open = block{sum: s.open.sum + float64(x*part), end: t}
		s.closeBlock()
	}
	s.open.sum += float64(x * duration)
	s.filled += duration
}

func (s *Series) begin(t, x, size float64) {
	s.start, s.size = t, size
	if !math.IsInf(x, 0) {
		s.origin = x
	}
}

func (s *Series) closeBlock() {
	s.blocks = append(s.blocks, s.open)
	s.open, s.filled = block{}, 0
	if len(s.blocks) < maxBlocks {
		return
	}
	factor := 2
	if s.singleSamples() {
		factor = mserGroup
	}
	s.blocks = merge(s.blocks[:0], s.blocks, factor)
	s.size *= float64(factor)
}

func (s *Series) singleSamples() bool { return !s.held && s.size == 1 }

// merge appends to dst the sums of each whole group of n blocks. dst may be
// the front of blocks.
func merge(dst, blocks []block, n int) []block {
	for ; len(blocks) >= n; blocks = blocks[n:] {
		merged := block{end: blocks[n-1].end}
		for _, b := range blocks[:n] {
			merged.sum += b.sum
		}
		dst = append(dst, merged)
	}
	return dst
}

// meanFrom returns the mean of everything from a block on.
func (s *Series) meanFrom(first int) float64 {
	sum := s.open.sum
	for _, b := range s.blocks[first:] {
		sum += b.sum
	}
	return s.origin + sum/(float64(float64(len(s.blocks)-first)*s.size)+s.filled)
}

// Clone returns a copy that can grow apart from s.
func (s *Series) Clone() *Series {
	clone := *s
	clone.blocks = slices.Clone(s.blocks)
	return &clone
}
