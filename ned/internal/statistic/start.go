package statistic

import (
	"slices"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A target is one statistic of one component.
type target struct {
	session     *Session
	declaration *declaration
	component   *module.Component
	demuxed     map[*term]module.Listener // for one label of demux: what listens to each signal that it splits
}

// inWarmup reports whether some of the warm-up is still to come.
func (t target) inWarmup() bool { return t.session.warmup > t.component.Now() }

func (t target) cutsWarmup() bool { return t.declaration.autoWarmup && t.inWarmup() }

// An instance sets up the modes of a target.
type instance struct {
	target
	owner *owner

	// Most modes listen to a signal directly. The others share a graph, except
	// that a mode with cuts of its own has a graph of its own.
	totals *totals
	needs  needs
	vector record.VectorWriter
	shared *graph
	err    error
}

// start sets up the modes that the options select for a statistic.
func (s *Session) start(o *owner, d *declaration) error {
	if !d.enabled.isOnFor(o, d.name()) {
		return nil
	}
	modes, err := s.modesFor(d, winner(d.modeKeys, o, d.name()), o.Component)
	if err != nil || len(modes) == 0 {
		return err
	}
	to := target{session: s, declaration: d, component: o.Component}
	if d.demux {
		modes, err = to.startDemux(modes)
		if err != nil {
			return err
		}
	}
	return to.startModes(o, modes)
}

func (t target) startModes(o *owner, modes []*mode) error {
	in := instance{target: t, owner: o}
	for _, m := range modes {
		in.add(m)
	}
	if t.session.watcher != nil {
		in.addWanted(modes)
	}
	in.listenDirectly()
	if in.shared != nil {
		in.fail(in.shared.complete())
	}
	return in.err
}

func (in *instance) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *instance) add(m *mode) {
	direct := m.input == nil && in.declaration.source.kind == signalTerm
	switch {
	case m.create != nil && !m.kept && (!direct || m.needs == 0):
		// Its results may have names of their own, so the switches decide at the end.
		if !in.session.options.scalars.alwaysOff() || in.session.watcher != nil {
			in.addRecorder(m)
		}
	case !m.enabled.isOnFor(in.owner, m.result):
	case m.kept:
		in.owner.expect(result{mode: m})
	case m.needs == 0:
		in.addVector(m, direct)
	case direct:
		if in.totals == nil {
			in.totals = newTotals()
		}
		in.needs |= m.needs
		in.owner.expect(result{mode: m, totals: in.totals})
	default:
		in.addRecorder(m)
	}
}

func (in *instance) listenDirectly() {
	var listener module.Listener
	if in.needs&needSummary != 0 {
		in.totals.distribution = &distribution{binned: in.needs&needBins != 0, histogram: stats.Histogram{MaxBins: in.declaration.numBins}}
	}
	if in.totals != nil {
		listener = in.totals.listener(in.needs, in.declaration, &in.session.backlog)
	}
	if in.vector != nil {
		listener = in.vectorListener(in.vector, listener)
	}
	if listener == nil {
		return
	}
	switch {
	case !in.cutsWarmup():
	case in.totals != nil:
		listener = afterWarmup(in.session.warmup, &in.totals.held, listener)
	default:
		listener = afterWarmup(in.session.warmup, new(heldLevel), listener)
	}
	in.fail(in.subscribe(in.declaration.source, listener))
}

func (in *instance) hasOwnCuts(m *mode, rule warmupRule) bool {
	return m.carried != nil && in.session.rule == rule && in.inWarmup()
}

// connect feeds the samples of a mode to the input that start returns, and returns their graph.
func (in *instance) connect(m *mode, ownCuts bool, start func(*record.Context) input) *graph {
	g, from := in.shared, m.input
	switch {
	case ownCuts:
		g, from = newGraph(in.target, false), m.carried
	case g == nil:
		g = newGraph(in.target, true)
		in.shared = g
	}
	g.ordered = g.ordered || m.behaviour == byTime || m.recorder == "vector"
	if out := start(g.context); out != nil {
		g.connect(from, m.needsNumbers(), out)
	}
	if ownCuts {
		in.fail(g.complete())
	}
	return g
}

