package report

import (
	"bytes"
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
	maxCharts   = 12
	maxRows     = 3000
	maxCurves   = 12
	maxPoints   = 6 // of a sweep, in a histogram
	leadingRows = 30
	maxEffects  = 4
	maxRead     = 60 // histograms or vectors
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
		s.addPoint(study, groups)
		return
	}
	room, omitted := maxRows, 0
	for _, ranked := range study.Ranking(groups, true) {
		var p picture
		rows := ranked.Rows
		charted := len(s.Results) < maxCharts && (ranked.Grade == analysis.Main || len(s.Results) == 0 || len(study.Select) > 0)
		if charted {
			p, charted = s.sweepPicture(study, rows)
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

// addPoint shows the most telling results of a lone point, and folds the others away. An important
// result of a module vector gets a bar for each member, since their average hides how they differ.
func (s *section) addPoint(study *analysis.Study, groups []*analysis.Group) {
	lists, omitted := study.Excerpt(groups, leadingRows)
	if len(lists) > 0 {
		s.Leading = new(tabulate.Point(study, slices.Concat(lists...)))
	}
	if len(lists) < len(study.BySeries(groups)) {
		all, beyond := study.Excerpt(groups, maxRows/10)
		table := tabulate.Point(study, slices.Concat(all...))
		table.Title, omitted = phrase.Plural(len(all), "result"), beyond
		s.Tables = append(s.Tables, table)
	}
	s.leaveOut(omitted, "result")

	own := study.Rows(groups)
	for _, r := range study.Ranking(groups, true) {
		series := r.Rows[0].Series
		if r.Grade != analysis.Main || !series.IsImportant() || series.Members == nil || len(s.Members) == maxEffects {
			continue
		}
		var rows []analysis.Row
		for _, member := range series.Members {
			rows = append(rows, own[member]...)
		}
		if c, _, err := figure.Sweep(study, rows, figure.SweepOptions{Bars: true}); err == nil && len(rows) <= maxRead {
			if svg, ok := inline(c); ok {
				s.Members = append(s.Members, picture{SVG: svg, Caption: series.Module + " " + series.Name})
			}
		}
	}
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

func (s *section) sweepPicture(study *analysis.Study, rows []analysis.Row) (p picture, ok bool) {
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
	s.colors.Match(c)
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
			checked++
			if !r.Misses() {
				hits++
			}
		}
	}
	if checked == 0 {
		return ""
	}
	return fmt.Sprintf("The expected value lies within %d of %s.", hits, phrase.Plural(checked, "interval"))
}
