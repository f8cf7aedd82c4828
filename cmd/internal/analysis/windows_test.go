package analysis

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

func inWindows(t *testing.T, f *resulttest.Folder, filter Filter) string {
	source, err := Open(t.Context(), []string{f.Path}, filter)
	require.NoError(t, err)
	study, err := source.Study(t.Context(), 0, nil)
	require.NoError(t, err)
	return strings.Join(means(study), "; ") + " " + study.Series[0].Unit
}

func TestWindows(t *testing.T) {
	f := resulttest.NewFolder(t)
	addRun(f, "", "config sim-time-limit 7s\nconfig warmup-period 1s\n", "scalar Net.q length:timeavg 0",
		"vector 0 Net.q got:vector TV\nattr unit B\n0 1.5 10\n0 2 20\n0 3 40\n0 7 5\nvector 1 Net.q length:vector TV\n1 1 4\n1 3 2\n1 6.5 0")
	for _, c := range []struct {
		result string
		Windows
		want string
	}{
		{"got", Windows{Width: "2s"}, "time = 0s: 10; time = 2s: 30; time = 4s: NaN; time = 6s: 5 B"},
		// The first and the last window have one second each.
		{"got", Windows{Width: "2s", Take: "rate"}, "time = 0s: 80; time = 2s: 240; time = 4s: 0; time = 6s: 40 bps"},
		{"got", Windows{Width: "2s", Take: "count"}, "time = 0s: 2; time = 2s: 2; time = 4s: 0; time = 6s: 2 "},
		{"got", Windows{Width: "2s", Period: "4s", Take: "sum"}, "time = 0s: 6.66667; time = 2s: 43.3333 B"},
		{"got", Windows{Width: "7s", Take: "p75"}, "time = 0s: 20 B"},
		{"got", Windows{Width: "2", Take: "max"}, "sample = 1: 20; sample = 3: 40 B"},
		{"got", Windows{Width: "1", Smooth: 1}, "sample = 1: 10; sample = 2: 23.3333; sample = 3: 21.6667 B"},
		{"length", Windows{Width: "2s"}, "time = 0s: 4; time = 2s: 3; time = 4s: 2; time = 6s: 1 "},
		{"length", Windows{Width: "2000ms", Take: "max"}, "time = 0ms: 4; time = 2000ms: 4; time = 4000ms: 2; time = 6000ms: 2 "},
		{"length", Windows{Width: "500ms", Period: "500ms"}, "time = 0ms: 2.5 "},
	} {
		assert.Equal(t, c.want, inWindows(t, f, Filter{Select: []string{c.result}, Windows: c.Windows}), "%+v", c.Windows)
	}
	filter := Filter{Select: []string{"twice"}, Derive: []string{"twice = 2 * sum(length)"}, Windows: Windows{Width: "4s"}}
	assert.Equal(t, "time = 0s: 6.66667; time = 4s: 3.33333 ", inWindows(t, f, filter))

	source, err := Open(t.Context(), []string{f.Path}, Filter{Windows: Windows{Width: "1ns"}})
	require.NoError(t, err)
	_, err = source.Study(t.Context(), 0, nil)
	assert.ErrorContains(t, err, "make them wider")
}

func TestWindowsAreAveragedOverRepetitions(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", resulttest.Each("vector 0 m v TV\n0 0.5 %g\n0 1.5 10", 1, 3)...)
	assert.Equal(t, "time = 0s: 2; time = 1s: 10 ", inWindows(t, f, Filter{Windows: Windows{Width: "1s"}}))
}

func TestWindowsOfSamplesEndWithTheShortestRepetition(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "vector 0 m v TV\n0 1 1\n0 2 2\n0 3 90", "vector 0 m v TV\n0 1 3\n0 2 4")
	assert.Equal(t, "sample = 1: 2; sample = 2: 3 ", inWindows(t, f, Filter{Windows: Windows{Width: "1"}}))
}

func TestFaultyWindows(t *testing.T) {
	for _, w := range []Windows{
		{Width: "0s"}, {Width: "1B"}, {Width: "1.5"}, {Period: "1h"}, {Width: "7min", Period: "1h"}, {Width: "1s", Take: "median"}, {Width: "5", Take: "rate"},
	} {
		assert.Error(t, Filter{Windows: w}.Check(), "%+v", w)
	}
}
