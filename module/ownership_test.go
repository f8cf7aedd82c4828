package module_test

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

// startReuse deletes messages until the simulation reuses them.
func startReuse(t *testing.T, n *node) {
	for range 100_000 {
		msg := n.NewMessage("")
		n.Delete(msg)
		if next := n.NewMessage(""); next == msg {
			n.Delete(next)
			return
		}
	}
	t.Fatal("deleted messages are not reused")
}

func TestAStalePointerIsAnErrorThoughMessagesWereMadeSince(t *testing.T) {
	for verb, use := range map[string]func(a *node, stale *module.Message){
		"send":      func(a *node, stale *module.Message) { a.Send(stale, a.Out) },
		"cancel":    func(a *node, stale *module.Message) { a.Cancel(stale) },
		"duplicate": func(a *node, stale *module.Message) { a.Duplicate(stale) },
	} {
		r := newRig(t, module.Settings{})
		var kept *module.Message
		r.a.start = func() {
			kept = r.a.NewMessage("data")
			r.a.Send(kept, r.a.Out)
			r.a.ScheduleAfter(r.a.NewMessage("timeout"), second)
		}
		r.b.handle = r.b.Delete
		r.a.handle = func(*module.Message) {
			r.a.NewMessage("ack")
			use(r.a, kept)
		}
		require.ErrorContains(t, r.run(), "cannot "+verb+` message "data": it has been deleted`)
	}
}

func TestCheckedMessagesAreNeverReused(t *testing.T) {
	a := newRig(t, module.Settings{CheckMessages: true}).a
	for range 100_000 {
		msg := a.NewMessage("")
		a.Delete(msg)
		if a.NewMessage("") == msg {
			t.Fatal("a message was reused")
		}
	}
}

var colour = module.NewTag[string]("colour")

func TestChangingAMessageThatIsGoneFailsWhenChecked(t *testing.T) {
	type msg = *module.Message
	for name, change := range map[string]func(msg){
		"name":      func(m msg) { m.SetName("other") },
		"kind":      func(m msg) { m.SetKind(1) },
		"priority":  func(m msg) { m.SetPriority(1) },
		"timestamp": func(m msg) { m.SetTimestamp(1) },
		"payload":   func(m msg) { m.SetPayload(1) },
		"length":    func(m msg) { m.SetBytes(9000) },
		"damage":    func(m msg) { m.SetDamaged(true) },
		"tag":       func(m msg) { colour.Set(m, "red") },
		"no tag":    func(m msg) { colour.Remove(m) },
	} {
		for want, before := range map[string]func(*node, msg){
			"on its way to Net.b": func(a *node, m msg) { a.Send(m, a.Out) },
			"has been deleted":    func(a *node, m msg) { a.Delete(m) },
			"":                    func(a *node, m msg) { a.ScheduleAfter(m, second) },
		} {
			r := newRig(t, module.Settings{CheckMessages: true})
			r.a.start = func() {
				m := r.a.NewPacket("p", 100)
				before(r.a, m)
				change(m)
			}
			if want == "" {
				require.NoError(t, r.run(), "a module may change the %s of its own timer", name)
			} else {
				require.ErrorContains(t, r.run(), want, name)
			}
		}
	}
}

// A keeper holds on to what it gets.
type keeper struct {
	module.Module
	held *module.Message
}

func (k *keeper) HandleMessage(msg *module.Message) { k.held = msg }
func (k *keeper) Stamp()                            { k.held.SetTimestamp(k.Now()) }

func TestChangingAMessageThatHasArrivedElsewhere(t *testing.T) {
	keeperType := &module.Type{Name: "Keeper", New: func() module.Handler { return new(keeper) }, Gates: plainGates}
	afterSendingToKeeper := func(then func(*keeper)) (*module.Simulation, error) {
		r := newRig(t, module.Settings{CheckMessages: true})
		k := module.As[*keeper](r.Module(r.net, keeperType, "k", -1))
		r.a.start = func() {
			r.a.SendDirect(r.a.NewMessage("job"), k.Gate("in"), 0)
			r.a.ScheduleAfter(r.a.NewMessage("later"), second)
		}
		r.a.handle = func(*module.Message) { then(k) }
		return r.Simulation(), r.run()
	}
	_, err := afterSendingToKeeper(func(k *keeper) { k.held.SetKind(1) })
	require.ErrorContains(t, err, `cannot change message "job": it belongs to Net.k`)

	sim, err := afterSendingToKeeper((*keeper).Stamp)
	require.NoError(t, err, "the owner's own method may change it")
	require.Empty(t, sim.Warnings())

	// Between modules of one Go type it could be a method of either, so this is only a warning.
	r := newRig(t, module.Settings{CheckMessages: true})
	var sent *module.Message
	r.a.start = func() {
		sent = r.a.NewMessage("job")
		r.a.Send(sent, r.a.Out)
		r.a.ScheduleAfter(r.a.NewMessage("later"), second)
	}
	r.a.handle = func(*module.Message) { sent.SetKind(1) }
	require.NoError(t, r.run())
	requireWarning(t, r.Simulation(), `Net.a: warning: message "job" is changed here, but belongs to Net.b`)
}

func TestTakeRefusesAMessageThatIsPending(t *testing.T) {
	require.ErrorContains(t, failure(t, func(a, _ *node, m *module.Message) {
		a.Send(m, a.Out)
		a.Take(m)
	}), `cannot take message "job": it was already sent`)
}

func TestTagsStayApartAndGoWithTheirMessage(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	demand, other := module.NewTag[float64]("demand"), module.NewTag[float64]("demand")
	job, frame := a.NewMessage("job"), a.NewMessage("frame")
	job.SetPayload("payload")
	demand.Set(job, 1)
	demand.Set(job, 2)
	colour.Set(job, "red")
	require.Nil(t, other.Find(job), "the name does not identify a tag")
	other.Set(job, 3)
	other.Remove(job)
	frame.Encapsulate(job)
	require.Nil(t, demand.Find(frame))

	dup := a.Duplicate(frame).Decapsulate()
	*demand.Find(dup) += 10
	shown := func(msg *module.Message) map[string]any { return maps.Collect(msg.Tags()) }
	require.Equal(t, map[string]any{"demand": 2.0, "colour": "red"}, shown(job))
	require.Equal(t, map[string]any{"demand": 12.0, "colour": "red"}, shown(dup))
	require.Equal(t, "payload", dup.Payload())
}

func TestTagsOnReusedMessagesAreGoneAndAllocateNothing(t *testing.T) {
	a := newRig(t, module.Settings{}).a
	startReuse(t, a)
	hop := module.NewTag[struct{ from, to [16]byte }]("hop")
	stale, turn := 0, 0
	allocations := testing.AllocsPerRun(100, func() {
		msg := a.NewMessage("")
		if _, ok := colour.Get(msg); ok || hop.Find(msg) != nil {
			stale++
		}
		turn++
		if turn%2 == 1 {
			colour.Set(msg, "red")
		}
		hop.Set(msg, struct{ from, to [16]byte }{})
		a.Delete(msg)
	})
	require.Zero(t, stale)
	require.Zero(t, allocations)
}
