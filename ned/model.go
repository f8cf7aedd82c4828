package ned

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// A Model is a set of NED types with one chosen configuration. It is safe for concurrent use.
type Model struct {
	doc      *config.Document
	config   *config.Config
	types    *resolve.Types
	target   target
	options  Options
	networks []*resolve.Type // of which the only one is taken if the configuration names none
	warnings []error         // from loading the NED files

	usage  *usage.Usage
	trials trials

	typesDigest func() typesDigest
	modelDigest func() string
}

// newModel chooses the configuration. If no section names a network, the only candidate is taken.
func newModel(doc *config.Document, types *resolve.Types, candidates []*resolve.Type, t target, o Options) (*Model, error) {
	doc, err := doc.WithNames(func() *config.Names { return declaredNames(types) })
	if err != nil {
		return nil, err
	}
	if len(candidates) == 1 && len(doc.Sets("network")) == 0 {
		doc.AddDefault("network", candidates[0].Name)
	}
	doc.Started, doc.ProcessID = o.Started, o.ProcessID
	chosen, err := doc.Select(o.Config)
	if err != nil {
		return nil, err
	}
	m := &Model{doc: doc, config: chosen, types: types, target: t, options: o, networks: candidates}
	m.usage = usage.New(types, chosen)
	m.trials.siblings, m.trials.sharers, m.trials.siblingSteps = map[string]*Model{}, map[string][]string{}, quickSteps
	m.typesDigest, m.modelDigest = sync.OnceValue(m.digestTypes), sync.OnceValue(m.digestModel)
	return m, nil
}

func declaredNames(types *resolve.Types) *config.Names {
	names := &config.Names{Parameters: map[string]bool{}, Objects: map[string]bool{}, Parts: map[string]bool{"channel": true}}
	for _, t := range types.All() {
		for _, p := range t.Params {
			names.Parameters[p.Text] = true
			names.Objects[p.Text] = names.Objects[p.Text] || p.Type == "object"
		}
		for _, name := range slices.Concat(t.SubmoduleNames(), t.GateNames()) {
			names.Parts[name] = true
		}
	}
	return names
}

// With returns the model with further KEY=VALUE entries, which beat those of Options.Set.
// The NED files are not loaded again.
func (m *Model) With(set ...string) (*Model, error) {
	o := m.options
	o.Set = slices.Concat(o.Set, set)
	doc, err := m.doc.WithOverrides(o.overrides())
	if err != nil {
		return nil, err
	}
	changed, err := newModel(doc, m.types, m.networks, m.target, o)
	if err == nil {
		changed.warnings = m.warnings
	}
	return changed, err
}

// Config returns the name of the chosen configuration.
func (m *Model) Config() string { return m.config.Name() }

// A Config is a section of the configuration file.
type Config struct {
	Name        string
	Description string
	Abstract    bool // only meant to be extended
}

// Configs lists the configurations that Options.Config can choose: General, then the others in file order.
func (m *Model) Configs() []Config {
	var configs []Config
	for _, s := range m.doc.Sections() {
		configs = append(configs, Config(s))
	}
	return configs
}

// Runs returns the runs of the chosen configuration, in the order of their numbers.
func (m *Model) Runs() []Run {
	runs := make([]Run, m.config.NumRuns())
	for i := range runs {
		runs[i] = m.newRun(m.config.Run(i))
	}
	return runs
}

// Select returns the runs that a filter selects, in the order of their numbers: numbers and ranges
// such as "0,3..5", or a condition such as "$load > 0.5 && $repetition < 3". An empty filter stands
// for the option cmdenv-runs-to-execute, else all runs. Selecting no run is an error.
func (m *Model) Select(filter string) ([]Run, error) {
	if m.config.NumRuns() == 0 {
		return nil, source.Errorf(source.Pos{}, "configuration %s has no runs", m.Config()).
			WithHint("a range is empty, or the constraint is never true")
	}
	if filter == "" {
		filter = m.config.Run(0).Setting("cmdenv-runs-to-execute").Unquoted()
	}
	numbers, err := m.config.Filter(filter)
	if err != nil {
		return nil, err
	}
	runs := make([]Run, len(numbers))
	for i, number := range numbers {
		runs[i] = m.newRun(m.config.Run(number))
	}
	return runs, nil
}

// network returns the type that a run builds.
func (m *Model) network(run *config.Run) (*resolve.Type, error) {
	if e := run.Option("network"); e != nil {
		if err := e.CheckQuotes(); err != nil {
			return nil, err
		}
		network, err := m.types.Network(e.Unquoted(), m.target.dir(), e.Pos)
		// Beside folders on the disk an example is loaded like a library, whose folders have no package.
		if found := m.types.Named(e.Unquoted(), (*resolve.Type).IsNetwork); err != nil && m.target.example != "" && len(found) == 1 {
			return found[0], nil
		}
		return network, err
	}
	err := source.Errorf(source.Pos{}, "configuration %s of %s names no network", m.Config(), m.doc.Name)
	if sets := m.doc.Sets("network"); m.Config() == config.General && len(sets) > 0 && sets[0] != config.General {
		return nil, err.WithHint("choose a configuration with -c: %s", strings.Join(m.runnable(), ", "))
	}
	if networks := m.types.Networks(); len(networks) > 0 {
		return nil, err.WithHint("set the option network to one of %s", resolve.Names(networks, ", "))
	}
	return nil, err.WithHint("no loaded NED file has a network; name their folder with -n or ned-path")
}

func (m *Model) runnable() []string {
	var names []string
	for _, c := range m.Configs()[1:] {
		if !c.Abstract {
			names = append(names, c.Name)
		}
	}
	return names
}

// own returns the configuration's side of a run, which must be one of m's.
func (m *Model) own(r Run) (*config.Run, error) {
	if r.model != m {
		return nil, fmt.Errorf("run %d is not one of this model's: take it from Runs or Select", r.Number)
	}
	return r.run, nil
}
