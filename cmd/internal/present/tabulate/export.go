package tabulate

import (
	"bufio"
	"context"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/module/record"
)

// Kinds are the tables there are, the default first.
var Kinds = []string{"scalars", "histograms", "vectors", "parameters", "summary", "effects"}

// valueColumns follow the columns that say whose value it is.
var valueColumns = map[string][]string{
	"scalars":    {"field", "unit", "value"},
	"histograms": {"unit", "lower", "upper", "count"},
	"vectors":    {"unit", "event", "time", "value"},
	"parameters": {"unit", "value"},
	"summary":    {"unit", "n", "mean", "low", "high", "expected"},
	"effects":    {"unit", "term", "effect", "low", "high", "share"},
}

// ExportOptions choose the table and its form.
type ExportOptions struct {
	Kind       string
	JSON       bool
	Confidence float64  // for estimates
	Compare    []string // for estimates: none or two sides
}

// Estimates reports whether the table is of estimates over repetitions, and not of single runs.
func (o ExportOptions) Estimates() bool { return o.Kind == "summary" || o.Kind == "effects" }

// Export streams one tidy table of the source's selected results. If there are none it
// writes nothing, and returns an error.
func Export(ctx context.Context, w io.Writer, source *analysis.Source, o ExportOptions) error {
	e := &exporter{source: source, names: map[string]bool{}}
	e.tidyTable = tidyTable{out: bufio.NewWriterSize(w, 64<<10), json: o.JSON}
	var err error
	if o.Estimates() {
		err = e.estimates(ctx, o)
	} else {
		e.setColumns(source.Groups, []string{"run", "config", "repetition"}, o.Kind)
		err = e.stream(ctx, o.Kind)
	}
	if err == nil && o.Kind == "scalars" && source.Computes() {
		err = e.computed(ctx)
	}
	if err != nil {
		return err
	}
	if e.rows == 0 {
		return source.NothingSelected(o.Kind, e.names)
	}
	return e.close()
}

type exporter struct {
	tidyTable
	source  *analysis.Source
	vars    []string
	textual map[string]bool // the variables whose values are all strings
	names   map[string]bool // of the results of the wanted kind, selected or not
}

func (e *exporter) setColumns(groups []*analysis.Group, leading []string, kind string) {
	e.vars, e.textual = analysis.VarNames(groups), textualVars(groups)
	trailing := append([]string{"module", "name"}, valueColumns[kind]...)
	e.columns = leading
	for _, name := range e.vars {
		column := name
		for slices.Contains(e.columns, column) || slices.Contains(trailing, column) || column != name && slices.Contains(e.vars, column) {
			column = "var_" + column
		}
		e.columns = append(e.columns, column)
	}
	e.columns = append(e.columns, trailing...)
	e.prepare()
}

// textualVars finds the variables that only look like numbers. TOML's strings lose their quotes in a result file,
// but one value such as 007 gives them away, and so do two such as 1.1 and 1.10 in one configuration.
func textualVars(groups []*analysis.Group) map[string]bool {
	type number struct {
		config, name string
		x            float64
	}
	textual, spellings := map[string]bool{}, map[number]string{}
	for _, g := range groups {
		for _, v := range g.Vars {
			x, unit, isNumber := analysis.ParseQuantity(v.Value)
			if !isNumber || unit != "" {
				continue
			}
			other, seen := spellings[number{g.Config, v.Name, x}]
			textual[v.Name] = textual[v.Name] || v.IsString || seen && other != v.Value
			spellings[number{g.Config, v.Name, x}] = v.Value
		}
	}
	return textual
}

// lead returns the cells of a row up to the result's name.
func (e *exporter) lead(r row, vars analysis.Vars, module, name string) row {
	for _, variable := range e.vars {
		if v, ok := vars.Find(variable); ok {
			v.IsString = v.IsString || e.textual[variable]
			r = r.value(v)
		} else {
			r = r.missing()
		}
	}
	return r.text(module).text(name)
}

