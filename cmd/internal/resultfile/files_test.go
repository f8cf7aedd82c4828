package resultfile

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

const header = `version 3
run General-0-20250301-12:00:00-4711
attr configname General
attr status complete   
attr zone ""
itervar k 2
config **.label "\"a b\""

`

func attrs(pairs ...string) (list []record.Attr) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		list = append(list, record.Attr{Name: pairs[0], Value: pairs[1]})
	}
	return list
}

func create(t testing.TB, dir string, memoryLimit int64) *Files {
	f, err := Create(Options{
		Paths: Paths{filepath.Join(dir, "run.sca"), filepath.Join(dir, "run.vec")},
		Header: Header{
			ID: "General-0-20250301-12:00:00-4711", Attrs: map[string]string{"zone": "", "configname": "General"},
			Vars: attrs("k", "2"), Entries: attrs("**.label", `"a b"`),
		},
		MemoryLimit: memoryLimit,
	})
	require.NoError(t, err)
	return f
}

func vector(name string, eventNumbers bool) record.Vector {
	return record.Vector{Info: record.Info{Module: "Net.m", Name: name}, Resolution: kernel.Picoseconds(), EventNumbers: eventNumbers}
}

func read(t *testing.T, dir, name string) string {
	text, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return string(text)
}

func names(t *testing.T, dir string) (list []string) {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, entry := range entries {
		list = append(list, entry.Name())
	}
	return list
}

func TestScalarFile(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	f := create(t, dir, 0)
	f.AddParam(record.Param{Info: record.Info{Module: "Net.m", Name: "interval"}, Value: "1s"})
	f.AddScalar(record.Scalar{Info: record.Info{Module: "Net.m", Name: "level:mean", Attrs: attrs("recordingmode", "mean")}, Value: 2.0 / 3})
	f.AddStatistic(record.Statistic{
		Info:   record.Info{Module: "Net.m", Name: "level:histogram", Attrs: attrs("unit", "m")},
		Fields: []record.Field{{Name: "count", Value: 3}, {Name: "stddev", Value: math.NaN()}},
		Bins:   []stats.Bin{{Lower: math.Inf(-1)}, {Lower: 0, Weight: 3}, {Lower: 5}},
	})
	assert.Equal(t, []string{"run.sca.part"}, names(t, dir))
	require.NoError(t, f.Close(Complete, nil))
	assert.Equal(t, []string{"run.sca"}, names(t, dir))
	assert.Equal(t, header+"par Net.m interval 1s\nscalar Net.m level:mean 0.66666666666667\nattr recordingmode mean\n"+
		"statistic Net.m level:histogram\nfield count 3\nfield stddev nan\nattr unit m\nbin\t-inf\t0\nbin\t0\t3\nbin\t5\t0\n# end\n",
		read(t, dir, "run.sca"))
}

func TestVectorFileAndIndex(t *testing.T) {
	dir := t.TempDir()
	f := create(t, dir, 0)
	a, b := f.AddVector(vector("a", true)), f.AddVector(vector("b", false))
	f.AddVector(vector("empty", true))
	require.NoError(t, errors.Join(a(1, 0, 0), b(1, 5e11, math.NaN()), a(2, 1e12, 2), a(3, 2e12, 4)))
	require.NoError(t, f.Close(Complete, nil))

	top := header + "vector 0 Net.m a ETV\nvector 1 Net.m b TV\nvector 2 Net.m empty ETV\n"
	assert.Equal(t, top+"0\t1\t0\t0\n0\t2\t1\t2\n0\t3\t2\t4\n1\t0.5\tnan\n# end\n", read(t, dir, "run.vec"))
	info, err := os.Stat(filepath.Join(dir, "run.vec"))
	require.NoError(t, err)
	stamp, index, _ := strings.Cut(read(t, dir, "run.vci"), "\n")
	assert.Equal(t, fmt.Sprintf("file %d %d", info.Size(), info.ModTime().Unix()), strings.TrimRight(stamp, " "))
	assert.Equal(t, top+fmt.Sprintf("0\t%d 24 1 3 0 2 3 0 4 6 20\n1\t%d 10 0.5 0.5 1 nan nan 0 0\n# end\n", len(top), len(top)+24), index)
}

func TestIndexLeadsToEverySampleWithinAnyBudget(t *testing.T) {
	for _, c := range []struct {
		vectors int
		limit   int64
	}{{3, 0}, {3, 1}, {5000, 64 << 10}} {
		dir := t.TempDir()
		f := create(t, dir, c.limit)
		random := rand.New(rand.NewPCG(1, 1))
		var writers []record.VectorWriter
		want, got := make([]strings.Builder, c.vectors), make([]strings.Builder, c.vectors)
		for event := range 30_000 {
			if len(writers) < c.vectors {
				writers = append(writers, f.AddVector(vector("v", true)))
			}
			id, value := random.IntN(len(writers)), random.NormFloat64()
			require.NoError(t, writers[id](uint64(event), kernel.Time(event)*1e12, value))
			fmt.Fprintf(&want[id], "%d\t%d\t%d\t%.14g\n", id, event, event, value)
		}
		if c.limit > 1 {
			assert.LessOrEqual(t, int64(cap(f.vectors.samples)*chunksInUse*sampleBytes), c.limit)
		}
		require.NoError(t, f.Close(Complete, nil))
		data := read(t, dir, "run.vec")
		for line := range strings.Lines(read(t, dir, "run.vci")) {
			var id, offset, length int
			if _, err := fmt.Sscan(line, &id, &offset, &length); err == nil {
				got[id].WriteString(data[offset : offset+length])
			}
		}
		for id := range want {
			require.Equal(t, want[id].String(), got[id].String())
		}
	}
}

