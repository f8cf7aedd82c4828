package module_test

import (
	"errors"
	"io"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
)

// failure returns what goes wrong when node a handles msg, at one second, in the given way.
func failure(t *testing.T, mistake func(a, b *node, msg *module.Message)) *module.Error {
	r := newRig(t, module.Settings{Limits: kernel.Limits{Events: 10}}) // a mistake that passes could go on for ever
	r.SetGateSize(&r.a.Module, 2, 2)
	box := r.Module(r.net, boxType, "box", -1)
	r.Connect(r.a.Gate("port$o[1]"), box.Gate("in"), nil)
	r.a.start = func() {
		r.a.ScheduleAfter(r.a.NewMessage("job"), second)
	}
	r.a.handle = func(msg *module.Message) {
		r.a.Send(r.a.NewMessage("warms the path"), r.a.Out)
		mistake(r.a, r.b, msg)
	}
	flushed := false
	r.b.AtFinish(func() { flushed = true })
	r.b.finish = func() { t.Error("Finish ran after a failure") }

	err, ok := errors.AsType[*module.Error](r.run())
	require.True(t, ok)
	require.True(t, flushed, "results so far are kept")
	require.Equal(t, kernel.Failed, r.Simulation().Ending())
	require.Equal(t, []any{"Net.a", second, uint64(1)}, []any{err.Path, err.Time, err.Event})
	require.ErrorContains(t, err, "Net.a, event 1 at t=1s: ")
	return err
}

func TestMisuseNamesTheRemedy(t *testing.T) {
	type msg = *module.Message
	for want, mistake := range map[string]func(a, b *node, m msg){
		"gate port[0], which is not connected":   func(a, _ *node, m msg) { a.Send(m, a.Ports[0].Out) },
		"input half of gate port[0]":             func(a, _ *node, m msg) { a.Send(m, a.Ports[0].In) },
		"in, which is an input gate":             func(a, _ *node, m msg) { a.Send(m, a.In) },
		"stops at gate in of Net.box":            func(a, _ *node, m msg) { a.Send(m, a.Ports[1].Out) },
		"nil gate; tag the field":                func(a, _ *node, m msg) { a.Send(m, nil) },
		"of another module, Net.b":               func(a, b *node, m msg) { a.Send(m, b.Out) },
		"nil message":                            func(a, _ *node, _ msg) { a.Send(nil, a.Out) },
		"not made by NewMessage":                 func(a, _ *node, _ msg) { a.Send(new(module.Message), a.Out) },
		"on its way to Net.b; send a Duplicate":  func(a, _ *node, m msg) { a.Send(m, a.Out); a.Send(m, a.Out) },
		"t=3s; Cancel it first":                  func(a, _ *node, m msg) { a.ScheduleAt(m, 3*second); a.ScheduleAfter(m, 0) },
		"belongs to Net.b":                       func(a, b *node, m msg) { b.Take(m); a.Send(m, a.Out) },
		"cannot delete message":                  func(a, _ *node, m msg) { a.Delete(m); a.Delete(m) },
		"cannot cancel message":                  func(a, _ *node, m msg) { a.Send(m, a.Out); a.Cancel(m) },
		"Decapsulate it first":                   func(a, _ *node, m msg) { a.NewMessage("").Encapsulate(m); a.Send(m, a.Out) },
		"in itself":                              func(_, _ *node, m msg) { m.Encapsulate(m) },
		"in the past; add Now":                   func(a, _ *node, m msg) { a.ScheduleAt(m, second-1) },
		"the delay is -2s":                       func(a, _ *node, m msg) { a.SendAfter(m, a.Out, -2*second) },
		"coarser simtime-resolution":             func(a, _ *node, m msg) { a.SendAfter(m, a.Out, module.Forever) },
		"cannot schedule \"job\": time overflow": func(a, _ *node, m msg) { a.ScheduleAfter(m, module.Forever) },
		"not a number":                           func(a, _ *node, _ msg) { a.FromSeconds(math.NaN()) },
		"@directIn":                              func(a, b *node, m msg) { a.SendDirect(m, b.In, 0) },
		"between -32768 and 32767":               func(_, _ *node, m msg) { m.SetPriority(40000) },
		"has no payload, not a int":              func(_, _ *node, m msg) { module.PayloadOf[int](m) },
		"did you mean \"out\"":                   func(a, _ *node, _ msg) { a.Gate("Out") },
		"the vector has 2 gates":                 func(a, _ *node, _ msg) { a.Port("port[2]") },
		"has no parameter \"rate\"":              func(a, _ *node, _ msg) { a.Param("rate") },
		"has no @signal \"load\"":                func(a, _ *node, _ msg) { a.Signal("load") },
		"raise num-rngs":                         func(a, _ *node, _ msg) { a.RNG(1) },
		"intuniform":                             func(a, _ *node, _ msg) { a.Random().IntUniform(3, 1) },
		"check the path":                         func(a, _ *node, _ msg) { module.As[*node](a.Find("^.c")) },
		"empty queue":                            func(_, _ *node, _ msg) { new(module.Queue[int]).Pop() },
	} {
		t.Run(want, func(t *testing.T) {
			err := failure(t, mistake)
			require.ErrorContains(t, err, want)
			require.Empty(t, err.Stack)
		})
	}
}

func TestFailKeepsTheCause(t *testing.T) {
	err := failure(t, func(a, _ *node, _ *module.Message) { a.Fail("reading the trace: %w", io.EOF) })
	require.ErrorIs(t, err, io.EOF)
}

func TestPanicShowsOnlyTheModelsStack(t *testing.T) {
	err := failure(t, func(a, _ *node, _ *module.Message) { _ = a.Ports[7] })
	require.ErrorContains(t, err, "index out of range")
	require.Regexp(t, `^ +\S*misuse_test.go:\d+`, err.Stack)
	require.NotContains(t, err.Stack, "loop.go")
	require.NotContains(t, err.Stack, "testing.")
}
