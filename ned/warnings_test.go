package ned_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

const labNED = `import nedsim.queueing.*;
moduleinterface IApp {}
module Idle like IApp {}
module Busy like IApp {}
network Other { submodules: alone: Queue { serviceTime = 1s; } connections allowunconnected: }
network Lab {
	int size = default(2);
	node[0].servers = 3;
	submodules:
		src: Source { interArrivalTime = 1s; limit = 1; }
		q: Queue { serviceTime = default(1s); }
		tills: Queue { serviceTime = 1s; servers = 2; }
		node[size]: Queue { serviceTime = 1s; }
		sink: Sink;
		app: <default("Idle")> like IApp;
	connections allowunconnected:
		src.out --> ned.DelayChannel --> q.in++;
		q.out --> sink.in++;
}
`

func assertWarnings(t *testing.T, got []error, want ...string) {
	t.Helper()
	require.Len(t, got, len(want), "%v", errors.Join(got...))
	for i, pieces := range want {
		for piece := range strings.SplitSeq(pieces, " && ") {
			assert.ErrorContains(t, got[i], piece)
		}
	}
}

func TestSettingsThatDoNothing(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/warnings.txtar")
	require.NoError(t, err)
	for _, file := range archive.Files {
		parts := strings.Split(file.Name, " | ")
		t.Run(parts[0], func(t *testing.T) {
			own, ini, hasNED := strings.Cut(string(file.Data), "[General]\n")
			if !hasNED {
				own, ini = labNED, "network = Lab\n"+own
			} else {
				own = "import nedsim.queueing.*;\n" + own
			}
			files := tree("a.ned", own, "omnetpp.ini", ini)
			model, err := ned.Load(".", ned.Options{FS: files})
			require.NoError(t, err)
			assertWarnings(t, model.Warnings(), parts[1:]...)
			assert.Empty(t, model.LateWarnings(t.Context()))

			verdict, err := ned.Check(t.Context(), ".", ned.Options{FS: files, Config: model.Config()})
			require.NoError(t, err)
			assertWarnings(t, verdict.Warnings, parts[1:]...)
		})
	}
}

func parseLab(t *testing.T, toml string, set ...string) *ned.Model {
	t.Helper()
	model, err := ned.Parse(labNED, "network = 'Lab'\n"+toml, ned.Options{Set: set})
	require.NoError(t, err)
	return model
}

func TestCommandLineKeyMustWorkInTheChosenConfiguration(t *testing.T) {
	const large = "configs.Large.params.'*.size' = 6"
	assertWarnings(t, parseLab(t, large, "*.node[5].capacity=1").Warnings(), "*.node[5].capacity sets nothing")
	assertWarnings(t, parseLab(t, large, "*.tills.servers=8").Warnings(), "NED fixes")

	files := tree("a.ned", labNED, "nedsim.toml", "network = 'Lab'\n"+large)
	verdict, err := ned.Check(t.Context(), ".", ned.Options{FS: files, Set: []string{"*.node[5].capacity=1", "*.node[6].capacity=1"}})
	require.NoError(t, err)
	assertWarnings(t, verdict.Warnings, "*.node[6].capacity")
}

func TestVariableThatNothingUses(t *testing.T) {
	assertWarnings(t, parseLab(t, "vars.n = [1, 2]").Warnings(), "variable n changes nothing && ${n}")
	assertWarnings(t, parseLab(t, "vars.n = [1, 2]\nconfigs.A.params.'*.size' = '${n}'").Warnings())
	assertWarnings(t, parseLab(t, "vars = {n = [1, 2], label = {values = ['a', 'b'], with = 'n'}}\nparams.'*.size' = '${n}'").Warnings())
}

func TestKeysOfALargeNetworkAreJudgedByItsRun(t *testing.T) {
	model := parseLab(t, "", "*.size=20000", "*.node[19999].capacity=1", "*.node[20000].capacity=1")
	assertWarnings(t, model.Warnings())
	_, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	assertWarnings(t, model.LateWarnings(t.Context()), "*.node[20000].capacity && 20000 elements")
}

func TestMissingValueNamesTheNearMiss(t *testing.T) {
	for key, want := range map[string]bool{"*.scr.interArrivalTime": true, "*.src.interArivalTime": true, "*.other.interArrivalTime": false} {
		model, err := ned.Parse(`import nedsim.queueing.*;
			network N { submodules: src: Source; other: Source { interArrivalTime = default(1s); } connections allowunconnected: }`,
			"params.'"+key+"' = '1s'", ned.Options{})
		require.NoError(t, err)
		_, err = model.Build(model.Runs()[0], ned.BuildOptions{})
		require.ErrorContains(t, err, "N.src.interArrivalTime has no value")
		assert.Equal(t, want, strings.Contains(err.Error(), key+" at nedsim.toml:1:1 does not match it"), err)
	}
}

