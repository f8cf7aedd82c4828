package module_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

// slowLink has a byte take a second, and a second of delay on either side of the datarate channel.
const slowLink = `
	module Box {
		gates: input in @loose; output out @loose;
		submodules: n: Node;
		connections: in --> { delay = 1s; } --> n.in; n.out --> { delay = 1s; } --> out;
	}
	network Net { submodules: a: Box; b: Box; c: Node; connections: a.out --> { datarate = 8bps; } --> b.in; }`

// receptions runs slowLink and lists what arrives at b. The script can use a, c and b.
func receptions(t *testing.T, atStart bool, script func(a, b, c *node)) (got []string, err error) {
	sim := parse(t, slowLink, "check-messages=true")
	b := nodeAt(sim, "b.n")
	b.In.SetDeliverAtStart(atStart)
	b.handle = func(m *module.Message) {
		got = append(got, fmt.Sprintf("%s at %d lasts %d, %d to go", m, b.Now()/second, m.Duration()/second, m.Remaining()/second))
	}
	script(nodeAt(sim, "a.n"), b, nodeAt(sim, "c"))
	err = sim.Run(t.Context())
	return got, err
}

func TestTransmissions(t *testing.T) {
	update := func(remaining module.Time) func(a, b, c *node) {
		return func(a, _, _ *node) {
			var tx module.Transmission
			a.at(0, func() { tx = a.SendWith(a.NewPacket("p", 10), a.Out, module.SendOptions{}) })
			a.at(4*second, func() {
				tx.Update(a.NewPacket("update", 1), remaining)
				require.Equal(t, 4*second+remaining, tx.End())
				// The channel is a second away.
				a.SendAfter(a.NewPacket("next", 1), a.Out, a.Out.FreeAt()-a.Now()-second)
			})
		}
	}
	for name, c := range map[string]struct {
		script         func(a, b, c *node)
		atEnd, atStart []string
	}{
		"the first send and later ones agree": {
			func(a, _, _ *node) {
				a.at(0, func() { a.Send(a.NewPacket("p", 10), a.Out) })
				a.at(20*second, func() { a.Send(a.NewPacket("q", 5), a.Out) })
				a.at(21*second, func() { a.Send(a.NewMessage("plain"), a.Out) })
			},
			[]string{"p at 12 lasts 10, 0 to go", "plain at 23 lasts 0, 0 to go", "q at 27 lasts 5, 0 to go"},
			[]string{"p at 2 lasts 10, 10 to go", "q at 22 lasts 5, 5 to go", "plain at 23 lasts 0, 0 to go"},
		},
		"a duration replaces the channel's": {
			func(a, _, _ *node) {
				a.at(0, func() {
					a.SendWith(a.NewPacket("p", 10), a.Out, module.SendOptions{Delay: second, Duration: 3 * second})
				})
				a.at(4*second, func() { a.Send(a.NewPacket("q", 1), a.Out) })
			},
			[]string{"p at 6 lasts 3, 0 to go", "q at 7 lasts 1, 0 to go"},
			[]string{"p at 3 lasts 3, 3 to go", "q at 6 lasts 1, 1 to go"},
		},
		"directly to an output gate": {
			func(a, _, c *node) { c.at(0, func() { c.SendDirect(c.NewPacket("p", 10), a.Out, second) }) },
			[]string{"p at 13 lasts 10, 0 to go"},
			[]string{"p at 3 lasts 10, 10 to go"},
		},
		"directly with a duration, and cut short": {
			func(a, b, c *node) {
				var tx module.Transmission
				c.at(0, func() {
					c.Disconnect(a.Parent().Gate("out"))
					tx = c.SendWith(c.NewPacket("p", 10), b.Parent().Gate("in"), module.SendOptions{Direct: true, Delay: 2 * second, Duration: 7 * second})
				})
				c.at(5*second, func() { tx.Update(c.NewPacket("rest", 7), 0) })
			},
			[]string{"rest at 8 lasts 5, 0 to go"},
			[]string{"p at 3 lasts 7, 7 to go", "rest at 8 lasts 5, 0 to go"},
		},
		"cut short": {
			update(0),
			[]string{"update at 6 lasts 4, 0 to go", "next at 7 lasts 1, 0 to go"},
			[]string{"p at 2 lasts 10, 10 to go", "update at 6 lasts 4, 0 to go", "next at 6 lasts 1, 1 to go"},
		},
		"made longer": {
			update(16 * second),
			[]string{"update at 22 lasts 20, 0 to go", "next at 23 lasts 1, 0 to go"},
			[]string{"p at 2 lasts 10, 10 to go", "update at 6 lasts 20, 16 to go", "next at 22 lasts 1, 1 to go"},
		},
	} {
		for atStart, want := range map[bool][]string{false: c.atEnd, true: c.atStart} {
			got, err := receptions(t, atStart, c.script)
			require.NoError(t, err, name)
			require.Equal(t, want, got, name)
		}
	}
}

