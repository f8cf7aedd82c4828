package build

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// planKey is all that a component's plan depends on.
type planKey struct {
	of, parent    *resolve.Type
	body          *syntax.Body  // nil if it assigns nothing
	likeBody      bool          // a "like" body, which may assign parameters that the type lacks
	loops         *loopScope    // around a channel's body
	patternScopes *patternScope // the patterns of the ancestors
	depth         int           // 0 for the network
	channel       string        // a channel's name
}

// A plan says how to set up the components that are made in the same way.
type plan struct {
	planKey
	errs   []error
	params []paramPlan
	sizes  []gateSize
	byPath bool          // where some value comes from depends on the component's path
	below  *patternScope // patternScopes, and this module's own patterns
	watch  bool          // a key that is in doubt could set one of the parameters
	inside *inside       // planned at the first fill

	// The values of an earlier instance, if they needed no evaluation, and where they came from.
	shared     []any
	sharedFrom []*binding
}

// paramPlan has the places that a parameter's value may come from, in order.
type paramPlan struct {
	*resolve.Param
	assigned origin // by the type or the body
	patterns []scopedRules
	entries  *config.Group
	keys     *usage.Watch

	last    origin // of the previous instance
	binding *binding
}

type gateSize struct {
	gate int
	size *expr.Program
	at   source.Pos
}

// childKey starts the key of a submodule or channel inside a module of plan p.
func (p *plan) childKey(of *resolve.Type, body *syntax.Body, likeBody bool) planKey {
	key := planKey{of: of, parent: p.of, patternScopes: p.below, depth: p.depth + 1}
	if body != nil && len(body.Params)+len(body.Gates) > 0 {
		key.body, key.likeBody = body, likeBody
	}
	return key
}

func (b *Builder) plan(key planKey) *plan {
	if p := b.plans[key]; p != nil {
		return p
	}
	p := &plan{planKey: key, errs: slices.Clip(key.of.DeferredErrors), below: key.patternScopes, params: make([]paramPlan, len(key.of.Params))}
	b.plans[key] = p
	for i, decl := range key.of.Params {
		p.params[i] = paramPlan{Param: decl, assigned: origin{value: decl.Value()}}
		for _, value := range decl.Values {
			p.note(b.checkConstant(value, decl))
		}
	}
	if len(key.of.Gates) > math.MaxUint16 {
		p.note(source.Errorf(key.of.Pos(), "%s declares more than %d gates", key.of.Name, math.MaxUint16).WithHint("use a gate vector"))
	}
	for _, level := range key.of.Chain {
		b.planGates(p, level.Def.Gates, false)
	}
	if key.body != nil {
		b.planBody(p)
		b.planGates(p, key.body.Gates, true)
		p.addPatterns(b.block(p, key.body.Params), true)
	}
	for _, level := range slices.Backward(key.of.Chain) {
		p.addPatterns(b.block(p, level.Def.Params), false)
	}
	for i := range p.params {
		b.planOverrides(p, &p.params[i])
	}
	return p
}

func (p *plan) note(err error) {
	if err != nil {
		p.errs = append(p.errs, err)
	}
}

func (p *plan) context(inBody bool) context {
	c := context{own: p.of, parent: p.parent, inBody: inBody}
	if inBody {
		c.loops = p.loops
	}
	return c
}

func (b *Builder) planBody(p *plan) {
	for _, line := range p.body.Params {
		if line.Head.IsPattern {
			continue
		}
		i := p.of.ParamIndex(line.Head.Text)
		switch {
		case i < 0 && !p.likeBody && !p.of.IsInert():
			p.note(p.of.NoParam(line.Head.Ident))
		case i >= 0 && line.Value != nil:
			param := &p.params[i]
			p.note(resolve.CheckNotFixed(line.Head.Ident, param.assigned.value))
			p.note(b.checkConstant(line.Value, param.Param))
			param.assigned = origin{value: line.Value, inBody: true}
		}
	}
}

func (b *Builder) planGates(p *plan, lines []*syntax.Gate, inBody bool) {
	for _, line := range lines {
		gate, err := p.of.CheckGate(line)
		p.note(err)
		if err == nil && line.Size != nil {
			size := b.compile(line.Size, p.context(inBody), expr.Int, "the size of "+line.Head.Text)
			p.sizes = append(p.sizes, gateSize{gate, size, line.Head.Pos})
		}
	}
}

// planOverrides finds the patterns and configuration entries that could set a parameter.
func (b *Builder) planOverrides(p *plan, param *paramPlan) {
	param.keys = b.Keys.Watch(param.Text)
	p.watch = p.watch || param.keys != nil
	if param.assigned.fixed() {
		return
	}
	param.patterns = p.patternScopes.patternsFor(param.Text)
	param.entries = b.Run.Params(param.Text)
	if p.channel != "" {
		param.entries = param.entries.Named(p.channel)
	}
	p.byPath = p.byPath || len(param.patterns) > 0 || param.entries != nil && param.universal() == nil
}

// universal returns the configuration entry that wins whatever the path, or nil.
func (p *paramPlan) universal() *config.Entry {
	if e := p.entries.All(); e != nil && e.Expression(p.Type == "string") != "default" {
		return e
	}
	return nil
}

// checkConstant refuses a constant of the wrong type or unit, even if it is only
// a default that will be replaced. Nothing else in a replaced default counts.
func (b *Builder) checkConstant(value *syntax.Value, decl *resolve.Param) error {
	key := bindingKey{origin: origin{value: value}, decl: decl}
	if b.bindings[key] == nil {
		plain := true
		syntax.Walk(value.Expr, func(e syntax.Expr) bool {
			switch e.(type) {
			case *syntax.Call, *syntax.Ref:
				plain = false
			}
			return plain
		})
		checked := new(binding)
		b.bindings[key] = checked
		if plain {
			if program := b.env.Compile(value.Expr, nil); program.IsConstant() {
				t := typeOfParam(decl)
				t.Enum = nil
				_, checked.err = program.As(t, subject(decl)).Eval(nil)
			}
		}
	}
	return b.bindings[key].err
}

// compile prepares an expression that is not a parameter's value.
func (b *Builder) compile(e syntax.Expr, c context, kind expr.Kind, what string) *expr.Program {
	if e == nil {
		return nil
	}
	return b.env.Compile(e, &scope{Builder: b, context: c}).As(expr.Type{Kind: kind}, what)
}