// hirer creates a second queue once the run is under way.
type hirer struct{ module.Module }

func init() { module.Register[hirer]("Hirer") }

func (h *hirer) Initialize() { h.ScheduleAfter(h.NewMessage("hire"), 1) }

func (h *hirer) HandleMessage(*module.Message) {
	h.CreateModule(module.Spec{Type: "nedsim.queueing.Queue", Name: "hired"})
}

func TestKeysForCreatedModulesAreJudgedAfterTheRun(t *testing.T) {
	files := tree("a.ned", `import nedsim.queueing.*;
		simple Hirer {}
		network N { submodules: h: Hirer; first: Queue { serviceTime = 1s; } connections allowunconnected: }`,
		"main.go", "h.CreateModule(spec)",
		"omnetpp.ini", "*.hired.serviceTime = simTime()\n*.hired.servers = simTime() > 0s ? 1 : 2\n*.hried.capacity = 1\n*.h.servers = 1")
	model, err := ned.Load(".", ned.Options{FS: files})
	require.NoError(t, err)
	assertWarnings(t, model.Warnings(), "*.h.servers")
	_, err = model.Simulate(t.Context(), model.Runs()[0])
	require.NoError(t, err)
	assertWarnings(t, model.LateWarnings(t.Context()), `did you mean "*.hired.capacity"?`)

	verdict, err := ned.Check(t.Context(), ".", ned.Options{FS: files})
	require.NoError(t, err)
	assertWarnings(t, verdict.Warnings, "*.h.servers")
}

// lazy creates nothing.
type lazy struct{ module.Module }

func init() { module.Register[lazy]("Lazy") }

func (*lazy) HandleMessage(*module.Message) {}

func TestASpareTypeHidesNoMistakeInAModelThatCreatesNothing(t *testing.T) {
	const types = `simple Lazy { int effort = default(1); } simple Spare extends Lazy {}
		network N { submodules: host[2]: Lazy; }`
	const keys = "*.hots[*].effort = ${1,2}\n*.host[2].effort = 1"
	want := []string{`did you mean "*.host[*].effort"?`, "host has 2 elements"}

	model, err := ned.Load(".", ned.Options{FS: tree("a.ned", types, "omnetpp.ini", keys)})
	require.NoError(t, err)
	for _, run := range model.Runs() {
		_, err = model.Simulate(t.Context(), run)
		require.NoError(t, err)
	}
	assertWarnings(t, model.LateWarnings(t.Context()), want...)

	for code, want := range map[string][]string{
		`module.Register[lazy]("Lazy")`:                       want,
		`module.Register[lazy]("Lazy"); l.CreateModule(spec)`: nil,
		`import _ "example.org/elsewhere"`:                    nil,
	} {
		verdict, err := ned.Check(t.Context(), ".", ned.Options{FS: tree("a.ned", types, "omnetpp.ini", keys, "main.go", code)})
		require.NoError(t, err)
		assertWarnings(t, verdict.Warnings, want...)
	}
}

func TestHintsLeadToTheModelThatWasMeant(t *testing.T) {
	for assignment, want := range map[string]string{
		"seed-0-mt*=5":        "write seed-0-mt",
		"*vector-recording=1": "write **.vector-recording",
		"*.q.servers=inf":     "Delay",
		"*.q.capacity=inf":    "-1",
		"event-limit=10,000":  "write 10000",
		"num-rngs=1,2,3":      "${1,2,3}",
	} {
		files := tree("a.ned", labNED, "omnetpp.ini", "network = Lab")
		verdict, err := ned.Check(t.Context(), ".", ned.Options{FS: files, Set: []string{assignment}})
		assert.ErrorContains(t, errors.Join(append(verdict.Warnings, err)...), want)
	}
}

func FuzzKeys(f *testing.F) {
	for _, key := range []string{
		"**", "**.**", "*.{a.b}.x", "**Time.vector-recording", "*.q.:.scalar-recording", "a:b.c:d.scalar-recording", ".", "..x", `\.rng-0`,
		"*.node[.typename", "**:.bin-recording", "{:}.scalar-recording", "*.q.{^:}*.vector-recording", "*.node[1..].**", "[.].statistic-recording", ".typename",
	} {
		f.Add(key)
	}
	f.Fuzz(func(t *testing.T, key string) {
		model, err := ned.Parse(labNED, "network = 'Lab'", ned.Options{Set: []string{key + "=true"}})
		if err != nil {
			return
		}
		for _, warning := range model.Warnings() {
			require.NotContains(t, warning.Error(), "%!")
		}
		if _, err := model.Build(model.Runs()[0], ned.BuildOptions{StructureOnly: true}); err != nil {
			require.NotContains(t, err.Error(), "panic")
		}
	})
}
