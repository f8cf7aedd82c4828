// Package statistic connects the @statistic properties of a network to a
// [record.Sink], under the recording options of a run.
//
// Each type's statistics are parsed once into a plan. In each component, the
// common modes then listen to their signal directly. For the others, a small
// graph of closures leads from signals through filters to recorders.
package statistic

import (
	"slices"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

const defaultConfidence = 0.95

// A Session records the results of one run. It is the simulation's
// [module.Output], and a [record.Session] that applies the recording options.
type Session struct {
	// PropertyPos, if set, tells where a property is written, for errors.
	PropertyPos func(t *module.Type, name, index string) source.Pos

	sim     *module.Simulation
	sink    record.Sink
	watcher record.Watcher // the sink, if it is one
	options *options

	warmup       kernel.Time
	rule         warmupRule
	biased       []string // describes each result that OMNeT++'s rule has moved
	confidence   float64
	checkSignals bool

	filters        map[string]func(*record.Context) record.Filter
	recorders      map[string]func(*record.Context) record.Recorder
	knownRecorders []string
	plans          map[*module.Type]*plan
	lastPlan       *plan
	backlog        backlog
}

var _ record.Session = (*Session)(nil)

// New starts the recording of sim, which may still be being built.
func New(run *config.Run, sink record.Sink, sim *module.Simulation) (*Session, error) {
	settings, err := run.Settings()
	if err != nil {
		return nil, err
	}
	s := &Session{
		sim: sim, sink: sink, confidence: defaultConfidence, warmup: settings.Warmup, checkSignals: settings.CheckSignals,
		filters: record.Filters(), recorders: record.Recorders(), plans: map[*module.Type]*plan{},
	}
	if w, ok := sink.(record.Watcher); ok {
		s.watcher, s.confidence = w, w.Confidence()
	}
	var problems source.List
	s.options, err = readOptions(run, sim.Resolution())
	problems.Add(err)
	s.rule, err = readWarmupRule(run)
	problems.Add(err)
	return s, problems.Err()
}

// Attach starts a component's statistics and records its parameters. Call it
// once the component's inside is built, and before it is initialized.
func (s *Session) Attach(c *module.Component) error {
	if s.warmup > 0 && c.Parent() == nil {
		// The network is finished last, and the second AtFinish follows all its others.
		c.AtFinish(func() { c.AtFinish(func() { s.warnOfWarmup(c) }) })
	}
	p := s.planOf(c.Type())
	o := owner{Component: c}
	s.attachParams(&o, p.params)
	s.recordTypename(&o, p)
	if len(p.statistics) == 0 {
		return nil
	}
	o.results = make([]result, 0, p.results)
	var problems source.List
	// Filters and recorders run as they are set up, and may fail as a module does.
	problems.Add(s.sim.Call(func() {
		for _, d := range p.statistics {
			problems.Add(s.start(&o, d))
		}
	}))
	p.results = len(o.results)
	s.finishLater(&o)
	return problems.Err()
}

// AddFromTemplate implements [record.Session].
func (s *Session) AddFromTemplate(c *module.Component, name string, template module.Property, signal string) error {
	p, key := s.planOf(c.Type()), [3]string{name, template.Index, signal}
	if p.templates[key] == nil {
		pos := s.propertyPos(p.of, template)
		template.Index = name
		if signal != "" {
			template.Keys = slices.DeleteFunc(slices.Clone(template.Keys), func(k module.PropertyKey) bool { return k.Name == "source" })
		}
		if p.templates == nil {
			p.templates = map[[3]string]*declaration{}
		}
		p.templates[key] = s.declare(p.of, template, pos)
		p.templates[key].signal = signal
	}
	o := &owner{Component: c}
	err := s.start(o, p.templates[key])
	s.finishLater(o)
	return err
}
