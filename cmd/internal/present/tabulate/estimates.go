package tabulate

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// Options say how a study is printed.
type Options struct {
	Rows   int    // at most so many for each configuration, or all if 0
	Format string // Text if empty
}

// WriteStudy prints the estimates. It prints nothing if there are none.
func WriteStudy(w io.Writer, study *analysis.Study, o Options) error {
	p, out := newPrinter(w, o.Format), bufio.NewWriter(w)
	p.out = out
	for _, groups := range analysis.ByConfig(study.Groups) {
		lists, omitted := study.Excerpt(groups, o.Rows)
		if len(lists) == 0 {
			continue
		}
		p.paragraph(Heading(study, groups))
		if len(groups) == 1 {
			p.table(Point(study, slices.Concat(lists...)))
		} else {
			for _, rows := range lists {
				p.table(Sweep(study, groups, rows))
			}
		}
		if omitted > 0 {
			p.paragraph(fmt.Sprintf(`%s not shown: see "nedsim summary" with --select PATTERN or --all.`, phrase.Plural(omitted, "more row")))
		}
	}
	return out.Flush()
}

// Heading describes the groups of one configuration.
func Heading(study *analysis.Study, groups []*analysis.Group) string {
	noun := "run"
	if study.Difference {
		noun = "pair"
	}
	var runs []*analysis.Run
	for _, g := range groups {
		runs = append(runs, g.Runs...)
	}
	count, place := len(runs), "at %d points"
	if study.Window.Var != "" {
		count, place = analysis.CountDistinctRuns(groups), "in %d windows"
	}
	heading := fmt.Sprintf("%s: %s", &analysis.Group{Config: groups[0].Config, Vars: analysis.SharedVars(groups)}, phrase.Plural(count, noun))
	if network := runs[0].Network(); network != "" && !analysis.DifferIn("network", runs) {
		heading += " of " + network
	}
	if len(groups) > 1 {
		heading += fmt.Sprintf(" "+place, len(groups))
	}
	return heading
}

// An estimate is a row in the unit in which it is shown.
type estimate struct {
	analysis.Row
	unit   string
	factor float64
}

// inOneUnit gives rows of one series a unit that suits them all.
func inOneUnit(rows []analysis.Row) []estimate {
	unit, factor := tableUnit(rows[0].Series.Unit, analysis.LargestMean(rows))
	estimates := make([]estimate, len(rows))
	for i, r := range rows {
		estimates[i] = estimate{r, unit, factor}
	}
	return estimates
}

func (e estimate) format(x float64) string {
	return formatWithin(x*e.factor, e.Mean*e.factor, e.HalfWidth()*e.factor)
}

// formatKnown leaves the cell of a NaN empty.
func (e estimate) formatKnown(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return e.format(x)
}

// Point lists the rows of one group, result by result.
func Point(study *analysis.Study, rows []analysis.Row) (t Table) {
	var estimates []estimate
	for i := range rows {
		estimates = append(estimates, inOneUnit(rows[i:i+1])...)
	}
	addColumn(&t, estimates, Column{Name: "module", Breakable: true}, func(e estimate) string { return e.Series.ModuleLabel() })
	addColumn(&t, estimates, Column{Name: "result", Breakable: true}, func(e estimate) string { return e.Series.Name })
	addEstimates(&t, study, estimates, true)
	return t
}

// Sweep lists the rows of one series in the groups of a configuration.
func Sweep(study *analysis.Study, groups []*analysis.Group, rows []analysis.Row) Table {
	estimates := inOneUnit(rows)
	t := Table{Title: title(rows[0].Series, estimates[0].unit)}
	shared := analysis.SharedVars(groups)
	for _, name := range analysis.VarNames(groups) {
		if _, ok := shared.Lookup(name); ok {
			continue // it is in the heading
		}
		addColumn(&t, estimates, Column{Name: name}, func(e estimate) string {
			value, _ := e.Group.Vars.Lookup(name)
			return value
		})
	}
	addEstimates(&t, study, estimates, false)
	return t
}

func title(series *analysis.Series, unit string) string {
	text := series.ModuleLabel() + " " + series.Name
	if unit != "" {
		text += " in " + unit
	}
	return text
}

func addEstimates(t *Table, study *analysis.Study, rows []estimate, withUnit bool) {
	repeated := slices.ContainsFunc(rows, func(e estimate) bool { return len(e.Group.Runs) > 1 })
	name := "value"
	if study.Difference {
		name = "difference"
	} else if repeated {
		name = "mean"
	}
	addColumn(t, rows, Column{Name: name, Numeric: true}, func(e estimate) string { return e.format(e.Mean) })
	addColumn(t, rows, Column{Name: "±" + Percent(study.Confidence), Numeric: true}, func(e estimate) string { return e.formatKnown(e.HalfWidth()) })
	if withUnit {
		addColumn(t, rows, Column{Name: "unit"}, func(e estimate) string { return e.unit })
	}
	if repeated {
		addColumn(t, rows, Column{Name: "n", Numeric: true}, func(e estimate) string { return strconv.Itoa(e.N) })
	}
	addColumn(t, rows, Column{Name: "expected", Numeric: true}, func(e estimate) string { return e.formatKnown(e.Expected) })
	addColumn(t, rows, Column{}, func(e estimate) string { return remark(e.Row, study.Difference) })
	addColumn(t, rows, Column{Breakable: true}, func(e estimate) string { return LeftOut(e.Row) })
}

func remark(r analysis.Row, difference bool) string {
	switch {
	case r.Misses():
		return "outside"
	case difference && r.Low > 0:
		return "higher"
	case difference && r.High < 0:
		return "lower"
	}
	return ""
}

// LeftOut says how many modules had no value for an estimate that covers several, or is "".
func LeftOut(r analysis.Row) string {
	if r.LeftOut == 0 || r.N == 0 {
		return ""
	}
	return phrase.Plural(r.LeftOut, "nan") + " left out"
}

// WriteJSON prints estimates as an array, one to a line.
func WriteJSON(w io.Writer, rows []analysis.Row) error {
	out := bufio.NewWriter(w)
	separator := "\n"
	fmt.Fprint(out, "[")
	for _, r := range rows {
		fmt.Fprintf(out, `%s{"config":%s,"vars":{`, separator, jsonString(r.Group.Config))
		for i, v := range r.Group.Vars {
			fmt.Fprintf(out, "%s%s:%s", ","[:min(i, 1)], jsonString(v.Name), jsonString(v.Value))
		}
		fmt.Fprintf(out, `},"module":%s,"name":%s,"unit":%s,"n":%d,"mean":%s,"low":%s,"high":%s`,
			jsonString(r.Series.Module), jsonString(r.Series.Name), jsonString(r.Series.Unit), r.N, jsonNumber(r.Mean), jsonNumber(r.Low), jsonNumber(r.High))
		if !math.IsNaN(r.Expected) {
			fmt.Fprintf(out, `,"expected":%s`, jsonNumber(r.Expected))
		}
		if r.LeftOut > 0 {
			fmt.Fprintf(out, `,"leftOut":%d`, r.LeftOut)
		}
		fmt.Fprint(out, "}")
		separator = ",\n"
	}
	fmt.Fprint(out, "\n]\n")
	return out.Flush()
}
