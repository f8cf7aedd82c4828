package module_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/module"
)

func TestAListenerIsNotCalledAfterItsCancel(t *testing.T) {
	for others := range 4 {
		for _, onParent := range []bool{false, true} {
			r := newRig(t, module.Settings{})
			r.complete()
			at := &r.a.Component
			if onParent {
				at = &r.net.Component
			}
			var cancels []func()
			r.a.Subscribe("level", func(*module.Signal, float64) {
				for _, cancel := range cancels {
					cancel()
				}
			})
			for range others + 1 {
				cancels = append(cancels, at.Subscribe("level", func(*module.Signal, float64) { t.Error("called after its cancel") }))
			}
			r.a.Level.Emit(1)
			r.a.Level.Emit(2)
		}
	}
}

func TestAListenerThatSubscribesDuringAValueHearsTheNext(t *testing.T) {
	r := newRig(t, module.Settings{})
	r.complete()
	var heard []float64
	r.a.Subscribe("level", func(*module.Signal, float64) {})
	r.a.Subscribe("level", func(*module.Signal, float64) {
		r.a.Subscribe("level", func(_ *module.Signal, x float64) { heard = append(heard, x) })
	})
	r.a.Level.Emit(1)
	r.a.Level.Emit(2)
	assert.Equal(t, []float64{2}, heard)
}

func TestSignalPatterns(t *testing.T) {
	declared := &module.Type{Properties: module.Properties{{Name: "signal", Index: "sent{0..3}"}, {Name: "signal", Index: "to-*"}, {Name: "other", Index: "x"}}}
	for name, want := range map[string]bool{"sent3": true, "sent4": false, "sentTYPO": false, "to-10.0.0.1": true, "to": false, "x": false} {
		assert.Equal(t, want, declared.DeclaresSignal(name), name)
	}
}

func TestSignalsCarryTimesValuesAndDetails(t *testing.T) {
	r := newRig(t, module.Settings{})
	var heard []string
	r.net.Subscribe("level", func(s *module.Signal, x float64) {
		heard = append(heard, fmt.Sprintf("%g: %g %v %v %t", r.a.ToSeconds(s.Time()), x, s.Value(), s.Details(), s.Message() != nil))
	})
	r.a.start = func() { r.a.ScheduleAfter(r.a.NewMessage("m"), 4*second) }
	r.a.handle = func(msg *module.Message) {
		r.a.Level.EmitAt(3*second, 7)
		r.a.Level.EmitValue("up", nil)
		r.a.Level.EmitValue(uint8(5), "flow")
		r.a.Level.EmitValue(true, nil)
		r.a.Level.EmitValue(2*second, nil)
		r.a.Level.Emit(8)
		r.a.Level.EmitAt(-1, 0)
	}
	assert.ErrorContains(t, r.run(), "before the start of the run")
	assert.Equal(t, []string{
		"3: 7 <nil> <nil> false", "4: NaN up <nil> false", "4: 5 5 flow false", "4: 1 true <nil> false",
		"4: 2 2000000000000 <nil> false", "4: 8 <nil> <nil> false",
	}, heard)
}
