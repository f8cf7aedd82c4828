package resultfile

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

func load(t *testing.T, ini string) *ned.Model {
	model, err := ned.Load("omnetpp.ini", ned.Options{FS: fstest.MapFS{
		"omnetpp.ini": {Data: []byte("network = Net\n" + ini)},
		"net.ned":     {Data: []byte(`network Net { parameters: string label = default(""); }`)},
	}})
	require.NoError(t, err)
	return model
}

func scalarFiles(t *testing.T, ini string) (files []string) {
	model := load(t, ini)
	names := Locate(model)
	require.NoError(t, names.CheckDistinct(model.Runs()))
	for _, run := range model.Runs() {
		files = append(files, filepath.ToSlash(names.Of(run).Scalars))
	}
	return files
}

func TestOrdinaryNames(t *testing.T) {
	assert.Equal(t, []string{"results/General-#0.sca"}, scalarFiles(t, ""))
	assert.Equal(t, []string{"results/General-k=2-#0.sca", "results/General-k=2-#1.sca"}, scalarFiles(t, "repeat = 2\n*.label = \"${k=2}\""))
	assert.Equal(t, []string{"my results/0.sca"}, scalarFiles(t, "output-scalar-file = my results/${runnumber}.sca"))
}

func TestAnyValuesGiveShortPortableDistinctNames(t *testing.T) {
	long := strings.Repeat("x", 400)
	values := `"a", "A", "a", "../..", "a/b", "a:b", "a b", "a;b", "a&b", "größe", "grüße", "", "` + long + `1", "` + long + `2"`
	for _, options := range []string{"", "resultdir-subdivision = true\n"} {
		seen := map[string]bool{}
		for _, file := range scalarFiles(t, options+"repeat = 2\n*.label = ${s="+values+"}") {
			assert.Regexp(t, `^results/(s=[\w#.~]{0,100}/)?General-[\w=#.~-]{1,120}\.sca$`, file)
			seen[strings.ToLower(file)] = true
		}
		assert.Len(t, seen, 28)
	}
}

func TestRunsMayNotShareAFile(t *testing.T) {
	model := load(t, "repeat = 2\noutput-scalar-file = all.sca")
	assert.NoError(t, Locate(model).CheckDistinct(model.Runs()[1:]))
	assert.ErrorContains(t, Locate(model).CheckDistinct(model.Runs()), "runs 0 and 1 would both write all.sca")
}

func TestHeaderAndOptionsOfARun(t *testing.T) {
	dir := t.TempDir()
	paths := Paths{filepath.Join(dir, "run.sca"), filepath.Join(dir, "run.vec")}
	run := load(t, "output-scalar-precision = 3\noutput-vectors-memory-limit = 2MiB\n*.label = \"${k=2}\"").Runs()[0]
	f, err := ForRun(run, paths, record.Attr{Name: "digest", Value: "abc"})
	require.NoError(t, err)
	assert.Equal(t, []int64{3, 14, 2 << 20}, []int64{int64(f.options.ScalarPrecision), int64(f.options.VectorPrecision), f.options.MemoryLimit})
	f.NoteOutcome(`{"run":0}`)
	require.NoError(t, f.Close(Complete, nil))
	back, err := ReadHeader(paths.Scalars)
	require.NoError(t, err)
	assert.Equal(t, `{"run":0}`, back.Outcome)
	text := read(t, dir, "run.sca")
	assert.Regexp(t, `^version 3\nrun General-0-\d{8}-\d\d:\d\d:\d\d-\d+\nattr configname General\n`, text)
	for _, line := range []string{"attr digest abc", "attr iterationvars $k=2", "itervar k 2", `config *.label "\"2\""`, `# outcome {"run":0}`} {
		assert.Contains(t, text, "\n"+line+"\n")
	}

	for _, option := range []string{"output-vector-precision = many", "output-vectors-memory-limit = 3s"} {
		_, err = ForRun(load(t, option).Runs()[0], paths)
		assert.ErrorContains(t, err, option)
	}
}
