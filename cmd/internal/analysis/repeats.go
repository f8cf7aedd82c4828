package analysis

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// averageRepeats gives each run one value for a series: a scalar that a module
// records many times is still only one observation.
func (l *loader) averageRepeats() {
	repeated := map[*Series]bool{}
	for run, values := range l.values {
		slices.SortStableFunc(values, func(a, b value) int { return a.series.id - b.series.id })
		l.values[run] = averageNeighbours(values, func(s *Series) { repeated[s] = true })
	}
	var names []string
	for _, series := range l.all {
		if repeated[series] {
			names = append(names, series.Module+" "+series.Name)
		}
	}
	if len(names) > 0 {
		l.Warnf("recorded more than once in a run, and averaged within it: %s", phrase.List(names, 5))
	}
}

// averageNeighbours merges, in place, the adjacent values of a series. NaN does not count.
func averageNeighbours(values []value, merged func(*Series)) []value {
	kept := values[:0]
	for start, end := 0, 0; start < len(values); start = end {
		series, sum, n := values[start].series, 0.0, 0.0
		for ; end < len(values) && values[end].series == series; end++ {
			if x := values[end].x; !math.IsNaN(x) {
				sum, n = sum+x, n+1
			}
		}
		if end-start > 1 {
			merged(series)
		}
		kept = append(kept, value{series, sum / n})
	}
	return kept
}

// warnOfIdenticalRuns names the groups whose repetitions all agree, or of which
// two agree that had the same seeds. Two alone may agree by chance.
func (l *loader) warnOfIdenticalRuns(groups []*Group) {
	var names []string
	for _, g := range groups {
		type outcome struct {
			digest uint64
			seeds  string
		}
		seen, allSame, twins := map[outcome]bool{}, len(g.Runs) > 1, false
		for _, run := range g.Runs {
			digest, recorded := l.digests[run]
			o := outcome{digest, run.Attrs["seedset"]}
			allSame = allSame && recorded && digest == l.digests[g.Runs[0]]
			twins = twins || recorded && o.seeds != "" && seen[o]
			seen[o] = true
		}
		if allSame || twins {
			names = append(names, g.String())
		}
	}
	if len(names) > 0 {
		l.Warnf("repetitions came out identical in %s, so the intervals say nothing: "+
			"either the model draws no random numbers, or seed-set does not change with the repetition", phrase.List(names, 3))
	}
}
