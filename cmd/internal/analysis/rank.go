package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module/record"
)

// An origin says who asked for a result. The first are those that a reader wants most.
type origin int

const (
	fromDefinition origin = iota // a derived result
	fromNetwork
	markedHigh // importance=high in its @statistic
	fromUserType
	fromLibrary
	markedLow
)

func originOf(r record.Info) origin {
	switch importance := r.Attr("importance"); {
	case importance == "low":
		return markedLow
	case !strings.Contains(r.Module, "."):
		return fromNetwork
	case importance == "high":
		return markedHigh
	}
	return fromLibrary
}

// Importance is 1 for a result of the network or one marked as important, -1 for one marked as unimportant, and else 0.
func Importance(r record.Info) int { return cmp.Compare(fromLibrary, originOf(r)) }

// IsImportant reports whether the series is derived, of the network, or marked as important.
func (s *Series) IsImportant() bool { return s.origin <= markedHigh }

func isLibraryType(name string) bool {
	top, _, _ := strings.Cut(name, ".")
	return top == "nedsim" || top == "ned" || top == "inet"
}

// A Ranked is the rows of one series, with how much a reader is likely to want them.
type Ranked struct {
	Rows  []Row
	Grade Grade

	origin origin
	size   float64 // the largest magnitude of a mean
	share  float64 // of size in that of the largest module with the same result
	change float64 // the share of size by which it clearly changes over the sweep
}

// A Grade sorts results roughly, from the most telling to the least.
type Grade int

// The grades.
const (
	Main      Grade = iota // a statistic's mean, its quantiles or its only result
	Secondary              // a further mode, or one of many modules that have the same result
	Dull                   // the same everywhere, or next to nothing beside that of another module
)

// fewModules is how many modules may show the same result before the rest count as Secondary.
const fewModules = 4

// Ranking returns the series that the groups have, the most telling first. With fold, the
// members of a module vector give way to their average, or to the few that stand out.
func (s *Study) Ranking(groups []*Group, fold bool) []Ranked {
	lists := s.BySeries(groups)
	if fold {
		lists = s.foldUnlessOutstanding(groups)
	}
	ranking := make([]Ranked, len(lists))
	all := make([]*Series, len(lists))
	for i, rows := range lists {
		all[i] = rows[0].Series
		ranking[i] = Ranked{Rows: rows, origin: all[i].origin, size: LargestMean(rows), change: changeOf(rows)}
	}
	main := mainResults(all)
	for i := range ranking {
		r := &ranking[i]
		switch {
		case all[i].expected != nil:
			r.origin = min(r.origin, fromNetwork)
		case isDull(r.Rows) && (r.origin > fromNetwork || !main[all[i]]):
			r.Grade = Dull
		case !main[all[i]] || r.origin == markedLow:
			r.Grade = Secondary
		}
	}
	demoteSmallModules(ranking)
	demoteIdleStatistics(ranking, main)
	slices.SortStableFunc(ranking, func(a, b Ranked) int {
		order := cmp.Or(cmp.Compare(a.Grade, b.Grade), cmp.Compare(a.origin, b.origin))
		if a.origin <= fromNetwork {
			return order // as the user wrote them
		}
		return cmp.Or(order, cmp.Compare(b.change, a.change), cmp.Compare(b.share, a.share))
	})
	return ranking
}

// mainResults returns the mean of each statistic, or else its first result, and its quantiles.
func mainResults(all []*Series) map[*Series]bool {
	main, seen := map[*Series]bool{}, map[seriesKey]bool{}
	for _, s := range PreferMeans(all) {
		main[s], seen[s.statistic()] = !seen[s.statistic()], true
	}
	for _, s := range all {
		main[s] = main[s] || percentileMode().MatchString(s.Name)
	}
	return main
}

// LargestMean returns the largest magnitude of the means.
func LargestMean(rows []Row) (size float64) {
	for _, r := range rows {
		if r.N > 0 {
			size = max(size, math.Abs(r.Mean))
		}
	}
	return size
}

// changeOf measures the gap between the highest and the lowest interval, which noise alone rarely opens.
func changeOf(rows []Row) float64 {
	top, bottom := math.Inf(-1), math.Inf(1)
	for _, r := range rows {
		if r.N > 1 {
			top, bottom = max(top, r.Low), min(bottom, r.High)
		} else if r.N == 1 {
			top, bottom = max(top, r.Mean), min(bottom, r.Mean)
		}
	}
	if change := (top - bottom) / LargestMean(rows); change > 0 {
		return change
	}
	return 0
}

func isDull(rows []Row) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool {
		return r.N > 0 && (r.HalfWidth() > 0 || r.Mean != rows[0].Mean || len(rows) == 1 && r.Mean != 0)
	})
}

