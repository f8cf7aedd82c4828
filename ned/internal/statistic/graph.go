package statistic

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// An input takes the samples of a term. They carry their time, which need not be the present.
type input func(t kernel.Time, value float64)

// A graph makes the closures that lead from signals to recorders of one
// statistic. It works backwards: each term is given the input that it feeds.
type graph struct {
	target
	context *record.Context

	cutAtSignals bool // as OMNeT++ does; otherwise the terms hold their own cuts
	ordered      bool // whether the times of the samples must not go back
	latest       kernel.Time
	cuts         []*cut // that have yet to pass on their level

	fromSource    []input
	sourceNumeric bool
	stamp         kernel.Time // of announcements
	announcements []func()    // in the order of the flow
	err           error
}

func newGraph(to target, cutAtSignals bool) *graph {
	s, d := to.session, to.declaration
	return &graph{
		target: to, cutAtSignals: cutAtSignals, stamp: max(s.warmup, to.component.Now()),
		context: &record.Context{
			Component: to.component, Info: record.Info{Name: d.name(), Attrs: d.attrs},
			Warmup: s.warmup, Confidence: s.confidence, TimeWeighted: d.timeWeighted, Level: d.level,
		},
	}
}

// connect makes t, or the source if t is nil, feed out, which needs numbers if numeric.
// If t has a value before its first sample, it returns the function that tells it.
func (g *graph) connect(t *term, numeric bool, out input) (initial func() float64) {
	switch {
	case t == nil || t.kind == sourceTerm:
		g.fromSource, g.sourceNumeric = append(g.fromSource, out), g.sourceNumeric || numeric
	case t.kind == signalTerm:
		g.connectSignal(t, numeric, out)
	case t.kind == filterTerm:
		return g.connectFilter(t, numeric, out)
	case t.kind == cutTerm:
		g.connectCut(t, out, numeric)
	case t.kind == mergeTerm:
		for _, part := range t.inputs {
			g.connect(part, numeric, out)
		}
	default:
		g.connectFormula(t, out)
	}
	return nil
}

func (g *graph) connectSignal(t *term, numeric bool, out input) {
	listener := func(s *module.Signal, value float64) {
		now := s.Time()
		if g.ordered && now < g.latest {
			g.declaration.failOrder(s, g.latest)
		}
		if math.IsNaN(value) && isNoNumber(s) {
			if numeric {
				g.declaration.checkNumber(s)
			}
			value = 1
		}
		g.latest, g.context.Signal = now, s
		out(now, value)
	}
	if g.cutAtSignals && g.cutsWarmup() {
		listener = afterWarmup(g.session.warmup, new(heldLevel), listener)
	}
	if err := g.subscribe(t, listener); err != nil {
		g.err = err
	}
}

func (g *graph) connectFilter(t *term, numeric bool, out input) (initial func() float64) {
	filter := t.filter(g.context)
	g.ordered = g.ordered || t.behaviour() == byTime || t.name == "interarrivalTime"
	g.connect(t.inputs[0], t.needsNumbers(numeric), func(t kernel.Time, value float64) {
		if value, ok := filter.Apply(t, value); ok {
			out(t, value)
		}
	})
	if filter.Announce != nil {
		stamp := g.stamp
		g.announcements = append(g.announcements, func() { out(stamp, filter.Announce()) })
	}
	return filter.Announce
}

// connectFormula fires with each input once all have a value. A filter that
// announces has one from the start, even before its turn to announce it.
func (g *graph) connectFormula(t *term, out input) {
	latest := make([]float64, len(t.inputs))
	missing := len(t.inputs)
	for i, operand := range t.inputs {
		known := false
		set := func(value float64) {
			latest[i] = value
			if !known {
				known = true
				missing--
			}
		}
		initial := g.connect(operand, true, func(now kernel.Time, value float64) {
			set(value)
			if missing == 0 {
				out(now, g.evaluate(t.formula, latest, now))
			}
		})
		if initial != nil {
			set(initial())
		}
	}
}

func (g *graph) evaluate(f *formula, latest []float64, now kernel.Time) float64 {
	value, err := f.eval(g.component, latest)
	switch {
	case err == nil:
		return value
	case now >= g.session.warmup || !g.declaration.autoWarmup:
		g.component.Fail("@statistic[%s]: %s", g.declaration.name(), withoutPlace(err))
	}
	return math.NaN() // a sample of the warm-up need not suit the formula
}

// complete connects the source to all that asked for it, and has the filters
// announce their initial values, those nearest the signals first.
func (g *graph) complete() error {
	ofModes := g.announcements
	g.announcements = nil
	if len(g.fromSource) > 0 {
		g.connect(g.declaration.source, g.sourceNumeric, fanOut(g.fromSource))
	}
	for _, announce := range append(g.announcements, ofModes...) {
		announce()
	}
	g.fromSource, g.announcements = nil, nil
	return g.err
}

func fanOut(inputs []input) input {
	if len(inputs) == 1 {
		return inputs[0]
	}
	return func(t kernel.Time, value float64) {
		for _, in := range inputs {
			in(t, value)
		}
	}
}
