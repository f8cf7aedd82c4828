package resultfile

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

const ourScalars = `version 3
run Load-3-20250301-12:00:00-1
attr configname Load
attr repetition 1
attr runnumber 3
attr status complete` + "   " + `
itervar policy "\"a b\""
config sim-time-limit 2.5s

par Net.m interval 1s
scalar Net.m "wait \"µ\"\n:mean" 2.5
attr unit s
statistic Net.m level:histogram
field count 3
field mean 2
attr title "the level"
bin	-inf	0
bin	0	3
bin	5	0
# end
`

const oldVectors = `version 2
run General-0-20120101-10:00:00-7
attr iterationvars "$0=10, $name=\"x, $y=1\""
param **.gap 1s

vector 4  Net.a  "queue length"  ETV
attr interpolationmode  sample-hold
vector 5  Net.b  delay  TV
5	0.5	-1.#INF
4	7	1.000000000001	2
5	2	3
`

type contents struct {
	runs    []*Header
	results []any
	samples []string
}

func write(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func readAll(path string) (c contents, err error) {
	keep := func(result any) error { c.results = append(c.results, result); return nil }
	err = Read(context.Background(), path, func(h *Header) *Receiver {
		c.runs = append(c.runs, h)
		return &Receiver{
			Param:     func(r record.Param) error { return keep(r) },
			Scalar:    func(r record.Scalar) error { return keep(r) },
			Statistic: func(r record.Statistic) error { return keep(r) },
			Vector: func(r record.Info) func(Sample) error {
				c.results = append(c.results, r)
				return func(s Sample) error {
					c.samples = append(c.samples, fmt.Sprintf("%s #%d %s %g", r.Module, s.Event, s.ExactTime, s.Value))
					return nil
				}
			},
		}
	})
	return c, err
}

func TestScalarsInEveryEncoding(t *testing.T) {
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "Latin-1": charmap.ISO8859_1,
		"UTF-16LE":    unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":    unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			text, err := enc.NewEncoder().String(strings.ReplaceAll(ourScalars, "\n", newline))
			require.NoError(t, err)
			c, err := readAll(write(t, "a.sca", text))
			require.NoError(t, err, name)
			run := c.runs[0]
			assert.Equal(t, []any{"Load", 3, 1, ""}, []any{run.Config(), run.Number(), run.Repetition(), run.Incomplete})
			assert.Equal(t, attrs("policy", `"a b"`), run.Vars)
			assert.Equal(t, attrs("sim-time-limit", "2.5s"), run.Entries)
			assert.Equal(t, []any{
				record.Param{Info: record.Info{Module: "Net.m", Name: "interval"}, Value: "1s"},
				record.Scalar{Info: record.Info{Module: "Net.m", Name: "wait \"µ\"\n:mean", Attrs: attrs("unit", "s")}, Value: 2.5},
				record.Statistic{
					Info:   record.Info{Module: "Net.m", Name: "level:histogram", Attrs: attrs("title", "the level")},
					Fields: []record.Field{{Name: "count", Value: 3}, {Name: "mean", Value: 2}},
					Bins:   []stats.Bin{{Lower: math.Inf(-1)}, {Lower: 0, Weight: 3}, {Lower: 5}},
				},
			}, c.results, name)
		}
	}
}

func TestVersion2Vectors(t *testing.T) {
	c, err := readAll(write(t, "a.vec", oldVectors))
	require.NoError(t, err)
	assert.Equal(t, attrs("0", "10", "name", `"x, $y=1"`), c.runs[0].Vars)
	assert.Equal(t, record.Info{Module: "Net.a", Name: "queue length", Attrs: attrs("interpolationmode", "sample-hold")}, c.results[0])
	assert.Equal(t, []string{"Net.b #-1 0.5 -Inf", "Net.a #7 1.000000000001 2", "Net.b #-1 2 3"}, c.samples)
}

func TestEveryCutOfOurFileShows(t *testing.T) {
	path := write(t, "a.sca", "")
	for size := range len(ourScalars) - 1 {
		require.NoError(t, os.WriteFile(path, []byte(ourScalars[:size]), 0o644))
		_, err := readAll(path)
		require.ErrorIs(t, err, ErrTruncated, "cut after %d bytes", size)
		require.ErrorContains(t, err, path)
		_, err = ReadHeader(path)
		require.ErrorIs(t, err, ErrTruncated)
	}
}

func TestSalvageDropsTheCutLine(t *testing.T) {
	c, err := readAll(write(t, "a.vec", strings.TrimSuffix(oldVectors, "\n")))
	require.ErrorIs(t, err, ErrTruncated)
	assert.Len(t, c.samples, 2)
}

func TestCutsOfUnmarkedFiles(t *testing.T) {
	_, err := readAll(write(t, "a.sca", "run r\n\nstatistic m h\nfield count 3\nfield mean 1\nbin -inf 0\nbin 0 2\n"))
	require.ErrorIs(t, err, ErrTruncated)

	for text, doubtful := range map[string]bool{"": true, "\n": false} {
		run, err := ReadHeader(write(t, "a.sca", "run r\nattr datetimef 1\n\nscalar m x 1\n"+text))
		require.NoError(t, err)
		assert.Equal(t, doubtful, run.Doubt != "")
	}

	const id = "General-0-20120101-10:00:00-7"
	path := write(t, "a.vec", oldVectors)
	for _, c := range []struct {
		extra int
		id    string
		want  error
	}{{0, id, nil}, {6, id, ErrTruncated}, {6, "another", nil}, {strings.Count(oldVectors, "\n"), id, nil}} {
		index := fmt.Sprintf("file %d 0  \nversion 2\nrun %s\n", len(oldVectors)+c.extra, c.id)
		require.NoError(t, os.WriteFile(strings.TrimSuffix(path, "vec")+"vci", []byte(index), 0o644))
		_, err = readAll(path)
		assert.ErrorIs(t, err, c.want, "%+v", c)
	}
}