func TestAnUpdateBelongsToItsTransmission(t *testing.T) {
	var updates []bool
	ids := map[uint32]bool{}
	_, err := receptions(t, true, func(a, b, _ *node) {
		var tx module.Transmission
		a.at(0, func() {
			a.Out.Next().Channel().Param("per").Set(1)
			tx = a.SendWith(a.NewPacket("p", 10), a.Out, module.SendOptions{})
		})
		a.at(second, func() { tx.Update(a.NewPacket("update", 1), second) })
		a.at(9*second, func() { tx.Update(a.NewPacket("late", 1), 0) })
		b.handle = func(m *module.Message) {
			require.True(t, m.Damaged())
			updates, ids[m.TransmissionID()] = append(updates, m.IsUpdate()), true
		}
	})
	require.ErrorContains(t, err, `"late": it lasts from t=0s to t=2s, and is not under way`)
	require.Equal(t, []bool{false, true}, updates)
	require.Len(t, ids, 1)
}

func TestTheDurationLastsUntilTheNextSend(t *testing.T) {
	var durations []module.Time
	_, err := receptions(t, true, func(a, b, c *node) {
		a.at(0, func() {
			a.Connect(b.Parent().Gate("out"), c.In, module.ChannelSpec{})
			b.Send(b.NewMessage("makes the path known"), b.Out)
			a.Send(a.NewPacket("p", 10), a.Out)
		})
		b.handle = func(m *module.Message) {
			durations = append(durations, b.Duplicate(m).Duration())
			if m.IsSelf() {
				b.Send(m, b.Out)
			} else {
				b.ScheduleAfter(m, m.Remaining())
			}
		}
		c.handle = func(m *module.Message) { durations = append(durations, m.Duration()) }
	})
	require.NoError(t, err)
	require.Equal(t, []module.Time{0, 10 * second, 10 * second, 0}, durations)
}

func TestAKnownPathFollowsEachChange(t *testing.T) {
	heard := 0
	got, err := receptions(t, false, func(a, b, _ *node) {
		last := b.Parent().Gate("in").Channel()
		send := func(t module.Time) { a.at(t*second, func() { a.Send(a.NewPacket("p", 1), a.Out) }) }
		send(0)
		send(10)
		a.at(15*second, func() { last.Param("delay").Set(3) })
		send(20)
		a.at(25*second, func() { b.Parent().Subscribe("messageSent", func(*module.Signal, float64) { heard++ }) })
		send(30)
		a.at(35*second, func() {
			require.True(t, a.Out.LinkUp())
			last.Param("disabled").Set(true)
			require.False(t, a.Out.LinkUp())
			require.False(t, b.Out.LinkUp(), "it leads nowhere")
		})
		send(40)
	})
	require.NoError(t, err)
	require.Equal(t, []string{"p at 3 lasts 1, 0 to go", "p at 13 lasts 1, 0 to go", "p at 25 lasts 1, 0 to go", "p at 35 lasts 1, 0 to go"}, got)
	require.Equal(t, 1, heard)
}

func TestArrivedOn(t *testing.T) {
	sim := parse(t, `network Net { submodules: a: Node; b: Node; connections: for i = 0..1 { a.port++ <--> b.port++; } }`)
	a, b := nodeAt(sim, "a"), nodeAt(sim, "b")
	a.at(0, func() { a.Send(a.NewMessage(""), a.Gate("port$o[1]")) })
	b.handle = func(m *module.Message) {
		for range 2 {
			for name, want := range map[string]bool{"port": true, "port$i": true, "port$i[1]": true, "port[1]": true, "port$i[0]": false, "in": false} {
				require.Equal(t, want, m.ArrivedOn(name), name)
			}
		}
		require.True(t, m.ArrivedOnIndex("port$i", 1))
		require.False(t, m.ArrivedOnIndex("port$i", 0))
		require.Empty(t, sim.Warnings())
		for _, never := range []string{"prot", "port$o", "out", "in$i", "port[", ""} {
			require.False(t, m.ArrivedOn(never), never)
		}
	}
	require.NoError(t, sim.Run(t.Context()))
	requireWarning(t, sim, `ArrivedOn("prot") is never true: Node has no input gate "prot"; did you mean "port"?`)
}
