package module_test

import (
	"context"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
)

const pair = `network Net { submodules: a: Node; b: Node; connections: a.out --> { delay = 1s; } --> b.in; }`

func TestObserversComeAndGo(t *testing.T) {
	r := newRig(t, module.Settings{Limits: kernel.Limits{Events: 4}})
	r.bounce()
	sim, seen := r.complete(), ""
	see := func(name string) func(*module.Message) { return func(*module.Message) { seen += name } }
	sim.Observe(see("replaced"))
	sim.Observe(see("d"))
	r.b.start = func() { sim.Observe(see("m")) }
	var removeOnce func()
	removeOnce = sim.AddObserver(func(*module.Message) {
		seen += "1"
		removeOnce()
	})
	removeA := sim.AddObserver(see("a"))
	require.NoError(t, sim.Advance(t.Context(), module.Forever, 2))
	sim.Observe(nil)
	require.NoError(t, sim.Advance(t.Context(), module.Forever, 3))
	removeA()
	removeA()
	require.NoError(t, sim.Run(t.Context()))
	require.Equal(t, "d1am"+"dam"+"am"+"m", seen)
}

func TestAModuleCannotDriveItsOwnRun(t *testing.T) {
	for _, drive := range []func(*module.Simulation){
		func(s *module.Simulation) { _, _ = s.Step() },
		func(s *module.Simulation) { _ = s.Run(t.Context()) },
		func(s *module.Simulation) { _ = s.Finish() },
	} {
		require.ErrorContains(t, failure(t, func(a, _ *node, _ *module.Message) { drive(a.Simulation()) }), "of its own simulation")
		r := newRig(t, module.Settings{})
		r.a.start = func() { drive(r.Simulation()) }
		require.ErrorContains(t, r.run(), "of its own simulation")
	}
}

func TestAnIdleModelTakesEventsFromOutside(t *testing.T) {
	for name, c := range map[string]struct {
		set   []string
		open  bool
		after module.Time
	}{
		"with a limit": {[]string{"sim-time-limit=100s"}, false, second},
		"kept open":    {nil, true, second},
		"ended":        {nil, false, 0},
	} {
		sim := parse(t, pair, c.set...)
		if c.open {
			sim.KeepOpen()
		}
		a := nodeAt(sim, "a")
		require.NoError(t, sim.Advance(t.Context(), second, 0))
		require.Equal(t, c.after, sim.Now(), name)
		require.Equal(t, c.after == 0, sim.Ending() != "", name)
		stepped, err := sim.Step()
		require.NoError(t, err)
		require.False(t, stepped)
		if c.set != nil {
			require.Equal(t, 100*second, sim.Now(), "a step has no bound in time")
			continue
		}
		require.NoError(t, sim.Call(func() { a.Send(a.NewMessage("from outside"), a.Out) }))
		require.NoError(t, sim.Advance(t.Context(), 5*second, 0))
		require.EqualValues(t, 1, sim.Events(), name)
	}
}

func TestAnOpenRunWaitsForInput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sim := parse(t, pair)
		a, release := nodeAt(sim, "a"), sim.KeepOpen()
		go func() {
			for range 3 {
				time.Sleep(time.Second)
				sim.Post(func() { a.Send(a.NewMessage("input"), a.Out) })
			}
			sim.Post(release)
		}()
		require.NoError(t, sim.Run(t.Context()))
		require.Equal(t, []any{uint64(3), 3 * second, kernel.NoMoreEvents}, []any{sim.Events(), sim.Now(), sim.Ending()})
		require.False(t, sim.Post(func() {}))
	})
}

func TestPostReachesABusyRunAndItsFailureEndsIt(t *testing.T) {
	r := newRig(t, module.Settings{})
	r.bounce()
	r.a.handle = func(msg *module.Message) { r.a.Send(msg, r.a.Out) }
	r.b.handle = func(msg *module.Message) { r.b.Send(msg, r.b.Out) }
	sim := r.complete()
	require.NoError(t, sim.Advance(t.Context(), module.Forever, 10))
	go sim.Post(func() { r.b.Fail("unplugged") })
	require.ErrorContains(t, sim.Run(t.Context()), "unplugged")
}

