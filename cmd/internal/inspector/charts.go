package inspector

import (
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
)

const mostCharts = 12 // shown at a time

type chart struct {
	Path    string   `json:"path"`
	Name    string   `json:"name"`
	Unit    string   `json:"unit"`
	Form    string   `json:"form"` // "level" holds between values, "count" is their running sum, else "values"
	Summary string   `json:"summary"`
	Times   []number `json:"times"`
	Values  []number `json:"values"`
	Means   []number `json:"means"`
}

// charts returns those of a module and of the modules inside it. Counts come last, as the least telling.
func (p probes) charts(within *module.Module) []chart {
	charts, counts, seen := []chart{}, []chart{}, 0
	for m := range within.Modules() {
		for _, pr := range p.follow(m) {
			switch {
			case pr.count == 0:
			case formOf(m.Type(), pr.name) != "count":
				charts = append(charts, pr.chart(m))
			case len(counts) < mostCharts:
				counts = append(counts, pr.chart(m))
			}
		}
		seen++
		if len(charts) >= mostCharts || seen == followedAtOnce {
			break
		}
	}
	charts = append(charts, counts...)
	return charts[:min(len(charts), mostCharts)]
}

// formOf judges by the recorders of the statistic with the signal's name.
func formOf(t *module.Type, name string) string {
	statistic, _ := t.Properties.Find("statistic", name)
	var modes []string
	for _, mode := range statistic.Values("record") {
		modes = append(modes, strings.TrimSuffix(mode, "?"))
	}
	switch {
	case slices.Contains(modes, "timeavg") || statistic.Value("interpolationmode") == "sample-hold":
		return "level"
	case len(modes) > 0 && (modes[0] == "count" || modes[0] == "sum") && !slices.Contains(modes, "mean"):
		return "count"
	}
	return "values"
}

func (pr *probe) chart(m *module.Module) chart {
	name, points := pr.name, pr.points
	statistic, _ := m.Type().Properties.Find("statistic", name)
	c := chart{Path: shortPath(m), Name: name, Unit: statistic.Value("unit"), Form: formOf(m.Type(), name)}
	latest := pr.at(m.Now())
	add := func(time module.Time, value, mean float64) {
		c.Times, c.Values, c.Means = append(c.Times, number(m.ToSeconds(time))), append(c.Values, number(value)), append(c.Means, number(mean))
	}
	first := points[0]
	for i, s := range points {
		switch c.Form {
		case "level":
			// Single values of a thinned series would mislead: every other one of "busy" is 0.
			next := latest
			if i+1 < len(points) {
				next = points[i+1]
			}
			add(s.time, s.levelUntil(next), first.levelUntil(s))
		case "count":
			add(s.time, s.sum, math.NaN())
		default:
			add(s.time, s.value, s.mean)
		}
	}
	switch c.Form {
	case "level":
		add(latest.time, latest.value, first.levelUntil(latest))
		c.Summary = "time average " + formatBriefly(first.levelUntil(latest)) + c.Unit
	case "count":
		add(latest.time, latest.sum, math.NaN())
		c.Summary = "total " + formatNumber(latest.sum) + c.Unit
	default:
		c.Summary = "mean " + formatBriefly(latest.mean) + c.Unit
	}
	return c
}
