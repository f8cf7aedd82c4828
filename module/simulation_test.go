package module_test

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
	"github.com/nedsim/nedsim/module"
)

func TestOrderIsTimeThenPriorityThenInsertion(t *testing.T) {
	r := newRig(t, module.Settings{})
	timer := func(name string, at module.Time, priority int) {
		msg := r.a.NewMessage(name)
		msg.SetPriority(priority)
		r.a.ScheduleAt(msg, at)
	}
	r.a.start = func() {
		timer("late", 2*second, -5)
		timer("first", second, 0)
		timer("second", second, 0)
		timer("lazy", second, 1)
	}
	r.a.handle = func(msg *module.Message) {
		if msg.Name() == "first" {
			timer("urgent", second, -1)
			timer("third", second, 0)
		}
	}
	require.Equal(t, []string{
		"1 Net.a first", "1 Net.a urgent", "1 Net.a second", "1 Net.a third", "1 Net.a lazy", "2 Net.a late",
	}, r.trace())
}

func TestCancelAndReschedule(t *testing.T) {
	r := newRig(t, module.Settings{})
	r.a.start = func() {
		gone, moved, other := r.a.NewMessage("gone"), r.a.NewMessage("moved"), r.a.NewMessage("other")
		r.a.ScheduleAfter(gone, second)
		r.a.ScheduleAfter(moved, second)
		r.a.ScheduleAfter(other, 3*second)
		r.a.Cancel(gone)
		r.a.Cancel(gone)
		r.a.Reschedule(moved, 3*second)
	}
	require.Equal(t, []string{"3 Net.a other", "3 Net.a moved"}, r.trace())
}

func TestWaysToEnd(t *testing.T) {
	for _, c := range []struct {
		limits kernel.Limits
		lastAt module.Time // when b drops the ball, or ends the run
		want   kernel.Ending
		events uint64
		end    module.Time
	}{
		{kernel.Limits{Time: new(4 * second)}, 0, kernel.TimeLimit, 4, 4 * second},
		{kernel.Limits{Time: new(4*second + 1)}, 0, kernel.TimeLimit, 4, 4*second + 1},
		{kernel.Limits{Time: new(module.Time(0))}, 0, kernel.TimeLimit, 0, 0},
		{kernel.Limits{Events: 3, Time: new(9 * second)}, 0, kernel.EventLimit, 3, 3 * second},
		{kernel.Limits{}, 5 * second, kernel.NoMoreEvents, 5, 5 * second},
		{kernel.Limits{Time: new(9 * second)}, 5 * second, kernel.NoMoreEvents, 5, 9 * second},
		{kernel.Limits{Time: new(9 * second)}, 5 * second, kernel.Requested, 5, 5 * second},
	} {
		r := newRig(t, module.Settings{Limits: c.limits})
		r.bounce()
		pass, finished := r.b.handle, false
		r.b.handle = func(msg *module.Message) {
			if r.b.Now() == c.lastAt && c.want == kernel.NoMoreEvents {
				return
			}
			pass(msg)
			if r.b.Now() == c.lastAt {
				r.b.EndRun()
			}
		}
		r.a.finish = func() { finished = true }
		require.NoError(t, r.run())
		sim := r.Simulation()
		require.Equal(t, []any{c.want, c.events, c.end, true}, []any{sim.Ending(), sim.Events(), sim.Now(), finished})
	}
}

func TestClockLimitsEndAnEndlessRun(t *testing.T) {
	for want, limits := range map[kernel.Ending]kernel.Limits{
		kernel.CPUTimeLimit:  {CPU: time.Millisecond},
		kernel.RealTimeLimit: {Real: time.Millisecond},
	} {
		r := newRig(t, module.Settings{Limits: limits})
		r.a.handle = func(msg *module.Message) { r.a.ScheduleAfter(msg, 1) }
		r.a.start = func() { r.a.handle(r.a.NewMessage("tick")) }
		require.NoError(t, r.run())
		require.Equal(t, want, r.Simulation().Ending())
	}
}

func TestCancelledContextFinishesTheModules(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r := newRig(t, module.Settings{})
	finished := false
	r.a.start = func() { r.a.ScheduleAfter(r.a.NewMessage("tick"), 1) }
	r.a.handle = func(msg *module.Message) { cancel(); r.a.ScheduleAfter(msg, 1) }
	r.a.finish = func() { finished = true }
	require.ErrorIs(t, r.complete().Run(ctx), context.Canceled)
	require.True(t, finished)
	require.Equal(t, kernel.Stopped, r.Simulation().Ending())
}

func TestFingerprintIgnoresHowARunIsDriven(t *testing.T) {
	ctx := context.Background()
	fingerprint := func(settings module.Settings, drive func(*module.Simulation)) kernel.Fingerprint {
		settings.Limits.Time = new(20 * second)
		r := newRig(t, settings)
		r.bounce()
		sim := r.complete()
		drive(sim)
		require.NoError(t, sim.Run(ctx))
		return sim.Fingerprint()
	}
	plain := func(*module.Simulation) {}
	want := fingerprint(module.Settings{}, plain)
	require.Equal(t, "1aea91e62bb9b2f2", want.String(), "stored fingerprints must stay valid")

	require.Equal(t, want, fingerprint(module.Settings{}, func(sim *module.Simulation) {
		stepped, err := sim.Step()
		require.True(t, stepped)
		require.NoError(t, err)
		require.NoError(t, sim.Advance(ctx, 3*second+5, 0))
		require.Equal(t, 3*second+5, sim.Now())
		sim.Observe(func(*module.Message) {})
		require.NoError(t, sim.Advance(ctx, module.Forever, 7))
		require.Equal(t, 8*second, sim.Next().ArrivalTime())
	}))
	for _, name := range fes.Names() {
		require.Equal(t, want, fingerprint(module.Settings{EventSet: name}, plain), name)
	}
	require.NotEqual(t, want, fingerprint(module.Settings{TimeStep: 2 * second}, plain))
}

