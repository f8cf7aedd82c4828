package ned_test

import (
	"os"
	"slices"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned"
)

// tree makes a file system from names and texts in turn.
func tree(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		fsys[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return fsys
}

func init() {
	ned.RegisterExample("sample", tree(
		"nedsim.toml", "description = 'A sample'\nnetwork = 'Sample'",
		"sample.ned", "package samples; network Sample {}"))
}

// builtType returns the type of the network that a target builds.
func builtType(target string, o ned.Options) (string, error) {
	model, err := ned.Load(target, o)
	if err != nil {
		return "", err
	}
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{StructureOnly: true})
	if err != nil {
		return "", err
	}
	return sim.Root().Type().Name, nil
}

var project = tree(
	"both/nedsim.toml", "network = 'A'",
	"both/omnetpp.ini", "network = B",
	"both/nets.ned", "network A {} network B {}",
	"with space/omnetpp.ini", "",
	"with space/only.ned", "network Only {}",
	"split/sims/omnetpp.ini", "ned-path = .;../src\nned-package-exclusions = broken\nnetwork = Net",
	"split/sims/package.ned", "package sims;",
	"split/sims/net.ned", "package sims; network Net { submodules: n: parts.Node; }",
	"split/src/parts/node.ned", "package parts; module Node {}",
	"split/src/broken/bad.ned", "nonsense",
	"sections/omnetpp.ini", "[First]\nnetwork = A\n[Base]\nabstract = true",
	"sections/a.ned", "network A {}",
	"sample/notes.txt", "",
	"versions/new.ned", "network Net {}",
	"versions/old.ned", "network Net {}",
	"curly.ini", "ned-path = both\nnetwork = “A”",
	"lost.ini", "ned-path = nowhere",
)

func TestTargets(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, project))
	t.Chdir(dir)
	for _, c := range []struct {
		target string
		o      ned.Options
		want   string
	}{
		{target: "both", want: "A"},
		{target: "both/omnetpp.ini", want: "B"},
		{target: "both/nets.ned", o: ned.Options{Set: []string{"network=B"}}, want: "B"},
		{target: "with space/", want: "Only"},
		{target: "with space/only.ned", want: "Only"},
		{target: "with space/only.ned", o: ned.Options{NEDPath: []string{"both"}}, want: "Only"},
		{target: "versions/new.ned", want: "Net"},
		{target: "split/sims", want: "sims.Net"},
		{target: "sections", o: ned.Options{Config: "First"}, want: "A"},
		{target: "sections", o: ned.Options{NEDPath: []string{"both"}, Set: []string{"network=B"}}, want: "B"},
		{target: "sample", want: "samples.Sample"},
		{target: "sample", o: ned.Options{NEDPath: []string{"both"}}, want: "samples.Sample"},
	} {
		got, err := builtType(c.target, c.o)
		require.NoError(t, err, c.target)
		assert.Equal(t, c.want, got, c.target)

		c.o.FS = project
		got, err = builtType(c.target, c.o)
		require.NoError(t, err, c.target)
		assert.Equal(t, c.want, got, c.target)
	}
}

func TestBadTargets(t *testing.T) {
	for target, want := range map[string]string{
		"":                         "name what to load: both, curly.ini",
		"smaple":                   `did you mean "sample"?`,
		"both/omnet.ini":           `did you mean "both/omnetpp.ini"?`,
		"sample/notes.txt":         "is not a .toml, .ini or .ned file",
		"both/nets.ned":            "--set network=A",
		"split/src/parts/node.ned": "defines no network",
		"sections":                 "choose a configuration with -c: First",
		"curly.ini":                "curly quotes",
		"lost.ini":                 "lost.ini:1:12: ned-path: there is no folder nowhere",
	} {
		_, err := builtType(target, ned.Options{FS: project})
		assert.ErrorContains(t, err, want, target)
	}
}

func TestExamples(t *testing.T) {
	assert.Contains(t, ned.Examples(), ned.Example{Name: "sample", Description: "A sample"})
	model, err := ned.Load("sample", ned.Options{ResultDir: "out"})
	require.NoError(t, err)
	run := model.Runs()[0]
	assert.Contains(t, run.Attributes(), ned.Var{Name: "inifile", Value: "sample"})
	file, set := run.Option("output-scalar-file")
	assert.Equal(t, "out/General-#0.sca", file)
	assert.False(t, set)
}

func TestDigest(t *testing.T) {
	digest := func(changes ...string) string {
		model, err := ned.Load(".", ned.Options{FS: tree(append([]string{
			"omnetpp.ini", "*.x = 1",
			"net.ned", `network Net { int x; string s = readFile("data.txt"); }`,
			"data.txt", "one",
		}, changes...)...)})
		require.NoError(t, err)
		return model.Runs()[0].Digest()
	}
	base := digest()
	assert.Equal(t, base, digest("omnetpp.ini", "repeat = 5\nresult-dir = ${datetime}\ncmdenv-autoflush = true\n*.x = 1 # remark"))
	assert.NotEqual(t, base, digest("omnetpp.ini", "*.x = 2"))
	assert.NotEqual(t, base, digest("omnetpp.ini", "*.x = 1\nseed-set = 1"))
	assert.NotEqual(t, base, digest("net.ned", `network Net { double x; string s = readFile("data.txt"); }`))
	assert.NotEqual(t, base, digest("data.txt", "two"))

	for _, function := range []string{"readJSON", "readCSV", "readExtendedJSON", "readExtendedCSV"} {
		network := `network Net { int x; object o = ` + function + `("data.txt"); }`
		assert.NotEqual(t, digest("net.ned", network, "data.txt", "[1]"), digest("net.ned", network, "data.txt", "[2]"), function)
	}
}

