package ned

import (
	"context"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/statistic"
)

// BuildOptions adjust how a run is set up. The zero value records and logs nothing.
type BuildOptions struct {
	// Context, if set, can interrupt the set-up, which then returns its error. It has no say in the run.
	Context context.Context

	Sink     record.Sink           // receives the results; without one, statistics are not set up
	Log      func(module.LogEntry) // receives the lines that modules log, up to LogLevel
	LogLevel module.Level

	// TieBreak, if set, chooses which event runs next whenever several tie in time and priority.
	TieBreak func(tied []*module.Message) int

	// OnRead, if set, is told of each data file that the run reads, during the set-up or later.
	OnRead func(Input)

	// OnRandom, if set, is called when a component first uses one of its generators. If it never is, seeds make no difference.
	OnRandom func()

	// StructureOnly builds the network without Go types, to be looked at and not run.
	StructureOnly bool
}

// Build sets up the network of a run. The simulation is not yet initialized.
func (m *Model) Build(r Run, o BuildOptions) (*module.Simulation, error) {
	network, err := m.build(r, o, nil)
	if err != nil {
		return nil, err
	}
	return network.Complete()
}

// build is Build without the binding of Go types. It fills in explain unless that is nil.
func (m *Model) build(r Run, o BuildOptions, explain *build.Explanation) (*module.Builder, error) {
	return m.buildWith(r, o, build.Input{Explain: explain})
}

func (m *Model) buildWith(r Run, o BuildOptions, in build.Input) (*module.Builder, error) {
	run, err := m.own(r)
	if err != nil {
		return nil, err
	}
	var errs source.List
	network, err := m.network(run)
	errs.Add(err)
	settings, err := simulationSettings(run, o)
	errs.Add(err)
	if errs.Len() > 0 {
		return nil, errs.Err()
	}
	files := &inputs{m, o.OnRead, map[Input]bool{}}
	in.Types, in.Run, in.Keys, settings.ReadFile = m.types, run, m.usage.Track(run), files.readFile
	if in.OnRead == nil {
		in.OnRead = func(file *source.File, onDisk bool) { files.noteExpressionFile(file.Name, onDisk) }
	}
	if o.Context != nil {
		in.Interrupted = o.Context.Err
	}
	builder, err := build.New(in)
	if err != nil {
		return nil, err
	}
	settings.RNG = announced(streamsFor(run, builder), o.OnRandom)
	out, err := module.NewBuilder(settings)
	if err != nil {
		return nil, err
	}
	if o.Sink != nil {
		session, err := statistic.New(run, o.Sink, out.Simulation())
		if err != nil {
			return nil, badRecordingOption{err}
		}
		out.SetOutput(session)
		builder.Attach, session.PropertyPos = session.Attach, builder.PropertyPos
	}
	if err := builder.Network(out, network); err != nil {
		return out, err
	}
	m.noteBuilt(run.Number, !o.StructureOnly)
	return out, nil
}

// badRecordingOption is a mistake that no recorder which is linked in later can mend.
type badRecordingOption struct{ error }

// Simulate builds a run, runs it to its end and checks its fingerprint. If the run fails or ctx is
// cancelled, it returns the results so far together with the error.
func (m *Model) Simulate(ctx context.Context, r Run) (*record.Results, error) {
	results := new(record.Results)
	sim, err := m.Build(r, BuildOptions{Context: ctx, Sink: results})
	if err != nil {
		return nil, err
	}
	err = sim.Run(ctx)
	for _, warning := range sim.Warnings() {
		results.Warnings = append(results.Warnings, warning.String())
	}
	if err != nil {
		return results, err
	}
	return results, r.CheckFingerprint(sim.Fingerprint())
}
