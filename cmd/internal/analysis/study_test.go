package analysis

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

const wait = "scalar Net.q wait:mean %g\nattr unit s"

// With two degrees of freedom t is p·sqrt(2/(1-p²)), and with one it is tan(pπ/2).
func tOfTwo(p float64) float64 { return p * math.Sqrt(2/(1-p*p)) }

func waits(values ...float64) []string { return resulttest.Each(wait, values...) }

func load(t *testing.T, filter Filter, paths ...string) *Study {
	study, err := Load(t.Context(), paths, filter, 0)
	require.NoError(t, err)
	return study
}

func TestIntervals(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "load=0.5", waits(1, 2, math.NaN(), 3)...)
	f.Add("A", "load=0.9", waits(10, 14)...)
	f.Add("B", "", waits(7)...)
	f.Add("C", "", waits(7, math.Inf(1))...)
	for _, level := range []float64{0.95, 0.99} {
		study, err := Load(t.Context(), []string{f.Path}, Filter{}, level)
		require.NoError(t, err)
		rows := study.AllRows()
		require.Len(t, rows, 4)
		assert.Equal(t, []any{3, 2.0}, []any{rows[0].N, rows[0].Mean})
		assert.InDelta(t, tOfTwo(level)/math.Sqrt(3), rows[0].HalfWidth(), 1e-9)
		assert.InDelta(t, 12+2*math.Tan(level*math.Pi/2), rows[1].High, 1e-8)
		assert.True(t, rows[2].Mean == 7 && math.IsNaN(rows[2].Low), "one run gives no interval")
		assert.True(t, math.IsInf(rows[3].Mean, 1))
		assert.Empty(t, study.Warnings)
	}
}

func TestPairedDifferences(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("Slow", "k=1", waits(111, 212, 313, 999)...)
	f.Add("Slow", "k=2", waits(101, 202, 303)...)
	f.Add("Fast", "k=1.0", waits(100, 200, 300)...)

	study, err := load(t, Filter{}, f.Path).Compare("Slow", "Fast")
	require.NoError(t, err)
	rows := study.AllRows()
	require.Len(t, rows, 1)
	assert.Equal(t, []any{"Slow - Fast (k = 1)", 3, 12.0}, []any{rows[0].Group.String(), rows[0].N, rows[0].Mean})
	assert.InDelta(t, tOfTwo(0.95)/math.Sqrt(3), rows[0].HalfWidth(), 1e-9)
	assert.Contains(t, study.Warnings[0], "4 runs")

	study, err = load(t, Filter{}, f.Path).Compare("k=2", "k=1")
	require.NoError(t, err)
	require.Len(t, study.AllRows(), 1)
	assert.Equal(t, -10.0, study.AllRows()[0].Mean)

	_, err = study.Compare("Slow", "Quick")
	assert.ErrorContains(t, err, "no runs of")
}

func TestDamagedAndIncompleteRunsAreNamedAndLeftOut(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", append(waits(1, 3, 20, 30, 46), "vector 0 Net.q wait TV")...)
	failed, cut, garbled := f.Path+"/A-2.sca", f.Path+"/A-3.sca", f.Path+"/A-4.sca"
	f.Edit(failed, "complete   ", "failed   \nattr error boom")
	f.Edit(cut, "# end\n", "")
	f.Edit(garbled, "# end", "scalar Net.q x 1\nscalar Net.q y ?\n# end")

	study := load(t, Filter{}, f.Path)
	assert.Equal(t, 2.0, study.AllRows()[0].Mean)
	assert.Equal(t, 2, CountRuns(study.Groups))
	require.Len(t, study.Problems, 2)
	assert.True(t, errors.Is(study.Problems[0], resultfile.ErrTruncated))
	assert.ErrorContains(t, study.Problems[0], "A-3.sca")
	assert.ErrorContains(t, study.Problems[1], "A-4.sca:12")
	assert.Contains(t, study.Warnings[0], "A-2.sca is left out, as its run is incomplete (failed: boom)")

	study = load(t, Filter{Incomplete: true}, f.Path)
	assert.Equal(t, 20.0, study.AllRows()[0].Mean)
	assert.Len(t, study.Problems, 2)
}