// selected returns the start of the rows of a result, if it is selected.
func (e *exporter) selected(run *analysis.Run, r record.Info) (row, bool) {
	e.names[r.Name] = true
	start := e.newRow().raw(strconv.Itoa(run.Number())).text(run.Config()).raw(strconv.Itoa(run.Repetition()))
	return e.lead(start, run.Vars, r.Module, r.Name), e.source.Selects(r.Module, r.Name)
}

func (e *exporter) stream(ctx context.Context, kind string) error {
	if kind == "vectors" {
		return e.source.Vectors(ctx, e.source.Runs(), e.vector)
	}
	return e.source.Results(ctx, e.source.Runs(), func(run *analysis.Run) (r resultfile.Receiver) {
		switch kind {
		case "scalars":
			r.Scalar = func(s record.Scalar) error { return e.scalar(run, s) }
			r.Statistic = func(s record.Statistic) error { return e.fields(run, s) }
		case "histograms":
			r.Statistic = func(s record.Statistic) error { return e.histogram(run, s) }
		case "parameters":
			r.Param = func(p record.Param) error { return e.parameter(run, p) }
		}
		return r
	})
}

func (e *exporter) scalar(run *analysis.Run, r record.Scalar) error {
	if start, ok := e.selected(run, r.Info); ok {
		return e.write(start.missing().text(analysis.FieldUnit(r.Info, "")).number(r.Value))
	}
	return nil
}

// computed writes the derived results and the percentiles that are not in the files.
func (e *exporter) computed(ctx context.Context) error {
	study, err := e.source.Load(ctx, 0)
	if err != nil {
		return err
	}
	for _, run := range study.Runs() {
		for _, series := range study.Computed(run) {
			start, _ := e.selected(run, record.Info{Module: series.Module, Name: series.Name})
			if err := e.write(start.missing().text(series.Unit).number(study.Value(run, series))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *exporter) fields(run *analysis.Run, r record.Statistic) error {
	start, whole := e.selected(run, r.Info)
	for _, f := range r.Fields {
		if whole || e.source.Selects(r.Module, r.Name+"."+f.Name) {
			if err := e.write(start.text(f.Name).text(analysis.FieldUnit(r.Info, f.Name)).number(f.Value)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *exporter) histogram(run *analysis.Run, r record.Statistic) error {
	if len(r.Bins) == 0 {
		return nil
	}
	start, ok := e.selected(run, r.Info)
	for i := 0; ok && i < len(r.Bins); i++ {
		upper := math.Inf(1)
		if i+1 < len(r.Bins) {
			upper = r.Bins[i+1].Lower
		}
		if err := e.write(start.text(r.Attr("unit")).number(r.Bins[i].Lower).number(upper).number(r.Bins[i].Weight)); err != nil {
			return err
		}
	}
	return nil
}

func (e *exporter) parameter(run *analysis.Run, r record.Param) error {
	if start, ok := e.selected(run, r.Info); ok {
		return e.write(start.text(r.Attr("unit")).value(analysis.ParseVar(r.Name, r.Value)))
	}
	return nil
}

func (e *exporter) vector(run *analysis.Run, r record.Info) func(resultfile.Sample) error {
	start, ok := e.selected(run, r)
	if !ok {
		return nil
	}
	start = start.text(r.Attr("unit"))
	start.cells = slices.Grow(start.cells, 128) // so that a sample allocates nothing
	return func(s resultfile.Sample) error {
		return e.write(start.count(s.Event).exact(s.ExactTime, s.Time).number(s.Value))
	}
}

func (e *exporter) estimates(ctx context.Context, o ExportOptions) error {
	study, err := e.source.Study(ctx, o.Confidence, o.Compare)
	if err != nil {
		return err
	}
	if o.Kind == "effects" {
		return e.effects(study)
	}
	e.setColumns(study.Groups, []string{"config"}, "summary")
	for _, r := range study.AllRows() {
		start := e.lead(e.newRow().text(r.Group.Config), r.Group.Vars, r.Series.Module, r.Series.Name).text(r.Series.Unit)
		if err := e.write(start.count(int64(r.N)).number(r.Mean).number(r.Low).number(r.High).number(r.Expected)); err != nil {
			return err
		}
	}
	return nil
}
