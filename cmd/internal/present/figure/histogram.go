package figure

import (
	"context"
	"math"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// A Histogram is one histogram over all repetitions of a group.
type Histogram struct {
	subject
	parts  []histogramPart
	active bool // it has a sample other than 0
}

type histogramPart struct {
	run  *analysis.Run
	bins []stats.Bin
}

// ReadHistograms reads at most the given number of the selected histograms,
// and returns them with the number of those that were too many. If only is set, it narrows the selection.
func ReadHistograms(ctx context.Context, source *analysis.Source, runs []*analysis.Run, most int, only func(record.Info) bool) (list []*Histogram, omitted int, err error) {
	type key struct {
		group        *analysis.Group
		module, name string
	}
	found, names := map[key]*Histogram{}, map[string]bool{}
	add := func(run *analysis.Run, r record.Statistic) error {
		if len(r.Bins) == 0 {
			return nil
		}
		names[r.Name] = true
		if !source.Selects(r.Module, r.Name) || only != nil && !only(r.Info) || len(edgesOf(r.Bins)) < 2 || total(r.Bins) == 0 {
			return nil
		}
		k := key{run.Group, r.Module, r.Name}
		if _, seen := found[k]; !seen {
			found[k] = nil
			if len(list) < most {
				found[k] = &Histogram{subject: resultSubject(run, r.Info)}
				list = append(list, found[k])
			}
		}
		if d := found[k]; d != nil {
			d.parts = append(d.parts, histogramPart{run, r.Bins})
			d.active = d.active || r.Field("min") != 0 || r.Field("max") != 0
		}
		return nil
	}
	err = source.Results(ctx, runs, func(run *analysis.Run) resultfile.Receiver {
		return resultfile.Receiver{Statistic: func(r record.Statistic) error { return add(run, r) }}
	})
	omitted = len(found) - len(list)
	list = slices.DeleteFunc(list, func(d *Histogram) bool {
		d.parts = slices.DeleteFunc(d.parts, func(h histogramPart) bool { return !source.Whole(h.run, false) })
		return len(d.parts) == 0
	})
	if err == nil && len(list) == 0 {
		err = source.NothingSelected("histograms with samples", names)
	}
	return list, omitted, err
}

// IsIdle reports whether all samples are 0.
func (d *Histogram) IsIdle() bool { return !d.active }

func histogramCharts(ctx context.Context, source *analysis.Source, r Request) ([]*Chart, error) {
	list, omitted, err := ReadHistograms(ctx, source, source.Runs(), maxCurves*maxPanels, nil)
	if err != nil {
		return nil, err
	}
	for _, d := range list {
		if share := d.outside(); share > 0.001 {
			source.Warnf("%.1f%% of the samples of %s %s lie outside its bins and are not drawn", 100*share, d.module, d.name)
		}
	}
	return inPanels(list, func(h *Histogram) subject { return h.subject }, r.Panels, func(list []*Histogram) (*Chart, error) {
		warnOmitted(source, omitted+len(list)-maxCurves)
		return Densities(list[:min(len(list), maxCurves)])
	})
}

// Densities draws histograms as densities, so that those with different bins compare.
func Densities(list []*Histogram) (*Chart, error) {
	subjects := mapped(list, func(h *Histogram) subject { return h.subject })
	x, err := axisFor(subjects)
	if err != nil {
		return nil, err
	}
	c := &Chart{X: x, Y: Axis{Label: "probability density", isDensity: true}}
	style := Steps
	if len(list) == 1 {
		style = Filled
	}
	for i, label := range labels(subjects) {
		c.Curves = append(c.Curves, Curve{Label: label, Style: style, Color: i, Points: list[i].density()})
	}
	return c, nil
}

func total(bins []stats.Bin) (sum float64) {
	for _, bin := range bins {
		sum += bin.Weight
	}
	return sum
}

// edgesOf returns the finite edges, or nil if they do not rise.
func edgesOf(bins []stats.Bin) (edges []float64) {
	for _, bin := range bins {
		if n := len(edges); math.IsNaN(bin.Lower) || n > 0 && bin.Lower <= edges[n-1] {
			return nil
		}
		if math.Abs(bin.Lower) < 1e250 {
			edges = append(edges, bin.Lower)
		}
	}
	return edges
}

// outside returns the share of the samples that are in underflow and overflow bins.
func (d *Histogram) outside() float64 {
	lost, all := 0.0, 0.0
	for _, h := range d.parts {
		all += total(h.bins)
		lost += h.bins[len(h.bins)-1].Weight
		if math.IsInf(h.bins[0].Lower, -1) {
			lost += h.bins[0].Weight
		}
	}
	return lost / all
}

// commonEdges returns the coarsest part's edges, continued until they span all parts.
func (d *Histogram) commonEdges() (edges []float64) {
	low, high, step := math.Inf(1), math.Inf(-1), 0.0
	for _, h := range d.parts {
		own := edgesOf(h.bins)
		first, last := own[0], own[len(own)-1]
		low, high = min(low, first), max(high, last)
		if width := (last - first) / float64(len(own)-1); width > step {
			edges, step = own, width
		}
	}
	step = max(step, (high-low)/1000, 1e-12*max(high, -low))
	for edges[0] > low+step*1e-6 {
		edges = slices.Insert(edges, 0, edges[0]-step)
	}
	for edges[len(edges)-1] < high-step*1e-6 {
		edges = append(edges, edges[len(edges)-1]+step)
	}
	return edges
}

// density pools the parts, sharing out a bin that straddles an edge, and
// returns the outline from the first to the last bin that is not empty.
func (d *Histogram) density() []Point {
	edges := d.commonEdges()
	counts, all := make([]float64, len(edges)), 0.0
	for _, h := range d.parts {
		all += total(h.bins)
		for i, bin := range h.bins[:len(h.bins)-1] {
			upper := h.bins[i+1].Lower
			if math.IsInf(upper-bin.Lower, 0) {
				continue
			}
			j, _ := slices.BinarySearch(edges, bin.Lower)
			for j = max(j-1, 0); j+1 < len(edges) && edges[j] < upper; j++ {
				if share := (min(upper, edges[j+1]) - max(bin.Lower, edges[j])) / (upper - bin.Lower); share > 1e-9 {
					counts[j] += bin.Weight * share
				}
			}
		}
	}
	first := max(0, slices.IndexFunc(counts, func(n float64) bool { return n > 0 }))
	end := len(edges) - 1
	for end > first+1 && counts[end-1] == 0 {
		end--
	}
	points := []Point{{X: edges[first]}}
	for j := first; j < end; j++ {
		points = append(points, Point{X: edges[j], Y: counts[j] / all / (edges[j+1] - edges[j])})
	}
	return append(points, Point{X: edges[end]})
}
