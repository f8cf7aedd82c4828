package module_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/channel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A chaos is what the modules of a random model share. They rewire, set, subscribe, create and delete.
type chaos struct {
	random  *rand.Rand
	boxes   []*module.Module
	link    string // the channel type inside a box
	outer   string // and between boxes
	deletes bool
	cancels []func()
	heard   int
	hash    uint64
}

// unsteady never promises a steady delay, so a path with two of them is walked at each send.
type unsteady struct{ channel.Delay }

type meddler struct {
	module.Module
	Out   *module.Gate `ned:"out"`
	timer *module.Message
	world *chaos
}

func init() {
	module.Register[meddler]("Meddler")
	module.RegisterChannel[unsteady]("Unsteady")
}

func (m *meddler) Initialize() {
	m.world = module.Shared[chaos](m.Simulation())
	m.world.boxes = append(m.world.boxes, m.Parent())
	m.timer = m.NewMessage("timer")
	m.ScheduleAfter(m.timer, m.seconds(3))
}

func (m *meddler) seconds(below int) module.Time {
	return module.Time(m.world.random.IntN(below)) * second
}

func (m *meddler) HandleMessage(msg *module.Message) {
	w := m.world
	w.hash = w.hash*1000003 + uint64(msg.ID()) + uint64(m.Now()) + uint64(m.ID()) + uint64(msg.Duration())
	if msg != m.timer {
		m.Delete(msg)
	}
	m.Cancel(m.timer)
	m.timer.SetPriority(w.random.IntN(3) - 1)
	m.ScheduleAfter(m.timer, m.seconds(4))
	if m.Out.End().Direction() == module.In && w.random.IntN(3) > 0 {
		m.SendAfter(m.NewPacket("packet", 1), m.Out, m.Out.FreeAt()-m.Now()+m.seconds(2))
	}
	m.meddle()
}

func (m *meddler) meddle() {
	w, r := m.world, m.world.random
	i := r.IntN(len(w.boxes))
	box, other := w.boxes[i], w.boxes[r.IntN(len(w.boxes))]
	out := box.Gate("out")
	switch r.IntN(24) {
	case 0:
		m.Disconnect(out)
	case 1, 2, 3, 4:
		spec := module.ChannelSpec{Type: w.outer, Params: map[string]any{"delay": r.IntN(3)}}
		if r.IntN(3) == 0 {
			spec.Type, spec.Params["datarate"] = "ned.DatarateChannel", 8
		}
		if !out.Connected() && !other.Gate("in").Connected() {
			m.Connect(out, other.Gate("in"), spec)
		}
	case 5:
		if link := out.Channel(); link != nil {
			link.Param("delay").Set(r.IntN(3))
		}
	case 6:
		box.Gate("in").Channel().Param("disabled").Set(r.IntN(4) == 0)
	case 7:
		w.cancels = append(w.cancels, box.Subscribe("messageSent", func(*module.Signal, float64) { w.heard++ }))
	case 8, 9:
		if n := len(w.cancels); n > 0 {
			w.cancels[n-1]()
			w.cancels = w.cancels[:n-1]
		}
	case 10:
		if w.deletes {
			m.CreateModule(module.Spec{Type: "Box", Name: "made[]", Parent: box.Parent()})
			w.boxes = append(w.boxes[:i], w.boxes[i+1:]...)
			m.DeleteModule(box)
		}
	}
}

// history runs the random model of a seed in some way, and sums up all that happened.
func history(t *testing.T, seed uint64, how string) string {
	world := chaos{random: rand.New(rand.NewPCG(seed, 1)), link: "ned.DelayChannel", outer: "ned.DelayChannel", deletes: seed%2 == 0}
	set, options := []string{"event-limit=12000"}, ned.BuildOptions{}
	switch how {
	case "walked paths":
		world.link, world.outer = "Unsteady", "Unsteady"
	case "routes":
		world.outer = "Unsteady"
	case "heap", "calendar":
		set = append(set, "futureeventset-class="+how)
	case "checked":
		set = append(set, "check-messages=true")
	case "tie-break":
		options.TieBreak = func(tied []*module.Message) int {
			for _, msg := range tied {
				if msg.Owner().Deleted() {
					panic("a message of a deleted module is among the ties")
				}
			}
			return 0
		}
	}
	if seed%5 == 4 {
		set = append(set, "time-step=2s")
	}
	// The largest size has enough modules and events for prefetching.
	size := []int{3, 40, 3, 40, 7, 2500}[seed%6]
	if size > 1000 && how == "tie-break" {
		options.TieBreak = nil // with a thousand ties at each event, it takes too long
	}
	model, err := ned.Parse(fmt.Sprintf(`
		channel Unsteady extends ned.DelayChannel {}
		simple Meddler { gates: input in; output out; }
		module Box {
			gates: input in @loose; output out @loose;
			submodules: m: Meddler;
			connections: in --> %[1]s { delay = 1s; } --> m.in; m.out --> %[1]s --> out;
		}
		network Net { submodules: box[%d]: Box; }`, world.link, size), "", ned.Options{Set: set})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], options)
	require.NoError(t, err)
	w := module.Shared[chaos](sim)
	*w = world
	switch how {
	case "observed":
		sim.AddObserver(func(*module.Message) {})
	case "paused":
		for r := rand.New(rand.NewPCG(9, 9)); sim.Ending() == ""; {
			require.NoError(t, sim.Advance(t.Context(), sim.Now()+module.Time(r.Int64N(3e12)), sim.Events()+1+r.Uint64N(50)))
		}
	}
	require.NoError(t, sim.Run(t.Context()))
	return fmt.Sprint(sim.Events(), sim.Now(), sim.Fingerprint(), w.hash, w.heard)
}

func TestAModelHasOneHistoryHoweverItIsDriven(t *testing.T) {
	for seed := range uint64(11) {
		want := history(t, seed, "plain")
		for _, how := range []string{"observed", "walked paths", "routes", "heap", "calendar", "checked", "tie-break", "paused"} {
			require.Equal(t, want, history(t, seed, how), "seed %d, %s", seed, how)
		}
	}
}
