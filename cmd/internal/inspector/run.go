package inspector

import (
	"time"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// A run is one simulation with what has been noted about it.
type run struct {
	sim      *module.Simulation
	history  history
	probes   probes
	results  finalResults
	err      error
	finished bool
	spent    time.Duration // on building and running it, which is what a replay costs
	modules  map[int]*module.Module
}

func newRun(model *ned.Model, chosen ned.Run, source Source, followed probes) (*run, error) {
	r, start := &run{modules: map[int]*module.Module{}}, time.Now()
	options := ned.BuildOptions{Context: source.Context, Sink: &r.results, Log: r.history.addLine, LogLevel: module.LogDebug}
	if source.Order != nil {
		options.TieBreak = source.Order.TieBreak()
	}
	var err error
	if r.sim, err = model.Build(chosen, options); err != nil {
		return nil, err
	}
	r.sim.CheckMessages()
	r.probes = newProbes(r.sim.Root(), followed)
	if r.err = r.sim.Initialize(); r.err != nil {
		r.finish()
	}
	r.history.noteCauses(r.sim, 0)
	r.spent = time.Since(start)
	return r, nil
}

func (r *run) finish() {
	if !r.finished {
		r.sim.SetLogLevel(module.LogDebug)
		r.err, r.finished = r.sim.Finish(), true
	}
}

// module returns the module with an ID, or the network if that is gone. The
// page names modules by ID, since IDs are the same in every replay.
func (r *run) module(id int) *module.Module {
	m := r.modules[id]
	if m == nil {
		for candidate := range r.sim.Root().Modules() {
			if candidate.ID() == id {
				m, r.modules[id] = candidate, candidate
				break
			}
		}
	}
	if m == nil || m.Deleted() {
		return r.sim.Root()
	}
	return m
}

// mostResults bounds the table of results.
const mostResults = 5000

// finalResults is a [record.Sink] that keeps scalars and the means of statistics.
type finalResults struct {
	rows  []resultRow
	total int
}

type resultRow struct {
	Module string `json:"module"`
	Name   string `json:"name"`
	Value  string `json:"value"`
	Unit   string `json:"unit"`
}

func (f *finalResults) add(info record.Info, value float64) {
	f.total++
	if f.total <= mostResults {
		f.rows = append(f.rows, resultRow{info.Module, info.Name, formatNumber(value), info.Attr("unit")})
	}
}

func (f *finalResults) AddScalar(s record.Scalar) { f.add(s.Info, s.Value) }

func (f *finalResults) AddStatistic(s record.Statistic) {
	s.Name += " (mean)"
	f.add(s.Info, s.Field("mean"))
}

func (*finalResults) AddParam(record.Param) {}

func (*finalResults) AddVector(record.Vector) record.VectorWriter {
	return func(uint64, kernel.Time, float64) error { return nil }
}