func TestIdenticalRepetitions(t *testing.T) {
	const body = "scalar Net.q sent:count 5\n" + wait
	f := resulttest.NewFolder(t)
	f.Add("Same", "", resulttest.Each(body, 1, 1, 1)...)
	f.Add("Chance", "", resulttest.Each(body, 1, 1, 2)...)
	warnings := load(t, Filter{Select: []string{"sent"}}, f.Path).Warnings
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "identical in Same,")
}

func TestOneRunIsOneObservation(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.q x 1\nscalar Net.q x 3", "scalar Net.q x 6")
	rerun := f.Add("A", "", "scalar Net.q x 100")
	f.Edit(rerun, "attr status", "attr datetime 1\nattr status")
	f.Edit(f.Path+"/A-0.sca", "attr status", "attr datetime 2\nattr status")
	study := load(t, Filter{}, f.Path, f.Path+"/A-1.sca")
	assert.Equal(t, []any{2, 4.0}, []any{study.AllRows()[0].N, study.AllRows()[0].Mean})
	assert.Len(t, study.Warnings, 2)
}

func TestFolders(t *testing.T) {
	before, after := resulttest.NewFolder(t), resulttest.NewFolder(t)
	before.Add("A", "", waits(1, 3)...)
	after.Add("A", "", waits(5, 7)...)
	before.Add("Sharded", "", waits(1)...)
	after.Edit(after.Add("Sharded", "", waits(2)...), "-20250301\nattr configname Sharded\nattr repetition 0", "\nattr configname Sharded\nattr repetition 1")
	rows := load(t, Filter{}, before.Path, after.Path).AllRows()
	require.Len(t, rows, 3)
	assert.Equal(t, []float64{2, 6, 1.5}, []float64{rows[0].Mean, rows[1].Mean, rows[2].Mean})
	assert.Equal(t, "folder", rows[0].Group.Vars[0].Name)
}

