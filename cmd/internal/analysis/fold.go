package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// FoldIndices turns "Net.host[3].app[0]" into "Net.host[*].app[*]".
func FoldIndices(module string) string {
	var folded strings.Builder
	for {
		before, inside, _ := strings.Cut(module, "[")
		_, after, closed := strings.Cut(inside, "]")
		if !closed {
			return folded.String() + module
		}
		folded.WriteString(before + "[*]")
		module = after
	}
}

// sortSeries keeps the order of the files, but puts derived results first, brings the members of a module vector together,
// and puts frequencies in the order of their values.
func sortSeries(list []*Series) {
	firsts := map[seriesKey]int{}
	first := func(key seriesKey) float64 {
		firsts[key] = cmp.Or(firsts[key], len(firsts)+1)
		return float64(firsts[key])
	}
	places := map[*Series][]float64{}
	for _, s := range list {
		result, of, _ := frequencyOf(s)
		places[s] = []float64{float64(min(s.origin, 1)), first(seriesKey{module: FoldIndices(s.Module)})}
		for index := range pattern.NumbersIn(s.Module) {
			places[s] = append(places[s], float64(index))
		}
		places[s] = append(places[s], first(seriesKey{s.Module, result}), of)
	}
	slices.SortStableFunc(list, func(a, b *Series) int { return slices.Compare(places[a], places[b]) })
}

// Fold returns a study in which the members of each module vector are replaced
// by their average within each run, named as in "Net.server[*]".
func (s *Study) Fold() *Study {
	members := map[seriesKey][]*Series{}
	var order []seriesKey
	for _, series := range s.Series {
		key := seriesKey{FoldIndices(series.Module), series.Name}
		if members[key] == nil {
			order = append(order, key)
		}
		members[key] = append(members[key], series)
	}
	folded := *s
	folded.Series, folded.values = nil, map[*Run][]value{}
	into := map[*Series]*Series{}
	for _, key := range order {
		folded.Series = append(folded.Series, foldSeries(key.module, members[key], into))
	}
	for run, values := range s.values {
		folded.values[run] = foldValues(values, into)
	}
	return &folded
}

// foldSeries makes the average of members, and of their expected values if all have one.
func foldSeries(module string, members []*Series, into map[*Series]*Series) *Series {
	average := *members[0]
	if len(members) > 1 {
		average.Module, average.Members, average.low, average.high = module, members, nil, nil
	}
	for _, member := range members {
		into[member] = &average
		if member.expected == nil {
			average.expected = nil
		}
	}
	if average.expected != nil {
		average.expected = &Series{id: -1 - average.id}
	}
	return &average
}

func foldValues(values []value, into map[*Series]*Series) (folded []value) {
	for _, v := range values {
		average := into[v.series]
		if average == nil {
			continue
		}
		folded = append(folded, value{average, v.x, v.leftOut})
		if average.low != nil && average.high != nil {
			folded = append(folded, value{series: average.low, x: valueOf(values, v.series.low)}, value{series: average.high, x: valueOf(values, v.series.high)})
		}
		if average.expected != nil {
			folded = append(folded, value{series: average.expected, x: valueOf(values, v.series.expected)})
		}
	}
	sortValues(folded)
	return averageNeighbours(folded, func(*Series) {})
}
