package statistic

import (
	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A result is a mode of one component that waits for the end of the run. With
// neither totals nor a recorder, the component keeps it itself.
type result struct {
	mode     *mode
	totals   *totals
	recorder *recorder
}

type recorder struct {
	record.Recorder
	graph   *graph
	carried *recorder // the same under the rule "carry", to compare with
}

// An owner is a component while its statistics are set up.
type owner struct {
	*module.Component
	knownPath string
	results   []result
}

// path is built only when it is needed, and once.
func (o *owner) path() string {
	if o.knownPath == "" {
		o.knownPath = o.Path()
	}
	return o.knownPath
}

func (o *owner) expect(r result) { o.results = append(o.results, r) }

// finishLater records the owner's results when the run, or its life, ends.
func (s *Session) finishLater(o *owner) {
	c, results := o.Component, o.results
	if len(results) == 0 {
		return
	}
	c.AtFinish(func() {
		path, end := c.Path(), c.Now()
		for _, r := range results {
			switch info := r.mode.info(path); {
			case r.recorder != nil:
				s.finishRecorder(r.recorder, end, info)
			case r.totals != nil:
				s.finishTotals(r.mode, r.totals, end, info)
			default:
				s.finishKept(c.Object().(record.Keeper), info)
			}
		}
	})
}

func (s *Session) finishTotals(m *mode, t *totals, end kernel.Time, info record.Info) {
	s.backlog.flush()
	if m.needs&needSummary != 0 {
		var bins *stats.Histogram
		if m.needs&needBins != 0 {
			bins = &t.histogram
		}
		s.AddStatistic(record.Summarize(info, &t.summary, bins))
		return
	}
	value := t.result(m.needs, end)
	if m.carried != nil {
		switch right := t.carriedResult(m.needs, s.warmup, end); s.rule {
		case carryRule:
			value = right
		case comparedRule:
			s.compareScalar(info, value, right)
		}
	}
	s.sink.AddScalar(record.Scalar{Info: info, Value: value})
}

func (s *Session) finishKept(keeper record.Keeper, info record.Info) {
	if value, ok := keeper.KeptScalar(info.Name); ok {
		s.sink.AddScalar(record.Scalar{Info: info, Value: value})
	} else if statistic, ok := keeper.KeptStatistic(info.Name); ok {
		statistic.Info = info
		s.AddStatistic(statistic)
	}
}

func (s *Session) finishRecorder(r *recorder, end kernel.Time, info record.Info) {
	r.graph.carryLevels(end)
	if r.Finish == nil {
		return
	}
	sink := &switchedSink{Session: s, stem: info.Name}
	netChange := r.graph.declaration.netChange && s.warmup > 0 && s.rule != omnetppRule
	if r.carried != nil || netChange {
		sink.copies = new(record.Results)
	}
	r.Finish(end, info, sink)
	if r.carried != nil && len(sink.copies.Scalars)+len(sink.copies.Statistics) > 0 {
		s.compareResults(sink.copies, r.carried.results(end, info))
	}
	if netChange && len(sink.copies.Scalars) == 1 && sink.copies.Scalars[0].Value < 0 {
		r.graph.component.Warnf("%s is %g, since it counts from the end of the warm-up; if it is a level, add timeWeighted=true to its @statistic",
			info.Name, sink.copies.Scalars[0].Value)
	}
}

// results returns what a recorder would record. Of an interval it is only the mean, which draws no second warning.
func (r *recorder) results(end kernel.Time, info record.Info) *record.Results {
	r.graph.carryLevels(end)
	results := new(record.Results)
	if r.Estimate == nil {
		r.Finish(end, info, results)
		return results
	}
	info.Name += ".mean"
	results.AddScalar(record.Scalar{Info: info, Value: r.Estimate(end).Mean})
	return results
}
