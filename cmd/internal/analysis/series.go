package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module/record"
)

// A Series is one scalar, or one field of a statistic, across all runs.
type Series struct {
	Module, Name string
	Unit, Title  string
	Members      []*Series // those that it is the average of, or nil if it is one module's own

	id        int     // its rank in order of appearance
	selected  bool    // if not, it serves only to compute or show another
	origin    origin  // who asked for it
	expected  *Series // the formula's value for it, or nil
	low, high *Series // the ends of the interval that a run gives for it, or nil
}

type seriesKey struct{ module, name string }

// Base returns the name without its mode: "waitingTime" for "waitingTime:mean".
func (s *Series) Base() string { return baseOf(s.Name) }

func baseOf(name string) string {
	depth := 0
	for i := len(name) - 1; i >= 0; i-- {
		switch c := name[i]; {
		case c == ')':
			depth++
		case c == '(':
			depth--
		case c == ':' && depth <= 0:
			return name[:i]
		}
	}
	return name
}

func modeOf(name string) string { return strings.TrimPrefix(name[len(baseOf(name)):], ":") }

var meanModes = []string{"mean", "avg", "timeavg", "stats.mean", "histogram.mean", "timeWeightedHistogram.mean", "batchmeans.mean", "mser5.mean"}

// IsMean reports whether the series is some average of its statistic, or derived.
func (s *Series) IsMean() bool { return s.IsDerived() || slices.Contains(meanModes, modeOf(s.Name)) }

// ModuleLabel returns the module's path, and says so if the series is an average over several.
func (s *Series) ModuleLabel() string {
	if s.Members != nil {
		return s.Module + " (average)"
	}
	return s.Module
}

// PreferMeans drops the other modes of each statistic that has a mean.
func PreferMeans(list []*Series) []*Series {
	means := map[seriesKey]*Series{}
	for _, s := range list {
		if s.IsMean() && means[s.statistic()] == nil {
			means[s.statistic()] = s
		}
	}
	return slices.DeleteFunc(slices.Clone(list), func(s *Series) bool { return cmp.Or(means[s.statistic()], s) != s })
}

func (s *Series) statistic() seriesKey { return seriesKey{s.Module, s.Base()} }

// isField reports whether a field of a statistic is one that a study shows.
func isField(name string) bool {
	return name == "count" || name == "mean" || name == "stddev" || name == "min" || name == "max"
}

// FieldUnit returns the unit of a statistic's field, or with field "" of a
// scalar. Counts, shares and squares do not have the unit that the file gives them.
func FieldUnit(r record.Info, field string) string {
	switch field {
	case "":
		if mode := modeOf(r.Name); mode == "count" || mode == "totalCount" || frequencyName().MatchString(r.Name) {
			return ""
		}
	case "mean", "stddev", "min", "max", "sum":
	default:
		return ""
	}
	return r.Attr("unit")
}

// A value is what one run has for a series.
type value struct {
	series  *Series
	x       float64
	leftOut int // modules that it should cover, and that had no value
}

func sortValues(values []value) {
	slices.SortStableFunc(values, func(a, b value) int { return a.series.id - b.series.id })
}

// find looks a series up in a run's values, which are sorted.
func find(values []value, series *Series) (value, bool) {
	if series != nil {
		if i, ok := slices.BinarySearchFunc(values, series.id, func(v value, id int) int { return v.series.id - id }); ok {
			return values[i], true
		}
	}
	return value{series: series, x: math.NaN()}, false
}

func valueOf(values []value, series *Series) float64 {
	v, _ := find(values, series)
	return v.x
}

// averageNeighbours merges, in place, the adjacent values of a series. NaN does not count.
func averageNeighbours(values []value, merged func(*Series)) []value {
	kept := values[:0]
	for start, end := 0, 0; start < len(values); start = end {
		series, sum, n, leftOut := values[start].series, 0.0, 0, 0
		for ; end < len(values) && values[end].series == series; end++ {
			leftOut += values[end].leftOut
			if x := values[end].x; !math.IsNaN(x) {
				sum, n = sum+x, n+1
			}
		}
		if end-start > 1 {
			merged(series)
			leftOut += end - start - n
		}
		kept = append(kept, value{series, sum / float64(n), leftOut})
	}
	return kept
}