func TestIncompleteRun(t *testing.T) {
	run, err := ReadHeader(write(t, "a.sca", strings.Replace(ourScalars, "complete", "failed   \nattr error \"too busy\\nmore\"", 1)))
	require.NoError(t, err)
	assert.Equal(t, "failed: too busy", run.Incomplete)
}

func TestRunsOneAfterAnother(t *testing.T) {
	const foreign = "run b\n\nscalar m x 2\n\n"
	for _, text := range []string{ourScalars + foreign, foreign + ourScalars, ourScalars + "\ufeff" + ourScalars} {
		headers, err := ReadHeaders(t.Context(), write(t, "a.sca", text))
		require.NoError(t, err)
		assert.Len(t, headers, 2)
	}
	_, err := ReadHeaders(t.Context(), write(t, "a.sca", strings.TrimSuffix(ourScalars, "# end\n")+ourScalars))
	assert.ErrorIs(t, err, ErrTruncated)
}

func TestVectorsThatScavetoolExported(t *testing.T) {
	c, err := readAll(write(t, "a.vec", "version 3\nrun r\nattr status complete\n\nvector 0 m v TV\n0 1 2\n"))
	require.NoError(t, err)
	assert.Len(t, c.samples, 1)
}

func TestVariablesWithoutItervarLines(t *testing.T) {
	run, err := ReadHeader(write(t, "a.sca", "run r\n"+`attr iterationvars "$s=\"\\\"\", $0=0.1, $k=2"`+"\nitervar k 2\n\n"))
	require.NoError(t, err)
	assert.Equal(t, attrs("k", "2", "s", `"\""`, "0", "0.1"), run.Vars)
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"version 4\n":                         `:1: format version "4" is unknown`,
		"[General]\n":                         `:1: "[General]" begins no line`,
		"scalar m x 1\n":                      `:1: a "scalar" line comes before`,
		"run r\nscalar m x one\n":             `:2: "one" is not a number`,
		"run r\nscalar m x\n":                 `:2: this "scalar" line has 3 of its 4 parts`,
		"run r\nscalar m \"x 1\n":             ":2: a quoted name or value has no closing quote",
		"run r\nscalar m x 1\nbin 1 2\n":      `:3: this "bin" line follows no statistic`,
		"run r\n3 1 2\n":                      `:2: no "vector" line declares vector "3"`,
		"run r\nvector 0 m v ETV\n0\t1\t2\n":  ":3: vector 0 needs a number for each",
		"run r\nvector 0 m v Q\n":             ":2: a vector's columns are ETV or TV",
		"SQLite format 3\x00 and then tables": ": results in SQLite form",
	} {
		_, err := readAll(write(t, "a.sca", text))
		assert.ErrorContains(t, err, "a.sca"+want)
	}
}

func TestSamplesTakeNoMemory(t *testing.T) {
	path := write(t, "a.vec", "run r\nvector 0 m v ETV\n"+strings.Repeat("0\t1\t2.5\t3.25\n", 50_000))
	sum := 0.0
	allocations := testing.AllocsPerRun(1, func() {
		sum = 0
		require.NoError(t, Read(t.Context(), path, func(*Header) *Receiver {
			return &Receiver{Vector: func(record.Info) func(Sample) error {
				return func(s Sample) error { sum += s.Value; return nil }
			}}
		}))
	})
	assert.Equal(t, 162500.0, sum)
	assert.Less(t, allocations, 200.0)
}

func TestFind(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a.sca", "a.vci", "b.sca.part", "deep/c.vec", ".git/d.sca", "._a.sca"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), nil, 0o644))
	}
	files, err := Find([]string{dir, filepath.Join(dir, "a.sca"), filepath.Join(dir, "a.vci")})
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join(dir, "a.sca"), filepath.Join(dir, "deep", "c.vec")}, files)

	_, err = Find([]string{t.TempDir()})
	assert.ErrorContains(t, err, "no .sca or .vec files")
}

func FuzzRead(f *testing.F) {
	f.Add(ourScalars)
	f.Add(oldVectors)
	path := write(f, "a.sca", "")
	f.Fuzz(func(t *testing.T, text string) {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
		if c, err := readAll(path); err != nil {
			require.ErrorContains(t, err, path)
		} else {
			require.NotEmpty(t, c.runs)
		}
	})
}

func TestLastLineWithoutItsEnd(t *testing.T) {
	const start = "version 2\nrun a\nattr configname General\n\nscalar Net x 1"
	c, err := readAll(write(t, "a.sca", start+"\nattr unit s"))
	require.NoError(t, err)
	assert.Equal(t, []any{record.Scalar{Info: record.Info{Module: "Net", Name: "x", Attrs: attrs("unit", "s")}, Value: 1}}, c.results)
	assert.Equal(t, "its last line has no end", c.runs[0].Doubt)
	for _, cut := range []string{start, start + "\nattr unit", start + "\nattr title \"a"} {
		_, err = readAll(write(t, "a.sca", cut))
		assert.ErrorIs(t, err, ErrTruncated, cut)
	}
}
