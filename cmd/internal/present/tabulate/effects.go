package tabulate

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/stats"
)

// WriteEffects prints a table for each result.
func WriteEffects(w io.Writer, study *analysis.Study, all []*analysis.Effects, format string) error {
	p, out := newPrinter(w, format), bufio.NewWriter(w)
	p.out = out
	for i, e := range all {
		if i == 0 || e.Design != all[i-1].Design {
			p.paragraph(Heading(study, e.Groups))
			p.paragraph(Factors(e.Design))
		}
		p.table(Effects(study, e))
	}
	return out.Flush()
}

// Factors says what the effects of a design are effects of.
func Factors(d *analysis.Design) string {
	var parts []string
	for _, f := range d.Factors {
		parts = append(parts, fmt.Sprintf("%s (%s)", analysis.VarLabel(f.Name), strings.Join(f.Levels, ", ")))
	}
	return "Factors: " + strings.Join(parts, ", ")
}

// termsOf puts the overall mean before the terms, and the error after them.
func termsOf(e *analysis.Effects) []analysis.Term {
	nan := math.NaN()
	terms := append([]analysis.Term{{Name: "mean", Interval: e.Mean, Share: nan}}, e.Terms...)
	if len(e.Residuals) > len(e.Groups) {
		terms = append(terms, analysis.Term{Name: "error", Interval: stats.Interval{Mean: nan, Low: nan, High: nan}, Share: e.ErrorShare})
	}
	return terms
}

// Effects lists the effects on one result.
func Effects(study *analysis.Study, e *analysis.Effects) Table {
	unit, factor := tableUnit(e.Series.Unit, math.Abs(e.Mean.Mean))
	t, terms := Table{Title: title(e.Series, unit)}, termsOf(e)
	format := func(term analysis.Term, x float64) string {
		return estimate{Row: analysis.Row{Interval: term.Interval}, factor: factor}.formatKnown(x)
	}
	addColumn(&t, terms, Column{Name: "term", Breakable: true}, func(term analysis.Term) string { return term.Name })
	addColumn(&t, terms, Column{Name: "effect", Numeric: true}, func(term analysis.Term) string { return format(term, term.Mean) })
	addColumn(&t, terms, Column{Name: "±" + Percent(study.Confidence), Numeric: true}, func(term analysis.Term) string { return format(term, term.HalfWidth()) })
	addColumn(&t, terms, Column{Name: "variation", Numeric: true}, func(term analysis.Term) string {
		if math.IsNaN(term.Share) {
			return ""
		}
		return fmt.Sprintf("%.2f%%", 100*term.Share)
	})
	addColumn(&t, terms, Column{}, func(term analysis.Term) string {
		if term.Contains(0) {
			return "not significant"
		}
		return ""
	})
	return t
}

func (e *exporter) effects(study *analysis.Study) error {
	all, err := study.AllEffects()
	if err != nil {
		return err
	}
	e.setColumns(nil, []string{"config"}, "effects")
	for _, effects := range all {
		series := effects.Series
		for _, term := range termsOf(effects) {
			start := e.lead(e.newRow().text(effects.Groups[0].Config), nil, series.Module, series.Name).text(series.Unit)
			if err := e.write(start.text(term.Name).number(term.Mean).number(term.Low).number(term.High).number(term.Share)); err != nil {
				return err
			}
		}
	}
	return nil
}
