package analysis

import (
	"math"

	"github.com/nedsim/nedsim/kernel/stats"
)

// A Row is the estimate of one series in one group.
type Row struct {
	Group  *Group
	Series *Series
	N      int // the repetitions that have a value other than NaN
	stats.Interval
	Expected float64 // by formula, or NaN
	LeftOut  int     // for a result over several modules, the most that had no value in one run

	// WithinRun is the interval that a lone run gives itself, as by batch means. Its ends may be NaN.
	WithinRun stats.Interval
}

// BestInterval is the interval over the repetitions or, for a lone run, the one that it gives itself.
func (r Row) BestInterval() stats.Interval {
	if r.N == 1 {
		return r.WithinRun
	}
	return r.Interval
}

// Misses reports whether there are an interval and an expected value outside it.
func (r Row) Misses() bool {
	const rounding = 1e-12 // files hold 14 digits
	slack := rounding * math.Abs(r.Expected)
	return r.Expected < r.Low-slack || r.Expected > r.High+slack
}

// Rows returns for each of the study's Series its estimates in those of the groups that have it.
func (s *Study) Rows(groups []*Group) map[*Series][]Row {
	rows := map[*Series][]Row{}
	for _, g := range groups {
		samples := map[*Series]*sample{}
		for _, run := range g.Runs {
			for _, v := range s.values[run] {
				if samples[v.series] == nil {
					samples[v.series] = &sample{}
				}
				samples[v.series].add(v)
			}
		}
		for series, values := range samples {
			if !series.selected {
				continue
			}
			row := Row{Group: g, Series: series, N: values.n, Interval: values.interval(s.Confidence), LeftOut: values.leftOut, Expected: samples[series.expected].mean()}
			row.WithinRun = stats.Interval{Mean: row.Mean, Low: math.NaN(), High: math.NaN()}
			if len(g.Runs) == 1 && !s.Difference {
				row.WithinRun.Low, row.WithinRun.High = samples[series.low].mean(), samples[series.high].mean()
			}
			rows[series] = append(rows[series], row)
		}
	}
	return rows
}

// BySeries returns the rows of each series that the groups have, in the study's order.
func (s *Study) BySeries(groups []*Group) (lists [][]Row) {
	rows := s.Rows(groups)
	for _, series := range s.Series {
		if len(rows[series]) > 0 {
			lists = append(lists, rows[series])
		}
	}
	return lists
}

// Value returns what a run has for a series, or NaN.
func (s *Study) Value(run *Run, series *Series) float64 { return valueOf(s.values[run], series) }

// Values returns the numbers that a row is the estimate of.
func (s *Study) Values(row Row) (values []float64) {
	for _, run := range row.Group.Runs {
		if x := valueOf(s.values[run], row.Series); !math.IsNaN(x) {
			values = append(values, x)
		}
	}
	return values
}

// AllRows returns every estimate, group by group.
func (s *Study) AllRows() (all []Row) {
	for _, g := range s.Groups {
		rows := s.Rows([]*Group{g})
		for _, series := range s.Series {
			all = append(all, rows[series]...)
		}
	}
	return all
}

// A sample skips NaN, and lets an infinite value decide the mean.
type sample struct {
	n, leftOut int
	finite     stats.Summary
	infinite   float64
}

func (s *sample) add(v value) {
	switch x := v.x; {
	case math.IsNaN(x):
		return
	case math.IsInf(x, 0):
		s.infinite += x
	default:
		s.finite.Add(x)
	}
	s.n++
	s.leftOut = max(s.leftOut, v.leftOut)
}

func (s *sample) mean() float64 {
	switch {
	case s == nil:
		return math.NaN()
	case s.infinite != 0:
		return s.infinite
	}
	return s.finite.Mean()
}

func (s *sample) interval(confidence float64) stats.Interval {
	if s.infinite != 0 {
		return stats.Interval{Mean: s.infinite, Low: math.NaN(), High: math.NaN()}
	}
	return s.finite.Interval(confidence)
}
