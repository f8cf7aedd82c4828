package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

func try(t *testing.T, f *resulttest.Folder, r Request, patterns ...string) (*Chart, error) {
	source, err := analysis.Open(t.Context(), []string{f.Path}, analysis.Filter{Select: patterns})
	require.NoError(t, err)
	made, err := Make(t.Context(), source, r)
	if err != nil {
		return nil, err
	}
	_, err = made.Render("svg", made.UsualSize())
	return made.Panels[len(made.Panels)-1], err
}

func drawn(t *testing.T, f *resulttest.Folder, r Request, patterns ...string) *Chart {
	c, err := try(t, f, r, patterns...)
	require.NoError(t, err)
	return c
}

func coordinates(c Curve) (list []float64) {
	for _, p := range c.Points {
		list = append(list, p.X, p.Y)
	}
	return list
}

func sweep(t *testing.T) *resulttest.Folder {
	const body = "scalar Net.q wait:mean %g\nattr unit s\nscalar Net.q wait:max 9\nattr unit s\nscalar Net.q size 8\nscalar Net wait:expected 7"
	f := resulttest.NewFolder(t)
	f.Add("A", "policy=fifo gap=500ms", resulttest.Each(body, 1, 3)...)
	f.Add("A", "policy=fifo gap=2s", resulttest.Each(body, 5, 7)...)
	f.Add("A", "policy=lifo gap=500ms", resulttest.Each(body, 3, 5)...)
	return f
}

func TestFamilyOfCurves(t *testing.T) {
	c := drawn(t, sweep(t), Request{Reference: "none", Confidence: 0.5}, "wait")
	assert.Equal(t, []string{"gap (s)", "wait, mean (s)"}, []string{c.X.caption(), c.Y.caption()})
	require.Len(t, c.Curves, 2)
	assert.Equal(t, "policy = fifo", c.Curves[0].Label)
	assert.Equal(t, []float64{0.5, 2, 2, 6}, coordinates(c.Curves[0]))
	assert.InDelta(t, 3, c.Curves[0].Points[0].High, 1e-9, "at 50%, t with one degree of freedom is 1")

	c = drawn(t, sweep(t), Request{Against: "policy", Reference: "none"}, "wait")
	assert.Equal(t, []string{"fifo", "lifo"}, c.X.Categories)
}

func TestReferences(t *testing.T) {
	f := sweep(t)
	dashed := func(c *Chart) []float64 {
		return coordinates(c.Curves[slices.IndexFunc(c.Curves, func(c Curve) bool { return c.Style == Reference })])
	}
	assert.Equal(t, []float64{0.5, 7, 2, 7}, dashed(drawn(t, f, Request{}, "wait")))
	assert.Equal(t, []float64{0.5, 8, 2, 8}, dashed(drawn(t, f, Request{Reference: "size"}, "wait")))

	path := filepath.Join(t.TempDir(), "theory.csv")
	for _, text := range []string{
		"2,4\n0.5,1\n", "\ufeffx;M/M/1\r\n0,5;1\r\n2;4", "# note\rx\t\xb5\r.5\t1\r2\t4\r",
		"load,theory\n0.5,1\n   \n2,4\n", "sep=;\nload;theory\n0.5;1\n2;4\n", "Erlang C,\n,\nload,theory\n0.5,1\n2,4\n", ",load,theory\n0,0.5,1.0\n1,2,4\n",
	} {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
		assert.Equal(t, []float64{0.5, 1, 2, 4}, dashed(drawn(t, f, Request{Reference: path}, "wait")))
	}
	require.NoError(t, os.WriteFile(path, []byte("1,2\n3,four\n"), 0o644))
	_, err := try(t, f, Request{Reference: path}, "wait")
	assert.ErrorContains(t, err, `theory.csv:2: "four" is not a number`)
}

func TestMistakesListTheChoices(t *testing.T) {
	f := sweep(t)
	_, err := try(t, f, Request{Against: "load"}, "wait")
	assert.ErrorContains(t, err, "they have policy, gap")
	_, err = try(t, f, Request{}, "wiat")
	assert.ErrorContains(t, err, "wait:max, wait:mean")
	_, err = try(t, f, Request{Panels: "policy"}, "wait", "size")
	assert.ErrorContains(t, err, "cannot share an axis")
	_, err = try(t, f, Request{})
	assert.ErrorContains(t, err, "choose a result with --select")
}

func TestConfigurationOffTheAxisIsNamed(t *testing.T) {
	f := sweep(t)
	f.Add("Plain", "", "scalar Net.q size 1")
	source, err := analysis.Open(t.Context(), []string{f.Path}, analysis.Filter{Select: []string{"size"}})
	require.NoError(t, err)
	_, err = Make(t.Context(), source, Request{})
	require.NoError(t, err)
	require.Len(t, source.Warnings, 1)
	assert.Contains(t, source.Warnings[0], "Plain")
}

