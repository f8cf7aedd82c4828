package analysis

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// An Adder takes a value with its weight: 1 for a sample, and for a level the seconds that it held.
type Adder func(x, weight float64)

// Samples streams the distributions that a run recorded. It offers each statistic's vector to
// visit, or else its histogram, and visit returns what takes the values, or nil.
func (s *Source) Samples(ctx context.Context, run *Run, visit func(record.Info) Adder) error {
	taken := map[seriesKey]bool{}
	offer := func(r record.Info) (add Adder) {
		if key := (seriesKey{r.Module, baseOf(r.Name)}); !taken[key] {
			add = visit(r)
			taken[key] = add != nil
		}
		return add
	}
	var histograms []record.Statistic
	isLevel, err := s.findLevels(ctx, run, func(h record.Statistic) { histograms = append(histograms, h) })
	if err != nil {
		return err
	}
	err = s.timedSamples(ctx, run, func(v record.Info) (func(from, to, x float64), bool) {
		add, level := offer(v), isLevel(v)
		switch {
		case add == nil:
			return nil, false
		case level:
			return func(from, to, x float64) { add(x, to-from) }, true
		}
		return func(_, _, x float64) { add(x, 1) }, false
	})
	for _, h := range histograms {
		if isLevel(h.Info) && math.IsNaN(h.Field("weights")) {
			continue // it counts changes, and not time
		}
		if add := offer(h.Info); add != nil {
			s.Warnf("the distribution of %s comes from its histogram, so it is only as fine as the bins; a vector is exact", baseOf(h.Name))
			spreadBins(h, add)
		}
	}
	return err
}

// findLevels returns the test of whether a statistic of the run is a level, such as a queue's length,
// whose values count by how long they held. On the way it hands each histogram to keep.
func (s *Source) findLevels(ctx context.Context, run *Run, keep func(record.Statistic)) (func(record.Info) bool, error) {
	byTime, bySample := map[seriesKey]bool{}, map[seriesKey]bool{}
	note := func(r record.Info) {
		switch key := (seriesKey{r.Module, baseOf(r.Name)}); modeOf(r.Name) {
		case "timeavg", "timeWeightedHistogram":
			byTime[key] = true
		case "mean", "avg":
			bySample[key] = true
		}
	}
	err := s.Results(ctx, []*Run{run}, func(*Run) resultfile.Receiver {
		return resultfile.Receiver{
			Scalar: func(r record.Scalar) error {
				note(r.Info)
				return nil
			},
			Statistic: func(r record.Statistic) error {
				note(r.Info)
				if len(r.Bins) > 0 {
					keep(r)
				}
				return nil
			},
		}
	})
	return func(r record.Info) bool {
		if weighted := r.Attr("timeWeighted"); weighted != "" {
			return weighted != "false" && weighted != "0"
		}
		key := seriesKey{r.Module, baseOf(r.Name)}
		return r.Attr("level") == "true" || !bySample[key] && (byTime[key] || r.Attr("interpolationmode") == "sample-hold")
	}, err
}

// timedSamples streams a run's vectors. Visit returns what takes a vector's values, or nil, and
// whether each holds until the next or the end of the run. If not, from and to are both its time.
func (s *Source) timedSamples(ctx context.Context, run *Run, visit func(record.Info) (add func(from, to, x float64), held bool)) error {
	var finishers []func(end float64)
	latest := 0.0
	err := s.Vectors(ctx, []*Run{run}, func(_ *Run, v record.Info) func(resultfile.Sample) error {
		add, held := visit(v)
		if add == nil {
			return nil
		}
		since, level := 0.0, math.NaN()
		holdUntil := func(t float64) {
			if t > since && !math.IsNaN(level) {
				add(since, t, level)
			}
		}
		finishers = append(finishers, holdUntil)
		return func(sample resultfile.Sample) error {
			latest = max(latest, sample.Time)
			if held {
				holdUntil(sample.Time)
				since, level = sample.Time, sample.Value
			} else if !math.IsNaN(sample.Value) {
				add(sample.Time, sample.Time, sample.Value)
			}
			return nil
		}
	})
	if _, end := run.span(); end > latest {
		latest = end
	}
	for _, finish := range finishers {
		finish(latest)
	}
	isInterval := func(e record.Attr) bool { return strings.HasSuffix(e.Name, "vector-recording-intervals") }
	if len(finishers) > 0 && slices.ContainsFunc(run.Entries, isInterval) {
		s.Warnf("%s has vector-recording-intervals, and the times between them count as times in which nothing happened", run.Config())
	}
	return err
}

// spreadBins spreads the weight of each bin evenly over it, or over its whole numbers if the samples seem to be such.
func spreadBins(h record.Statistic, add Adder) {
	const parts = 100
	isWhole := func(x float64) bool { return x == math.Trunc(x) || math.IsNaN(x) }
	least, most := h.Field("min"), h.Field("max")
	whole := !math.IsNaN(least) && isWhole(least) && isWhole(most) && isWhole(h.Field("sum")) &&
		!slices.ContainsFunc(h.Bins, func(b stats.Bin) bool { return !isWhole(b.Lower) })
	for i, bin := range h.Bins {
		lower, upper := bin.Lower, math.Inf(1)
		if i+1 < len(h.Bins) {
			upper = h.Bins[i+1].Lower
		}
		if whole {
			upper--
		}
		if least > lower {
			lower = least
		}
		if most < upper {
			upper = most
		}
		switch width := upper - lower; {
		case !(bin.Weight > 0):
		case math.IsInf(lower, 0):
			add(upper, bin.Weight)
		case math.IsInf(upper, 0) || !(width > 0):
			add(lower, bin.Weight)
		case whole && width < parts:
			for k := range int(width) + 1 {
				add(lower+float64(k), bin.Weight/(width+1))
			}
		default:
			for k := range parts {
				add(lower+width*(float64(k)+0.5)/parts, bin.Weight/parts)
			}
		}
	}
}

// SelectsSamples is Selects for the samples of a statistic.
func (s *selector) SelectsSamples(r record.Info) bool {
	return len(s.patterns) == 0 || slices.ContainsFunc(s.patterns, func(p resultPattern) bool { return p.matchSamples(r) })
}

// matchSamples does not take "waitingTime" to mean a filtered result, such as "waitingTime:vector(mean)".
func (p resultPattern) matchSamples(r record.Info) bool {
	return p.matchWhole(r.Module, r.Name) || !strings.Contains(modeOf(r.Name), "(") && p.match(r.Module, r.Name)
}