func TestModelDigestIgnoresWhichRunsThereAre(t *testing.T) {
	digest := func(ini string, run int) string {
		model, err := ned.Load(".", ned.Options{FS: tree("omnetpp.ini", ini, "net.ned", "network Net { int x; }")})
		require.NoError(t, err)
		attributes := model.Runs()[run].Attributes()
		return attributes[slices.IndexFunc(attributes, func(v ned.Var) bool { return v.Name == "modeldigest" })].Value
	}
	base := digest("*.x = ${n=1,2}", 0)
	assert.Regexp(t, "^[0-9a-f]{16}$", base)
	assert.Equal(t, base, digest("repeat = 3\n*.x = ${n=1..5}", 14))
	assert.NotEqual(t, base, digest("*.x = 2 * ${n=1,2}", 0))
}

func TestWarnings(t *testing.T) {
	model, err := ned.Parse(clockNED, `fingerprint = "53de-64a7/tplx"
		[params]
		"**.period" = "1s"
		"*.clock.period" = "2s"
		"**.peroid" = "3s"`, ned.Options{})
	require.NoError(t, err)
	warnings := model.Warnings()
	require.Len(t, warnings, 3)
	assert.ErrorContains(t, warnings[0], "*.clock.period has no effect")
	assert.ErrorContains(t, warnings[2], "peroid")
	assert.ErrorContains(t, warnings[1], "OMNeT++'s format")
	assert.NoError(t, model.Runs()[0].CheckFingerprint(1))
}

func TestABadSeedIsRefusedEvenIfNothingDraws(t *testing.T) {
	model, err := ned.Parse("network Net {}", "seed-0-mt = 1.5", ned.Options{})
	require.NoError(t, err)
	_, err = model.Build(model.Runs()[0], ned.BuildOptions{StructureOnly: true})
	assert.ErrorContains(t, err, "seed-0-mt: 1.5 is not a whole number")
}

func TestTwinsGiveTheSameResultsInParallel(t *testing.T) {
	files := tree("clock.ned", clockNED,
		"a.ini", "sim-time-limit = 100s\nrepeat = 2\n**.period = exponential(${mean=1,5}s)",
		"a.toml", "sim-time-limit = '100s'\nrepeat = 2\nvars.mean = [1, 5]\nparams.'**.period' = 'exponential(${mean}s)'")
	var ticks [2][4]float64
	var simulations sync.WaitGroup
	for i, target := range []string{"a.ini", "a.toml"} {
		model, err := ned.Load(target, ned.Options{FS: files})
		require.NoError(t, err)
		for _, run := range model.Runs() {
			simulations.Go(func() {
				if results, err := model.Simulate(t.Context(), run); assert.NoError(t, err) {
					ticks[i][run.Number], _ = results.Scalar("Tower.clock", "tick:count")
				}
			})
		}
	}
	simulations.Wait()
	assert.Equal(t, ticks[0], ticks[1])
	// Poisson counts, to within three deviations.
	assert.InDelta(t, 100, ticks[0][0], 30)
	assert.InDelta(t, 20, ticks[0][3], 14)
}

func TestEverySpellingOfATOMLDocument(t *testing.T) {
	const network = `module M { int size; string label; object limits; object routes; }
		network X { int n; int cost; submodules: m: M; }`
	for name, text := range map[string]string{
		"inline": `vars = { n = [1, 2], cost = { values = [10, 20], with = "n" } }
			params = { X = { n = "${n}", cost = "${cost}" }, "*.m" = { size = 3, label = { expr = "fullName()" }, limits = { max-size = { low = 1 } }, routes = [{ to = "a" }, { to = "b" }] } }`,
		"dotted": `vars.n = [1, 2]
			vars.cost.values = [10, 20]
			params.X.n = "${n}"
			params."*.m".size = 3
			params."*.m".label.expr = "fullName()"
			params."*.m".limits.max-size.low = 1
			params."*.m".routes = [{ to = "a" }, { to = "b" }]
			params.X.cost = "${cost}"
			vars.cost.with = "n"`,
		"headings": `[vars]
			n = [1, 2]
			[vars.cost]
			values = [10, 20]
			with = "n"
			[params.X]
			n = "${n}"
			cost = "${cost}"
			[params."*.m"]
			size = 3
			[[params."*.m".routes]]
			to = "a"
			[params."*.m".label]
			expr = "fullName()"
			[params."*.m".limits.max-size]
			low = 1
			[[params."*.m".routes]]
			to = "b"`,
	} {
		model, err := ned.Parse(network, text, ned.Options{})
		require.NoError(t, err, name)
		assert.Empty(t, model.Warnings(), name)
		require.Len(t, model.Runs(), 2, name)
		sim, err := model.Build(model.Runs()[1], ned.BuildOptions{StructureOnly: true})
		require.NoError(t, err, name)
		m := sim.Root().Submodule("m", -1)
		assert.Equal(t, []int{2, 20, 3}, []int{sim.Root().Param("n").Int(), sim.Root().Param("cost").Int(), m.Param("size").Int()}, name)
		assert.Equal(t, "m", m.Param("label").Value(), name)
		assert.Equal(t, map[string]any{"max-size": map[string]any{"low": int64(1)}}, m.Param("limits").Value(), name)
		assert.Equal(t, []any{map[string]any{"to": "a"}, map[string]any{"to": "b"}}, m.Param("routes").Value(), name)
	}
}