func TestUnfinishedRunsAreKeptAndMarked(t *testing.T) {
	for status, cause := range map[Status]error{Interrupted: nil, Failed: errors.New("two\nlines")} {
		dir := t.TempDir()
		f := create(t, dir, 0)
		f.AddVector(vector("v", true))
		require.NoError(t, f.Close(status, cause))
		for _, name := range []string{"run.sca", "run.vec", "run.vci"} {
			text := read(t, dir, name)
			assert.Regexp(t, "\nattr status "+string(status)+" *\n", text)
			assert.Equal(t, cause != nil, strings.HasSuffix(text, "# failed \"two\\nlines\"\n# end\n"))
		}
	}
}

func TestOldFilesLastUntilTheNewOnesAreWhole(t *testing.T) {
	dir := t.TempDir()
	old := []string{"run.sca", "run.sca.part", "run.vci", "run.vec", "run.vec.part"}
	for _, name := range old {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(strings.Repeat("old\n", 100)), 0o666))
	}
	create(t, dir, 0).Discard()
	f := create(t, dir, 0)
	assert.Contains(t, read(t, dir, "run.sca"), "old")
	require.NoError(t, f.Close(Complete, nil))
	assert.Equal(t, []string{"run.sca"}, names(t, dir))
	assert.Equal(t, header+"# end\n", read(t, dir, "run.sca"))
}

type fullDisk struct{ file }

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestAFullDiskIsAnError(t *testing.T) {
	dir := t.TempDir()
	f := create(t, dir, 0)
	f.scalars.file = fullDisk{f.scalars.file}
	require.ErrorIs(t, f.Close(Complete, nil), syscall.ENOSPC)
	assert.Empty(t, names(t, dir))

	f = create(t, dir, 0)
	write := f.AddVector(vector("v", true))
	f.vectors.file.data.file = fullDisk{f.vectors.file.data.file}
	var err error
	for i := 0; i < 1e6 && err == nil; i++ {
		err = write(1, 1, 1)
	}
	require.ErrorIs(t, err, syscall.ENOSPC, "the run is told before its end")
	require.ErrorIs(t, f.Close(Failed, err), syscall.ENOSPC)
	assert.Empty(t, names(t, dir))
}

func TestTokensStayOneWordOnOneLine(t *testing.T) {
	for text, want := range map[string]string{
		"a:b(c)": "a:b(c)", "größe": "größe", "": `""`, "a b": `"a b"`, `a"b\`: `"a\"b\\"`, "it's": `"it's"`,
		"a\r\nb\t": `"a\r\nb\t"`, "\x00\xff": `"\x00\xff"`, "a\u2028": `"a\xe2\x80\xa8"`,
	} {
		assert.Equal(t, want, string(appendToken(nil, text)))
	}
}

func BenchmarkVectorSample(b *testing.B) {
	f := create(b, b.TempDir(), 0)
	lengths, waits := f.AddVector(vector("length", true)), f.AddVector(vector("wait", true))
	random := rand.New(rand.NewPCG(1, 1))
	now := kernel.Time(0)
	for i := range uint64(b.N / 2) {
		now += kernel.Time(random.Int64N(1e11))
		_ = lengths(i, now, float64(i&7))
		_ = waits(i, now, 8*random.Float64())
	}
	require.NoError(b, f.Close(Complete, nil))
}

func TestTwoWritersOfOneRunDoNotMix(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("here the second writer is refused from the start")
	}
	dir := t.TempDir()
	o := Options{Paths: Paths{filepath.Join(dir, "run.sca"), filepath.Join(dir, "run.vec")}}
	var writers []*Files
	for _, name := range []string{"first", "second"} {
		f, err := Create(o)
		require.NoError(t, err)
		f.AddScalar(record.Scalar{Info: record.Info{Module: "Net", Name: name}})
		writers = append(writers, f)
	}
	require.ErrorContains(t, writers[0].Close(Complete, nil), "another process is writing the same run")
	assert.NoFileExists(t, o.Scalars)
	require.NoError(t, writers[1].Close(Complete, nil))
	text, err := os.ReadFile(o.Scalars)
	require.NoError(t, err)
	assert.True(t, strings.HasSuffix(string(text), "\n\nscalar Net second 0\n# end\n"), string(text))
}
