package analysis

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module/record"
)

// frequencyName splits a name such as "queueLength:frequencies.3" before the value.
var frequencyName = lazy.Regexp(`^(.*:frequencies(?:\(.*\))?)\.([^.]+(?:\.\d.*)?)$`)

// frequencyOf returns the name of the result that a frequency belongs to, and the value whose
// share it is. For any other series it returns its name.
func frequencyOf(s *Series) (result string, of float64, ok bool) {
	parts := frequencyName().FindStringSubmatch(s.Name)
	if parts == nil {
		return s.Name, 0, false
	}
	of, _ = strconv.ParseFloat(parts[2], 64)
	return parts[1], of, true
}

// maxFrequencies bounds the distinct values of one result in all runs together.
const maxFrequencies = 5000

// fillFrequencies gives a share of 0 to each value that a module never had in a run, but did
// have in another, or that another member of its module vector had.
func (l *loader) fillFrequencies() {
	results := map[*Series]seriesKey{}
	names := map[seriesKey][]*Series{} // a series for each name, by module vector and result
	seen := map[seriesKey]bool{}
	for _, s := range l.all {
		if result, _, ok := frequencyOf(s); ok {
			vector := FoldIndices(s.Module)
			results[s] = seriesKey{s.Module, result}
			if !seen[seriesKey{vector, s.Name}] {
				seen[seriesKey{vector, s.Name}] = true
				names[seriesKey{vector, result}] = append(names[seriesKey{vector, result}], s)
			}
		}
	}
	for _, run := range l.Runs() {
		var zeros []value
		done := map[seriesKey]bool{}
		for _, v := range l.values[run] {
			result, ok := results[v.series]
			if !ok || done[result] {
				continue
			}
			done[result] = true
			zeros = append(zeros, l.missingFrequencies(run, result, names[seriesKey{FoldIndices(result.module), result.name}])...)
		}
		if zeros != nil {
			l.values[run] = append(l.values[run], zeros...)
			sortValues(l.values[run])
		}
	}
}

func (l *loader) missingFrequencies(run *Run, result seriesKey, all []*Series) (zeros []value) {
	if len(all) > maxFrequencies {
		if slices.ContainsFunc(all, func(s *Series) bool { return s.selected }) {
			l.Warnf("%s is left out, as the runs have more than %d different values for it; record a histogram", result.name, maxFrequencies)
		}
		for _, s := range all {
			s.selected = false
		}
		return nil
	}
	for _, like := range all {
		s := l.series(record.Info{Module: result.module}, like.Name, like.Unit)
		s.Title = like.Title
		if _, has := find(l.values[run], s); !has {
			zeros = append(zeros, value{series: s})
		}
	}
	return zeros
}

// fillCounts gives a total of 0 to the repetitions in which the filter demux never met a
// label that it met in another. It warns of any other result that only some repetitions have.
func (l *loader) fillCounts() {
	partial := map[string]bool{}
	for _, g := range l.Groups {
		present := map[*Series]int{}
		for _, run := range g.Runs {
			for _, v := range l.values[run] {
				present[v.series]++
			}
		}
		maps.DeleteFunc(present, func(_ *Series, n int) bool { return n == len(g.Runs) })
		for _, s := range slices.SortedFunc(maps.Keys(present), func(a, b *Series) int { return a.id - b.id }) {
			switch hasLabel := strings.Contains(s.Base(), ":"); {
			case hasLabel && slices.Contains([]string{"count", "totalCount", "sum", "rate"}, modeOf(s.Name)):
				l.fillWithZero(g, s)
			case !hasLabel && s.selected && !frequencyName().MatchString(s.Name):
				partial[s.Module+" "+s.Name] = true
			}
		}
	}
	if len(partial) > 0 {
		l.Warnf("recorded in only some repetitions, and averaged over those: %s", phrase.List(slices.Sorted(maps.Keys(partial)), 3))
	}
}

func (l *loader) fillWithZero(g *Group, s *Series) {
	for _, run := range g.Runs {
		if _, has := find(l.values[run], s); !has {
			l.values[run] = append(l.values[run], value{series: s})
			sortValues(l.values[run])
		}
	}
}
