package figure

import (
	"context"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/module/record"
)

// A Trace is a vector, thinned for drawing.
type Trace struct {
	subject
	run           *analysis.Run
	interpolation string
	thinner
}

// TraceOptions bound the work of ReadTraces.
type TraceOptions struct {
	Only   func(record.Info) bool // narrows the selection, if set
	Most   int                    // traces to read
	Slices int                    // of time in each
	Time   Axis                   // its limits and scale
}

// ReadTraces reads the selected vectors of the runs, and returns them with the
// number of those that were too many.
func ReadTraces(ctx context.Context, source *analysis.Source, runs []*analysis.Run, o TraceOptions) (traces []*Trace, omitted int, err error) {
	names := map[string]bool{}
	err = source.Vectors(ctx, runs, func(run *analysis.Run, v record.Info) func(resultfile.Sample) error {
		names[v.Name] = true
		if !source.Selects(v.Module, v.Name) || o.Only != nil && !o.Only(v) {
			return nil
		}
		var t *Trace // made at the first sample, so that empty vectors take no place
		skipped := false
		return func(s resultfile.Sample) error {
			if t == nil && len(traces) < o.Most {
				t = &Trace{resultSubject(run, v), run, v.Attr("interpolationmode"), thinner{limit: o.Slices, axis: o.Time}}
				traces = append(traces, t)
			}
			if t != nil {
				t.add(s.Time, s.Value)
			} else if !skipped {
				skipped = true
				omitted++
			}
			return nil
		}
	})
	traces = slices.DeleteFunc(traces, func(t *Trace) bool { return !source.Whole(t.run, true) })
	if err == nil && len(traces) == 0 {
		err = source.NothingSelected("vectors with samples", names)
	}
	return traces, omitted, err
}

// vectorCharts shows one repetition of each group, unless the user has chosen runs.
func vectorCharts(ctx context.Context, source *analysis.Source, r Request) ([]*Chart, error) {
	time := Axis{Unit: "s"}
	if err := time.set(r.X); err != nil {
		return nil, err
	}
	runs := source.Runs()
	if !source.ChoosesRepetitions() {
		runs = FirstWithVectors(source.Groups)
	}
	traces, omitted, err := ReadTraces(ctx, source, runs, TraceOptions{Most: maxCurves * maxPanels, Slices: 2000, Time: time})
	if err != nil {
		return nil, err
	}
	if len(runs) < len(slices.DeleteFunc(source.Runs(), func(run *analysis.Run) bool { return !run.HasVectors() })) {
		source.Warnf("only the first repetition is drawn; choose others with -r, as in -r repetition=1, or average them with --window")
	}
	return inPanels(traces, func(t *Trace) subject { return t.subject }, r.Panels, func(traces []*Trace) (*Chart, error) {
		warnOmitted(source, omitted+len(traces)-maxCurves)
		return Traces(traces[:min(len(traces), maxCurves)])
	})
}

// FirstWithVectors returns of each group the first run that has vectors.
func FirstWithVectors(groups []*analysis.Group) (runs []*analysis.Run) {
	for _, g := range groups {
		if i := slices.IndexFunc(g.Runs, (*analysis.Run).HasVectors); i >= 0 {
			runs = append(runs, g.Runs[i])
		}
	}
	return runs
}

// Traces draws vectors against time.
func Traces(traces []*Trace) (*Chart, error) {
	// The files have them in the order of their first samples.
	if distinct(mapped(traces, func(t *Trace) subject { return t.subject }), subject.Module) == len(traces) {
		traces = slices.SortedStableFunc(slices.Values(traces), func(a, b *Trace) int {
			return slices.Compare(slices.Collect(pattern.NumbersIn(a.module)), slices.Collect(pattern.NumbersIn(b.module)))
		})
	}
	subjects := make([]subject, len(traces))
	for i, t := range traces {
		subjects[i] = t.subject
		if slices.ContainsFunc(traces, func(other *Trace) bool { return other.run != t.run && other.run.Group == t.run.Group }) {
			subjects[i].repetition = fmt.Sprint("repetition ", t.run.Repetition())
		}
	}
	y, err := axisFor(subjects)
	if err != nil {
		return nil, err
	}
	y.Whole = true
	c := &Chart{X: Axis{Label: "time", Unit: "s"}, Y: y}
	for i, label := range labels(subjects) {
		points := traces[i].points()
		c.Curves = append(c.Curves, Curve{Label: label, Style: traces[i].style(), Color: i, Points: points, isDense: len(points) > 1000})
		c.Y.Whole = c.Y.Whole && !slices.ContainsFunc(points, func(p Point) bool { return p.Y != float64(int64(p.Y)) })
	}
	return c, nil
}

// IsIdle reports whether the vector never leaves 0.
func (t *Trace) IsIdle() bool {
	return !slices.ContainsFunc(t.slices, func(s slice) bool { return s.low.value != 0 || s.high.value != 0 })
}

func (t *Trace) style() Style {
	switch thinned := t.width > 0; {
	case len(t.slices)+len(t.before)+len(t.after) == 1, t.interpolation == "none" && !thinned:
		return Dots
	case t.interpolation == "linear", t.interpolation == "none": // dots would show only the edges of what was thinned
		return Line
	case t.interpolation == "backward-sample-hold":
		return BackSteps
	}
	return Steps
}
