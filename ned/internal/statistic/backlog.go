package statistic

import "github.com/nedsim/nedsim/kernel/stats"

// A distribution serves the modes stats and histogram of one signal.
type distribution struct {
	binned    bool
	summary   stats.Summary
	histogram stats.Histogram
	_         [32]byte // fills the fourth cache line, so that a sample touches only the first two
}

// A backlog holds samples for distributions. In a large network each of them
// misses the processor's cache, and a loop over many can overlap those misses.
type backlog struct {
	size    int
	samples [128]pendingSample
}

type pendingSample struct {
	to    *distribution
	value float64
}

func (b *backlog) add(to *distribution, value float64) {
	b.samples[b.size] = pendingSample{to, value}
	b.size++
	if b.size == len(b.samples) {
		b.flush()
	}
}

func (b *backlog) flush() {
	samples := b.samples[:b.size]
	for _, s := range samples {
		s.to.summary.Add(s.value)
	}
	for _, s := range samples {
		if s.to.binned {
			s.to.histogram.Add(s.value, 1)
		}
	}
	b.size = 0
}
