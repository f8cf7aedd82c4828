package figure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// scatter draws estimates against those of another result, joined along a variable.
// Without a sweep it draws a dot for each repetition.
func scatter(study *analysis.Study, rows []analysis.Row, other *analysis.Study) (c *Chart, err error) {
	candidates := map[string][]analysis.Row{}
	wanted := other.MeansUnlessModeIsNamed(other.Series)
	for _, r := range other.AllRows() {
		if slices.Contains(wanted, r.Series) {
			candidates[r.Group.String()] = append(candidates[r.Group.String()], r)
		}
	}
	subjects := mapped(rows, subjectOf)
	x, err := newSweepAxis(subjects, study.Window.Var, false)
	if err != nil {
		return nil, err
	}
	isSweep := slices.ContainsFunc(rows, func(r analysis.Row) bool { return r.Group != rows[0].Group })
	families := split(rows, func(r analysis.Row) subject {
		if len(x.Categories) > 0 {
			return subjectOf(r) // no line joins names, so each needs a marker of its own
		}
		return x.rest(subjectOf(r))
	})
	warnOmitted(study.Source, len(families)-maxCurves)
	families = families[:min(len(families), maxCurves)]

	c = &Chart{}
	var partners []analysis.Row
	for i, label := range labelsOf(families) {
		curve := Curve{Label: label, Color: i}
		slices.SortStableFunc(families[i].items, func(a, b analysis.Row) int {
			first, _ := x.position(subjectOf(a))
			second, _ := x.position(subjectOf(b))
			return cmp.Compare(first, second)
		})
		for _, r := range families[i].items {
			partner, err := partnerOf(r, candidates[r.Group.String()], other.Select[0])
			if err != nil {
				return nil, err
			}
			partners = append(partners, partner)
			if isSweep {
				p := pointOf(partner.Mean, r)
				p.Left, p.Right = partner.Low, partner.High
				curve.Points = append(curve.Points, p)
			} else {
				curve.Style, curve.Points = Markers, pointsOfRuns(study, r, other, partner)
			}
		}
		c.Curves = append(c.Curves, curve)
	}
	if c.X, err = estimateAxis(other, partners); err != nil {
		return nil, err
	}
	c.Y, err = estimateAxis(study, rows)
	return c, err
}

// partnerOf returns the other result of the same module, or else the only one that there is.
func partnerOf(r analysis.Row, candidates []analysis.Row, pattern string) (analysis.Row, error) {
	own := slices.DeleteFunc(slices.Clone(candidates), func(other analysis.Row) bool { return other.Series.Module != r.Series.Module })
	switch {
	case len(own) == 1:
		return own[0], nil
	case len(candidates) == 1:
		return candidates[0], nil
	case len(candidates) == 0:
		return r, fmt.Errorf("--against: %s has no %s; choose runs with -c or -r", r.Group, pattern)
	}
	a, b := candidates[0].Series, candidates[1].Series
	return r, fmt.Errorf("--against: %s may be %s.%s or %s.%s; name one, or derive their sum or mean", pattern, a.Module, a.Name, b.Module, b.Name)
}

func pointsOfRuns(study *analysis.Study, r analysis.Row, other *analysis.Study, partner analysis.Row) (points []Point) {
	for _, run := range r.Group.Runs {
		if i := slices.IndexFunc(partner.Group.Runs, func(same *analysis.Run) bool { return same.Header == run.Header }); i >= 0 {
			points = append(points, Point{X: other.Value(partner.Group.Runs[i], partner.Series), Y: study.Value(run, r.Series)})
		}
	}
	return points
}
