package figure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// A distribution is the samples of one statistic in all repetitions of a point.
type distribution struct {
	subject
	stats.Quantiles
	count float64
}

func (d *distribution) add(x, weight float64) {
	d.Add(x, weight)
	d.count++
}

func subjectOfDistribution(d *distribution) subject { return d.subject }

// maxDistributions bounds the memory, as each may take a tenth of a megabyte.
const maxDistributions = 500

func distributionCharts(ctx context.Context, source *analysis.Source, r Request) ([]*Chart, error) {
	list, err := readDistributions(ctx, source)
	if analysis.IsNothing(err) {
		if ofRuns, _ := distributionsOfRuns(ctx, source, r); len(ofRuns) > 0 {
			list, err = ofRuns, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return inPanels(list, subjectOfDistribution, r.Panels, func(list []*distribution) (*Chart, error) {
		if r.Kind == "boxes" {
			return boxes(source, list, r.Against)
		}
		warnOmitted(source, len(list)-maxCurves)
		return distributionFunctions(list[:min(len(list), maxCurves)], r.Kind == "tail")
	})
}

func readDistributions(ctx context.Context, source *analysis.Source) (list []*distribution, err error) {
	names := map[string]bool{}
	for _, g := range source.Groups {
		found := map[[2]string]*distribution{}
		for _, run := range g.Runs {
			err := source.Samples(ctx, run, func(r record.Info) analysis.Adder {
				names[r.Name] = true
				if !source.SelectsSamples(r) {
					return nil
				}
				s := resultSubject(run, r)
				s.name = s.statistic()
				key := [2]string{s.module, s.name}
				if found[key] == nil && len(list) == maxDistributions {
					source.Warnf("only the first %d distributions are read; choose with --select or -r", maxDistributions)
					return nil
				}
				if found[key] == nil {
					found[key] = &distribution{subject: s}
					list = append(list, found[key])
				}
				return found[key].add
			})
			if err != nil {
				return nil, err
			}
		}
	}
	list = slices.DeleteFunc(list, func(d *distribution) bool { return d.count == 0 })
	if len(list) == 0 {
		return nil, source.NothingSelected("vectors or histograms with samples", names)
	}
	return list, nil
}

// distributionsOfRuns takes each repetition's value of a scalar for a sample.
func distributionsOfRuns(ctx context.Context, source *analysis.Source, r Request) (list []*distribution, err error) {
	study, err := source.Study(ctx, r.Confidence, nil)
	if err != nil {
		return nil, err
	}
	rows, err := rowsToDraw(study, Request{Panels: "module"})
	for _, row := range rows {
		if row.N < 2 {
			continue
		}
		d := &distribution{subject: subjectOf(row)}
		for _, x := range study.Values(row) {
			d.add(x, 1)
		}
		list = append(list, d)
	}
	if len(list) > 0 {
		source.Warnf("no vector or histogram matches, so the figure shows how %s varies between repetitions, and not within a run", list[0].name)
	}
	return list, err
}

// distributionFunctions draws P(X ≤ x) or, on a logarithmic axis, the tail P(X > x).
func distributionFunctions(list []*distribution, tail bool) (*Chart, error) {
	subjects := mapped(list, subjectOfDistribution)
	x, err := axisFor(subjects)
	if err != nil {
		return nil, err
	}
	c := &Chart{X: x, Y: Axis{Label: "P(X ≤ x)", Limits: &Range{0, 1.03}}}
	if tail {
		c.Y = Axis{Label: "P(X > x)", Log: true}
	}
	for i, label := range labels(subjects) {
		curve := list[i].function()
		curve.Label, curve.Color = label, i
		if tail {
			for j := range curve.Points {
				curve.Points[j].Y = 1 - curve.Points[j].Y
			}
			last := len(curve.Points) - 1 // where the tail ends in 0, which has no logarithm
			curve.Points[last].Y = curve.Points[last-1].Y
		}
		c.Curves = append(c.Curves, curve)
	}
	return c, nil
}

// function returns the exact steps if the values are few, and else a line that is densest in the tail.
func (d *distribution) function() Curve {
	if values, weights, ok := d.Frequencies(); ok && len(values) > 0 {
		total, below := 0.0, 0.0
		for _, weight := range weights {
			total += weight
		}
		curve := Curve{Style: Steps, Points: []Point{{X: values[0]}}}
		for i, x := range values {
			below += weights[i]
			curve.Points = append(curve.Points, Point{X: x, Y: below / total})
		}
		return curve
	}
	curve := Curve{Style: Line}
	for above := 1.0; above*d.count >= 1; above = math.Max(above-0.01, above*0.85) {
		curve.Points = append(curve.Points, Point{X: d.Quantile(1 - above), Y: 1 - above})
	}
	curve.Points = append(curve.Points, Point{X: d.Quantile(1), Y: 1})
	return curve
}

// boxes draws the median, the quartiles, and whiskers to the 5th and 95th percentile.
func boxes(source *analysis.Source, list []*distribution, against string) (*Chart, error) {
	subjects := mapped(list, subjectOfDistribution)
	x, xErr := newSweepAxis(subjects, against, true)
	y, yErr := axisFor(subjects)
	if err := cmp.Or(xErr, yErr); err != nil {
		return nil, err
	}
	c := &Chart{X: x.Axis, Y: y}
	families := split(list, func(d *distribution) subject { return x.rest(d.subject) })
	warnOmitted(source, len(families)-maxCurves)
	families = families[:min(len(families), maxCurves)]
	for i, label := range labelsOf(families) {
		shift, width := sideBySide(i, len(families), 0.5)
		curve := Curve{Label: label, Style: Boxes, Color: i, Width: 0.85 * width}
		for _, d := range families[i].items {
			at, ok := x.position(d.subject)
			if !ok {
				source.Warnf("not drawn, for want of the variable on the horizontal axis: %s; choose configurations with -c", d.config)
				continue
			}
			curve.Points = append(curve.Points,
				Point{X: at + shift, Y: d.Quantile(0.5), Low: d.Quantile(0.05), High: d.Quantile(0.95)},
				Point{X: at + shift, Y: d.Quantile(0.5), Low: d.Quantile(0.25), High: d.Quantile(0.75)})
		}
		c.Curves = append(c.Curves, curve)
	}
	return c, nil
}
