package build_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/describe"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// load reads a NED text, and the ini text that follows it from [General] on.
func load(text string, overrides ...string) (build.Input, error) {
	ned, ini, _ := strings.Cut(text, "[General]")
	doc, err := config.Parse(nil, source.NewFile("omnetpp.ini", "[General]"+ini), overrides...)
	if err != nil {
		return build.Input{}, err
	}
	chosen, err := doc.Select("")
	if err != nil {
		return build.Input{}, err
	}
	if chosen.NumRuns() == 0 {
		return build.Input{}, fmt.Errorf("no runs")
	}
	types, err := resolve.Load(resolve.Sources{Files: []*source.File{source.NewFile("net.ned", ned)}})
	return build.Input{Types: types, Run: chosen.Run(0)}, err
}

func buildLab(in build.Input) (*module.Builder, error) {
	network, err := in.Types.Network("Lab", "", source.Pos{})
	if err != nil {
		return nil, err
	}
	b, err := build.New(in)
	if err != nil {
		return nil, err
	}
	out, err := module.NewBuilder(module.Settings{StructureOnly: true})
	if err != nil {
		return nil, err
	}
	return out, b.Network(out, network)
}

func mustLoad(t testing.TB, text string) build.Input {
	in, err := load(text)
	require.NoError(t, err)
	return in
}

func mustBuild(t testing.TB, text string) *module.Builder {
	out, err := buildLab(mustLoad(t, text))
	require.NoError(t, err)
	return out
}

func cases(t testing.TB, name string) []txtar.File {
	archive, err := txtar.ParseFile("testdata/" + name + ".txtar")
	require.NoError(t, err)
	return archive.Files
}

// eachCase holds what answer returns against the words in each file's name.
func eachCase(t *testing.T, name string, answer func(t *testing.T, text string) string) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, file := range cases(t, name) {
		parts := strings.Split(file.Name, " | ")
		t.Run(parts[0], func(t *testing.T) {
			got := squeeze(answer(t, string(file.Data)))
			for _, want := range parts[1:] {
				if unwanted, ok := strings.CutPrefix(want, "!"); ok {
					assert.NotContains(t, got, unwanted)
				} else {
					assert.Contains(t, got, squeeze(want))
				}
			}
		})
	}
}

func TestMistakes(t *testing.T) {
	eachCase(t, "mistakes", func(t *testing.T, text string) string {
		_, err := buildLab(mustLoad(t, text))
		require.Error(t, err)
		t.Log(err)
		return err.Error()
	})
}

func TestNetworks(t *testing.T) {
	eachCase(t, "networks", func(t *testing.T, text string) string {
		var tree strings.Builder
		require.NoError(t, describe.Tree(&tree, mustBuild(t, text)))
		return tree.String()
	})
}

func TestPastedLinesMendTheModel(t *testing.T) {
	const model = `simple T like I { bool b; int i @unit(B); double d; string s @enum(x, y); object o; xml x; }
		moduleinterface I {}
		channel C extends ned.IdealChannel { int c; }
		network Lab { gates: input in[2]; output out[2]; submodules: t[2]: T; u: <default("T")> like I;
			connections: in++ --> C --> out++ for k = 0..1; }
		[General]
`
	_, err := buildLab(mustLoad(t, model))
	require.ErrorAs(t, err, new(build.Unassigned))
	_, lines, _ := strings.Cut(err.Error(), "\n")
	mustBuild(t, model+lines)
}

func TestDoublingReadsAreRefused(t *testing.T) {
	var model strings.Builder
	for i := range 60 {
		fmt.Fprintf(&model, "volatile double p%d = p%d + p%[2]d;", i, i+1)
	}
	_, err := buildLab(mustLoad(t, "network Lab { double top = p0;"+model.String()+"double p60 = 1; }"))
	assert.ErrorContains(t, err, "too many parameters")
}

func TestInterruptionEndsTheBuild(t *testing.T) {
	for _, model := range []string{
		"simple T {} network Lab { submodules: t[100000]: T; }",
		"network Lab { connections: a --> b for i = 1..900000000, if i < 0; }",
	} {
		in := mustLoad(t, model)
		in.Interrupted = func() error { return context.Canceled }
		out, err := buildLab(in)
		require.ErrorIs(t, err, context.Canceled)
		assert.Nil(t, out.Simulation().Root().Submodule("t", 5000))
	}
}

