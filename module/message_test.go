package module_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

func TestMessageIsTwoCacheLines(t *testing.T) {
	require.LessOrEqual(t, unsafe.Sizeof(module.Message{}), uintptr(128))
	require.LessOrEqual(t, unsafe.Sizeof(module.Component{}), uintptr(112))
}

func TestSendThroughCompoundsIsOneEvent(t *testing.T) {
	r := newRig(t, module.Settings{})
	box := r.Module(r.net, boxType, "box", -1)
	inner := r.node(box, "n", 2)
	r.Connect(r.b.Gate("out"), box.Gate("in"), nil)
	r.Connect(box.Gate("in"), inner.Gate("in"), nil)
	r.b.start = func() { r.b.SendAfter(r.b.NewMessage("job"), r.b.Out, second) }
	inner.handle = func(msg *module.Message) {
		require.Same(t, inner.In, msg.ArrivalGate())
		require.Same(t, &r.b.Module, msg.Sender())
		require.True(t, msg.ArrivedOn("in"))
		require.False(t, msg.IsSelf())
	}
	require.Equal(t, []string{"1 Net.box.n[2] job"}, r.trace())

	for path, want := range map[string]*module.Module{
		"^": box, ".": &inner.Module, "^.^.a": &r.a.Module, "Net.box.n[2]": &inner.Module, "box": box,
		"^.n[1]": nil, "^.n": nil, "^.n[x]": nil, "^.^.^.a": nil, "a[0]": nil, "": nil,
	} {
		require.Same(t, want, inner.Find(path), path)
	}
}

func TestDirectSendNeedsNoConnection(t *testing.T) {
	r := newRig(t, module.Settings{})
	r.b.start = func() { r.b.SendDirect(r.b.NewMessage("wave"), r.b.Find("^.a").Gate("in"), 2*second) }
	require.Equal(t, []string{"2 Net.a wave"}, r.trace())
}

type header struct{ hops int }

func (h *header) Duplicate() any { return &header{h.hops} }

func TestEncapsulationAndDuplicates(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	data, frame := a.NewPacket("data", 100), a.NewPacket("frame", 14)
	data.SetPayload(&header{hops: 3})
	data.SetKind(7)
	frame.Encapsulate(data)
	require.EqualValues(t, 114, frame.Bytes())

	dup := a.Duplicate(frame)
	inside := dup.Decapsulate()
	module.PayloadOf[*header](inside).hops++
	require.NotSame(t, data, inside)
	require.Equal(t, []int64{14, 100, 114}, []int64{dup.Bytes(), inside.Bytes(), frame.Bytes()})
	require.Equal(t, 7, inside.Kind())
	require.Equal(t, 3, module.PayloadOf[*header](data).hops)
	require.Nil(t, dup.Decapsulate())
}

func TestReusedMessagesAreBlank(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	startReuse(t, a)
	old := a.NewPacket("old", 10)
	old.SetKind(1)
	old.SetPriority(2)
	old.SetDamaged(true)
	old.SetPayload("x")
	old.Encapsulate(a.NewPacket("inner", 5))
	a.Delete(old)
	for range 3 {
		msg := a.NewMessage("new")
		require.Equal(t, []any{0, 0, false, false, int64(0), nil}, []any{msg.Kind(), msg.Priority(), msg.Damaged(), msg.IsPacket(), msg.Bits(), msg.Payload()})
		require.Nil(t, msg.Encapsulated())
	}
}

func TestSignalsReachListenersAboveUntilCancelled(t *testing.T) {
	r := newRig(t, module.Settings{})
	var heard []any
	listen := func(s *module.Signal, value float64) { heard = append(heard, s.Source().Name(), value) }
	r.a.Subscribe("level", listen)
	r.complete()
	require.False(t, r.b.Level.Heard())

	cancel := r.net.Subscribe("level", listen)
	r.net.Subscribe("class-1", listen)
	r.a.Level.EmitTime(second / 2)
	r.b.Level.EmitBool(true)
	cancel()
	r.b.Level.EmitInt(3)
	r.b.Signal("class-1").Emit(4)
	require.Equal(t, []any{"a", 0.5, "a", 0.5, "b", 1.0, "b", 4.0}, heard)
}
