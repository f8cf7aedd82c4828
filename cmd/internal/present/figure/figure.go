// Package figure decides what a chart of results shows: which curves, against
// what, under which labels.
package figure

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// maxCurves is as many as a reader can tell apart.
const maxCurves = 12

// The kinds of figure.
const (
	KindScalars    = "scalars"
	KindVectors    = "vectors"
	KindHistograms = "histograms"
)

// A Request describes the figure that a user asks for.
type Request struct {
	Kind       string // "" follows from the selection
	Against    string // the variable on the horizontal axis; "" picks one
	Compare    []string
	Confidence float64
	Title      string
	X, Y       Axis   // an empty label is filled in
	Reference  string // a .csv file, a pattern of scalars, "none", or "" for the expected values
}

// Make draws the selected results of the source.
func Make(ctx context.Context, source *analysis.Source, r Request) (c *Chart, err error) {
	kind := r.KindFor(source.Select)
	if kind != KindScalars && (len(r.Compare) > 0 || r.Against != "") {
		return nil, fmt.Errorf("--compare and --against apply to scalars, not to %s", kind)
	}
	switch kind {
	case KindVectors:
		c, err = vectorChart(ctx, source, r)
	case KindHistograms:
		c, err = histogramChart(ctx, source)
	default:
		c, err = scalarChart(ctx, source, r)
	}
	if err != nil {
		return nil, err
	}
	if r.X.Log && len(c.X.Categories) > 0 {
		return nil, fmt.Errorf("the horizontal axis shows names, so it cannot be logarithmic")
	}
	if r.Reference != "" && r.Reference != "none" {
		curves, err := referenceCurves(ctx, source, r, c.X)
		if err != nil {
			return nil, fmt.Errorf("--reference: %w", err)
		}
		overlay(c, curves)
	}
	c.Title = r.Title
	for axis, wish := range map[*Axis]Axis{&c.X: r.X, &c.Y: r.Y} {
		axis.Label, axis.Log, axis.Limits = cmp.Or(wish.Label, axis.Label), wish.Log, wish.Limits
	}
	return c, nil
}

// KindFor returns the kind asked for, or else the one that the patterns suggest.
func (r Request) KindFor(patterns []string) string {
	selects := func(mode string) bool {
		return slices.ContainsFunc(patterns, func(pattern string) bool {
			_, own, _ := strings.Cut(strings.ToLower(pattern), ":")
			return strings.HasSuffix(own, mode) || strings.HasPrefix(own, mode+"(")
		})
	}
	switch {
	case r.Kind != "":
		return r.Kind
	case selects("vector"):
		return KindVectors
	case selects("histogram"):
		return KindHistograms
	}
	return KindScalars
}

func scalarChart(ctx context.Context, source *analysis.Source, r Request) (*Chart, error) {
	study, err := source.Study(ctx, r.Confidence, r.Compare)
	if analysis.IsNothing(err) && r.Kind == "" && r.Against == "" && len(r.Compare) == 0 {
		// Vectors that a module records directly have no ":vector" to go by.
		if c, err := vectorChart(ctx, source, r); !analysis.IsNothing(err) {
			return c, err
		}
	}
	if err != nil {
		return nil, err
	}
	if len(source.Select) == 0 && slices.ContainsFunc(study.Series, func(s *analysis.Series) bool { return s.Base() != study.Series[0].Base() }) {
		return nil, fmt.Errorf("choose a result with --select; there are %s", phrase.List(slices.Sorted(maps.Keys(study.Names)), 30))
	}
	lists := study.BySeries(study.Groups)
	if len(lists) > maxCurves && len(study.Groups) > 1 {
		lists = study.Fold().BySeries(study.Groups)
	}
	rows := slices.Concat(preferMeans(lists, source.Select)...)
	c, omitted, err := Sweep(rows, SweepOptions{Against: r.Against, Difference: study.Difference, NoExpected: r.Reference != ""})
	warnOmitted(source, omitted.Curves)
	if err == nil && len(omitted.Configs) > 0 {
		source.Warnf("not drawn, for want of the variable on the horizontal axis: %s; choose configurations with -c", phrase.List(omitted.Configs, 10))
	}
	return c, err
}

// preferMeans takes "waitingTime" to ask for the mean, not also for its maximum and count.
func preferMeans(lists [][]analysis.Row, patterns []string) [][]analysis.Row {
	if slices.ContainsFunc(patterns, func(p string) bool { return strings.Contains(p, ":") }) {
		return lists
	}
	type statistic struct{ module, base string }
	means := map[statistic]*analysis.Series{}
	for _, rows := range lists {
		if s := rows[0].Series; s.IsMean() && means[statistic{s.Module, s.Base()}] == nil {
			means[statistic{s.Module, s.Base()}] = s
		}
	}
	return slices.DeleteFunc(lists, func(rows []analysis.Row) bool {
		s := rows[0].Series
		mean := means[statistic{s.Module, s.Base()}]
		return mean != nil && mean != s
	})
}

func warnOmitted(source *analysis.Source, omitted int) {
	if omitted > 0 {
		source.Warnf("only the first %d of %d curves are drawn; choose with --select or -r", maxCurves, maxCurves+omitted)
	}
}
