package races

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
	_ "github.com/nedsim/nedsim/networks"
)

// A beater sends a burst of numbered messages every second, for ever.
type beater struct {
	module.Module
	Out     *module.Gate `ned:"out"`
	Burst   int          `ned:"burst"`
	sent    int
	resting bool
}

func (b *beater) Initialize() { b.ScheduleAfter(b.NewMessage("beat"), b.FromSeconds(1)) }

func (b *beater) HandleMessage(timer *module.Message) {
	// The rests differ, so that the order of one beat does not decide that of the next.
	rest := b.FromSeconds(0.1 * float64(b.ID()))
	b.resting = !b.resting
	if !b.resting {
		b.ScheduleAfter(timer, b.FromSeconds(1)-rest)
		return
	}
	for range b.Burst {
		msg := b.NewMessage(b.Name())
		b.sent++
		msg.SetKind(b.sent)
		b.Send(msg, b.Out)
	}
	b.ScheduleAfter(timer, rest)
}

// A judge notes the seconds in which b is heard before a, and fails once that has happened in all
// the fatal ones. It also fails if a message overtakes another on its connection.
type judge struct {
	module.Module
	Fatal   []int `ned:"fatal"`
	Doom    int   `ned:"doom"` // it fails at this second whatever happens
	Count   bool  `ned:"count"`
	Verify  bool  `ned:"verify"` // at the end, that b was never first
	second  int
	kinds   [2]int
	upsets  int
	strikes int
}

func (j *judge) HandleMessage(msg *module.Message) {
	from, second := msg.ArrivalGate().Index(), int(j.ToSeconds(j.Now()))
	j.kinds[from]++
	if msg.Kind() != j.kinds[from] {
		j.Fail("overtaken")
	}
	if second == j.Doom {
		j.Fail("doomed")
	}
	if second != j.second && from == 1 {
		j.upsets++
		for _, fatal := range j.Fatal {
			if fatal == second {
				j.strikes++
			}
		}
		if j.strikes > 0 && j.strikes == len(j.Fatal) {
			j.Fail("upset")
		}
	}
	j.second = second
	j.Delete(msg)
}

func (j *judge) Finish() {
	if j.Verify && j.upsets > 0 {
		j.Fail("upset at the end")
	}
	j.RecordScalar("received", float64(j.kinds[0]+j.kinds[1]))
	if j.Count {
		j.RecordScalar("upsets", float64(j.upsets))
		j.RecordScalar("score", float64(1000+j.upsets))
	}
}

// An usher fails once the first of each pair of its inputs has been heard before the second.
type usher struct {
	module.Module
	Pairs []int `ned:"pairs"`
	heard []int
}

func (u *usher) HandleMessage(msg *module.Message) {
	u.heard = append(u.heard, msg.ArrivalGate().Index())
	u.Delete(msg)
	for pair := range slices.Chunk(u.Pairs, 2) {
		if first := slices.Index(u.heard, pair[0]); first < 0 || slices.Index(u.heard, pair[1]) < first {
			return
		}
	}
	u.Fail("out of turn")
}

// A ranger sets timers in the order of a map, at its third event.
type ranger struct{ module.Module }

func (r *ranger) Initialize() { r.ScheduleAfter(r.NewMessage("tick"), 1) }

func (r *ranger) HandleMessage(msg *module.Message) {
	switch {
	case r.Now() < 3:
		r.ScheduleAfter(msg, 1)
	case msg.Name() == "tick":
		for name := range map[string]bool{"a": true, "b": true, "c": true, "d": true, "e": true, "f": true, "g": true, "h": true} {
			r.ScheduleAfter(r.NewMessage(name), 1)
		}
	}
}

func init() {
	module.Register[beater]("Beater")
	module.Register[judge]("Judge")
	module.Register[usher]("Usher")
	module.Register[ranger]("Ranger")
}

const testNetworks = `
simple Beater { parameters: int burst = default(1); gates: output out; }
simple Judge {
    parameters: object fatal = default([]); int doom = default(-1); bool count = default(false); bool verify = default(false);
    gates: input in[];
}
network Duel {
    submodules: a: Beater; b: Beater; judge: Judge;
    connections: a.out --> judge.in++; b.out --> judge.in++;
}
simple Usher { parameters: object pairs; gates: input in[]; }
network Crowd {
    parameters: int size;
    submodules: guest[size]: Beater; usher: Usher;
    connections: for i = 0..size-1 { guest[i].out --> usher.in++; }
}
simple Ranger {}
network Lone { submodules: ranger: Ranger; }`

func testModel(t *testing.T, set ...string) *ned.Model {
	t.Helper()
	model, err := ned.Parse(testNetworks, `network = "Duel"`, ned.Options{Set: append(set, Streams)})
	require.NoError(t, err)
	return model
}

func example(t *testing.T, name, config string, set ...string) *ned.Model {
	t.Helper()
	model, err := ned.Load(name, ned.Options{Config: config, Set: append(set, Streams)})
	require.NoError(t, err)
	return model
}

func searched(t *testing.T, model *ned.Model) *Report {
	t.Helper()
	report, err := Search(t.Context(), model, model.Runs()[0], Options{Orders: 40, Jobs: 2})
	require.NoError(t, err)
	return report
}

// failureIn replays an order from its text, as a user would.
func failureIn(t *testing.T, model *ned.Model, order Order) *Failure {
	t.Helper()
	parsed, err := ParseOrder(order.String())
	require.NoError(t, err)
	replayed, err := Replay(t.Context(), model, model.Runs()[0], parsed, Options{})
	require.NoError(t, err)
	return replayed.Failure
}
