package campaign

import (
	"fmt"
	"math"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/stats"
)

// A goal is how narrow the confidence intervals of chosen results must be.
type goal struct {
	halfWidth float64
	unit      string // "%" for a share of the mean, "" for each result's own unit
	patterns  []string
	matchers  []func(module, name string) bool // one for each pattern
}

// newGoal reads a half-width such as 1%, 0.05 or 2ms, for the results that the
// patterns choose or, without any, for all means.
func newGoal(halfWidth string, patterns []string) (*goal, error) {
	g := &goal{patterns: patterns}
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

func (g *goal) String() string { return fmt.Sprintf("±%g%s", g.halfWidth, g.unit) }

// A candidate is the present estimate of a chosen result.
type candidate struct {
	module, name, unit string
	stats.Interval
	doubt string // why the interval cannot be trusted
}

// excess returns the interval's width as a multiple of what the goal allows.
func (g *goal) excess(c candidate) (float64, error) {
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
	if math.IsNaN(c.HalfWidth()) || c.isConstant() {
		return math.Inf(1), nil
	}
	return c.HalfWidth() / allowed, nil
}

// isConstant reports whether all samples were the same, but for rounding. Such an interval says
// nothing: the event that would change the result, such as a loss, may just not have happened yet.
func (c candidate) isConstant() bool { return c.HalfWidth() <= 1e-12*math.Abs(c.Mean) }

// A Verdict says whether a run, or the repetitions of a point, have reached the precision.
type Verdict struct {
	Reached bool `json:"reached"`
	// The chosen result that is farthest from the goal:
	Module    string   `json:"module"`
	Name      string   `json:"name"`
	Unit      string   `json:"unit"`
	Mean      *float64 `json:"mean"` // nil if there is none, like HalfWidth
	HalfWidth *float64 `json:"halfWidth"`
	Doubt     string   `json:"doubt,omitempty"` // why the interval cannot be trusted
	// Constants counts the results that were left out because they have not varied.
	Constants int `json:"constants,omitempty"`

	subject string // the run or point
	effort  string // such as "after 12 repetitions"
	excess  float64
	stalled bool // only results that have not varied miss the goal
}

const (
	notVaried     = "it has not varied yet, so the interval says nothing"
	deterministic = "it has not varied, and the model draws no random numbers"
)

// judge holds the candidates, of which there must be some, against the goal.
func (g *goal) judge(all []candidate) (*Verdict, error) {
	candidates, constants := g.measurable(all)
	var worst *Verdict
	othersPrecise := true
	for _, c := range candidates {
		excess, err := g.excess(c)
		if err != nil {
			return nil, err
		}
		if c.isConstant() {
			c.doubt, c.Low, c.High = notVaried, c.Mean, c.Mean
		}
		reached := excess <= 1 && c.doubt == ""
		othersPrecise = othersPrecise && (reached || c.isConstant())
		if worst == nil || worst.Reached && !reached || worst.Reached == reached && excess > worst.excess {
			worst = &Verdict{
				Reached: reached, Module: c.module, Name: c.name, Unit: c.unit, Doubt: c.doubt, excess: excess, Constants: constants,
				Mean: finite(c.Mean), HalfWidth: finite(c.HalfWidth()),
			}
		}
	}
	worst.stalled = othersPrecise && !worst.Reached
	return worst, nil
}

// stallWarning is given as soon as a verdict is stalled, since the whole budget may be spent before the next word.
func (v *Verdict) stallWarning() string {
	return phrase.Printable(fmt.Sprintf("warning: %s.%s has not varied yet, so --precision goes on until it does or the budget ends; "+
		"if it cannot vary, interrupt and --select other results", v.Module, v.Name))
}

// measurable leaves out the results that have no samples or have not varied, unless the
// user asked for them or there is nothing else. It counts the latter.
func (g *goal) measurable(all []candidate) (kept []candidate, constants int) {
	for _, c := range all {
		if c.isConstant() {
			constants++
		} else if !math.IsNaN(c.Mean) {
			kept = append(kept, c)
		}
	}
	if len(g.patterns) > 0 || len(kept) == 0 {
		return all, 0
	}
	return kept, constants
}

// finite returns nil for the numbers that JSON lacks.
func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

// String says how wide the interval is, and after how much work.
func (v Verdict) String() string {
	text := fmt.Sprintf("%s, %s.%s", v.effort, v.Module, v.Name)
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
	if v.Constants > 0 {
		text += fmt.Sprintf("; %s that never varied could not be judged", phrase.Plural(v.Constants, "result"))
	}
	if v.subject != "" {
		text = v.subject + ": " + text
	}
	return phrase.Printable(text)
}
