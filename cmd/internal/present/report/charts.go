package report

import (
	"bytes"
	"context"
	"fmt"
	"html/template"
	"math"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/figure"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// Limits for each section, which keep a page small enough to send and to read.
const (
	maxCharts  = 12
	maxRows    = 3000
	maxCurves  = 6
	maxEffects = 4
	maxRead    = 60 // histograms or vectors
)

var chartSize = figure.Size{Width: 370, Height: 250}

// inline renders a chart for the page. The SVG writer escapes all text.
func inline(c *figure.Chart) (template.HTML, bool) {
	svg, err := figure.New(c).Render("svg", chartSize)
	if err != nil { // nothing in it can be drawn
		return "", false
	}
	return template.HTML(svg[bytes.Index(svg, []byte("<svg")):]), true
}

func (s *section) leaveOut(n int, noun string) {
	if n > 0 {
		s.LeftOut = append(s.LeftOut, phrase.Plural(n, noun))
	}
}

// addScalars gives the most telling results of a sweep a chart, and the others a table.
func (s *section) addScalars(study *analysis.Study, groups []*analysis.Group) {
	if len(groups) == 1 {
		lists, omitted := study.Excerpt(groups, maxRows/10)
		if len(lists) > 0 {
			s.Tables = append(s.Tables, tabulate.Point(study, slices.Concat(lists...)))
		}
		s.leaveOut(omitted, "result")
		return
	}
	room, omitted := maxRows, 0
	for _, ranked := range study.Ranking(groups, true) {
		var p picture
		rows := ranked.Rows
		charted := len(s.Results) < maxCharts && (ranked.Grade == analysis.Main || len(s.Results) == 0 || len(study.Select) > 0)
		if charted {
			p, charted = sweepPicture(study, rows)
		}
		if len(rows) > room {
			omitted++
		} else {
			table := tabulate.Sweep(study, groups, rows)
			p.Table, room = &table, room-len(rows)
		}
		if charted {
			s.Results = append(s.Results, p)
		} else if p.Table != nil {
			s.Tables = append(s.Tables, *p.Table)
		}
	}
	s.leaveOut(omitted, "table")
}

// addEffects explains the first few results of a factorial design by its factors.
func (s *section) addEffects(study *analysis.Study, groups []*analysis.Group) {
	design, err := study.Design(groups)
	if err != nil || len(design.Factors) < 2 {
		return
	}
	s.Factors = tabulate.Factors(design)
	for _, r := range study.Ranking(groups, false) {
		if r.Grade != analysis.Main || len(s.Effects) == maxEffects {
			return
		}
		effects, err := design.Effects(r.Rows[0].Series)
		if err != nil { // a point has no value
			continue
		}
		e := effect{Table: tabulate.Effects(study, effects)}
		for _, c := range figure.Residuals(effects) {
			if svg, ok := inline(c); ok {
				e.Residuals = append(e.Residuals, svg)
			}
		}
		s.Effects = append(s.Effects, e)
	}
}

func sweepPicture(study *analysis.Study, rows []analysis.Row) (p picture, ok bool) {
	c, omitted, err := figure.Sweep(study, rows, figure.SweepOptions{})
	if err != nil {
		return p, false
	}
	c.Y.Log = spansDecades(rows) && study.Window.Var == ""
	p = picture{Caption: rows[0].Series.ModuleLabel() + " " + rows[0].Series.Name, Remark: coverage(rows)}
	if r := slices.MaxFunc(rows, func(a, b analysis.Row) int { return a.LeftOut - b.LeftOut }); r.LeftOut > 0 {
		p.Remark += fmt.Sprintf(" %s.", tabulate.LeftOut(r))
	}
	if omitted.Curves > 0 {
		p.Remark += fmt.Sprintf(" Not drawn: %s.", phrase.Plural(omitted.Curves, "more curve"))
	}
	p.SVG, ok = inline(c)
	return p, ok
}

// spansDecades reports whether a linear axis would press most points flat.
func spansDecades(rows []analysis.Row) bool {
	low, high := math.Inf(1), 0.0
	for _, r := range rows {
		if r.N > 0 {
			low, high = min(low, r.Mean), max(high, r.Mean)
		}
	}
	return low > 0 && high > 100*low
}

func coverage(rows []analysis.Row) string {
	checked, hits := 0, 0
	for _, r := range rows {
		if !math.IsNaN(r.Expected) && !math.IsNaN(r.HalfWidth()) {
			if checked++; !r.Misses() {
				hits++
			}
		}
	}
	if checked == 0 {
		return ""
	}
	return fmt.Sprintf("The expected value lies within %d of %s.", hits, phrase.Plural(checked, "interval"))
}

type named interface {
	Module() string
	Name() string
}

// addPictures draws each result of a module, or of a module vector, on its own.
// It returns how many items found no place.
func addPictures[T named](pictures *[]picture, items []T, draw func([]T) (*figure.Chart, error), remark string) (omitted int) {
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
	for _, caption := range captions[:min(len(captions), maxCharts)] {
		set := sets[caption][:min(len(sets[caption]), maxCurves)]
		if len(set) == 1 {
			caption = set[0].Module() + " " + set[0].Name()
		}
		if c, err := draw(set); err == nil {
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
	shown := min(len(groups), maxCurves)
	for i := range shown {
		runs = append(runs, groups[i*(len(groups)-1)/max(shown-1, 1)].Runs...)
	}
	list, omitted, err := figure.ReadHistograms(ctx, source, runs, maxRead)
	if analysis.IsNothing(err) {
		return nil
	}
	remark := "All repetitions pooled."
	if shown < len(groups) {
		remark = fmt.Sprintf("At %d of the %d points, all repetitions pooled.", shown, len(groups))
	}
	s.leaveOut(omitted+addPictures(&s.Histograms, list, figure.Densities, remark), "histogram")
	return err
}

// addVectors shows one run, so that a report does not read every vector file.
func (s *section) addVectors(ctx context.Context, source *analysis.Source, groups []*analysis.Group) error {
	runs := figure.FirstWithVectors(groups)
	if len(runs) == 0 {
		return nil
	}
	traces, omitted, err := figure.ReadTraces(ctx, source, runs[:1], figure.TraceOptions{Most: maxRead, Slices: 600})
	if analysis.IsNothing(err) {
		return nil
	}
	s.leaveOut(omitted+addPictures(&s.Vectors, traces, figure.Traces, describeRun(runs[0])+"."), "vector")
	return err
}

func describeRun(run *analysis.Run) string {
	if len(run.Vars) == 0 {
		return fmt.Sprint("Run ", run.Number())
	}
	return fmt.Sprintf("Run %d (%s)", run.Number(), run.Vars)
}