func (in *instance) addVector(m *mode, direct bool) {
	write := in.session.declareVector(m.info(in.owner.path()), false)
	ownCuts := in.hasOwnCuts(m, carryRule)
	if direct && !ownCuts && in.vector == nil {
		in.vector = write
		return
	}
	collect := in.session.vectorInput(in.component, write)
	g := in.connect(m, ownCuts, func(*record.Context) input { return collect })
	if ownCuts {
		in.owner.expect(result{mode: m, recorder: &recorder{graph: g}})
	}
	if in.hasOwnCuts(m, comparedRule) && m.carried.contains(remembers) && m.canRunTwice() {
		in.compareVector(m)
	}
}

// compareVector compares the last value of a vector whose values the rule may shift, as it does those of count(a)-count(b).
func (in *instance) compareVector(vector *mode) {
	m := *vector
	m.needs, m.result = needLast, m.result+" at its end"
	r, carried := in.startRecorder(&m, false), in.startRecorder(&m, true)
	recorded, s := *r, in.session
	r.Finish = func(end kernel.Time, info record.Info, _ record.Sink) {
		s.compareResults(recorded.results(end, info), carried.results(end, info))
	}
	in.owner.expect(result{mode: &m, recorder: r})
}

func (in *instance) startRecorder(m *mode, ownCuts bool) *recorder {
	r := new(recorder)
	r.graph = in.connect(m, ownCuts, func(context *record.Context) input {
		r.Recorder = m.newRecorder(context)
		return r.Collect
	})
	return r
}

func (in *instance) addRecorder(m *mode) {
	r := in.startRecorder(m, in.hasOwnCuts(m, carryRule))
	if in.hasOwnCuts(m, comparedRule) && m.canRunTwice() {
		r.carried = in.startRecorder(m, true)
	}
	in.owner.expect(result{mode: m, recorder: r})
	if watcher, c := in.session.watcher, in.component; watcher != nil && r.Estimate != nil {
		watcher.Watch(m.info(in.owner.path()), func() stats.Estimate {
			if c.Now() > r.graph.session.warmup {
				r.graph.carryLevels(c.Now())
			}
			return r.Estimate(c.Now())
		})
	}
}

// addWanted adds batch means for the first mean whose interval the watcher wants.
func (in *instance) addWanted(modes []*mode) {
	if slices.ContainsFunc(modes, func(m *mode) bool { return m.text == "batchmeans" || m.text == "mser5" }) {
		return
	}
	for _, m := range modes {
		if m.text != "mean" && m.text != "avg" && m.text != "timeavg" || !in.session.watcher.Wants(in.owner.path(), m.result) {
			continue
		}
		declared, err := in.session.modeOf(in.declaration, "batchmeans", place{})
		if err != nil {
			in.fail(err)
			return
		}
		alike := declared.labelled(in.session, m.label)
		alike.behaviour, alike.carried = m.behaviour, m.carried
		alike.create = func(shared *record.Context) record.Recorder {
			context := *shared
			context.Level = m.behaviour == byTime
			return declared.create(&context)
		}
		in.addRecorder(alike)
		return
	}
}

// newRecorder also makes a recorder of a plain mode, for an input that is no signal.
func (m *mode) newRecorder(context *record.Context) record.Recorder {
	if m.create != nil {
		return m.create(context)
	}
	t := newTotals()
	return record.Recorder{
		Collect: t.collect,
		Finish: func(end kernel.Time, info record.Info, sink record.Sink) {
			sink.AddScalar(record.Scalar{Info: info, Value: t.result(m.needs, end)})
		},
	}
}
