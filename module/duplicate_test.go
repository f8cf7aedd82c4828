package module_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

type (
	// Each of these has a list that only its Duplicate copies.
	asAny     struct{ list []int }
	asPointer struct{ list []int }
	asValue   struct{ list []int }

	embedsAny struct {
		asAny
		seq int
	}
	embedsPointer struct {
		*asPointer
		seq int
	}
	embedsTwice struct {
		flags int
		*embedsAny
	}

	wrongResult    struct{}
	wrongSignature struct{ repeated bool }
)

func (h *asAny) Duplicate() any            { return &asAny{slices.Clone(h.list)} }
func (h *asPointer) Duplicate() *asPointer { return &asPointer{slices.Clone(h.list)} }
func (h asValue) Duplicate() asValue       { return asValue{slices.Clone(h.list)} }
func (*wrongResult) Duplicate() any        { return 7 }
func (w *wrongSignature) Duplicate() bool  { return w.repeated }

func TestDuplicateKeepsThePayloadsTypeAndUsesItsMethod(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	anything := module.NewTag[any]("anything")
	for _, payloadWith := range []func(list []int) any{
		func(list []int) any { return &asAny{list} },
		func(list []int) any { return asAny{list} },
		func(list []int) any { return &asPointer{list} },
		func(list []int) any { return asPointer{list} },
		func(list []int) any { return asValue{list} },
		func(list []int) any { return &asValue{list} },
		func(list []int) any { return &embedsAny{asAny{list}, 7} },
		func(list []int) any { return embedsAny{asAny{list}, 7} },
		func(list []int) any { return &embedsPointer{&asPointer{list}, 7} },
		func(list []int) any { return &embedsTwice{3, &embedsAny{asAny{list}, 7}} },
		func([]int) any { return (*asPointer)(nil) },
		func([]int) any { return nil },
	} {
		list := []int{1}
		msg := a.NewMessage("")
		msg.SetPayload(payloadWith(list))
		anything.Set(msg, payloadWith(list))
		dup := a.Duplicate(msg)
		list[0] = 2
		require.Equal(t, payloadWith([]int{1}), dup.Payload())
		require.Equal(t, payloadWith([]int{1}), *anything.Find(dup))
		require.Equal(t, payloadWith([]int{2}), msg.Payload())
	}
}

func TestDuplicateSaysWhenItCannotUseTheMethod(t *testing.T) {
	require.ErrorContains(t, failure(t, func(a, _ *node, m *module.Message) {
		m.SetPayload(new(wrongResult))
		a.Duplicate(m)
	}), "the method Duplicate of *module_test.wrongResult returned a int")

	a := newRig(t, module.Settings{}).a
	msg := a.NewMessage("")
	msg.SetPayload(new(wrongSignature))
	require.Same(t, msg.Payload(), a.Duplicate(a.Duplicate(msg)).Payload())
	requireWarning(t, a.Simulation(), "cannot use the method of that name of *module_test.wrongSignature")
}

func TestDuplicateCopiesEveryField(t *testing.T) {
	r := newRig(t, module.Settings{})
	r.a.start = func() { r.a.ScheduleAfter(r.a.NewPacket("p", 10), second) }
	r.a.handle = func(msg *module.Message) {
		msg.SetKind(3)
		msg.SetPriority(-2)
		msg.SetTimestamp(5)
		msg.SetDamaged(true)
		r.a.Send(r.a.Duplicate(msg), r.a.Out)
	}
	var got []any
	r.b.handle = func(m *module.Message) {
		got = []any{m.Name(), m.Kind(), m.Priority(), m.Timestamp(), m.Damaged(), m.Bytes(), m.CreationTime()}
	}
	require.NoError(t, r.run())
	require.Equal(t, []any{"p", 3, -2, module.Time(5), true, int64(10), module.Time(0)}, got)
}
