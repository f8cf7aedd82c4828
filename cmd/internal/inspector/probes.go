package inspector

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

const (
	mostPoints = 400 // of one chart
	// Following every signal of a large network would halve its speed. So only its first
	// modules are followed from the start, and others once their charts have been asked for.
	followedAtOnce = 100
	mostFollowed   = 1000
	mostGauged     = 1 << 20 // module IDs
)

// A gauge holds the last value of one signal for each module, by ID.
type gauge []reading

type reading struct {
	value float32
	known bool
	probe *probe // fed from here, which is cheaper than a listener of its own
}

func newGauge(root *module.Module, name string) *gauge {
	g := new(gauge)
	root.Subscribe(name, func(s *module.Signal, value float64) {
		source := s.Source()
		if source.ID() >= mostGauged || source.SourceGate() != nil {
			return
		}
		r := g.at(source.ID())
		r.value, r.known = float32(value), true
		if r.probe != nil {
			r.probe.add(s.Time(), value)
		}
	})
	return g
}

func (g *gauge) at(id int) *reading {
	if id >= len(*g) {
		*g = append(*g, make(gauge, id+1-len(*g))...)
	}
	return &(*g)[id]
}

// probes listen to the modules' signals, for the badges and the charts.
type probes struct {
	gauges   map[string]*gauge
	followed map[int][]*probe // by module ID
}

// newProbes follows the first modules, and those that an earlier replay of the run did.
func newProbes(root *module.Module, earlier probes) probes {
	p, seen := probes{map[string]*gauge{}, map[int][]*probe{}}, 0
	for _, name := range []string{"queueLength", "busy"} {
		p.gauges[name] = newGauge(root, name)
	}
	for m := range root.Modules() {
		if _, followed := earlier.followed[m.ID()]; followed || seen < followedAtOnce {
			p.follow(m)
		}
		seen++
	}
	return p
}

// last returns the last value of a signal that has a gauge.
func (p probes) last(m *module.Module, name string) reading {
	if g := *p.gauges[name]; m.ID() < len(g) {
		return g[m.ID()]
	}
	return reading{}
}

// follow returns a module's probes, which start now if it had none.
func (p probes) follow(m *module.Module) []*probe {
	if known, followed := p.followed[m.ID()]; followed || len(p.followed) >= mostFollowed {
		return known
	}
	for _, name := range signalNames(m.Type()) {
		pr := &probe{name: name, stride: 1}
		p.followed[m.ID()] = append(p.followed[m.ID()], pr)
		if g := p.gauges[name]; g != nil && m.ID() < mostGauged {
			g.at(m.ID()).probe = pr
			continue
		}
		m.Subscribe(name, func(s *module.Signal, value float64) {
			if s.Source() == &m.Component {
				pr.add(s.Time(), value)
			}
		})
	}
	return p.followed[m.ID()]
}

// signalNames returns the signals that a type declares, or that its statistics are named after.
func signalNames(t *module.Type) []string {
	var names []string
	for _, property := range t.Properties {
		declared := property.Name == "signal" || property.Name == "statistic" && property.Value("source") == ""
		if declared && !strings.ContainsAny(property.Index, "*?{") && !slices.Contains(names, property.Index) {
			names = append(names, property.Index)
		}
	}
	return names
}

// A probe follows one signal of one module. It keeps every stride-th value, and
// doubles the stride when it is full, so it covers a run of any length.
type probe struct {
	last, sum    float64
	level        stats.TimeAverage
	count        uint64
	skip, stride uint64
	points       []sample
	name         string
}

type sample struct {
	time             module.Time
	value, sum, mean float64
	area             float64 // under the signal so far
	covered          int64   // the ticks that the area covers
}

func (pr *probe) add(now module.Time, value float64) {
	pr.level.Set(max(int64(now), pr.level.Since()), value)
	pr.last = value
	pr.sum += value
	pr.count++
	if pr.skip == 0 {
		pr.keep()
	}
	pr.skip--
}

func (pr *probe) keep() {
	if len(pr.points) == mostPoints {
		for i := range mostPoints / 2 {
			pr.points[i] = pr.points[2*i]
		}
		pr.points, pr.stride = pr.points[:mostPoints/2], 2*pr.stride
	}
	pr.points, pr.skip = append(pr.points, pr.at(module.Time(pr.level.Since()))), pr.stride
}

func (pr *probe) at(now module.Time) sample {
	area, covered := pr.level.Until(int64(now))
	return sample{now, pr.last, pr.sum, pr.sum / float64(pr.count), area, covered}
}

// levelUntil returns the average over time from a sample to a later one.
func (s sample) levelUntil(later sample) float64 {
	if later.covered == s.covered {
		return later.value
	}
	return (later.area - s.area) / float64(later.covered-s.covered)
}
