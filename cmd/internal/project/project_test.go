package project_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/project"
	"github.com/nedsim/nedsim/ned"
	_ "github.com/nedsim/nedsim/networks"
)

func goCommand(t *testing.T, folder string, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("compiles a program")
	}
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir = folder
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return string(output)
}

func unpack(t *testing.T, name string) (folder string) {
	archive, err := txtar.ParseFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	for i, file := range archive.Files {
		archive.Files[i].Data = bytes.ReplaceAll(file.Data, []byte("=> SDK"), []byte(`=> "`+filepath.ToSlash(project.FindSDK())+`"`))
	}
	folder = t.TempDir()
	require.NoError(t, txtar.Write(archive, folder))
	return folder
}

func read(t *testing.T, path ...string) string {
	text, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(text)
}

func fromModel(t *testing.T, folder, from string) *project.Created {
	types, err := project.Types(from, ned.Options{})
	require.NoError(t, err)
	created, err := project.FromModel(t.Context(), project.Spec{Folder: folder}, from, types)
	require.NoError(t, err)
	return created
}

func TestNewProjectPassesItsTestAndIsNeverOverwritten(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "My Model")
	created, err := project.Sample(t.Context(), project.Spec{Folder: folder})
	require.NoError(t, err)
	require.Equal(t, []string{".gitignore", "go.mod", "go.sum", "main.go", "model.ned", "nedsim.toml", "relay.go", "relay_test.go"}, created.Files)

	_, err = project.Sample(t.Context(), project.Spec{Folder: folder})
	require.ErrorContains(t, err, "nothing is overwritten")

	below := filepath.Join(folder, "studies")
	require.NoError(t, os.Mkdir(below, 0o777))
	require.Equal(t, folder, project.FindMain(below))
	require.Equal(t, folder, project.FindMain(filepath.Join(folder, "nedsim.toml")))
	require.Empty(t, project.FindMain(filepath.Dir(folder)))

	require.Contains(t, goCommand(t, folder, "test", "-vet=off", "./..."), "ok  \texample.com/my-model")
}

func TestWrongSDKWritesNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "model")
	_, err := project.Sample(t.Context(), project.Spec{Folder: folder, SDK: t.TempDir()})
	require.ErrorContains(t, err, "is not a checkout of nedsim")
	require.NoDirExists(t, folder)
}

func TestAProjectOfTheFirstReleaseBuildsAndRuns(t *testing.T) {
	folder := unpack(t, "released.txtar")
	assert.Contains(t, goCommand(t, folder, "test", "-vet=off", "./..."), "ok")

	t.Setenv("GOCACHE", strings.TrimSpace(goCommand(t, folder, "env", "GOCACHE")))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	var messages strings.Builder
	program, err := project.Build(t.Context(), folder, &messages)
	require.NoError(t, err)
	_, err = project.Build(t.Context(), folder, &messages)
	require.NoError(t, err)
	assert.Equal(t, "Compiling the Go code in "+folder+" ...\n", messages.String(), "only the first call compiles")

	// By Little's law, one job a second that stays for 2 s makes 2 jobs.
	output, err := exec.Command(program, "run", folder, "--result-dir", t.TempDir(), "--select", "held:timeavg").CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Regexp(t, `held:timeavg +(1\.9|2\.0)`, string(output))

	binary := read(t, program)
	assert.False(t, strings.Contains(binary, "#include <"), "it has the benchmark's C++ source")
	assert.False(t, strings.Contains(binary, "nedsim.bench."), "it has the benchmark's modules")

	require.NoError(t, os.WriteFile(filepath.Join(folder, "slip.go"), []byte("package main\nvar x int = y\n"), 0o666))
	_, err = project.Build(t.Context(), folder, &messages)
	assert.ErrorContains(t, err, "does not build")
	assert.Contains(t, messages.String(), "slip.go:2:13: undefined: y")
}

