package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/figure"
	"github.com/nedsim/nedsim/module/record"
)

// byImportance calls add with a test for the important results, and then for the ordinary ones.
// Results that the user selected count as important.
func byImportance(source *analysis.Source, add func(only func(record.Info) bool) error) error {
	for _, importance := range []int{1, 0} {
		err := add(func(r record.Info) bool {
			if len(source.Select) > 0 {
				return importance == 1
			}
			return analysis.Importance(r) == importance
		})
		if err != nil && !analysis.IsNothing(err) {
			return err
		}
	}
	return nil
}

type named interface {
	Module() string
	Name() string
}

// addPictures draws each result of a module, or of a module vector, on its own.
// It returns how many items found no place.
func addPictures[T named](pictures *[]picture, colors *figure.Colors, items []T, draw func([]T) (*figure.Chart, error), remark string) (omitted int) {
	var captions []string
	sets := map[string][]T{}
	for _, item := range items {
		caption := analysis.FoldIndices(item.Module()) + " " + item.Name()
		if sets[caption] == nil {
			captions = append(captions, caption)
		}
		sets[caption] = append(sets[caption], item)
	}
	omitted = len(items)
	for _, caption := range captions[:min(len(captions), maxCharts-len(*pictures))] {
		set := sets[caption][:min(len(sets[caption]), maxCurves)]
		if len(set) == 1 {
			caption = set[0].Module() + " " + set[0].Name()
		}
		if c, err := draw(set); err == nil {
			colors.Match(c)
			if svg, ok := inline(c); ok {
				*pictures = append(*pictures, picture{SVG: svg, Caption: caption, Remark: remark})
				omitted -= len(set)
			}
		}
	}
	return omitted
}

// addHistograms shows a few points, spread over a sweep.
func (s *section) addHistograms(ctx context.Context, source *analysis.Source, groups []*analysis.Group) error {
	var runs []*analysis.Run
	shown := min(len(groups), maxPoints)
	for i := range shown {
		runs = append(runs, groups[i*(len(groups)-1)/max(shown-1, 1)].Runs...)
	}
	remark := "All repetitions pooled."
	if shown < len(groups) {
		remark = fmt.Sprintf("At %d of the %d points, all repetitions pooled.", shown, len(groups))
	}
	leftOut := 0
	err := byImportance(source, func(only func(record.Info) bool) error {
		list, omitted, err := figure.ReadHistograms(ctx, source, runs, maxRead, only)
		if len(source.Select) == 0 {
			list = slices.DeleteFunc(list, (*figure.Histogram).IsIdle)
		}
		leftOut += omitted + addPictures(&s.Histograms, &s.colors, list, figure.Densities, remark)
		return err
	})
	s.leaveOut(leftOut, "histogram")
	return err
}

// addVectors shows one run, so that a report does not read every vector file.
func (s *section) addVectors(ctx context.Context, source *analysis.Source, groups []*analysis.Group) error {
	runs := figure.FirstWithVectors(groups)
	if len(runs) == 0 {
		return nil
	}
	leftOut := 0
	err := byImportance(source, func(only func(record.Info) bool) error {
		traces, omitted, err := figure.ReadTraces(ctx, source, runs[:1], figure.TraceOptions{Only: only, Most: 4 * maxRead, Slices: 400})
		if len(source.Select) == 0 {
			traces = slices.DeleteFunc(traces, (*figure.Trace).IsIdle)
		}
		leftOut += omitted + addPictures(&s.Vectors, &s.colors, traces, figure.Traces, describeRun(runs[0])+".")
		return err
	})
	s.leaveOut(leftOut, "vector")
	return err
}

func describeRun(run *analysis.Run) string {
	if len(run.Vars) == 0 {
		return fmt.Sprint("Run ", run.Number())
	}
	return fmt.Sprintf("Run %d (%s)", run.Number(), run.Vars)
}
