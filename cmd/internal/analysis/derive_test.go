package analysis

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

// addRun writes the .sca and the .vec file of one run.
func addRun(f *resulttest.Folder, vars, entries, scalars, vectors string) {
	path := f.Add("A", vars, scalars)
	f.Edit(path, "attr status", entries+"attr status")
	f.AddVectors(path, vectors)
}

func network(t *testing.T) *resulttest.Folder {
	f := resulttest.NewFolder(t)
	addRun(f, "gap=500ms", "config sim-time-limit 10s\n", `scalar Net.h[0] got:sum 1000
attr unit B
scalar Net.h[1] got:sum 3000
attr unit B
scalar Net.h[0] wait:mean 2
attr unit s
scalar Net.h[0] wait:max 9
attr unit s
scalar Net.h[1] wait:mean nan
attr unit s
scalar Net.q dropped:count 1
scalar Net.q size:min 1
scalar Net.q size:max 2
scalar Net.q length:timeavg 1
statistic Net.q hops:histogram
field count 10
field min 1
field max 2
bin -inf 0
bin 1 7
bin 2 3
bin 3 0
statistic Net.q delay:histogram
field count 10
field min 0
field max 19.5
bin -inf 0
bin 0 5
bin 10 5
bin 20 0`, "vector 0 Net.h[0] wait:vector TV\nattr unit s\n0 1 4\n0 2 1\n0 3 3\n0 4 2\n"+
		"vector 1 Net.q length:vector TV\n1 0 0\n1 1 9\n1 2 5\nvector 2 Net.h[0] wait:vector(sum) TV\n2 1 100")
	return f
}

func TestDerivedResults(t *testing.T) {
	f := network(t)
	for definition, want := range map[string]string{
		"x = sum(got)":                                          "4000 B",
		"x = mean(h[*].got:sum)":                                "2000 B",
		"x = max(got) - min(got)":                               "2000 B",
		"x = jain(got)":                                         "0.8 ", // 4000² / (2 · 10⁷)
		"x = dropped/sum(got)":                                  "0.00025 ",
		"x (ms) = h[0].wait + $gap":                             "2500 ms",
		"x = h[0].wait:max / h[0].wait":                         "4.5 ",
		"x (bps) = 8 * sum(got) / ${sim-time-limit}":            "3200 bps",
		"x (bps) = 8 * sum(got) / 500ms":                        "64000 bps",
		"x (1/h) = dropped / (2h / 1h)":                         "0.5 1/h",
		"x (B/s) = sum(got) / 2s":                               "2000 B/s",
		"x = max(dropped, 7) + log10(100)":                      "9 ",
		"x = h[0].wait < 3s":                                    "1 ",
		`y = "Net.q.drop*"; x = y + 1`:                          "2 ",
		"x = quantile(wait, 0.75)":                              "3 s",
		"x = max(wait:p25)":                                     "1 s",
		"x = cdf(wait, 2500ms)":                                 "0.5 ",
		"x = quantile(length, 0.5)":                             "5 ", // 0 and 9 hold for 1 s each, and 5 for 8 s
		"x = cdf(length, 5)":                                    "0.9 ",
		"x = cdf(hops, 1) + quantile(hops, 0.71)":               "2.7 ",
		"x = cdf(delay, 5)":                                     "0.25 ",
		"x = floor(quantile(delay:histogram, 0.25) * 10 + 0.6)": "50 ",
	} {
		study, err := Load(t.Context(), []string{f.Path}, Filter{Derive: []string{definition}, Select: []string{"x"}}, 0)
		require.NoError(t, err, definition)
		row := study.AllRows()[0]
		assert.Equal(t, want, fmt.Sprintf("%.6g %s", row.Mean, row.Series.Unit), definition)
	}
	row := load(t, Filter{Derive: []string{"x = mean(wait)"}}, f.Path).AllRows()[0]
	assert.Equal(t, []any{2.0, 1}, []any{row.Mean, row.LeftOut})
}

func TestFaultyDefinitions(t *testing.T) {
	f := network(t)
	for definition, want := range map[string]string{
		"sum(got)":                 "NAME = EXPRESSION",
		"x = 1; x = 2":             "defined twice",
		"x = got":                  "recorded by 2 modules",
		"x = size":                 "name the mode",
		"x = sum(gto)":             `no result matches "gto"; the names are`,
		"x = sum(got":              "no closing parenthesis",
		"x = sum(h[0].*)":          `is in "B"`,
		"x = $gpa":                 "no variable or option gpa",
		"x = dropped +":            "cannot derive",
		"x = quantile(wait, 95)":   "from 0 to 1",
		"x = quantile(got, 0.5)":   "+vector",
		"x = cdf(wait, 1B)":        "does not fit",
		"x (Mbps) = sum(got) / 1s": "compute it in bps",
		"x (Mb/s) = sum(got) / 1s": "compute it in bps",
		"x (1/h) = dropped / 2h":   "compute it in 1/s",
	} {
		_, err := Load(t.Context(), []string{f.Path}, Filter{Derive: []string{definition}}, 0)
		assert.ErrorContains(t, err, want, definition)
	}
}

func TestUnitThatLacksItsFactorIsWarnedOf(t *testing.T) {
	f := network(t)
	for definition, want := range map[string]string{
		"x (%) = dropped / 4":           "multiply by 100",
		"x (%) = 100 * dropped / 4":     "",
		"x (bps) = sum(got) / 2s":       "multiply by 8",
		"x (bps) = sum(got) / 2s * 8.0": "",
	} {
		warnings := strings.Join(load(t, Filter{Derive: []string{definition}}, f.Path).Warnings, "")
		assert.Contains(t, warnings, want, definition)
		assert.Equal(t, want == "", warnings == "", definition)
	}
}

func TestPatternThatSelectsNothingIsWarnedOf(t *testing.T) {
	source, err := Open(t.Context(), []string{network(t).Path}, Filter{Select: []string{"dropped", "got:p95", "wiat"}})
	require.NoError(t, err)
	_, err = source.Study(t.Context(), 0, nil)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"p95 needs a vector or histogram of got; record one, as with **.got.result-recording-modes = +vector",
		`no scalars or statistics match "got:p95"`, `no scalars or statistics match "wiat"`,
	}, source.Warnings)
}

func TestDerivedResultIsComputedInEachRun(t *testing.T) {
	f := resulttest.NewFolder(t)
	for i, body := range []string{"scalar m a 1\nscalar m b 1", "scalar m a 12\nscalar m b 4"} {
		f.Edit(f.Add("A", "", body), "attr repetition 0", fmt.Sprintf("attr repetition %d\nconfig derive \"ratio = a / b; lost = nothing\"", i))
	}
	study, err := Load(t.Context(), []string{f.Path}, Filter{Select: []string{"ratio"}}, 0.5)
	require.NoError(t, err)
	row := study.AllRows()[0]
	assert.InDeltaSlice(t, []float64{1, 2, 3}, []float64{row.Low, row.Mean, row.High}, 1e-9, "at 50%, t with one degree of freedom is 1")
	require.Len(t, study.Warnings, 1)
	assert.Contains(t, study.Warnings[0], `cannot derive "lost = nothing"`)
}

func TestPercentileThatWasNotRecorded(t *testing.T) {
	study := load(t, Filter{Select: []string{"wait:p75", "hops:p99.9"}}, network(t).Path)
	assert.Equal(t, []string{"gap = 500ms: 3", "gap = 500ms: 2"}, means(study))
	assert.Contains(t, study.Warnings[0], "hops comes from its histogram")
}