func TestFixedStepsDelayEventsToTheEndOfTheirStep(t *testing.T) {
	r := newRig(t, module.Settings{TimeStep: 2 * second, Limits: kernel.Limits{Time: new(5 * second)}})
	r.a.start = func() {
		for _, tenths := range []module.Time{0, 15, 5, 20, 21, 45} {
			r.a.ScheduleAt(r.a.NewMessage(fmt.Sprint(tenths)), tenths*second/10)
		}
	}
	r.a.handle = func(msg *module.Message) { require.Equal(t, r.a.Now(), msg.ArrivalTime()) }
	require.Equal(t, []string{"0 Net.a 0", "2 Net.a 5", "2 Net.a 15", "2 Net.a 20", "4 Net.a 21"}, r.trace())
}

func TestTieBreakChoosesOnlyAmongTies(t *testing.T) {
	r := newRig(t, module.Settings{TieBreak: func(tied []*module.Message) int { return len(tied) - 1 }})
	r.a.start = func() {
		for i, priority := range []int{0, 0, 0, 1} {
			msg := r.a.NewMessage(fmt.Sprint(i))
			msg.SetPriority(priority)
			r.a.ScheduleAt(msg, second)
		}
	}
	require.Equal(t, []string{"1 Net.a 2", "1 Net.a 1", "1 Net.a 0", "1 Net.a 3"}, r.trace())
}

type staged struct {
	module.Module
	log *[]string
}

func (s *staged) Stages() int                   { return len(s.Name()) }
func (s *staged) InitializeStage(stage int)     { *s.log = append(*s.log, fmt.Sprint(s.Name(), stage)) }
func (s *staged) Finish()                       { *s.log = append(*s.log, s.Name()+" done") }
func (s *staged) HandleMessage(*module.Message) {}

func TestStagesGoDownTheTreeAndFinishComesUp(t *testing.T) {
	var log []string
	stagedType := &module.Type{New: func() module.Handler { return &staged{log: &log} }}
	r := newRig(t, module.Settings{})
	outer := r.Module(r.net, stagedType, "xx", -1)
	r.Module(outer, stagedType, "y", -1)
	r.Module(r.net, stagedType, "zzz", -1)
	require.NoError(t, r.run())
	require.Equal(t, []string{"xx0", "y0", "zzz0", "xx1", "zzz1", "zzz2", "y done", "xx done", "zzz done"}, log)
}

func TestLogLinesCarryEventTimeAndPath(t *testing.T) {
	var lines []string
	r := newRig(t, module.Settings{LogLevel: module.LogInfo, Log: func(e module.LogEntry) { lines = append(lines, e.String()) }})
	r.a.start = func() { r.a.SendAfter(r.a.NewMessage("job"), r.a.Out, second/4) }
	r.b.handle = func(msg *module.Message) {
		r.b.Debugf("hidden")
		r.b.Infof("got %v", msg)
		r.b.Warnf("late")
	}
	require.NoError(t, r.run())
	require.Equal(t, []string{"#1 t=0.25s Net.b: got job", "#1 t=0.25s Net.b: warning: late"}, lines)
}

func TestSimulationsRunSideBySide(t *testing.T) {
	var running sync.WaitGroup
	errs, sims := make([]error, 4), make([]*module.Simulation, 4)
	for i := range sims {
		r := newRig(t, module.Settings{Limits: kernel.Limits{Events: 1000}})
		r.bounce()
		sims[i] = r.complete()
		running.Go(func() { errs[i] = sims[i].Run(context.Background()) })
	}
	running.Wait()
	for i, sim := range sims {
		require.NoError(t, errs[i])
		require.Equal(t, 1000*second, sim.Now())
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	for _, pending := range []int{1, 5000} {
		r := newRig(t, module.Settings{})
		sum := 0.0
		r.net.Subscribe("level", func(_ *module.Signal, value float64) { sum += value })
		r.a.start = func() {
			for range pending {
				r.a.ScheduleAfter(r.a.NewMessage("timer"), 0)
			}
		}
		r.a.handle = func(timer *module.Message) {
			r.a.Send(r.a.NewMessage("job"), r.a.Out)
			r.a.ScheduleAfter(timer, second)
			r.a.Reschedule(timer, r.a.FromSeconds(r.a.Random().Exponential(1)))
		}
		r.b.handle = func(job *module.Message) {
			r.b.Level.Emit(1)
			r.b.Infof("got %v", job)
			r.b.Delete(job)
		}
		sim := r.complete()
		advance := func() { _ = sim.Advance(context.Background(), module.Forever, sim.Events()+50_000) }
		for range 8 {
			advance()
		}
		require.Zero(t, testing.AllocsPerRun(8, advance), "%d pending", pending)
		require.InDelta(t, 17*25_000, sum, 1)
	}
}
