package figure

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// scalarCharts draws estimates: as curves, as bars, as a heat map or against another result.
func scalarCharts(ctx context.Context, source *analysis.Source, r Request) ([]*Chart, error) {
	study, err := source.Study(ctx, r.Confidence, r.Compare)
	if analysis.IsNothing(err) && r.Kind == "" && r.Against == "" && len(r.Compare) == 0 && source.Windows.Width == "" {
		// Vectors that a module records directly have no ":vector" to go by.
		if charts, err := vectorCharts(ctx, source, r); !analysis.IsNothing(err) {
			return charts, err
		}
	}
	if err != nil {
		return nil, err
	}
	rows, err := rowsToDraw(study, r)
	if err != nil {
		return nil, err
	}
	draw := func(rows []analysis.Row) (*Chart, error) {
		c, omitted, err := Sweep(study, rows, SweepOptions{Against: r.Against, NoExpected: r.Reference != "", Bars: r.Kind == "bars"})
		warnOmitted(source, omitted.Curves)
		if err == nil && len(omitted.Configs) > 0 {
			source.Warnf("not drawn, for want of the variable on the horizontal axis: %s; choose configurations with -c", phrase.List(omitted.Configs, 10))
		}
		return c, err
	}
	switch variables := analysis.VarNames(study.Groups); {
	case r.Kind == "heatmap":
		return heatMaps(study, rows, r)
	case r.Kind != "bars" && r.Against != "" && !slices.Contains(variables, r.Against):
		other, err := studyOf(ctx, source, r, r.Against)
		if analysis.IsNothing(err) {
			return nil, fmt.Errorf("--against: %w, and no result of that name", noVariable(r.Against, variables))
		} else if err != nil {
			return nil, err
		}
		draw = func(rows []analysis.Row) (*Chart, error) { return scatter(study, rows, other) }
	}
	return inPanels(rows, subjectOf, r.Panels, draw)
}

// studyOf loads other results of the same runs.
func studyOf(ctx context.Context, source *analysis.Source, r Request, pattern string) (*analysis.Study, error) {
	other, err := source.Selecting(pattern)
	if err != nil {
		return nil, err
	}
	study, err := other.Study(ctx, r.Confidence, r.Compare)
	for _, warning := range other.Warnings {
		source.Warnf("%s", warning)
	}
	return study, err
}

func rowsToDraw(study *analysis.Study, r Request) (rows []analysis.Row, err error) {
	if len(study.Select) == 0 && slices.ContainsFunc(study.Series, func(s *analysis.Series) bool { return s.Base() != study.Series[0].Base() }) {
		return nil, fmt.Errorf("choose a result with --select; there are %s", phrase.List(slices.Sorted(maps.Keys(study.Names)), 30))
	}
	if len(study.MeansUnlessModeIsNamed(study.Series)) > maxCurves && len(study.Groups) > 1 && r.Panels != "module" {
		study = study.Fold()
	}
	bySeries := study.Rows(study.Groups)
	for _, series := range study.InOrderOfPatterns(study.MeansUnlessModeIsNamed(study.Series)) {
		rows = append(rows, bySeries[series]...)
		if i := slices.IndexFunc(bySeries[series], func(r analysis.Row) bool { return r.LeftOut > 0 }); i >= 0 {
			study.Warnf("%s %s leaves out %s without a value", series.ModuleLabel(), series.Name, phrase.Plural(bySeries[series][i].LeftOut, "module"))
		}
	}
	return rows, nil
}