func TestExpectedValues(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", `scalar Net.q1 wait:mean 0
scalar Net.q1 wait:max 0
scalar Net.q1 wait:expected 1
scalar Net.q2 wait:mean 0
scalar Net.s[0] busy:timeavg 0
scalar Net.s[1] busy:timeavg 0
scalar Net busy:expected 2
scalar Net.sink life:mean 0
scalar Net.sink life:max 0
scalar Net.theory life:expected 3
scalar Net.sink life:max:expected 4`)
	expected := func(s *Study) (list []string) {
		for _, r := range s.AllRows() {
			list = append(list, fmt.Sprint(r.Expected))
		}
		return list
	}
	study := load(t, Filter{}, f.Path)
	assert.Equal(t, []string{"1", "NaN", "NaN", "2", "2", "3", "4"}, expected(study))
	assert.Equal(t, []string{"1", "NaN", "NaN", "2", "3", "4"}, expected(study.Fold()))
	assert.Equal(t, []string{"3"}, expected(load(t, Filter{Select: []string{"life:mean"}}, f.Path)))
}

func TestChoosingRuns(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", `k=1 gap=500ms rule="fifo"`, waits(1, 2)...)
	f.Add("A", `k=2 gap=2s rule=lifo`, waits(4, 8)...)
	f.Add("B", "", waits(16)...)
	for filter, want := range map[string]float64{
		"": 31, "0, 3..": 1 + 8 + 16, "..1": 1 + 2 + 16, "1-2": 2 + 4,
		"k=2.0 && repetition=1": 8, "$k>1": 12, "${k} == 1 || k == 2": 15, "repetition < 1": 1 + 4 + 16, "k > 1e-3": 15,
		"gap < 1s": 3, "gap >= 2 s": 12, "rule == fifo": 3, `$rule != "fifo"`: 12, `rule =~ "*fo"`: 15, "min(k, 3) == 2": 12,
	} {
		sum := 0.0
		for _, row := range load(t, Filter{Runs: filter}, f.Path).AllRows() {
			sum += float64(row.N) * row.Mean
		}
		assert.Equal(t, want, sum, filter)
	}
	assert.Equal(t, 2, CountRuns(load(t, Filter{Configs: []string{"A"}, Runs: "0, 3.."}, f.Path).Groups))
	for filter, want := range map[string]string{
		"k=3": "A: 4 runs; k = 1, 2", "kk=1": `did you mean "k"`, "k==2 || lod==1": "unknown variable", "5..3": "ends before it starts", "-3": "nor a range",
		"k": "must be a bool", "gap > 1": "cannot evaluate 500ms > 1", "1,,2": "nor a range",
	} {
		_, err := Open(t.Context(), []string{f.Path}, Filter{Runs: filter})
		assert.ErrorContains(t, err, want, filter)
	}
}

func TestVersionsOfAModelAreNotAveraged(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", waits(1, 3, 10, 20)...)
	for i, attrs := range []string{"new\nattr datetime 2", "new\nattr datetime 2\nattr program x", "old\nattr datetime 1", "old\nattr datetime 1"} {
		f.Edit(fmt.Sprintf("%s/A-%d.sca", f.Path, i), "attr status", "attr modeldigest "+attrs+"\nattr status")
	}
	study := load(t, Filter{}, f.Path)
	rows := study.AllRows()
	require.Len(t, rows, 2)
	assert.Equal(t, []any{"version = 2", 2.0, "version = 1", 15.0}, []any{rows[0].Group.Vars.String(), rows[0].Mean, rows[1].Group.Vars.String(), rows[1].Mean})
	assert.Contains(t, strings.Join(study.Warnings, ""), "-r version=2 takes the newest")

	assert.Empty(t, load(t, Filter{Runs: "version=1"}, f.Path).Warnings)
	assert.Contains(t, strings.Join(load(t, Filter{Runs: "version=2"}, f.Path).Warnings, ""), "different builds")
}

func TestRunsWithOtherInputsAreNotAveraged(t *testing.T) {
	for _, notes := range [][]string{
		{`"inputs":{"a.csv":"new"}`, `"inputs":{"a.csv":"new"}`, `"inputs":{"a.csv":"old"}`, `"inputs":{"b.csv":"other"}`},
		{`"confidence":0.99`, `"confidence":0.99`, `"confidence":0.5`, ""},
	} {
		f := resulttest.NewFolder(t)
		f.Add("A", "k=1", waits(1, 3, 10)...)
		f.Add("A", "k=2", waits(5)...)
		for i, note := range notes {
			file := fmt.Sprintf("%s/A-%d.sca", f.Path, i)
			f.Edit(file, "attr status", fmt.Sprintf("attr datetime %c\nattr status", "2212"[i]))
			f.Edit(file, "# end", "# outcome {"+note+"}\n# end")
		}
		assert.Equal(t, []string{"k = 1, version = 2: 2", "k = 1, version = 1: 10", "k = 2, version = 2: 5"}, means(load(t, Filter{}, f.Path)))
	}
}

func TestResultThatSomeRepetitionsLack(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.q lost:gold:count 4\nscalar Net.q lost:gold:mean 3\nscalar Net.q x 1", "scalar Net.q x 2")
	study := load(t, Filter{}, f.Path)
	assert.Equal(t, []string{": 2", ": 3", ": 1.5"}, means(study), "a label that never came up has the count 0")
	assert.Empty(t, study.Warnings)

	f.Add("B", "", "scalar Net.q x 1\nscalar Net.q late:count 1", "scalar Net.q x 2")
	assert.Equal(t, []string{"recorded in only some repetitions, and averaged over those: Net.q late:count"}, load(t, Filter{}, f.Path).Warnings)
}

func means(s *Study) (list []string) {
	for _, r := range s.AllRows() {
		list = append(list, fmt.Sprintf("%s: %.6g", r.Group.Vars, r.Mean))
	}
	return list
}

func TestEditedSettingsOfOMNeTAreNamed(t *testing.T) {
	for values, warned := range map[string]bool{"112": true, "123": false, "111": false} {
		f := resulttest.NewFolder(t)
		f.Add("A", "", waits(1, 2, 3)...)
		for i, value := range values {
			f.Edit(fmt.Sprintf("%s/A-%d.sca", f.Path, i), "attr status", fmt.Sprintf("attr processid %d\nconfig *.size %c\nattr status", i, value))
		}
		assert.Equal(t, warned, strings.Contains(fmt.Sprint(load(t, Filter{}, f.Path).Warnings), "differ in *.size"), values)
	}
}

func TestValueThatNeverOccurredHasShareZero(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "",
		"scalar Net.q[0] n:frequencies.0 0.5\nscalar Net.q[0] n:frequencies.10 0.5\nscalar Net.q[1] n:frequencies.0 1",
		"scalar Net.q[0] n:frequencies.0.5 1\nscalar Net.q[1] n:frequencies.0 1",
		"scalar Net.q[0] n:count 0") // no samples, so no shares
	study := load(t, Filter{Select: []string{"n:frequencies"}}, f.Path)
	assert.Equal(t, []string{": 0.25", ": 0.5", ": 0.25", ": 1", ": 0", ": 0"}, means(study))
	assert.Equal(t, []string{": 0.625", ": 0.25", ": 0.125"}, means(study.Fold()))
	assert.Equal(t, []string{": 0.25"}, means(load(t, Filter{Select: []string{"q[0].n:frequencies.10"}}, f.Path)))
}

func TestStringsAreComparedAsText(t *testing.T) {
	f := resulttest.NewFolder(t)
	for i, id := range []string{"007", "7", "8"} {
		f.Add("A", `id="\"`+id+`\""`, waits(math.Pow10(i))...)
	}
	study, err := load(t, Filter{}, f.Path).Compare("id=8", "id=7")
	require.NoError(t, err)
	assert.Equal(t, []string{": 90"}, means(study))
}

func TestUnitsAreConverted(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.q x 1\nattr unit s", "scalar Net.q x 3000\nattr unit ms")
	assert.Equal(t, []string{": 2"}, means(load(t, Filter{}, f.Path)))
}

func TestHandyUnits(t *testing.T) {
	for _, c := range []struct {
		unit string
		size float64
		want string
	}{
		{"bps", 9.5e6, "9.5 Mbps"}, {"s", 0.02, "20 ms"}, {"s", 86400, "24 h"}, {"s", 3600, "60 min"}, {"s", 600, "600 s"}, {"s", 0.7, "0.7 s"},
		{"B", 2e6, "2 MB"}, {"b", 2e3, "2 kb"}, {"m", 0.02, "20 mm"}, {"dBm", 0.01, "0.01 dBm"}, {"jobs", 1e6, "1e+06 jobs"}, {"B", 0.1, "0.1 B"},
	} {
		unit, factor := HandyUnit(c.unit, c.size)
		assert.Equal(t, c.want, fmt.Sprintf("%.4g %s", c.size*factor, unit))
	}
}

func TestIdleMemberOfAVectorStaysOut(t *testing.T) {
	const queue = "statistic Net.q[%d] wait:stats\nfield count 100\nfield mean %d\nattr importance high\n"
	f := resulttest.NewFolder(t)
	f.Add("A", "", fmt.Sprintf(queue+queue, 0, 0, 1, 5))
	study := load(t, Filter{}, f.Path)
	lists, _ := study.Excerpt(study.Groups, 3)
	require.Len(t, lists, 2)
	for _, rows := range lists {
		assert.Equal(t, "Net.q[1]", rows[0].Series.Module)
	}
}

func TestWhatMattersLeads(t *testing.T) {
	f := resulttest.NewFolder(t)
	for k, vars := range []string{"k=1", "k=2"} {
		var bodies []string
		for _, noise := range []float64{1, 1.01} {
			body := "par Net.lib typename \"\\\"nedsim.net.Host\\\"\"\npar Net.own typename \"\\\"Mine\\\"\"\n"
			for i := range 9 {
				body += fmt.Sprintf("scalar Net.q[%d] wait:mean %g\nscalar Net.q[%[1]d] idle:count 0\n", i, noise*map[bool]float64{true: float64(k + 1), false: 1e-7}[i == 7])
			}
			bodies = append(bodies, body+fmt.Sprintf(`scalar Net.lib steady:mean %g
scalar Net.lib steady:max %[1]g
scalar Net.lib detail:mean %[1]g
attr importance low
scalar Net.own mine:mean %[1]g
scalar Net.lib flow:mean %[1]g
attr importance high
scalar Net.lib idle:mean 0
attr importance high
scalar Net.lib idle:count %[1]g
attr importance high
scalar Net loss:last 0`, noise))
		}
		f.Add("A", vars, bodies...)
	}
	study := load(t, Filter{Derive: []string{"d = 2 * mine"}}, f.Path)
	lists, omitted := study.Excerpt(study.Groups, 18)
	var names []string
	for _, rows := range lists {
		names = append(names, rows[0].Series.Module+" "+rows[0].Series.Name)
	}
	assert.Equal(t, []string{
		"derived d", "Net loss:last", "Net.lib flow:mean", "Net.own mine:mean", "Net.q[7] wait:mean", "Net.lib steady:mean", "Net.lib steady:max",
	}, names)
	assert.Equal(t, 8, omitted)
}
