package figure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/stats"
)

func effectCharts(ctx context.Context, source *analysis.Source, r Request) (charts []*Chart, err error) {
	study, err := source.Study(ctx, r.Confidence, r.Compare)
	if err != nil {
		return nil, err
	}
	all, err := study.AllEffects()
	if err != nil {
		return nil, err
	}
	for i, title := range labels(mapped(all, subjectOfEffects)) {
		own := []*Chart{EffectBars(all[i])}
		if r.Kind == "residuals" {
			own = Residuals(all[i])
		}
		if own == nil {
			return nil, fmt.Errorf("%s has no residuals, as its points have one run each; set repeat", all[i].Groups[0].Config)
		}
		for _, c := range own {
			c.Title, charts = title, append(charts, c)
		}
	}
	if len(charts) > maxPanels {
		return nil, tooManyPanels(len(charts))
	}
	return charts, nil
}

func subjectOfEffects(e *analysis.Effects) subject {
	return subjectOf(analysis.Row{Group: &analysis.Group{Config: e.Groups[0].Config}, Series: e.Series})
}

// EffectBars draws each effect with its interval.
func EffectBars(e *analysis.Effects) *Chart {
	c := &Chart{Y: Axis{Label: "effect on " + subjectOfEffects(e).describe(), Unit: e.Series.Unit, Zero: true}}
	bars := Curve{Style: Bars, Width: 0.6}
	for i, term := range e.Terms {
		c.X.Categories = append(c.X.Categories, term.Name)
		bars.Points = append(bars.Points, Point{X: float64(i), Y: term.Mean, Low: term.Low, High: term.High})
	}
	c.Curves = []Curve{bars}
	return c
}

// Residuals draws the two checks of the intervals of effects: that the errors are of one size
// everywhere, and that they are normal. It returns nil if no point was repeated.
func Residuals(e *analysis.Effects) []*Chart {
	if len(e.Residuals) == len(e.Groups) {
		return nil
	}
	residual := Axis{Label: "residual of " + subjectOfEffects(e).describe(), Unit: e.Series.Unit, Zero: true}
	sorted := slices.SortedFunc(slices.Values(e.Residuals), func(a, b analysis.Residual) int { return cmp.Compare(a.Residual, b.Residual) })
	spread, normal := Curve{Style: Markers}, Curve{Style: Markers}
	var all stats.Summary
	for i, r := range sorted {
		all.Add(r.Residual)
		spread.Points = append(spread.Points, Point{X: r.Predicted, Y: r.Residual})
		normal.Points = append(normal.Points, Point{X: mathext.NormalQuantile((float64(i) + 0.5) / float64(len(sorted))), Y: r.Residual})
	}
	reach := math.Abs(normal.Points[0].X)
	line := Curve{Style: Reference, Color: Neutral, Points: []Point{{X: -reach, Y: -reach * all.StdDev()}, {X: reach, Y: reach * all.StdDev()}}}
	return []*Chart{
		{X: Axis{Label: "predicted " + subjectOfEffects(e).describe(), Unit: e.Series.Unit}, Y: residual, Curves: []Curve{spread}},
		{X: Axis{Label: "normal quantile"}, Y: residual, Curves: []Curve{line, normal}},
	}
}
