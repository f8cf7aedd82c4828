package statistic

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
)

// OMNeT++'s rule cuts off the warm-up at the signals, before any filter. That
// forgets the level that holds when the warm-up ends. The rule "carry" moves the
// cut downstream, to just before whatever sums the samples up, and lets it pass
// on that level. This file works out where the cuts of a mode then lie.

// carriedInput returns the input of a mode with the cuts of the rule "carry" in it, and the
// source in place of its name. It is nil if the two rules give the mode the same samples.
func (d *declaration) carriedInput(input *term, recorder behaviour) *term {
	if input == nil {
		input = &term{kind: sourceTerm}
	}
	carried := d.cutFor(input, recorder)
	differs := carried.contains(func(t *term) bool {
		return t.kind == cutTerm && (t.carries || d.autoWarmup && t.contains(remembers))
	})
	if !differs {
		return nil
	}
	return carried
}

func remembers(t *term) bool {
	return t.behaviour() == totalling || t.kind == formulaTerm && len(t.inputs) > 1
}

// cutFor places the cuts in the input of a filter or recorder.
func (d *declaration) cutFor(t *term, consumer behaviour) *term {
	level := consumer == byTime || d.isLevel(t)
	return d.cut(t, level, level && consumer != totalling && consumer != bySample)
}

func (d *declaration) cut(t *term, level, carry bool) *term {
	switch {
	case t.kind == sourceTerm:
		return d.cut(d.source, level || d.holds, carry)
	case d.autoWarmup && d.runsThrough(t, level):
		return &term{kind: cutTerm, inputs: []*term{d.withSource(t)}, carries: carry}
	case !d.autoWarmup && t.name == "warmup" && carry:
		return &term{kind: cutTerm, inputs: []*term{d.withSource(t.inputs[0])}, carries: true}
	case t.behaviour() == memoryless || t.behaviour() == unknown:
		return t.withInputs(func(input *term) *term { return d.cut(input, level && !t.isRatio(), carry) })
	}
	return t.withInputs(func(input *term) *term { return d.cutFor(input, t.behaviour()) })
}

// runsThrough reports whether t should see the samples of the warm-up. A running total
// should if it makes a level, as in count(arrived)-count(left), but not if it is a result itself.
func (d *declaration) runsThrough(t *term, level bool) bool {
	switch {
	case t.kind == sourceTerm:
		return d.runsThrough(d.source, level || d.holds)
	case t.behaviour() == totalling:
		return level && !d.isLevel(t.inputs[0]) && d.runsThrough(t.inputs[0], false)
	}
	return t.behaviour() == memoryless &&
		!slices.ContainsFunc(t.inputs, func(input *term) bool { return !d.runsThrough(input, level && !t.isRatio()) })
}

// isLevel reports whether t is known to be a level, whatever is done with it.
func (d *declaration) isLevel(t *term) bool {
	switch {
	case t.kind == sourceTerm:
		return d.holds
	case t.isBalance():
		return true
	}
	return t.behaviour() == memoryless && t.name != "time" && len(t.inputs) > 0 &&
		!slices.ContainsFunc(t.inputs, func(input *term) bool { return !d.isLevel(input) })
}

// isBalance reports whether t is like count(arrived)-count(left).
func (t *term) isBalance() bool { return t.kind == formulaTerm && t.formula.subtracts && !t.isRatio() }

func (t *term) isRatio() bool { return t.kind == formulaTerm && t.formula.divides }

func (d *declaration) withSource(t *term) *term {
	if t.kind == sourceTerm {
		return d.source
	}
	return t.withInputs(d.withSource)
}

// judgeSource decides whether the source is a level. A balance of which only the last
// value is wanted, such as packets sent minus packets received, is a count of its own.
func (d *declaration) judgeSource() {
	onlyLast := d.declares("last") && !slices.ContainsFunc(d.declared.all, func(mode string) bool { return mode != "last" && mode != "vector" })
	steps := d.property.Value("interpolationmode") == "sample-hold" && !d.source.contains(func(t *term) bool { return t.behaviour() != memoryless })
	balance := d.isLevel(d.source)
	d.holds = d.flag("timeWeighted", d.declares("timeavg", "timeWeightedHistogram") || steps || balance && !onlyLast)
	d.netChange = balance && d.autoWarmup && !d.holds && d.property.Value("timeWeighted") == ""
}

// A heldLevel is what a cut knows of the level at the end of the warm-up.
type heldLevel struct {
	value float64     // NaN if there is none
	until kernel.Time // the time of the first sample after the warm-up, or Forever
}

func noLevel() heldLevel { return heldLevel{math.NaN(), kernel.Forever} }

// lasts reports whether the level outlasted the warm-up, in a run that has come to now.
func (h *heldLevel) lasts(warmup, now kernel.Time) bool {
	return !math.IsNaN(h.value) && h.until > warmup && now >= warmup
}

// afterWarmup cuts off the warm-up at a signal, and notes the level at its end.
//
//go:noinline
func afterWarmup(warmup kernel.Time, held *heldLevel, listener module.Listener) module.Listener {
	return func(s *module.Signal, value float64) {
		t := s.Time()
		if t < warmup {
			held.value = value
			return
		}
		held.until = min(held.until, t)
		listener(s, value)
	}
}

// A cut is the state of a cutTerm in one graph.
type cut struct {
	heldLevel
	out input
}

func (g *graph) connectCut(t *term, out input, numeric bool) {
	c, warmup := &cut{noLevel(), out}, g.session.warmup
	outer := g.stamp
	g.stamp = g.component.Now() // what announces before the cut does so at the start
	g.connect(t.inputs[0], numeric, func(now kernel.Time, value float64) {
		if now < warmup {
			c.value = value
			return
		}
		if g.cuts != nil {
			c.until = now
			g.carryLevels(now)
		}
		out(now, value)
	})
	g.stamp = outer
	if t.carries {
		g.cuts = append(g.cuts, c)
	}
}

// carryLevels has all cuts pass on their levels, once the warm-up is over. No event marks
// its end, so that happens with the first later sample, or when a result is needed.
func (g *graph) carryLevels(now kernel.Time) {
	warmup := g.session.warmup
	if now < warmup {
		return
	}
	cuts, signal := g.cuts, g.context.Signal
	g.cuts, g.context.Signal = nil, nil
	for _, c := range cuts {
		if c.lasts(warmup, now) {
			c.out(warmup, c.value)
		}
	}
	g.context.Signal = signal
}