func TestLoneRunShowsItsBatchMeans(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.q w:batchmeans.mean 2\nscalar Net.q w:batchmeans.low 1\nscalar Net.q w:batchmeans.high 3")
	assert.Equal(t, []Point{{Y: 2, Low: 1, High: 3}}, drawn(t, f, Request{}, "w").Curves[0].Points)
}

func TestHistogramsWithDifferentBinsArePooled(t *testing.T) {
	const head = "statistic Net.q w:histogram\nfield count 4\nfield mean 1\nbin -inf 0\n"
	f := resulttest.NewFolder(t)
	f.Add("A", "", head+"bin 0 1\nbin 2 3\nbin 4 0", head+"bin 2 1\nbin 3 1\nbin 4 1\nbin 5 1")
	// Of 8 samples, the bins of width 2 hold 1, 5 and 1; one overflowed.
	assert.Equal(t, []float64{0, 0, 0, 1.0 / 16, 2, 5.0 / 16, 4, 1.0 / 16, 6, 0}, coordinates(drawn(t, f, Request{}, "w:histogram").Curves[0]))
}

func TestVectorWindow(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "vector 0 Net.q level TV\nattr interpolationmode linear\n0 1 10\n0 2 20\n0 3 30\n0 4 40\n0 5 50")
	c := drawn(t, f, Request{X: AxisOptions{Range: "2500ms..3.5"}}, "level")
	assert.Equal(t, Line, c.Curves[0].Style)
	assert.Equal(t, []float64{2, 20, 3, 30, 4, 40}, coordinates(c.Curves[0]))
}

func TestThinningKeepsExtremes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	thin := thinner{limit: 200}
	var spikes []Point
	for i := range 500_000 {
		p := Point{X: float64(i / 2), Y: random.Float64()}
		if i%25_000 == 77 {
			p.Y = math.Copysign(2+p.Y, p.Y-0.5)
			spikes = append(spikes, p)
		}
		thin.add(p.X, p.Y)
		require.LessOrEqual(t, len(thin.slices), 200)
	}
	points := thin.points()
	assert.Subset(t, points, spikes)
	assert.Greater(t, len(points), 300)
	assert.True(t, slices.IsSortedFunc(points, func(a, b Point) int { return int(a.X - b.X) }))
	assert.Equal(t, 249_999.0, points[len(points)-1].X)
}

func TestResultWithoutSamplesGetsNoCurve(t *testing.T) {
	f := resulttest.NewFolder(t)
	for _, vars := range []string{"k=1", "k=2"} {
		f.Add("A", vars, "scalar Net.idle wait:mean nan\nscalar Net.q wait:mean 3")
	}
	c := drawn(t, f, Request{}, "wait")
	require.Len(t, c.Curves, 1)
	assert.Equal(t, []float64{1, 3, 2, 3}, coordinates(c.Curves[0]))
}

func made(t *testing.T, f *resulttest.Folder, r Request, filter analysis.Filter) *Figure {
	source, err := analysis.Open(t.Context(), []string{f.Path}, filter)
	require.NoError(t, err)
	figure, err := Make(t.Context(), source, r)
	require.NoError(t, err)
	svg, err := figure.Render("svg", figure.UsualSize())
	require.NoError(t, err)
	assert.NotRegexp(t, "NaN|Inf", string(svg))
	return figure
}

// square is a sweep over a and b in which the rate is a·b ± 0.5 Mbps and the delay a ms.
func square(t *testing.T) *resulttest.Folder {
	f := resulttest.NewFolder(t)
	for _, p := range [][2]float64{{1, 3}, {1, 5}, {2, 3}, {2, 5}} {
		body := fmt.Sprintf("scalar Net rate %%g\nattr unit bps\nscalar Net.q d:mean %g\nattr unit s\nattr title \"delay, mean\"", p[0]/1000)
		f.Add("A", fmt.Sprintf("a=%g b=%g", p[0], p[1]), resulttest.Each(body, p[0]*p[1]*1e6-5e5, p[0]*p[1]*1e6+5e5)...)
	}
	return f
}

func TestAxesGetHandyUnits(t *testing.T) {
	for _, c := range []struct {
		AxisOptions
		caption string
		value   float64
	}{
		{AxisOptions{}, "rate (Mb/s)", 3}, {AxisOptions{Unit: "kb/s"}, "rate (kb/s)", 3000},
		{AxisOptions{Label: "bits a second"}, "bits a second", 3e6}, {AxisOptions{Range: "0..2Gbps"}, "rate (Gb/s)", 0.003},
	} {
		chart := drawn(t, square(t), Request{Y: c.AxisOptions}, "rate")
		assert.Equal(t, c.caption, chart.Y.caption())
		assert.InEpsilon(t, c.value, chart.Curves[0].Points[0].Y, 1e-12)
	}
	_, err := try(t, square(t), Request{Y: AxisOptions{Unit: "ms"}}, "rate")
	assert.ErrorContains(t, err, "does not convert")

	f := resulttest.NewFolder(t)
	f.Add("A", "", "statistic Net.q w:histogram\nfield count 4\nfield mean 1\nattr unit s\nbin -inf 0\nbin 0 4\nbin 0.002 0")
	chart := drawn(t, f, Request{}, "w:histogram")
	assert.Equal(t, []string{"w (ms)", "probability density (1/ms)"}, []string{chart.X.caption(), chart.Y.caption()})
	assert.InDeltaSlice(t, []float64{0, 0, 0, 0.5, 2, 0}, coordinates(chart.Curves[0]), 1e-12)
}

