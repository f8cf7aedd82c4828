package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/stats"
)

// A Design is the points of a configuration as a full factorial experiment.
type Design struct {
	Factors []Factor
	Groups  []*Group // one for each combination, with the last factor changing fastest

	study *Study
}

// A Factor is a variable with its values. Numbers are in rising order.
type Factor struct {
	Name   string
	Levels []string
}

// Design fails unless the groups hold every combination of their variables' values.
func (s *Study) Design(groups []*Group) (*Design, error) {
	d, cells := &Design{study: s}, 1
	for _, name := range VarNames(groups) {
		f := Factor{name, VarValues(groups, name)}
		if len(f.Levels) < 2 || slices.ContainsFunc(d.Factors, func(other Factor) bool { return areTied(f, other, groups) }) {
			continue
		}
		if numbers, _, ok := Numbers(f.Levels); ok {
			slices.SortFunc(f.Levels, func(a, b string) int { return cmp.Compare(numbers[a], numbers[b]) })
		}
		d.Factors, cells = append(d.Factors, f), min(cells*len(f.Levels), math.MaxInt32)
	}
	if len(d.Factors) == 0 {
		return nil, fmt.Errorf("%s has no effects, as it sweeps no variable", groups[0].Config)
	}
	incomplete := fmt.Errorf("%s has runs at %d of the %d combinations of its variables, and effects need them all; choose a full set with -r", groups[0].Config, len(groups), cells)
	if cells != len(groups) {
		return nil, incomplete
	}
	d.Groups = make([]*Group, cells)
	for _, g := range groups {
		cell := 0
		for _, f := range d.Factors {
			value, _ := g.Vars.Lookup(f.Name)
			cell = cell*len(f.Levels) + max(0, slices.Index(f.Levels, value))
		}
		d.Groups[cell] = g
	}
	if slices.Contains(d.Groups, nil) {
		return nil, incomplete
	}
	return d, nil
}

// areTied reports whether two variables change together, and so are one factor.
func areTied(a, b Factor, groups []*Group) bool {
	pairs := map[[2]string]bool{}
	for _, g := range groups {
		x, _ := g.Vars.Lookup(a.Name)
		y, _ := g.Vars.Lookup(b.Name)
		pairs[[2]string{x, y}] = true
	}
	return len(pairs) == len(a.Levels) && len(pairs) == len(b.Levels)
}

// Effects explain one result of a Design as the sum of its overall mean, the effects of the
// factors, their interactions, and an error.
type Effects struct {
	*Design
	Series     *Series
	Mean       stats.Interval
	Terms      []Term  // the factors first, then pairs, and so on
	ErrorShare float64 // of the variation
	Residuals  []Residual
}

// A Term is by how much the result lies above the overall mean at some levels of some factors, beyond
// what fewer of them explain. A factor with two levels is always at its second; at its first the sign flips.
type Term struct {
	Name string // such as "buffer × gap", or "policy = fifo" for a factor with more levels
	stats.Interval
	Share float64 // of the variation, which all Terms of the same factors have together; NaN for all but the first

	factors []int
}

// A Residual is a run's distance from the mean of its point.
type Residual struct{ Predicted, Residual float64 }

// Effects fails if a point has no value.
func (d *Design) Effects(series *Series) (*Effects, error) {
	e := &Effects{Design: d, Series: series}
	means := make([]float64, len(d.Groups))
	values := make([][]float64, len(d.Groups))
	var squaredErrors, reciprocals float64
	for cell, g := range d.Groups {
		values[cell] = d.study.Values(Row{Group: g, Series: series})
		var point stats.Summary
		for _, x := range values[cell] {
			point.Add(x)
		}
		means[cell], reciprocals = point.Mean(), reciprocals+1/float64(point.Count())
		if math.IsNaN(means[cell]) || math.IsInf(means[cell], 0) {
			return nil, NothingError(fmt.Sprintf("%s %s has no finite value in %s", series.ModuleLabel(), series.Name, g))
		}
		for _, x := range values[cell] {
			e.Residuals = append(e.Residuals, Residual{means[cell], x - means[cell]})
			squaredErrors += (x - means[cell]) * (x - means[cell])
		}
	}
	cells := float64(len(d.Groups))
	runs := cells * cells / reciprocals // all of them, if each point has equally many
	balanced := !slices.ContainsFunc(values, func(v []float64) bool { return len(v) != len(values[0]) })
	if !balanced {
		d.study.Warnf("the points of %s have unequal numbers of values, so the shares of variation are approximate", d.Groups[0].Config)
	}

	degrees, margin := float64(len(e.Residuals))-cells, math.NaN()
	if degrees > 0 {
		margin = stats.StudentT(degrees, d.study.Confidence) * math.Sqrt(squaredErrors/degrees/runs)
	}
	var intervals []stats.Interval
	for i, effect := range d.transform(means) {
		halfWidth := margin * math.Sqrt(d.degreesOf(i))
		intervals = append(intervals, stats.Interval{Mean: effect, Low: effect - halfWidth, High: effect + halfWidth})
	}
	if balanced && len(e.Residuals) == CountRuns(d.Groups) && d.sharesSeeds() {
		intervals = d.pairedIntervals(values)
	}
	e.Mean = intervals[0]
	e.addTerms(intervals, runs, squaredErrors)
	return e, nil
}