func TestAPortCompilesRunsAndDuplicates(t *testing.T) {
	top := unpack(t, "omnetpp.txtar")
	folder := filepath.Join(top, "port")
	created := fromModel(t, folder, filepath.Join(top, "model", "src"))
	assert.Equal(t, "simulations", created.Target)
	assert.FileExists(t, filepath.Join(folder, "simulations", "table.in"))
	assert.FileExists(t, filepath.Join(folder, ".nedexclusions"))
	assert.NoFileExists(t, filepath.Join(folder, "src", "Arq.cc"))
	for _, note := range []string{
		`src/Broken.msg:3: expected ";"`, "src/Frame.msg: skipped the C++ in cplusplus {{ }}, at line 2", "to has the C++ type Address",
		"mixed = 1 << 2 + 1 was not translated", "checksum is abstract", "no C++ class lab::Special",
	} {
		assert.Contains(t, strings.Join(created.Notes, "\n"), note)
	}

	sender := read(t, folder, "sender.go")
	for _, want := range []string{
		`// int Arq::nextId = 0;\n// +\^ Go: not a package variable.*\n// static const int LIMIT = 3;\n\n`,
		`// std::map<int, cMessage \*> timers;\n\t// +\^ Go: a Go map has no order`,
		`Initialize\(\) {\n\t// Arq\(\) : timers{}, other\{1} { sent = 1; }\n}`,
		`Stages\(\) int {\n.*\n\treturn 2\n`,
		`(?s)InitializeStage\(stage int\) {.*a brace } in a string[^\n]*\n[^\n]*s\.Infof[^\n]*\n\t// }\n}`,
		`(?s)HandleMessage\(msg \*module.Message\) {\n\t// void Arq::handleMessage\(cMessage \*msg\).*s\.Duplicate\(msg\).*s\.SendAfter.*s\.EndRun.*s\.Fail`,
		`Finish\(\) {\n.*recordScalar\("sent", sent\)`,
		`selectMethod\(\) {\n.*static int calls.*\n.*not a package variable`,
	} {
		assert.Regexp(t, want, sender)
	}
	assert.Regexp(t, `(?s)module\.Process\n.*WaitParam.*Run\(\) {.*p\.ReceiveWithin`, read(t, folder, "poller.go"))
	assert.Regexp(t, `(?s)SendGap +module.Volatile\[module.Time\].*NameParam +string`, read(t, folder, "main2.go"))
	assert.Empty(t, fromModel(t, folder, filepath.Join(top, "model", "src")).Files, "a second call finds nothing missing")

	require.NoError(t, os.Rename(filepath.Join(top, "checks_test.go"), filepath.Join(folder, "checks_test.go")))
	assert.Contains(t, goCommand(t, folder, "test", "-vet=off", "./..."), "ok")
}

func TestGoIsAddedToAModelInPlace(t *testing.T) {
	for cppFile, main := range map[string]string{"src/a.cc": ".", "a.cc": "go"} {
		folder := t.TempDir()
		require.NoError(t, os.CopyFS(folder, fstest.MapFS{
			"net.ned": {Data: []byte("simple A {}\nmodule Box {}\nnetwork One { submodules: a: A; }\nnetwork Two {}")},
			cppFile:   {Data: []byte("class A : public cSimpleModule {};")},
		}))
		created := fromModel(t, "", folder)
		assert.Equal(t, main, created.Main, "the go command refuses a folder with C++ files")
		assert.FileExists(t, filepath.Join(folder, main, "a.go"))
		assert.Equal(t, filepath.Join(folder, main), project.FindMain(folder))
		assert.Equal(t, "network = \"One\"\n\n[configs.\"Two\"]\nnetwork = \"Two\"\n", read(t, folder, "nedsim.toml"))
		assert.Empty(t, fromModel(t, "", folder).Files)
	}
}

func TestEveryExampleCanBeCopied(t *testing.T) {
	top := t.TempDir()
	for _, example := range ned.Examples() {
		files, _ := ned.ExampleFiles(example.Name)
		folder := filepath.Join(top, example.Name)
		created, err := project.FromExample(t.Context(), project.Spec{Folder: folder}, files)
		require.NoError(t, err)
		_, err = ned.Load(folder, ned.Options{})
		assert.NoError(t, err)
		for _, name := range created.Files {
			assert.NotRegexp(t, `"github.com/nedsim/nedsim/(networks|.*internal)`, read(t, folder, name), "a user's module cannot import that")
		}
	}
	assert.NoFileExists(t, filepath.Join(top, "mm1", "go.mod"))
	assert.Contains(t, goCommand(t, filepath.Join(top, "tictoc"), "run", ".", "run", "-c", "Parameters", "--json"), `"simTime":1.9,`)
}