func TestPanelsAndNames(t *testing.T) {
	figure := made(t, square(t), Request{Rename: []string{"a=load", "b = 3=few"}}, analysis.Filter{Select: []string{"d", "rate"}})
	require.Len(t, figure.Panels, 2)
	first := figure.Panels[0]
	assert.Equal(t, []string{"load", "delay, mean (ms)", "few", "b = 5"}, []string{first.X.caption(), first.Y.caption(), first.Curves[0].Label, first.Curves[1].Label})

	figure = made(t, square(t), Request{Panels: "b", Against: "a"}, analysis.Filter{Select: []string{"rate"}})
	assert.Equal(t, []string{"b = 3", "b = 5"}, mapped(figure.Panels, func(c *Chart) string { return c.Title }))
	assert.Equal(t, figure.Panels[0].Y.shared, figure.Panels[1].Y.shared)

	assert.Equal(t, "many", drawn(t, square(t), Request{Legend: []string{"few", "many"}}, "rate").Curves[1].Label)
	_, err := try(t, square(t), Request{Legend: []string{"few"}}, "rate")
	assert.ErrorContains(t, err, "b = 3; b = 5")
}

func TestKindsOfEstimates(t *testing.T) {
	f := square(t)
	c := drawn(t, f, Request{Kind: "heatmap", Against: "b,a"}, "rate")
	assert.Equal(t, [][]string{{"3", "5"}, {"1", "2"}}, [][]string{c.X.Categories, c.Y.Categories})
	assert.Equal(t, []Cell{{0, 0, 3}, {1, 0, 5}, {0, 1, 6}, {1, 1, 10}}, c.Heat.Cells)
	_, err := try(t, f, Request{Kind: "heatmap", Y: AxisOptions{Log: true, Range: "0.."}}, "rate")
	assert.ErrorContains(t, err, "cannot run from 0")

	c = drawn(t, f, Request{Kind: "bars"}, "rate")
	assert.Equal(t, []float64{0.1875, 5, 1.1875, 10}, coordinates(c.Curves[1]))

	c = drawn(t, f, Request{Against: "rate", Confidence: 0.5}, "d")
	assert.Equal(t, []float64{5, 1, 10, 2}, coordinates(c.Curves[1]))
	assert.InDelta(t, 4.5, c.Curves[1].Points[0].Left, 1e-9)
	c = made(t, f, Request{Against: "rate"}, analysis.Filter{Select: []string{"d"}, Runs: "0,1"}).Panels[0]
	assert.Equal(t, []float64{2.5, 1, 3.5, 1}, coordinates(c.Curves[0]), "a dot for each run")

	c = drawn(t, f, Request{Kind: "effects"}, "rate")
	assert.Equal(t, []string{"a", "b", "a × b"}, c.X.Categories)
	assert.Equal(t, []float64{0, 2, 1, 1.5, 2, 0.5}, coordinates(c.Curves[0]))
	c = made(t, f, Request{Kind: "residuals"}, analysis.Filter{Select: []string{"rate"}}).Panels[0]
	assert.Equal(t, []float64{3, -500}, coordinates(c.Curves[0])[:2])
}

func TestKindsOfSamples(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "vector 0 Net.q w:vector TV\n0 1 1\n0 3 2", "vector 0 Net.q w:vector TV\n0 1 2\n0 3.5 8")
	assert.Equal(t, []float64{1, 0, 1, 0.25, 2, 0.75, 8, 1}, coordinates(drawn(t, f, Request{Kind: "cdf"}, "w").Curves[0]))
	assert.Equal(t, []float64{1, 1, 1, 0.75, 2, 0.25, 8, 0.25}, coordinates(drawn(t, f, Request{Kind: "tail"}, "w").Curves[0]))
	assert.Equal(t, []Point{{Y: 2, Low: 1, High: 8}, {Y: 2, Low: 1, High: 2}}, drawn(t, f, Request{Kind: "boxes"}, "w").Curves[0].Points)

	band := made(t, f, Request{Confidence: 0.5}, analysis.Filter{Select: []string{"w:vector"}, Windows: analysis.Windows{Width: "2s"}}).Panels[0].Curves[0]
	assert.Equal(t, Band, band.Style)
	assert.Equal(t, []float64{1, 1.5, 3, 5}, coordinates(band))
	assert.InDelta(t, 8, band.Points[1].High, 1e-9)
}

func TestModulesAreNamedByWhatTellsThemApart(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.h[10].app.flow x 1\nscalar Net.h[2].app.flow x 2")
	assert.Equal(t, []string{"h[2]", "h[10]"}, drawn(t, f, Request{Kind: "bars"}, "x").X.Categories)
}
