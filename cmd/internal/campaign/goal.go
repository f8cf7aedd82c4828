package campaign

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/stats"
)

// A Goal is how narrow the confidence intervals of chosen results must be.
type Goal struct {
	halfWidth float64
	unit      string // "%" for a share of the mean, "" for each result's own unit
	patterns  []string
	matchers  []func(module, name string) bool // one for each pattern
}

// NewGoal reads a half-width such as 1%, 0.05 or 2ms, for the results that the
// patterns choose or, without any, for all means.
func NewGoal(halfWidth string, patterns []string) (*Goal, error) {
	g := &Goal{patterns: patterns}
	number, relative := strings.CutSuffix(strings.TrimSpace(halfWidth), "%")
	var ok bool
	g.halfWidth, g.unit, ok = analysis.ParseQuantity(strings.TrimSpace(number))
	if !ok || !(g.halfWidth > 0) || math.IsInf(g.halfWidth, 0) || relative && g.unit != "" {
		return nil, fmt.Errorf("%q is no precision; give half the width of the interval, as a share of the mean (1%%) or as an amount (0.05 or 2ms)", halfWidth)
	}
	if relative {
		g.unit = "%"
	}
	for _, pattern := range patterns {
		matches, err := analysis.Filter{Select: []string{pattern}}.Matcher()
		if err != nil {
			return nil, err
		}
		g.matchers = append(g.matchers, matches)
	}
	return g, nil
}

func (g *Goal) String() string { return fmt.Sprintf("±%g%s", g.halfWidth, g.unit) }

// A candidate is the present estimate of a chosen result.
type candidate struct {
	module, name, unit string
	stats.Interval
	doubt string // why the interval cannot be trusted
}

// excess returns the interval's width as a multiple of what the goal allows.
func (g *Goal) excess(c candidate) (float64, error) {
	allowed := g.halfWidth
	switch g.unit {
	case "%":
		allowed *= math.Abs(c.Mean) / 100
	case "", c.unit:
	default:
		var ok bool
		if allowed, ok = analysis.InUnit(fmt.Sprintf("%g%s", allowed, g.unit), c.unit); !ok {
			return 0, fmt.Errorf("a precision in %s does not fit %s.%s, whose unit is %q; choose results with --select, or give the precision in %%", g.unit, c.module, c.name, c.unit)
		}
	}
	switch width := c.HalfWidth(); {
	case math.IsNaN(width):
		return math.Inf(1), nil
	case width == 0:
		return 0, nil
	default:
		return width / allowed, nil
	}
}

// A Verdict says whether a run, or the repetitions of a point, have reached a Goal.
type Verdict struct {
	Reached bool `json:"reached"`
	// The chosen result that is farthest from the goal:
	Module    string   `json:"module"`
	Name      string   `json:"name"`
	Unit      string   `json:"unit"`
	Mean      *float64 `json:"mean"`
	HalfWidth *float64 `json:"halfWidth"`
	Doubt     string   `json:"doubt,omitempty"`

	Subject string `json:"-"` // the run or point
	Effort  string `json:"-"` // such as "after 12 repetitions"
	excess  float64
}

// judge holds the candidates, of which there must be some, against the goal.
func (g *Goal) judge(candidates []candidate) (*Verdict, error) {
	var worst *Verdict
	for _, c := range candidates {
		excess, err := g.excess(c)
		if err != nil {
			return nil, err
		}
		reached := excess <= 1 && c.doubt == ""
		if worst == nil || worst.Reached && !reached || worst.Reached == reached && excess > worst.excess {
			worst = &Verdict{
				Reached: reached, Module: c.module, Name: c.name, Unit: c.unit, Doubt: c.doubt, excess: excess,
				Mean: finite(c.Mean), HalfWidth: finite(c.HalfWidth()),
			}
		}
	}
	return worst, nil
}

// withValues leaves out the results that had no samples, unless the user asked for them or there is nothing else.
func (g *Goal) withValues(candidates []candidate) []candidate {
	kept := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return math.IsNaN(c.Mean) })
	if len(g.patterns) > 0 || len(kept) == 0 {
		return candidates
	}
	return kept
}

// finite returns nil for the numbers that JSON lacks.
func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func (v *Verdict) String() string {
	text := fmt.Sprintf("%s, %s.%s", v.Effort, v.Module, v.Name)
	if v.Mean == nil || v.HalfWidth == nil {
		text += " has too few values for an interval"
	} else {
		text += strings.TrimRight(fmt.Sprintf(" is %.5g ± %.2g %s", *v.Mean, *v.HalfWidth, v.Unit), " ")
		if *v.Mean != 0 {
			text += fmt.Sprintf(" (%.3g%%)", 100**v.HalfWidth/math.Abs(*v.Mean))
		}
	}
	if v.Doubt != "" {
		text += ", but " + v.Doubt
	}
	if v.Subject != "" {
		text = v.Subject + ": " + text
	}
	return phrase.Printable(text)
}

// WriteVerdicts says where the goal was reached and where not. The remedy follows the latter.
func (g *Goal) WriteVerdicts(w io.Writer, verdicts []*Verdict, remedy string) {
	var reached, missed []*Verdict
	for _, v := range verdicts {
		if v.Reached {
			reached = append(reached, v)
		} else {
			missed = append(missed, v)
		}
	}
	list := func(heading string, verdicts []*Verdict) {
		fmt.Fprintln(w, heading)
		for _, v := range verdicts[:min(len(verdicts), maxListed)] {
			fmt.Fprintln(w, " ", v)
		}
		if len(verdicts) > maxListed {
			fmt.Fprintf(w, "  and %d more\n", len(verdicts)-maxListed)
		}
	}
	if len(reached) > 0 {
		list(fmt.Sprintf("Precision %v reached. The widest interval:", g), reached)
	}
	if len(missed) > 0 {
		list(fmt.Sprintf("warning: precision %v not reached:", g), missed)
		fmt.Fprintln(w, remedy)
	}
}
