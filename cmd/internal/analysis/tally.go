package analysis

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module/record"
)

// A tally gathers one vector of one run into windows.
type tally struct {
	grid
	info   record.Info
	series *Series
	held   bool    // values count by how long they held
	end    float64 // of the run, or NaN

	windows []window
	covered []float64 // the seconds of each window that lie between the warm-up and the end
	samples int
	latest  float64
	tooMany bool
}

type window struct {
	stats.WeightedSummary
	quantiles stats.Quantiles
}

func newTally(g grid, isLevel bool, end float64) *tally {
	isLevel = isLevel && g.unit != ""
	if isLevel {
		g.Take = cmp.Or(g.Take, "timeavg")
	}
	g.Take = cmp.Or(g.Take, "mean")
	return &tally{grid: g, end: end, held: g.Take == "timeavg" || isLevel && (g.Take == "max" || g.takesPercentile())}
}

func (g grid) takesPercentile() bool { return strings.HasPrefix(g.Take, "p") }

// unitOf returns the unit of the windows' numbers, and the factor that goes with it.
func (t *tally) unitOf(unit string) (string, float64) {
	bits, isData := units.Rescale(1, unit, "b")
	switch {
	case t.Take == "count":
		return "", 1
	case t.Take != "rate":
		return unit, 1
	case isData:
		return "bps", bits
	}
	return cmp.Or(unit, "1") + "/s", 1
}

// at returns the window with an index, or nil if there are too many.
func (t *tally) at(index int) *window {
	if t.perTurn > 0 {
		index %= t.perTurn
	}
	if index >= maxWindows {
		t.tooMany = true
		return nil
	}
	t.windows = append(t.windows, make([]window, max(0, index+1-len(t.windows)))...)
	return &t.windows[index]
}

func (t *tally) add(from, to, x float64) {
	t.latest, t.samples = max(t.latest, to), t.samples+1
	switch {
	case t.unit == "":
		t.include((t.samples-1)/int(min(t.step, 1e15)), x, 1)
	case t.held:
		t.split(from, to, func(index int, seconds float64) { t.include(index, x, seconds) })
	case from == t.end: // it would open a window of no length
		t.include(t.indexAt(from*(1-1e-12)), x, 1)
	default:
		t.include(t.indexAt(from), x, 1)
	}
}

func (t *tally) include(index int, x, weight float64) {
	if w := t.at(index); w != nil {
		w.Add(x, weight)
		if t.takesPercentile() {
			w.quantiles.Add(x, weight)
		}
	}
}

// split calls visit with the seconds that each window has of a span of time.
func (t *tally) split(from, to float64, visit func(index int, seconds float64)) {
	const mostTurns = 100_000
	first, last := t.indexAt(from), t.indexAt(to*(1-1e-12))
	t.tooMany = t.tooMany || last-first > max(maxWindows, mostTurns*t.perTurn)
	for index := first; index <= last && !t.tooMany; index++ {
		if seconds := min(to, float64(index+1)*t.width) - max(from, float64(index)*t.width); seconds > 0 {
			visit(index, seconds)
		}
	}
}

// numbers returns the number of each window, and whether the windows are few enough.
func (t *tally) numbers(start, end float64) (numbers []float64, fits bool) {
	if t.unit != "" {
		t.covered = make([]float64, maxWindows)
		t.split(start, end, func(index int, seconds float64) {
			if t.at(index) != nil {
				t.covered[index%cmp.Or(t.perTurn, maxWindows)] += seconds
			}
		})
	}
	for index := range t.windows {
		numbers = append(numbers, t.number(index))
	}
	numbers = smooth(numbers, t.Smooth)
	if t.unit == "" { // as in Welch's plot, since the last averages would be of ever fewer samples
		numbers = numbers[:max(len(numbers)-t.Smooth, (len(numbers)+1)/2)]
	}
	return numbers, !t.tooMany
}

func (t *tally) number(index int) float64 {
	w := &t.windows[index]
	// Sums and counts are scaled to one whole window.
	share := float64(w.Count()) / t.width
	if t.unit != "" {
		share = t.covered[index] / t.width
	}
	switch _, factor := t.unitOf(t.info.Attr("unit")); t.Take {
	case "mean", "timeavg":
		return w.Mean()
	case "max":
		return w.Max()
	case "count":
		return float64(w.Count()) / share
	case "sum":
		return w.Sum() / share
	case "rate":
		return factor * w.Sum() / t.covered[index]
	}
	percent, _ := strconv.ParseFloat(t.Take[1:], 64)
	return w.quantiles.Quantile(percent / 100)
}

// smooth is Welch's moving average, which narrows towards the ends so as to stay centred.
func smooth(numbers []float64, side int) []float64 {
	smoothed := make([]float64, len(numbers))
	for i := range numbers {
		reach := min(side, i, len(numbers)-1-i)
		var near stats.Summary
		for _, x := range numbers[i-reach : i+reach+1] {
			near.Add(x)
		}
		smoothed[i] = near.Mean()
	}
	return smoothed
}