func TestVolatileValuesKeepTheirLoopVariable(t *testing.T) {
	root := mustBuild(t, `channel C extends ned.IdealChannel { volatile int v; }
		network Lab { gates: input in[2]; output out[2]; connections: in++ --> C { v = intuniform(i, i); } --> out++ for i = 5..6; }`,
	).Simulation().Root()
	assert.Equal(t, 5, root.Gate("in[0]").Channel().Param("v").Int())
	assert.Equal(t, 6, root.Gate("in[1]").Channel().Param("v").Int())
}

func TestVolatileReadsDoNotAllocate(t *testing.T) {
	node := mustBuild(t, `simple T { volatile double base @unit(s) = uniform(1s, 2s); volatile double gap @unit(ms) = base * parent.k; }
		network Lab { int k = 1000; submodules: t: T; }`).Simulation().Root().Submodule("t", -1)
	gap := node.Param("gap").Formula().Float
	assert.InDelta(t, 1.5e6, gap(&node.Component), 0.5e6)
	assert.Zero(t, testing.AllocsPerRun(100, func() { gap(&node.Component) }))
}

const torus = `simple Node { volatile double gap @unit(s) = exponential(1s); int n = default(1); gates: inout port[]; }
network Lab { int side;
	submodules: node[side*side]: Node;
	connections: for r = 0..side-1, for c = 0..side-1 {
		node[r*side+c].port++ <--> { delay = 1ms; } <--> node[r*side+(c+1)%side].port++;
		node[r*side+c].port++ <--> { delay = 1ms; } <--> node[((r+1)%side)*side+c].port++;
	} }
[General]
`

func TestInstancesShareWhatTheyCan(t *testing.T) {
	out := mustBuild(t, torus+"*.side = 3")
	root := out.Simulation().Root()
	a, b := root.Submodule("node", 0), root.Submodule("node", 8)
	assert.Same(t, a.Type(), b.Type())
	assert.Same(t, &out.Params(&a.Component)[0], &out.Params(&b.Component)[0])
	assert.Same(t, &out.Params(a.Gate("port$o[0]").Channel())[0], &out.Params(b.Gate("port$o[2]").Channel())[0])
}

func FuzzBuild(f *testing.F) {
	for _, file := range append(cases(f, "mistakes"), cases(f, "networks")...) {
		f.Add(string(file.Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, err := load(text, "max-modules=2000", "max-gates=20000", "max-loop-passes=20000")
		if err != nil {
			return
		}
		out, err := buildLab(in)
		if err != nil {
			require.NotContains(t, err.Error(), "panic: ")
			return
		}
		require.NoError(t, describe.JSON(new(strings.Builder), out))
	})
}

// BenchmarkNetwork builds each kind of large network in two sizes, to show that time grows in proportion.
func BenchmarkNetwork(b *testing.B) {
	lines := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format+"\n", i)
		}
		return text.String()
	}
	const node = "simple N { int x = default(0); gates: inout p[]; }\n"
	models := []struct {
		name string
		text func(n int) string
	}{
		{"torus", func(n int) string { return fmt.Sprintf("%s*.side = int(sqrt(%d))", torus, n) }},
		{"star", func(n int) string {
			return fmt.Sprintf("%snetwork Lab { submodules: h: N; n[%d]: N; connections: h.p++ <--> n[i].p++ for i = 0..%[2]d-1; }", node, n)
		}},
		{"keys", func(n int) string {
			return fmt.Sprintf("%snetwork Lab { submodules: n[%d]: N; }\n[General]\n%s", node, n, lines(n, "*.n[%d].x = %[1]d"))
		}},
		{"generated", func(n int) string {
			return node + "network Lab {" + lines(n, "n%d.x = 1;") + "submodules: h: N;" + lines(n, `n%d: N { @display("p=1,2"); }`) +
				"connections:" + lines(n, "h.p++ <--> { delay = %dms; } <--> n%[1]d.p++;") + "}"
		}},
	}
	for _, model := range models {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s-%d", model.name, n), func(b *testing.B) {
				in := mustLoad(b, model.text(n))
				b.ReportAllocs()
				for b.Loop() {
					_, err := buildLab(in)
					require.NoError(b, err)
				}
			})
		}
	}
}
