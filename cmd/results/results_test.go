package results

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

// The files in testdata/release were written by release 5680336, and must never be written anew.
func TestFilesOfTheReleaseOpenWhole(t *testing.T) {
	study, err := Read(t.Context(), Options{Incomplete: true}, "testdata/release")
	require.NoError(t, err)
	require.Len(t, study.Runs, 5)
	require.Len(t, study.Warnings, 1)
	assert.Contains(t, study.Warnings[0], "Failing-#0.sca is counted although its run is incomplete (failed)")

	got := map[string]int{}
	for _, run := range study.Runs {
		loaded, err := run.Load(t.Context())
		require.NoError(t, err)
		got["par "] += len(loaded.Params)
		got["scalar "] += len(loaded.Scalars)
		for _, statistic := range loaded.Statistics {
			got["field "] += len(statistic.Fields)
			got["bin\t"] += len(statistic.Bins)
		}
		for _, vector := range loaded.Vectors {
			got[`\d+\t`] += len(vector.Points)
		}
	}
	files, err := filepath.Glob("testdata/release/*.[sv][ce][ac]")
	require.NoError(t, err)
	require.Len(t, got, 5)
	for start, n := range got {
		lines := 0
		for _, file := range files {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			lines += len(regexp.MustCompile("(?m)^"+start).FindAll(text, -1))
		}
		assert.Positive(t, n, start)
		assert.Equal(t, lines, n, start)
	}
}

func TestMistakesAreErrors(t *testing.T) {
	f := resulttest.NewFolder(t)
	file := f.Add("A", "", resulttest.Each("scalar Net.q wait %g", 1, 3, 8)...)
	_, err := Read(t.Context(), Options{Select: []string{"wiat"}}, f.Path)
	assert.ErrorContains(t, err, "the names are wait")
	_, err = Read(t.Context(), Options{Confidence: 95}, f.Path)
	assert.ErrorContains(t, err, "0.95")

	f.Edit(file, "# end\n", "")
	_, err = Read(t.Context(), Options{}, f.Path)
	assert.ErrorContains(t, err, "A-2.sca: the file is truncated")
	study, err := Read(t.Context(), Options{Incomplete: true}, f.Path)
	require.NoError(t, err)
	assert.Equal(t, []float64{1, 3, 8}, study.Estimates[0].Values)
}
