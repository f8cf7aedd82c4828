package tabulate

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

const wait = "scalar Net.q wait:mean %g\nattr unit s"

func load(t *testing.T, f *resulttest.Folder) *analysis.Study {
	study, err := analysis.Load(t.Context(), []string{f.Path}, analysis.Filter{}, 0)
	require.NoError(t, err)
	return study
}

func table(t *testing.T, s *analysis.Study, limit int) string {
	var text strings.Builder
	require.NoError(t, WriteStudy(&text, s, Options{Rows: limit}))
	return text.String()
}

func TestTablesOfEstimates(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("One", "", "scalar Net.q wait:mean 1.23456789\nattr unit s\nscalar Net.q \"wait\\x1b:count\" 1234567\nattr unit s")
	f.Add("Sweep", "k=2 load=0.5", resulttest.Each(wait+"\nscalar Net wait:expected 0.21", 0.1, 0.2, 0.3)...)
	f.Add("Sweep", "k=2 load=0.9", resulttest.Each(wait+"\nscalar Net wait:expected 9", 11, 12, 13)...)
	assert.Equal(t, `One: 1 run

  module  result                  value  unit
  Net.q   wait:mean             1.23457  s
  Net.q   wait\x1b:count  1234567

Sweep (k = 2): 6 runs at 2 points

Net.q wait:mean in s
  load   mean  ±95%  n  expected
  0.5    0.20  0.25  3      0.21
  0.9   12.0   2.5   3      9.0   outside
`, table(t, load(t, f), 0))
}

func TestHugeNetworkIsAveragedAndCut(t *testing.T) {
	var body strings.Builder
	for i := range 100 {
		fmt.Fprintf(&body, "scalar Net.other%d drops:count 0\nscalar Net.host[%d] wait:mean %d\n", i, i, i)
	}
	f := resulttest.NewFolder(t)
	f.Add("A", "", body.String())
	text := table(t, load(t, f), 5)
	assert.Regexp(t, `Net.host\[\*\] \(average\) +wait:mean +49.5\n`, text)
	assert.Contains(t, text, "100 more rows not shown")
}

func TestJSON(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", `policy="\"fifo\"" k=2`, "statistic Net.q wait:stats\nfield mean 2\nfield sum 6\nattr unit s")
	var text strings.Builder
	require.NoError(t, WriteJSON(&text, load(t, f).AllRows()))
	assert.JSONEq(t, `[{"config":"A","vars":{"policy":"fifo","k":"2"},"module":"Net.q","name":"wait:stats.mean",
		"unit":"s","n":1,"mean":2,"low":null,"high":null}]`, text.String())
}

func TestDigitsFollowTheInterval(t *testing.T) {
	for want, c := range map[string][2]float64{
		"1.235": {1.23456, 0.012}, "12346": {12345.6, 250}, "1.23e-07": {1.23456e-7, 2e-8}, "1.23456": {1.23456, math.NaN()},
		"5": {5, 0}, "-inf": {math.Inf(-1), 1}, "nan": {math.NaN(), 1},
	} {
		assert.Equal(t, want, formatWithin(c[0], c[0], c[1]))
	}
}

func TestAverageSaysWhatItLeftOut(t *testing.T) {
	f := resulttest.NewFolder(t)
	var body string
	for i, x := range []string{"2", "3", "4", "nan", "nan"} {
		body += fmt.Sprintf("scalar Net.q[%d] wait:mean %s\n", i, x)
	}
	f.Add("A", "", body)
	assert.Regexp(t, `\(average\) +wait:mean +3 +2 nans left out\n`, table(t, load(t, f), 2))
}

func TestNarrowWindowBreaksNamesAndNoNumber(t *testing.T) {
	var text strings.Builder
	Table{
		Columns: []Column{{Name: "module", Breakable: true}, {Name: "mean", Numeric: true}},
		Cells:   [][]string{{"Network.router[12].queue[3]", "1234567.891"}},
	}.writeText(&text, 35)
	assert.Equal(t, "  module                       mean\n  Network.router[12]    1234567.891\n   .queue[3]\n", text.String())
}

func TestRowsContinueInAWindowThatIsTooNarrow(t *testing.T) {
	var text strings.Builder
	Table{
		Columns: []Column{{Name: "module"}, {Name: "mean", Numeric: true}, {Name: "max", Numeric: true}},
		Cells:   [][]string{{"Network.router[12]", "1234567", "9"}, {"a", "0.000123", "10"}},
	}.writeText(&text, 30)
	assert.Equal(t, `  module
        mean  max
  Network.router[12]
     1234567    9
  a
    0.000123   10
`, text.String())
}

func TestLaTeXFormsNoLigaturesOfText(t *testing.T) {
	assert.Equal(t, `a-{}-{}-b \texttt{\char34}c\textasciigrave{}`, escapeLaTeX("a---b \"c`"))
	assert.Equal(t, `$\leq$ 5`, escapeLaTeX("≤ 5"))
}

func TestMarkup(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "p=[a|b]", resulttest.Each("scalar Net.q my_x %g", -1, -3)...)
	f.Add("A", "p=50%", resulttest.Each("scalar Net.q my_x %g", 2e-9, 2e-9)...)
	for format, want := range map[string]string{
		Markdown: `A: 4 runs at 2 points

**Net.q my\_x**

| p | mean | ±95% | n |
|:---|---:|---:|---:|
| \[a\|b\] | -2 | 13 | 2 |
| 50% | 2e-09 | 0 | 2 |
`, LaTeX: `% A: 4 runs at 2 points

\begin{tabular}{lrrr}
\multicolumn{4}{l}{Net.q my\_x} \\
\hline
p & mean & $\pm$95\% & n \\
\hline
{[}a\textbar{}b{]} & $-2$ & 13 & 2 \\
50\% & $2\times10^{-9}$ & 0 & 2 \\
\hline
\end{tabular}
`,
	} {
		var text strings.Builder
		require.NoError(t, WriteStudy(&text, load(t, f), Options{Format: format}))
		assert.Equal(t, want, text.String())
	}
}
