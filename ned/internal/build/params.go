package build

import (
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// An origin is a line that assigns a value. The zero origin is none.
type origin struct {
	value        *syntax.Value // in NED
	inBody       bool
	patternScope *patternScope // if the line is a pattern
	entry        *config.Entry // in the configuration
}

func (o origin) fixed() bool { return o.value != nil && !o.value.Default }

func (o origin) fixedValue() *syntax.Value {
	if !o.fixed() {
		return nil
	}
	return o.value
}

// noValue stands in the slot of a parameter whose failure has been reported.
type noValue struct{}

// assignParams gives a new component its parameter values. Those in given, by slot, are the Go code's.
func (b *Builder) assignParams(c *module.Component, p *plan, given map[int]any) {
	p.watch = p.watch && slices.ContainsFunc(p.params, func(param paramPlan) bool { return param.keys.IsOpen() })
	needsPath := p.byPath || p.watch || b.Explain != nil
	if p.shared != nil && !needsPath && given == nil {
		b.out.SetParams(c, p.shared)
		return
	}
	path := ""
	if needsPath {
		path = c.Path()
	}
	b.chosen = b.chosen[:0]
	for i := range p.params {
		from := b.choose(&p.params[i], path)
		b.Explain.observe(b.Run, p, &p.params[i], c, path, from)
		if keys := p.params[i].keys; p.watch && keys.IsOpen() {
			keys.Observe(path, from.fixedValue())
		}
		b.chosen = append(b.chosen, b.bind(p, &p.params[i], from))
	}
	if p.shared != nil && given == nil && slices.Equal(b.chosen, p.sharedFrom) {
		b.out.SetParams(c, p.shared)
		return
	}
	values, ready := b.prepare(c, p, given)
	b.out.SetParams(c, values)
	if ready {
		p.shared, p.sharedFrom = values, append(p.sharedFrom[:0], b.chosen...)
		return
	}
	b.assigning = c
	for i, value := range values {
		pending, isPending := value.(*binding)
		mayWait := b.Trial && (p.params[i].Type == "object" || p.params[i].Type == "xml")
		if isPending && !mayWait {
			values[i] = b.evaluate(c, pending)
		}
	}
	b.assigning = nil
}

// prepare returns a slot for each parameter, which holds its value or else the
// *binding that will compute it, and whether other instances can share them.
func (b *Builder) prepare(c *module.Component, p *plan, given map[int]any) (values []any, ready bool) {
	values, ready = make([]any, len(p.params)), given == nil
	for i, chosen := range b.chosen {
		value, isGiven := given[i]
		switch {
		case isGiven:
			values[i] = value
		case chosen == nil:
			values[i], ready = noValue{}, false
			b.unassigned.add(c.Path()+"."+p.params[i].Text, unassigned{param: p.params[i].Param})
		case chosen.ready:
			values[i] = chosen.value
		default:
			values[i], ready = chosen, false
		}
	}
	return values, ready
}

func (b *Builder) evaluate(c *module.Component, pending *binding) any {
	value, err := b.valueOf(c, pending)
	if err != nil {
		b.fail(c, err)
		return noValue{}
	}
	return value
}

// choose decides where a parameter's value comes from. The first fixed value
// wins, then the configuration, then the last default.
func (b *Builder) choose(p *paramPlan, path string) origin {
	best := p.assigned
	if best.fixed() {
		return best
	}
	if len(p.patterns) > 0 {
		for from := range matches(p.patterns, path+"."+p.Text) {
			best = from
			if from.fixed() {
				return best
			}
			if err := b.checkConstant(from.value, p.Param); err != nil {
				b.fail(nil, err)
			}
		}
	}
	if e := p.universal(); e != nil {
		return configured(e, p.Param, best)
	}
	if p.entries != nil {
		for e := range p.entries.Matches(path) {
			if best.value != nil || e.Expression(p.Type == "string") != "default" {
				return configured(e, p.Param, best)
			}
		}
	}
	return best
}

// configured returns the origin that an entry selects.
func configured(e *config.Entry, decl *resolve.Param, fallback origin) origin {
	if text := e.Expression(decl.Type == "string"); text == "" || text == "default" {
		return fallback
	}
	return origin{entry: e}
}