// demoteSmallModules lets, of the modules that have the same result, only the largest few keep their grade.
func demoteSmallModules(ranking []Ranked) {
	byName := map[string][]*Ranked{}
	for i := range ranking {
		if r := &ranking[i]; r.origin > fromNetwork {
			byName[r.Rows[0].Series.Name] = append(byName[r.Rows[0].Series.Name], r)
		}
	}
	for _, same := range byName {
		slices.SortStableFunc(same, func(a, b *Ranked) int { return cmp.Compare(b.size, a.size) })
		for place, r := range same {
			r.share = r.size / same[0].size
			if r.share < 0.01 {
				r.Grade = Dull
			} else if place >= fewModules {
				r.Grade = max(r.Grade, Secondary)
			}
		}
	}
}

// demoteIdleStatistics keeps an important statistic whose main result is dull, such as the
// waiting time of an idle queue, from filling the table with its other results.
func demoteIdleStatistics(ranking []Ranked, main map[*Series]bool) {
	telling := map[seriesKey]bool{}
	for _, r := range ranking {
		// A histogram's count is the main result only if folding has left out its small mean.
		if s := r.Rows[0].Series; main[s] && r.Grade != Dull && !strings.HasSuffix(s.Name, ".count") {
			telling[s.statistic()] = true
		}
	}
	for i, r := range ranking {
		if r.origin == markedHigh && !telling[r.Rows[0].Series.statistic()] {
			ranking[i].Grade = Dull
		}
	}
}

// foldUnlessOutstanding keeps an average from hiding the one busy member of a module vector.
func (s *Study) foldUnlessOutstanding(groups []*Group) (lists [][]Row) {
	own := s.Rows(groups)
	for _, average := range s.Fold().BySeries(groups) {
		series, largest := average[0].Series, 0.0
		for _, member := range series.Members {
			largest = max(largest, LargestMean(own[member]))
		}
		var large [][]Row
		for _, member := range series.Members {
			if largest > 0 && LargestMean(own[member]) >= largest/3 {
				large = append(large, own[member])
			}
		}
		if n := len(large); n > 0 && n <= fewModules && (2*n <= len(series.Members) || series.origin == markedHigh) {
			lists = append(lists, large...)
		} else {
			lists = append(lists, average)
		}
	}
	return lists
}

// From ampleRows on, an excerpt fills up with results that are dull or marked as of low importance.
const ampleRows = 250

// Excerpt returns about limit rows of the most telling series, with the number of rows left
// out. A limit of 0 is none. Results that the user selected keep their order if they all fit.
func (s *Study) Excerpt(groups []*Group, limit int) (lists [][]Row, omitted int) {
	all := s.BySeries(groups)
	tooMany := limit > 0 && countRows(all) > limit
	if !tooMany && len(s.Select) > 0 {
		return all, 0
	}
	room := limit
	for _, r := range s.Ranking(groups, tooMany) {
		rows := r.Rows
		switch {
		case !tooMany:
		case room == limit:
			rows = rows[:min(len(rows), room)]
		case len(rows) > room, (r.Grade == Dull || r.origin == markedLow) && len(s.Select) == 0 && limit < ampleRows:
			rows = nil
		}
		omitted, room = omitted+len(r.Rows)-len(rows), room-len(rows)
		if len(rows) > 0 {
			lists = append(lists, rows)
		}
	}
	if len(groups) == 1 { // one table, which reads best module by module
		s.sortByModule(lists, tooMany)
	}
	return lists, omitted
}

// sortByModule restores the order of the files, but for the results that a user asked for, which lead.
// With byRank, modules keep the place of their first result.
func (s *Study) sortByModule(lists [][]Row, byRank bool) {
	ranks := map[string]int{}
	for i, rows := range slices.Backward(lists) {
		if byRank {
			ranks[rows[0].Series.Module] = i
		}
	}
	places := map[seriesKey]int{}
	for i, series := range slices.Backward(s.Series) {
		places[seriesKey{series.Module, series.Name}] = i
		places[seriesKey{FoldIndices(series.Module), series.Name}] = i
	}
	slices.SortStableFunc(lists, func(a, b []Row) int {
		x, y := a[0].Series, b[0].Series
		return cmp.Or(cmp.Compare(x.origin, y.origin), ranks[x.Module]-ranks[y.Module], places[seriesKey{x.Module, x.Name}]-places[seriesKey{y.Module, y.Name}])
	})
}

func countRows(lists [][]Row) (n int) {
	for _, rows := range lists {
		n += len(rows)
	}
	return n
}
