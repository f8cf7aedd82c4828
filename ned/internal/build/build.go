// Package build makes a network of modules from NED types and a configuration.
//
// The order of work is fixed, since it decides the order of random draws and
// what an expression can see. A module is first created, with its parameters
// and gates. Later it is filled: its submodules are created, its connections
// made and its gates checked, and only then is each submodule filled in turn.
//
// Whatever does not depend on the instance is worked out once, in a plan: where
// each parameter's value may come from, the compiled expressions, the meaning
// of each name. Instances whose values are all constant share one slice of them.
package build

import (
	"io/fs"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// Input is what a network is built from.
type Input struct {
	Types *resolve.Types
	Run   *config.Run

	// Attach, if set, is called for each module and channel once its inside is
	// complete, also for those created during the run.
	Attach func(*module.Component) error
	// OnRead, if set, is told of each file that an expression reads.
	OnRead func(file *source.File, onDisk bool)
	// Explain, if set, is filled in when its parameter is reached.
	Explain *Explanation
	// Keys, if set, is told what the keys of the configuration do, and of what deserves a warning.
	Keys *usage.Tracker
	// Trial leaves object and xml parameters, which may be large files, unevaluated until they are read.
	Trial bool
	// Interrupted, if set, is asked now and then. Its error ends the build of the network.
	Interrupted func() error
}

// A Builder builds one network, and later the parts that its modules ask for.
type Builder struct {
	Input
	out    *module.Builder
	env    *expr.Env
	limits limits
	rngs   rngMap

	plans       map[planKey]*plan
	bindings    map[bindingKey]*binding
	moduleTypes map[moduleTypeKey]*module.Type
	madeFrom    map[*module.Type]moduleTypeKey // the reverse
	blocks      map[*syntax.Param]*block       // by the first line of the parameters section
	loopVars    map[*syntax.Clause]*int64

	isRunning bool // the network is complete, so further jobs come from the run

	*job
	assigning *module.Component // has its parameters evaluated now, and so has no gates yet
	typename  string            // of the submodule whose condition is being evaluated
	chosen    []*binding        // scratch space of assignParams
	reads     readStack
}

// New prepares a build.
func New(in Input) (*Builder, error) {
	b := &Builder{
		Input: in, job: new(job),
		plans: map[planKey]*plan{}, bindings: map[bindingKey]*binding{}, moduleTypes: map[moduleTypeKey]*module.Type{},
		madeFrom: map[*module.Type]moduleTypeKey{}, blocks: map[*syntax.Param]*block{}, loopVars: map[*syntax.Clause]*int64{},
	}
	settings, err := in.Run.Settings()
	if err != nil {
		return nil, err
	}
	if err := in.Types.OnlyOld(); err != nil && !settings.OldDialect {
		return nil, err
	}
	b.env = &expr.Env{
		Dialect5: settings.OldDialect,
		OnRead:   in.OnRead,
		Expand:   in.Run.Expand,
		FileSystem: func(file *source.File) fs.FS {
			fsys, _ := in.Types.Origin(file)
			return fsys
		},
		HasType: func(name string) bool {
			return in.Types.HasStandIn(name) || len(in.Types.Named(name, func(t *resolve.Type) bool { return !t.Def.IsInterface() })) > 0
		},
	}
	b.rngs.count, b.limits = settings.NumRNGs, limitsOf(settings)
	b.rngs.init(in.Run)
	return b, nil
}

// Network builds the network into out, and makes b the simulation's factory.
// The caller completes out.
func (b *Builder) Network(out *module.Builder, network *resolve.Type) error {
	b.out = out
	defer func() { b.Interrupted, b.isRunning = nil, true }()
	out.SetFactory(factory{b})
	return b.do(func() *module.Component {
		p := b.plan(planKey{of: network})
		root := b.create(nil, p, b.moduleType(network, nil), network.SimpleName(), -1, network.Pos(), nil)
		if root == nil {
			return nil
		}
		b.fill(child{Module: root, plan: p, copies: 1, branches: 1})
		return &root.Component
	})
}

// do runs one job: the network, or a module or channel asked for during the
// run. Jobs nest when a model connects a new module while it is being created.
func (b *Builder) do(work func() *module.Component) error {
	outer := b.job
	b.job = new(job)
	defer func() { b.job = outer }()
	var made *module.Component
	if err := b.out.Simulation().Call(func() { made = work() }); err != nil {
		return err
	}
	if b.interruption != nil {
		return b.interruption
	}
	b.checkPassThroughs()
	if err := b.report(); err != nil || made == nil {
		return err
	}
	b.Keys.Visit(made)
	if b.Attach != nil {
		b.attach(made)
	}
	return b.errs.Err()
}

func (b *Builder) attach(c *module.Component) {
	b.errs.Add(b.Attach(c))
	if b.errs.Full() {
		return
	}
	if m := c.AsModule(); m != nil && m.Type().Kind == module.CompoundKind {
		for channel := range m.Channels() {
			b.attach(channel)
		}
		for sub := range m.Submodules() {
			b.attach(&sub.Component)
		}
	}
}

// typeOf returns the NED type of a component that b has built.
func (b *Builder) typeOf(c *module.Component) *resolve.Type { return b.madeFrom[c.Type()].of }
