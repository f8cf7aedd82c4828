package record

import "github.com/nedsim/nedsim/kernel/stats"

// A distribution accumulates what a Statistic holds.
type distribution struct {
	weighted  bool
	plain     stats.Summary
	byWeight  stats.WeightedSummary
	histogram *stats.Histogram // nil for a summary alone
}

func (d *distribution) add(x, weight float64) {
	if d.weighted {
		d.byWeight.Add(x, weight)
	} else {
		d.plain.Add(x)
	}
	if d.histogram != nil {
		d.histogram.Add(x, weight)
	}
}

func (d *distribution) statistic(result Info) Statistic {
	s := Summarize(result, &d.plain, d.histogram)
	if d.weighted {
		s.Fields = weightedFields(&d.byWeight)
	}
	return s
}

// Summarize makes a result of a summary, and of a histogram of the same values unless that is nil.
func Summarize(result Info, summary *stats.Summary, histogram *stats.Histogram) Statistic {
	s := Statistic{Info: result, Fields: plainFields(summary)}
	if histogram != nil {
		s.Bins = histogram.Bins()
	}
	return s
}

func plainFields(s *stats.Summary) []Field {
	return []Field{
		{"count", float64(s.Count())}, {"mean", s.Mean()}, {"stddev", s.StdDev()}, {"min", s.Min()}, {"max", s.Max()},
		{"sum", s.Sum()}, {"sqrsum", s.SumOfSquares()},
	}
}

func weightedFields(s *stats.WeightedSummary) []Field {
	return []Field{
		{"count", float64(s.Count())}, {"mean", s.Mean()}, {"stddev", s.StdDev()}, {"min", s.Min()}, {"max", s.Max()},
		{"weights", s.Weight()}, {"weightedSum", s.Sum()},
		{"sqrSumWeights", s.SumOfSquaredWeights()}, {"weightedSqrSum", s.SumOfSquares()},
	}
}
