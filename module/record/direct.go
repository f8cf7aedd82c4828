package record

import (
	"slices"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

// Samples is a summary or histogram that a module fills by itself, without a
// signal. It is recorded at the end of the run. Under warmup-rule = carry the
// result leaves out the values of the warm-up; see [Samples.FollowWarmup].
type Samples struct {
	all distribution

	sim         *module.Simulation // nil if the warm-up does not matter
	afterWarmup *distribution      // until FollowWarmup is called, for the rule to choose
}

// NewSummary starts a result with the count, mean, deviation and extremes of
// what is added. unit may be empty.
func NewSummary(c *module.Component, name, unit string) *Samples {
	s := new(Samples)
	if sim := c.Simulation(); sim.WarmupPeriod() > sim.Now() {
		s.sim, s.afterWarmup = sim, new(distribution)
	}
	c.AtFinish(func() {
		info := Info{Module: c.Path(), Name: name}.inUnit(unit)
		output := c.Simulation().Output()
		if session, ok := output.(Session); ok && s.afterWarmup != nil {
			session.AddSamples(s.all.statistic(info), s.afterWarmup.statistic(info))
		} else if sink, ok := output.(Sink); ok {
			sink.AddStatistic(s.all.statistic(info))
		}
	})
	return s
}

// NewHistogram is [NewSummary] with bins. Without edges it chooses them itself.
func NewHistogram(c *module.Component, name, unit string, edges ...float64) *Samples {
	for i := 1; i < len(edges); i++ {
		if !(edges[i-1] < edges[i]) {
			c.Fail("histogram %s: the edge %g follows %g; give the edges in ascending order", name, edges[i], edges[i-1])
		}
	}
	s := NewSummary(c, name, unit)
	s.all.histogram = &stats.Histogram{Edges: slices.Clone(edges)}
	if s.afterWarmup != nil {
		s.afterWarmup.histogram = &stats.Histogram{Edges: s.all.histogram.Edges}
	}
	return s
}

// FollowWarmup says whether to drop the values that are added during the warm-up,
// whatever the option warmup-rule says. Call it before the first value. It returns s.
func (s *Samples) FollowWarmup(follow bool) *Samples {
	s.afterWarmup = nil
	if !follow {
		s.sim = nil
	}
	return s
}

// Add includes a value, unless it is NaN.
func (s *Samples) Add(x float64) { s.add(x, 1, false) }

// AddWeighted includes a value with a weight that is not negative. The result
// then has the fields of a weighted statistic, and Add counts as weight 1.
func (s *Samples) AddWeighted(x, weight float64) { s.add(x, weight, true) }

func (s *Samples) add(x, weight float64, weighted bool) {
	inWarmup := s.sim != nil && s.sim.Now() < s.sim.WarmupPeriod()
	if !inWarmup || s.afterWarmup != nil {
		s.all.include(x, weight, weighted)
	}
	if !inWarmup && s.afterWarmup != nil {
		s.afterWarmup.include(x, weight, weighted)
	}
}

// include is add for a distribution that turns weighted with the first weight.
func (d *distribution) include(x, weight float64, weighted bool) {
	d.weighted = d.weighted || weighted
	if !d.weighted {
		d.byWeight.Add(x, weight) // in case a weight comes later
	}
	d.add(x, weight)
}

// Statistic returns the result so far, without module and name. It includes
// the warm-up, unless FollowWarmup(true) was called.
func (s *Samples) Statistic() Statistic { return s.all.statistic(Info{}) }

// NewStatistic starts a statistic whose name is known only during the run, as the
// component's @statisticTemplate[template] describes it. It listens to the given
// signal, or if that is empty to the template's source, or else to the signal called name.
func NewStatistic(c *module.Component, name, template, signal string) {
	property, ok := c.Type().Properties.Find("statisticTemplate", template)
	if !ok {
		c.Fail("%s has no @statisticTemplate[%s]; declare it in the NED file", c.Type().Name, template)
	}
	if session, ok := c.Simulation().Output().(Session); ok {
		if err := session.AddFromTemplate(c, name, property, signal); err != nil {
			c.Fail("%w", err)
		}
	}
}

// A Keeper is a module that keeps some results of its own @statistic properties in
// plain counters, which costs less than signals in a type with very many instances.
// Nothing listens for those results, and the module leaves out the warm-up itself.
// They are still recorded as the options say, and other modes listen as usual.
//
// result is a name such as "sent:sum(packetBytes)". The methods are called at the end
// of the run, and also before Initialize, when only their second result matters. That
// must be the same for all instances of a NED type.
type Keeper interface {
	KeptScalar(result string) (value float64, kept bool)
	KeptStatistic(result string) (value Statistic, kept bool)
}
