package moduletest

import (
	"cmp"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// world is the module at the other end of every gate.
type world struct {
	module.Module
	received map[*module.Gate][]*module.Message
}

func (w *world) HandleMessage(msg *module.Message) {
	w.received[msg.ArrivalGate()] = append(w.received[msg.ArrivalGate()], msg)
}

// results keeps what is recorded directly. The embedded sink takes histograms.
type results struct {
	record.Results
	values map[string][]float64
}

func (r *results) Scalar(_ *module.Component, name string, value float64, _ string) {
	r.values[name] = append(r.values[name], value)
}

func (r *results) Vector(c *module.Component, name string) func(float64) {
	return func(value float64) { r.Scalar(c, name, value, "") }
}

func (b *Bench[T]) build(declared *description, name string) error {
	builder, err := module.NewBuilder(module.Settings{
		UndeclaredSignals: true,
		LogLevel:          module.LogDebug,
		Log:               func(entry module.LogEntry) { b.t.Log(entry) },
	})
	if err != nil {
		return err
	}
	builder.SetOutput(b.results)
	builder.Simulation().CheckMessages()
	builder.Simulation().KeepOpen()
	root := builder.Module(nil, &module.Type{Name: "Test", Kind: module.CompoundKind}, "Test", -1)
	name, index, vector, err := cutNumber(cmp.Or(name, "subject"))
	if err != nil {
		return err
	}
	if !vector {
		index = -1
	}
	b.subject = builder.Module(root, &declared.Type, name, index)
	outside := builder.Module(root, &module.Type{
		Name:  "World",
		New:   func() module.Handler { return &world{received: map[*module.Gate][]*module.Message{}} },
		Gates: []module.GateDecl{{Name: "port", Direction: module.Inout, Vector: true}},
	}, "world", -1)
	b.Module, b.world = b.subject.Object().(*T), outside.Object().(*world)

	values, err := declared.values(builder.Simulation())
	if err != nil {
		return err
	}
	builder.SetParams(&b.subject.Component, values)
	for i, size := range declared.sizes {
		builder.SetGateSize(b.subject, i, size)
	}
	for g := range b.subject.AllGates() {
		if port := outside.FreePort("port"); g.Direction() == module.In {
			builder.Connect(port.Out, g, nil)
		} else {
			builder.Connect(g, port.In, nil)
		}
	}
	for _, signal := range declared.signals {
		if _, heard := b.emitted[signal]; heard {
			continue
		}
		b.emitted[signal] = nil
		b.subject.Subscribe(signal, func(_ *module.Signal, value float64) {
			b.emitted[signal] = append(b.emitted[signal], value)
		})
	}
	b.sim, err = builder.Complete()
	return err
}
