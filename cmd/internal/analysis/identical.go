package analysis

import (
	"math"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// warnOfIdenticalRuns names the groups whose repetitions all agree, or of which
// two agree that had the same seeds. Two alone may agree by chance.
func (l *loader) warnOfIdenticalRuns() {
	var names []string
	for _, g := range l.Groups {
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

// mix adds the value of a series to the digest of a run.
func mix(digest uint64, series int, x float64) uint64 {
	return (digest^uint64(series))*0x9e3779b97f4a7c15 + math.Float64bits(x) + digest>>32
}
