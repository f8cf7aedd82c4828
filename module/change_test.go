package module_test

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

func describeChange(c module.Change) string {
	switch c.Kind {
	case module.ModuleCreated:
		return "created " + c.Component.FullName()
	case module.ModuleDeleted:
		return "deleted " + c.Component.FullName()
	case module.GateAdded:
		return "added " + c.From.Path()
	case module.GatesConnected:
		return "connected " + c.From.Path()
	case module.GatesDisconnected:
		return "disconnected " + c.From.Path()
	}
	return fmt.Sprintf("set %s of %s", c.Param, c.Component)
}

func TestChangesAreToldWhenTheNetworkIsWhole(t *testing.T) {
	sim := parse(t, pair)
	a, b := nodeAt(sim, "a"), nodeAt(sim, "b")
	var all, own []string
	var cancel func()
	b.start = func() {
		cancel = b.OnChange(sim.Root(), func(c module.Change) { all = append(all, describeChange(c)) })
		b.OnChange(&b.Module, func(c module.Change) {
			own = append(own, describeChange(c))
			if c.Kind == module.GatesConnected {
				require.True(t, b.Ports[0].In.Connected() && b.Ports[0].Out.Connected())
			}
		})
	}
	a.at(second, func() {
		made := a.CreateModule(module.Spec{Type: "Node", Name: "c", Wire: func(c *module.Module) {
			a.ConnectPorts(b.FreePort("port"), c.FreePort("port"), module.ChannelSpec{})
			require.Empty(t, all)
		}})
		require.Len(t, all, 5)
		a.Out.Channel().Param("disabled").Set(true)
		a.DeleteModule(made)
		cancel()
		a.DeleteModule(&b.Module)
	})
	require.NoError(t, sim.Run(t.Context()))
	require.Equal(t, []string{
		"created c", "added Net.b.port$i[0]", "added Net.c.port$i[0]", "connected Net.b.port$o[0]", "connected Net.c.port$o[0]",
		"set disabled of Net.a.out.channel", "disconnected Net.b.port$o[0]", "disconnected Net.c.port$o[0]", "deleted c",
	}, all)
	require.Equal(t, slices.Concat(all[1:2], all[3:8]), own)
}

func TestWhatAWatcherChangesIsToldAfterwards(t *testing.T) {
	sim := parse(t, pair)
	a := nodeAt(sim, "a")
	var told []string
	a.at(0, func() {
		a.OnChange(sim.Root(), func(c module.Change) {
			if c.Kind == module.ModuleCreated {
				a.DeleteModule(c.Component.AsModule())
			}
		})
		a.OnChange(sim.Root(), func(c module.Change) { told = append(told, describeChange(c)) })
		a.CreateModule(module.Spec{Type: "Node", Name: "c"})
	})
	require.NoError(t, sim.Run(t.Context()))
	require.Equal(t, []string{"created c", "deleted c"}, told)
}

// stageLog is what the modules of type Stager have done.
type stageLog []string

// A stager has three stages. In the one that its parameter names, it creates another.
type stager struct {
	idle
	Creates int `ned:"creates"`
}

func init() { module.Register[stager]("Stager") }

func (s *stager) Stages() int { return 3 }

func (s *stager) InitializeStage(stage int) {
	log := module.Shared[stageLog](s.Simulation())
	*log = append(*log, fmt.Sprint(s.Name(), stage))
	if stage == s.Creates {
		s.CreateModule(module.Spec{Type: "Stager", Name: s.Name() + "x"})
	}
}

const stagerNED = `simple Stager { int creates = default(-1); gates: inout port[]; }`

func TestAModuleMadeDuringInitializationKeepsToTheStages(t *testing.T) {
	for want, set := range map[string][]string{
		"[a0 ax0 b0 a1 b1 ax1 a2 b2 ax2]":                {"*.a.creates=0"},
		"[a0 b0 a1 ax0 ax1 b1 a2 b2 ax2]":                {"*.a.creates=1"},
		"[a0 b0 a1 ax0 axx0 ax1 axx1 b1 a2 b2 ax2 axx2]": {"*.a.creates=1", "*.ax.creates=0"},
	} {
		sim := parse(t, stagerNED+`network Net { submodules: a: Stager; b: Stager; }`, set...)
		require.NoError(t, sim.Run(t.Context()))
		require.Equal(t, want, fmt.Sprint(*module.Shared[stageLog](sim)))
	}
}

func TestModulesMadeTogetherAreWiredBeforeTheyAreBuilt(t *testing.T) {
	sim := parse(t, stagerNED+`
		module Rack {
			parameters: int height = 42;
			gates: inout port[];
			submodules: s[sizeof(port)]: Stager;
			connections: for i = 0..sizeof(port)-1 { port[i] <--> s[i].port++; }
		}
		network Net { parameters: int height = 1; int width = 2; submodules: a: Node; }`)
	a := nodeAt(sim, "a")
	a.at(0, func() {
		a.CreateModules([]module.Spec{{Type: "Rack", Name: "rack[]"}, {Type: "Rack", Name: "rack[]"}}, func(racks []*module.Module) {
			a.ConnectPorts(racks[0].FreePort("port"), racks[1].FreePort("port"), module.ChannelSpec{})
		})
		first, second := a.Find("rack[0].s[0]"), a.Find("rack[1].s[0]")
		require.Same(t, second, first.Gate("port$o[0]").End().Owner())
		require.Equal(t, []*module.Module{first, second, nil}, []*module.Module{sim.Module(4), sim.Module(5), sim.Module(6)})
		require.Equal(t, []int{-1, 42, 2}, []int{first.AncestorParam("creates").Int(), first.AncestorParam("height").Int(), first.AncestorParam("width").Int()})
		a.DeleteModule(first.Parent())
		require.Nil(t, sim.Module(4))
		second.AncestorParam("depth")
	})
	require.ErrorContains(t, sim.Run(t.Context()), `neither s[0] nor a module above it has a parameter "depth"`)
	require.Equal(t, "[s0 s0 s1 s1 s2 s2]", fmt.Sprint(*module.Shared[stageLog](sim)))
}

func TestDeletedElementsOfAVectorAreLetGo(t *testing.T) {
	sim := parse(t, pair)
	a := nodeAt(sim, "a")
	var first weak.Pointer[module.Module]
	a.at(0, func() {
		for i := range 1000 {
			made := a.CreateModule(module.Spec{Type: "Node", Name: "c[]"})
			if i == 1 {
				first = weak.Make(made)
			}
			if i%400 != 0 {
				a.DeleteModule(made)
			}
		}
	})
	require.NoError(t, sim.Run(t.Context()))
	var names []string
	for m := range sim.Root().Submodules() {
		names = append(names, m.FullName())
		require.Same(t, m, a.Find(m.FullName()))
	}
	require.Equal(t, []string{"a", "b", "c[0]", "c[400]", "c[800]"}, names)
	require.Nil(t, a.Find("c[1]"))
	require.Nil(t, a.Find("c[999]"))
	runtime.GC()
	require.Nil(t, first.Value())
	size, _ := sim.Root().VectorSize("c")
	require.Equal(t, 1000, size)
}

func TestSharedStateBelongsToOneSimulation(t *testing.T) {
	type counter struct{ n int }
	one, other := parse(t, pair), parse(t, pair)
	module.Shared[counter](one).n++
	require.Equal(t, []int{1, 0}, []int{module.Shared[counter](one).n, module.Shared[counter](other).n})
	require.ErrorContains(t, one.Call(func() { module.Shared[int](one) }), "declare a type of your own")
}
