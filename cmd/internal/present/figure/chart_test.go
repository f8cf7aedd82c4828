package figure

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot"
	"pgregory.net/rapid"
)

var postcard = Size{360, 252}

func tickLabels(ticks plot.ConstantTicks) (labels []string) {
	for _, tick := range ticks {
		if !tick.IsMinor() {
			labels = append(labels, tick.Label)
		}
	}
	return labels
}

func TestTicks(t *testing.T) {
	assert.Equal(t, []string{"−0.2", "0", "0.2", "0.4", "0.6"}, tickLabels(linearTicks(Range{-0.25, 0.6}, 4, false)))
	assert.Equal(t, []string{"1", "2"}, tickLabels(linearTicks(Range{0.9, 2.1}, 6, true)))
	assert.Equal(t, []string{"0", "5e−7", "1e−6", "1.5e−6"}, tickLabels(linearTicks(Range{0, 1.6e-6}, 4, false)))
	assert.Equal(t, []string{"0.01", "0.1", "1", "10"}, tickLabels(logTicks(Range{0.005, 20}, 6)))
	assert.Equal(t, []string{"2", "5", "10", "20"}, tickLabels(logTicks(Range{1.5, 30}, 6)))
}

func TestFormats(t *testing.T) {
	c := &Chart{Title: "</text><script>\x00", X: Axis{Label: "ρ & µ"}, Curves: []Curve{{Label: "µs", Points: []Point{{X: 1, Y: 2, Low: 1, High: 3}, {X: 2, Y: 4, Low: 0, High: 0}}}}}

	svg, err := New(c).Render("svg", postcard)
	require.NoError(t, err)
	var parsed struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &parsed))
	assert.Subset(t, parsed.Texts, []string{"</text><script> ", "ρ & µ"})

	picture, err := New(c).Render("png", postcard)
	require.NoError(t, err)
	decoded, err := png.Decode(bytes.NewReader(picture))
	require.NoError(t, err)
	assert.Equal(t, []int{1500, 1050}, []int{decoded.Bounds().Dx(), decoded.Bounds().Dy()})

	assert.Contains(t, string(picture), "pHYs\x00\x00\x2e\x23\x00\x00\x2e\x23\x01", "11811 pixels a metre")

	pdf, err := New(c).Render("pdf", postcard)
	require.NoError(t, err)
	assert.Contains(t, string(pdf), "/MediaBox [0 0 360.00 252.00]")
}

func TestLogarithmicAxisSkipsWhatItCannotShow(t *testing.T) {
	c := &Chart{Y: Axis{Log: true}, Curves: []Curve{{Points: []Point{{X: 1, Y: 0, Low: 0, High: 0}, {X: 2, Y: 1, Low: -1, High: 3}}}}}
	assert.Equal(t, Range{1, 3}, c.dataExtents()[1])
	assert.Equal(t, 1, c.hidden())

	c.Curves[0].Points = c.Curves[0].Points[:1]
	_, err := New(c).Render("svg", postcard)
	assert.ErrorContains(t, err, "nothing to draw")
}

func TestAnyNumbersGiveAPictureOrAnError(t *testing.T) {
	number := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-2, 2), rapid.SampledFrom([]float64{0, 1, 1 + 1e-15, math.NaN(), math.Inf(1)}))
	point := rapid.Custom(func(t *rapid.T) Point {
		return Point{number.Draw(t, "x"), number.Draw(t, "y"), number.Draw(t, "low"), number.Draw(t, "high"), number.Draw(t, "left"), 1}
	})
	axis := rapid.Custom(func(t *rapid.T) Axis {
		limits, _ := parseRange(rapid.SampledFrom([]string{"", "", "0..1", "1..", "..-1"}).Draw(t, "range"), "s")
		return Axis{Log: rapid.Bool().Draw(t, "log"), Whole: rapid.Bool().Draw(t, "whole"), Limits: limits}
	})
	for seed := range 400 {
		curve := Curve{Label: "a", Style: Style(seed % int(Filled+1)), Points: rapid.SliceOfN(point, 1, 4).Example(seed)}
		c := &Chart{X: axis.Example(seed), Y: axis.Example(-seed), Curves: []Curve{curve}}
		if svg, err := New(c).Render("svg", postcard); err == nil {
			require.NotRegexp(t, "NaN|Inf", string(svg), "%+v", c)
		}
	}
}

func BenchmarkNoisyVectorAsPNG(b *testing.B) {
	curve := Curve{Style: Steps}
	for i := range 8000 {
		curve.Points = append(curve.Points, Point{X: float64(i), Y: float64(i % 2)})
	}
	for b.Loop() {
		_, err := New(&Chart{Curves: []Curve{curve}}).Render("png", postcard)
		require.NoError(b, err)
	}
}

func TestParseSizeAndRange(t *testing.T) {
	size, err := ParseSize("5x3.5in")
	require.NoError(t, err)
	assert.Equal(t, postcard, size)
	for _, bad := range []string{"5x3", "0x0cm", "900x900cm", "1.2.3x9cm"} {
		_, err := ParseSize(bad)
		assert.Error(t, err, bad)
	}
	r, err := parseRange("-0.5..", "s")
	require.NoError(t, err)
	assert.Equal(t, &Range{-0.5, math.Inf(1)}, r)
	for _, bad := range []string{"5", "2..1", "a..b", "nan..1"} {
		_, err := parseRange(bad, "s")
		assert.Error(t, err, bad)
	}
}

func TestLongLabelTakesTwoLines(t *testing.T) {
	const label = "difference in waitingTime, mean (s)"
	assert.Equal(t, caption{label}, wrap(label, 200))
	assert.Equal(t, caption{"difference in", "waitingTime, mean (s)"}, wrap(label, 130))
}

func TestRanges(t *testing.T) {
	assert.Equal(t, Range{0, 2000}, Axis{}.widen(Range{0.3, 1998.7}, false, false))
	assert.Equal(t, Range{0, 1950}, Axis{}.widen(Range{0.3, 1950}, false, false))
	y := (&Chart{Y: Axis{Zero: true}, Curves: []Curve{{Points: []Point{{X: 1, Y: -5, Low: -6, High: -4}}}}}).dataExtents()[1]
	assert.Equal(t, Range{-6, 0}, y)
}