func TestWholeRangePastAMillion(t *testing.T) {
	for text, want := range map[string][]int{
		"500000..2000000 step 500000": {500000, 1000000, 1500000, 2000000},
		"1e6..2e6 step 1e6":           {1000000, 2000000},
		"1e6..1e6+1":                  {1000000, 1000001},
	} {
		model, err := ned.Parse("network N { int size; double share; }", `params = {"*.size" = "${n=`+text+`} * 1", "*.share" = "${n} / 4000000"}`, ned.Options{})
		require.NoError(t, err)
		var sizes []int
		for _, run := range model.Runs() {
			sim, err := model.Build(run, ned.BuildOptions{StructureOnly: true})
			require.NoError(t, err)
			size := sim.Root().Param("size").Int()
			sizes = append(sizes, size)
			if size >= 1e6 {
				assert.InDelta(t, float64(size)/4e6, sim.Root().Param("share").Float(), 0)
			}
		}
		assert.Equal(t, want, sizes)
	}
}

func ideProject(more ...string) fstest.MapFS {
	return tree(append([]string{
		".nedfolders", "simulations\r\nsrc\r\nnot-in-git\r\n-demo.broken\r\n",
		"simulations/package.ned", "package demo.simulations;",
		"simulations/Net.ned", "package demo.simulations; import demo.A; network Net { submodules: a: A; }",
		"simulations/omnetpp.ini", "network = Net\n[Config Base]\n[Config Real]\nextends = Base\n**.q = 1",
		"src/package.ned", "package demo;",
		"src/A.ned", "package demo; simple A { int q; }",
		"src/broken/B.ned", "not NED",
	}, more...)...)
}

func TestProjectAsTheIDELaysItOut(t *testing.T) {
	files := ideProject()
	for _, target := range []string{".", "simulations", "simulations/omnetpp.ini"} {
		name, err := builtType(target, ned.Options{FS: files, Config: "Real"})
		require.NoError(t, err, target)
		assert.Equal(t, "demo.simulations.Net", name)
	}
	for _, target := range []string{".", "simulations", "src", "simulations/Net.ned"} {
		verdict, err := ned.Check(t.Context(), target, ned.Options{FS: files})
		require.NoError(t, err, target)
		assert.Empty(t, verdict.Warnings, target)
	}
	verdict, _ := ned.Check(t.Context(), ".", ned.Options{FS: files})
	assert.Regexp(t, "^1 network built in 1 configuration; .*: General, Base$", verdict.Summary)
	_, err := ned.Check(t.Context(), ".", ned.Options{FS: files, Config: "Base"})
	assert.ErrorContains(t, err, "Net.a.q has no value")

	files = ideProject("simulations/more/omnetpp.ini", "network = demo.simulations.Net")
	_, err = ned.Check(t.Context(), ".", ned.Options{FS: files})
	assert.ErrorContains(t, err, "paste this into simulations/more/omnetpp.ini")
	_, err = ned.Load(".", ned.Options{FS: files})
	assert.ErrorContains(t, err, "simulations/more/omnetpp.ini, simulations/omnetpp.ini")
}

func TestFolderThatStandsAloneNeedsNoSoundProject(t *testing.T) {
	files := ideProject("src/A.ned", "not NED", "simulations/Net.ned", "package demo.simulations; network Net {}")
	model, err := ned.Load("simulations", ned.Options{FS: files, Config: "Base"})
	require.NoError(t, err)
	assert.ErrorContains(t, model.Warnings()[0], "src/A.ned")
}

func TestProjectWithoutNedfoldersIsNotToldToChangeItsPackages(t *testing.T) {
	files := ideProject()
	delete(files, ".nedfolders")
	delete(files, "src/broken/B.ned")
	_, err := ned.Check(t.Context(), ".", ned.Options{FS: files})
	require.ErrorContains(t, err, "src is the root of its packages")
	assert.NotContains(t, err.Error(), `write "package`)
	_, err = ned.Check(t.Context(), ".", ned.Options{FS: files, NEDPath: []string{"simulations", "src"}})
	assert.NoError(t, err)
}