// slots is how many numbers transform makes of a factor's levels: their mean, and each one's
// distance from it. Of two levels it keeps only the second's.
func (f Factor) slots() int {
	if len(f.Levels) == 2 {
		return 2
	}
	return len(f.Levels) + 1
}

// transform is Yates's algorithm for any number of levels. It turns a value for each point into
// the effects, with a digit of their index for each factor, which is 0 if the factor has no part.
func (d *Design) transform(values []float64) []float64 {
	stride := 1
	for _, f := range slices.Backward(d.Factors) {
		levels, slots := len(f.Levels), f.slots()
		next := make([]float64, len(values)/levels*slots)
		for block := range len(values) / (levels * stride) {
			for i := range stride {
				from, to := values[block*levels*stride+i:], next[block*slots*stride+i:]
				for level := range levels {
					to[0] += from[level*stride] / float64(levels)
				}
				for slot := 1; slot < slots; slot++ {
					to[slot*stride] = from[(levels-slots+slot)*stride] - to[0]
				}
			}
		}
		values, stride = next, stride*slots
	}
	return values
}

// decode returns the factors that take part in an effect, and its name.
func (d *Design) decode(index int) (factors []int, name string) {
	var names []string
	for i, f := range slices.Backward(d.Factors) {
		slot := index % f.slots()
		index /= f.slots()
		if slot == 0 {
			continue
		}
		factors, names = slices.Insert(factors, 0, i), slices.Insert(names, 0, VarLabel(f.Name))
		if len(f.Levels) > 2 {
			names[0] += " = " + f.Levels[slot-1]
		}
	}
	return factors, strings.Join(names, " × ")
}

func (d *Design) degreesOf(index int) float64 {
	factors, _ := d.decode(index)
	degrees := 1.0
	for _, i := range factors {
		degrees *= float64(len(d.Factors[i].Levels) - 1)
	}
	return degrees
}

// sharesSeeds reports whether the points use common random numbers, which make their errors correlated.
func (d *Design) sharesSeeds() bool {
	return !slices.ContainsFunc(d.Groups, func(g *Group) bool {
		return !slices.EqualFunc(g.Runs, d.Groups[0].Runs, func(a, b *Run) bool { return a.Attrs["seedset"] != "" && a.Attrs["seedset"] == b.Attrs["seedset"] })
	})
}

// pairedIntervals computes the effects in each repetition, which is right even with common random numbers.
func (d *Design) pairedIntervals(values [][]float64) (intervals []stats.Interval) {
	var effects []stats.Summary
	for repetition := range values[0] {
		var own []float64
		for _, point := range values {
			own = append(own, point[repetition])
		}
		own = d.transform(own)
		effects = append(effects, make([]stats.Summary, len(own)-len(effects))...)
		for i, effect := range own {
			effects[i].Add(effect)
		}
	}
	for i := range effects {
		intervals = append(intervals, effects[i].Interval(d.study.Confidence))
	}
	return intervals
}

func (e *Effects) addTerms(intervals []stats.Interval, runs, squaredErrors float64) {
	for i := 1; i < len(intervals); i++ {
		factors, name := e.decode(i)
		e.Terms = append(e.Terms, Term{name, intervals[i], math.NaN(), factors})
	}
	slices.SortStableFunc(e.Terms, func(a, b Term) int {
		return cmp.Or(len(a.factors)-len(b.factors), slices.Compare(a.factors, b.factors))
	})
	total := squaredErrors
	for start, end := 0, 0; start < len(e.Terms); start = end {
		squares := 0.0
		for ; end < len(e.Terms) && slices.Equal(e.Terms[end].factors, e.Terms[start].factors); end++ {
			squares += e.Terms[end].Mean * e.Terms[end].Mean
		}
		e.Terms[start].Share = runs * squares / float64(end-start)
		total += e.Terms[start].Share
	}
	for i := range e.Terms {
		e.Terms[i].Share /= total
	}
	e.ErrorShare = squaredErrors / total
}

// AllEffects returns, for each configuration that sweeps something, the effects on the selected
// results. Without a selection it takes the most telling few.
func (s *Study) AllEffects() (all []*Effects, err error) {
	const few = 5
	var skipped []string
	for _, groups := range ByConfig(s.Groups) {
		if len(groups) == 1 && len(s.Groups) > 1 {
			continue
		}
		design, err := s.Design(groups)
		if err != nil {
			return nil, err
		}
		var wanted []*Series
		for _, r := range s.Ranking(groups, false) {
			if len(s.Select) > 0 || r.Grade == Main && len(wanted) < few {
				wanted = append(wanted, r.Rows[0].Series)
			}
		}
		for _, series := range s.MeansUnlessModeIsNamed(wanted) {
			if effects, err := design.Effects(series); err != nil {
				skipped = append(skipped, err.Error())
			} else {
				all = append(all, effects)
			}
		}
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("there are no effects: %s", cmp.Or(phrase.List(skipped, 3), "no result changes over a sweep"))
	}
	if len(skipped) > 0 {
		s.Warnf("no effects are given where a point has no value: %s", phrase.List(skipped, 3))
	}
	return all, nil
}
