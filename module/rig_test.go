package module_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

const second = module.Time(1e12)

// node is a module whose behaviour each test supplies.
type node struct {
	module.Module
	In     *module.Gate   `ned:"in"`
	Out    *module.Gate   `ned:"out"`
	Ports  []module.Port  `ned:"port"`
	Level  *module.Signal `ned:"level"`
	start  func()
	handle func(*module.Message)
	finish func()
}

func (n *node) Initialize() {
	if n.start != nil {
		n.start()
	}
}

func (n *node) HandleMessage(msg *module.Message) {
	if n.handle != nil {
		n.handle(msg)
	}
}

func (n *node) Finish() {
	if n.finish != nil {
		n.finish()
	}
}

var (
	plainGates = []module.GateDecl{
		{Name: "in", Direction: module.In},
		{Name: "out", Direction: module.Out},
		{Name: "port", Direction: module.Inout, Vector: true},
	}
	nodeType = &module.Type{
		Name: "Node", New: func() module.Handler { return new(node) }, Gates: plainGates,
		Properties: module.Properties{{Name: "signal", Index: "level"}, {Name: "signal", Index: "class-*"}},
	}
	boxType = &module.Type{Name: "Box", Kind: module.CompoundKind, Gates: plainGates}
)

// A rig is a network Net with nodes a and b, and a.out --> b.in.
type rig struct {
	*module.Builder
	t    *testing.T
	net  *module.Module
	a, b *node
}

func newRig(t *testing.T, settings module.Settings) *rig {
	builder, err := module.NewBuilder(settings)
	require.NoError(t, err)
	r := &rig{Builder: builder, t: t, net: builder.Module(nil, boxType, "Net", -1)}
	r.a, r.b = r.node(r.net, "a", -1), r.node(r.net, "b", -1)
	r.Connect(r.a.Gate("out"), r.b.Gate("in"), nil)
	return r
}

func (r *rig) node(parent *module.Module, name string, index int) *node {
	return module.As[*node](r.Module(parent, nodeType, name, index))
}

func (r *rig) complete() *module.Simulation {
	sim, err := r.Complete()
	require.NoError(r.t, err)
	return sim
}

func (r *rig) run() error { return r.complete().Run(context.Background()) }

// trace runs the network and lists its events as "seconds path message".
func (r *rig) trace() (events []string) {
	sim := r.complete()
	sim.Observe(func(msg *module.Message) {
		events = append(events, fmt.Sprint(sim.Resolution().Format(sim.Now()), " ", msg.Owner().Path(), " ", msg.Name()))
	})
	require.NoError(r.t, sim.Run(context.Background()))
	return events
}

// bounce makes a and b pass one message to and fro, once a second.
func (r *rig) bounce() {
	r.Connect(r.b.Gate("out"), r.a.Gate("in"), nil)
	for _, n := range []*node{r.a, r.b} {
		n.handle = func(msg *module.Message) { n.SendAfter(msg, n.Out, second) }
	}
	r.a.start = func() { r.a.handle(r.a.NewMessage("ball")) }
}

// parse builds the only network of a NED text that may use the type Node.
func parse(t *testing.T, nedText string, set ...string) *module.Simulation {
	const nodeNED = `simple Node { gates: input in @loose; output out @loose; inout port[] @loose; }`
	model, err := ned.Parse(nodeNED+nedText, "", ned.Options{Set: append(set, "check-signals=false")})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	return sim
}

func nodeAt(sim *module.Simulation, path string) *node {
	return module.As[*node](sim.Root().Find(path))
}

// at has a node that gets no other messages call f at a time.
func (n *node) at(t module.Time, f func()) {
	before := n.start
	n.start = func() {
		if before != nil {
			before()
		}
		timer := n.NewMessage("timer")
		timer.SetPayload(f)
		n.ScheduleAt(timer, t)
	}
	n.handle = func(timer *module.Message) { module.PayloadOf[func()](timer)() }
}

// requireWarning checks that a run has had exactly one warning, with some text in it.
func requireWarning(t *testing.T, sim *module.Simulation, text string) {
	t.Helper()
	require.Len(t, sim.Warnings(), 1)
	require.Contains(t, sim.Warnings()[0].String(), text)
}
