package meter

import (
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// Samples is a histogram of whole numbers that mostly repeat, such as the lengths
// of packets, or waiting times of 0. A repeat costs one increment.
type Samples struct {
	last, repeats int64
	earlier       *distribution
}

type distribution struct {
	summary   stats.Summary
	histogram stats.Histogram
}

// Add includes value/scale. The scale must always be the same.
func (s *Samples) Add(value int64, scale float64) {
	if value != s.last {
		s.flush(scale)
		s.last = value
	}
	s.repeats++
}

func (s *Samples) flush(scale float64) {
	if s.repeats == 0 {
		return
	}
	if s.earlier == nil {
		s.earlier = new(distribution)
	}
	value := float64(s.last) / scale
	s.earlier.summary.AddRepeated(value, s.repeats)
	s.earlier.histogram.Add(value, float64(s.repeats))
	s.repeats = 0
}

func (s *Samples) all(scale float64) *distribution {
	if s.flush(scale); s.earlier == nil {
		return new(distribution)
	}
	return s.earlier
}

// Summary returns the count, sum and so on.
func (s *Samples) Summary(scale float64) *stats.Summary { return &s.all(scale).summary }

// Histogram returns the result for the recording mode of that name.
func (s *Samples) Histogram(scale float64) record.Statistic {
	all := s.all(scale)
	return record.Summarize(record.Info{}, &all.summary, &all.histogram)
}
