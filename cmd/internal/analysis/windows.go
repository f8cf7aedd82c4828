package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module/record"
)

// Windows cut vectors into pieces, each of which gives a run one number.
type Windows struct {
	Width  string // a time, or a number of samples; "" for no windows
	Period string // if set, windows that lie a period apart are taken together
	Take   string // one of Takes, or a percentile; "" is timeavg for a level and otherwise mean
	Smooth int    // a moving average takes in so many windows on each side
}

// Takes are the numbers that a window can give, besides percentiles.
var Takes = []string{"mean", "timeavg", "sum", "count", "rate", "max"}

const maxWindows = 10_000

// A grid is Windows in numbers.
type grid struct {
	Windows
	step    float64 // the width in its own unit
	unit    string  // "" for samples
	width   float64 // in seconds or samples
	perTurn int     // windows in a period, or 0
}

func (w Windows) compile() (g grid, err error) {
	g.Windows = w
	if w.Width == "" {
		if w != (Windows{}) {
			err = errors.New("--period, --take and --smooth need --window")
		}
		return g, err
	}
	var ok bool
	g.step, g.unit, _ = ParseQuantity(w.Width)
	g.width, ok = units.Rescale(g.step, g.unit, "s")
	if !(g.width > 0) || !ok && (g.unit != "" || g.width != math.Trunc(g.width)) {
		return g, fmt.Errorf("%q is no width of a window; give a time such as 1h, or a number of samples", w.Width)
	}
	if w.Period != "" {
		period, _ := InUnit(w.Period, "s")
		turn := math.Round(period / g.width)
		if g.unit == "" || turn < 1 || turn > maxWindows || math.Abs(period/g.width-turn) > 1e-9 {
			return g, fmt.Errorf("the period %s must be a time that holds a whole number of windows of %s, and at most %d", w.Period, w.Width, maxWindows)
		}
		g.perTurn = int(turn)
	}
	switch {
	case w.Take != "" && !slices.Contains(Takes, w.Take) && !percentileMode().MatchString("x:"+w.Take):
		return g, fmt.Errorf("a window cannot give %q; there are %s and percentiles such as p95", w.Take, strings.Join(Takes, ", "))
	case g.unit == "" && (w.Take == "timeavg" || w.Take == "rate"):
		return g, fmt.Errorf("%s needs windows of time, such as %ss", w.Take, w.Width)
	case w.Smooth < 0:
		return g, errors.New("--smooth takes a number of windows from 0 up")
	}
	return g, nil
}

// indexAt returns the window of a time. The allowance puts 0.3 into the fourth window of 0.1.
func (g grid) indexAt(t float64) int { return int(min(max(t/g.width*(1+1e-14), 0), 1e15)) }

// variable names a window by its start, or by its first sample.
func (g grid) variable(index int) (name, value string) {
	if g.unit == "" {
		return "sample", strconv.Itoa(index*int(g.step) + 1)
	}
	return "time", strconv.FormatFloat(float64(index)*g.step, 'g', 12, 64) + g.unit
}

// loadWindows makes a study of the selected vectors, in which the window is one more variable.
func (s *Source) loadWindows(ctx context.Context, confidence float64) (*Study, error) {
	l := s.newLoader(confidence)
	l.plan(nil)
	l.Window.Width = s.grid.Width
	windows := map[*Run][][]value{}
	for _, run := range s.Runs() {
		var err error
		if windows[run], err = l.readWindows(ctx, run); err != nil {
			return nil, err
		}
	}
	l.keepWholeRuns(true)
	points := l.Groups
	l.Groups = nil
	for _, point := range points {
		if s.grid.unit == "" {
			cutToShortest(point.Runs, windows)
		}
		longest := slices.MaxFunc(point.Runs, func(a, b *Run) int { return len(windows[a]) - len(windows[b]) })
		for index := range windows[longest] {
			g := &Group{Config: point.Config, Vars: point.Vars.with(s.grid.variable(index))}
			for _, run := range point.Runs {
				if index < len(windows[run]) && len(windows[run][index]) > 0 {
					part := &Run{Header: run.Header, Vars: g.Vars, Group: g}
					g.Runs, l.values[part], l.planned[part] = append(g.Runs, part), windows[run][index], l.planned[run]
					sortValues(l.values[part])
				}
			}
			if len(g.Runs) > 0 {
				l.Groups, l.Window.Var = append(l.Groups, g), g.Vars[len(g.Vars)-1].Name
			}
		}
	}
	if err := l.derive(ctx); err != nil {
		return nil, err
	}
	return l.finish(), nil
}

// cutToShortest ends each series with the repetition that has fewest windows of samples.
// Beyond that, a mean would be that of the busiest runs alone.
func cutToShortest(runs []*Run, windows map[*Run][][]value) {
	shortest := map[*Series]int{}
	for _, run := range runs {
		lengths := map[*Series]int{}
		for _, values := range windows[run] {
			for _, v := range values {
				lengths[v.series]++
			}
		}
		for series, length := range lengths {
			shortest[series] = min(length, cmp.Or(shortest[series], length))
		}
	}
	for _, run := range runs {
		for index, values := range windows[run] {
			windows[run][index] = slices.DeleteFunc(values, func(v value) bool { return index >= shortest[v.series] })
		}
	}
}

// readWindows returns a run's values, window by window.
func (l *loader) readWindows(ctx context.Context, run *Run) (windows [][]value, err error) {
	isLevel, err := l.findLevels(ctx, run, func(record.Statistic) {})
	if err != nil {
		return nil, err
	}
	start, end := run.span()
	var tallies []*tally
	err = l.timedSamples(ctx, run, func(v record.Info) (func(from, to, x float64), bool) {
		l.Names[v.Name] = true
		selected := l.SelectsSamples(v)
		if !selected && !slices.ContainsFunc(l.operands, func(p resultPattern) bool { return p.matchSamples(v) }) {
			return nil, false
		}
		t := newTally(l.grid, isLevel(v), end)
		unit, _ := t.unitOf(v.Attr("unit"))
		t.info, t.series = v, l.series(v, strings.TrimSuffix(v.Name, ":vector")+":"+t.Take, unit)
		t.series.selected, tallies = selected, append(tallies, t)
		return t.add, t.held
	})
	if math.IsNaN(end) {
		end = 0
		for _, t := range tallies {
			end = max(end, t.latest)
		}
	}
	for _, t := range tallies {
		numbers, fits := t.numbers(start, end)
		if !fits {
			return nil, fmt.Errorf("%s %s has more than %d windows of %s; make them wider", t.info.Module, t.info.Name, maxWindows, t.Width)
		}
		windows = append(windows, make([][]value, max(0, len(numbers)-len(windows)))...)
		for index, x := range numbers {
			if t.unit == "" || t.covered[index] > 0 {
				windows[index] = append(windows[index], value{series: t.series, x: x})
			}
		}
	}
	return windows, err
}