func TestWaitingEndsWithTheContextAndTheRealTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sim := parse(t, pair)
		sim.KeepOpen()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		require.ErrorIs(t, sim.Run(ctx), context.DeadlineExceeded)

		sim = parse(t, pair, "real-time-limit=2s")
		sim.KeepOpen()
		require.NoError(t, sim.Run(t.Context()))
		require.Equal(t, kernel.RealTimeLimit, sim.Ending())
	})
}

func TestAPacedRunFollowsTheWallClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sim := parse(t, pair, "sim-time-limit=10s")
		require.Error(t, sim.SetPace(math.NaN()))
		require.NoError(t, sim.SetPace(2))
		a, b, start := nodeAt(sim, "a"), nodeAt(sim, "b"), time.Now()
		send := func() { a.Send(a.NewMessage(""), a.Out) }
		var simulated, real []float64
		b.handle = func(*module.Message) {
			simulated, real = append(simulated, b.ToSeconds(b.Now())), append(real, time.Since(start).Seconds())
		}
		a.at(2*second, send)
		time.AfterFunc(3250*time.Millisecond, func() { sim.Post(send) })
		require.NoError(t, sim.Run(t.Context()))
		require.Equal(t, []float64{3, 7.5}, simulated)
		require.InDeltaSlice(t, []float64{1.5, 3.75}, real, 0.001)
		require.InDelta(t, 5, time.Since(start).Seconds(), 0.001)
		require.Empty(t, sim.Warnings())
	})
}

func TestARunThatCannotKeepPaceSaysSo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sim := parse(t, pair, "sim-time-limit=10s")
		require.NoError(t, sim.SetPace(1))
		nodeAt(sim, "a").at(second, func() { time.Sleep(3 * time.Second) })
		require.NoError(t, sim.Run(t.Context()))
		requireWarning(t, sim, "3.0s behind the wall clock")
	})
}

func TestAClockThatStandsStillNamesTheModules(t *testing.T) {
	for gap, warns := range map[module.Time]bool{0: true, second: false} {
		r := newRig(t, module.Settings{Limits: kernel.Limits{Events: 3_100_000}})
		r.bounce()
		r.node(r.net, "bystander", -1)
		r.a.handle = func(msg *module.Message) { r.a.SendAfter(msg, r.a.Out, gap) }
		r.b.handle = func(msg *module.Message) { r.b.Send(msg, r.b.Out) }
		require.NoError(t, r.run())
		if warns {
			requireWarning(t, r.Simulation(), "the clock has stood still for 2 million events, which keep coming to Net.b, Net.a;")
		} else {
			require.Empty(t, r.Simulation().Warnings())
		}
	}
}

func TestManyModulesAreDeletedWhileTheirEventsArePrefetched(t *testing.T) {
	const size = 4000
	r := newRig(t, module.Settings{})
	handled := 0
	for i := range size {
		n := r.node(r.net, "n", i)
		r.SetGateSize(&n.Module, 2, i%2)
		n.start = func() {
			for k := range 3 {
				timer := n.NewMessage("")
				n.ScheduleAfter(timer, module.Time(k*size+i))
				if k == 1 {
					// Its entry stays in the event set, and points to a message without an owner.
					n.Cancel(timer)
					n.Delete(timer)
				}
			}
		}
		n.handle = func(*module.Message) {
			handled++
			if i%2 == 0 {
				n.DeleteModule(&n.Module)
			}
		}
	}
	require.NoError(t, r.run())
	require.Equal(t, size+size/2, handled)
	require.EqualValues(t, handled, r.Simulation().Events())
}

func TestForeverIsNoTimeout(t *testing.T) {
	sim := parse(t, `simple Script { gates: input in; } network Net { submodules: a: Node; p: Script; connections: a.out --> p.in; }`)
	a, received := nodeAt(sim, "a"), module.Time(0)
	a.at(5*second, func() { a.Send(a.NewMessage(""), a.Out) })
	module.As[*script](sim.Root().Find("p")).run = func(p *script) {
		p.Wait(second)
		received = p.ReceiveWithin(module.Forever).ArrivalTime()
		p.Wait(module.Forever)
		t.Error("the wait ended")
	}
	require.NoError(t, sim.Run(t.Context()))
	require.Equal(t, 5*second, received)
}

func init() { module.Register[script]("Script") }
