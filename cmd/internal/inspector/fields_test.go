package inspector

import (
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/module"
)

type touchy int

func (touchy) String() string { panic("the inspector called a method") }

type ring struct{ next *ring }

func countValues(v value) int {
	count := 1
	for _, child := range v.Children {
		count += countValues(child)
	}
	return count
}

func TestGoValuesAreReadWithoutCallsAndWithinBounds(t *testing.T) {
	sim := headless(t, example("tictoc", ""))
	tic := sim.Root().Find("tic")
	loop, selfMap, selfSlice := new(ring), map[string]any{}, make([]any, 50)
	loop.next, selfMap["me"] = loop, selfMap
	for i := range selfSlice {
		selfSlice[i] = selfSlice
	}
	var queue module.Queue[int]
	for i := range 6 {
		queue.Push(i)
		if i < 3 {
			queue.Pop()
		}
	}
	var selfPointer any
	selfPointer = &selfPointer

	for want, v := range map[string]any{
		"7":    touchy(7),
		"1.5s": tic.FromSeconds(1.5),
		"2m0s": 2 * time.Minute,
		"(50) [(cycle), (cycle), (cycle), (cycle), …]": selfSlice,
		"{next: (cycle)}":         loop,
		`(1) ["me": (cycle)]`:     selfMap,
		"(cycle)":                 selfPointer,
		"(3) [3, 4, 5]":           queue,
		"(2) [9: true, 10: true]": map[int]bool{10: true, 9: true},
		"Tictoc1.tic":             tic.Object(),
		"Tictoc1.tic.out":         tic.Gate("out"),
		"job":                     tic.NewMessage("job"),
		"{a: nil, b: func}":       struct{ a, b func() }{b: func() {}},
		"{m: Tictoc1.tic}":        struct{ m *module.Module }{tic},
	} {
		assert.Equal(t, want, newReader(sim).read(reflect.ValueOf(v), 0).Text)
	}
	rows := newReader(sim).fields(reflect.ValueOf(struct {
		vast  [40][40][40]int
		small []int
	}{small: []int{1}}), 0)
	assert.Less(t, countValues(rows[0]), 2*mostValues)
	assert.Equal(t, "(1) [1]", rows[1].Text)
	assert.NotPanics(t, func() {
		for _, unset := range []any{new(module.Message), new(module.Module), new(module.Gate), new(module.Component), new(module.Signal)} {
			newReader(sim).read(reflect.ValueOf(unset), 0)
		}
	})
}

func TestMessagesThatAModuleNoLongerHas(t *testing.T) {
	sim := headless(t, example("tictoc", ""))
	tic := sim.Root().Find("tic")
	frame, gone := tic.NewMessage("frame"), tic.NewMessage("gone")
	frame.Encapsulate(tic.NewMessage("packet"))
	tic.Delete(gone)
	assert.Equal(t, "(deleted or encapsulated)", newReader(sim).read(reflect.ValueOf(gone), 0).Text)
	rows := newReader(sim).read(reflect.ValueOf(frame), 0).Children
	assert.Equal(t, []string{"encapsulated", "packet"}, []string{rows[len(rows)-1].Name, rows[len(rows)-1].Text})
}

func TestQuantitiesGetAPrefix(t *testing.T) {
	for want, x := range map[string]float64{"0s": 0, "20ms": 0.02, "-1.5us": -1.5e-6, "300s": 300} {
		assert.Equal(t, want, formatQuantity(x, "s"))
	}
	assert.Equal(t, "8Mbps", formatQuantity(8e6, "bps"))
	assert.Equal(t, "0.5", formatQuantity(0.5, ""))
}

func TestVolatileParameterShowsItsExpression(t *testing.T) {
	v := visit(t, example("tictoc", "Timers"))
	v.view.Selected = v.id("tic")
	assert.Contains(t, v.do("", "").Module.Params, value{Name: "thinkTime", Type: "volatile double", Text: "exponential(1s)"})
}
