package module

import (
	"fmt"
	"math"
)

const (
	// fewTicks is the length from which rounding changes a time by 1% at most.
	fewTicks = 50
	// mostDistortion is the share by which rounding may change times without a warning.
	mostDistortion = 0.02
)

// A rounding keeps track of what rounding to ticks does to the times from one source: a parameter
// of one type, or the type's calls of FromSeconds. A random time is now and then shorter
// than a tick without harm, so it is the share of such times, and the sum of the errors, that count.
type rounding struct {
	total   int
	seconds float64 // the sum of all

	short, zeros int
	drift        float64 // the sum of the errors of the short ones, in seconds
	example      roundedTime
	warned       bool
}

type roundedTime struct {
	source  *Component
	param   string // or empty
	seconds float64
	ticks   Time
}

func (r *rounding) count(seconds float64) {
	r.total++
	r.seconds += seconds
}

// add notes a positive time of few ticks, which has been counted.
func (r *rounding) add(c *Component, param string, seconds float64, ticks Time) {
	if r.warned {
		return
	}
	if r.short == 0 {
		c.sim.roundings = append(c.sim.roundings, r)
	}
	rounded := roundedTime{c, param, seconds, ticks}
	if r.short == 0 || rounded.distortion() > r.example.distortion() {
		r.example = rounded
	}
	r.short++
	r.drift += c.ToSeconds(ticks) - seconds
	if ticks == 0 {
		r.zeros++
	}
	const enoughToJudge = 100
	if r.short >= enoughToJudge {
		r.check()
	}
}

func (r *rounding) check() {
	if !r.warned && (10*r.zeros >= r.total || math.Abs(r.drift) > mostDistortion*math.Abs(r.seconds)) {
		r.warned = true
		r.example.warn()
	}
}

// checkRounding judges, at the end of the run, the sources that had too few short times for it before.
func (s *Simulation) checkRounding() {
	for _, r := range s.roundings {
		r.check()
	}
}

func (t roundedTime) distortion() float64 {
	return math.Abs(t.source.ToSeconds(t.ticks)-t.seconds) / t.seconds
}

func (t roundedTime) warn() {
	what := fmt.Sprintf("a time of %.4gs", t.seconds)
	if t.param != "" {
		what = fmt.Sprintf("the value %.4gs of parameter %s", t.seconds, t.param)
	}
	t.source.Warnf("%s is rounded to %v, because a tick is %v; choose a finer simtime-resolution", what, t.ticks, Time(1))
}

// ticks converts a value of the parameter.
func (p Param) ticks(seconds float64) Time {
	c := p.owner
	t, err := c.sim.settings.Resolution.Ticks(seconds)
	if err != nil {
		c.Fail("parameter %s: %w", p.Decl().Name, err)
	}
	r, short := &c.layout.paramRounding[p.index], t < fewTicks && seconds > 0
	if p.Formula() != nil {
		r.count(seconds)
		if short {
			r.add(c, p.Decl().Name, seconds, t)
		}
	} else if short && !r.warned {
		// A constant needs no second look.
		if rounded := (roundedTime{c, p.Decl().Name, seconds, t}); rounded.distortion() > mostDistortion {
			r.warned = true
			rounded.warn()
		}
	}
	return t
}
