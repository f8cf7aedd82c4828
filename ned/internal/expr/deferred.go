package expr

import (
	"maps"
	"slices"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A deferred is the value of expr(...). It implements module.Expression, and is its own Scope.
type deferred struct {
	text    string
	program *Program
	names   map[string]any // of the evaluation under way
}

func (cp *compiler) compileDeferred(e *syntax.Deferred) Operand {
	inner, err := syntax.ParseExpr(e.Text, e.Pos())
	if err != nil {
		return failing(err)
	}
	if _, registered := builtins["expr"]; registered {
		return cp.site(e, "expr").compileCall([]Operand{cp.compile(inner)})
	}
	d := &deferred{text: e.Text}
	d.program = cp.env.Compile(inner, d)
	return Const(d.value())
}

func (d *deferred) value() Value { return Value{tag: &tag{Object, d}} }

func (v Value) deferred() *deferred {
	d, _ := v.ref.(*deferred)
	return d
}

func (d *deferred) String() string { return "expr(" + d.text + ")" }

func (d *deferred) Eval(c *component, names map[string]any) (any, error) {
	d.names = names
	v, err := d.program.Eval(c)
	d.names = nil
	if err != nil {
		return nil, err
	}
	return v.Plain(), nil
}

func (d *deferred) Bind(e syntax.Expr, _ func(syntax.Expr) func(*component) int64) (Operand, error) {
	ref, ok := e.(*syntax.Ref)
	if !ok || slices.ContainsFunc(ref.Path, func(s syntax.Step) bool { return s.Index != nil }) {
		return Operand{}, source.Errorf(e.Pos(), "expr(...) allows no sizeof, exists or index in brackets").
			WithHint("its names are those that the module supplies; take an item of an array with get(name, i)")
	}
	name := ref.String()
	return ValueFunc(func(*component) Value {
		value, ok := d.names[name]
		if !ok {
			supplied := slices.Sorted(maps.Keys(d.names))
			Throw(source.Errorf(e.Pos(), "the module gives expr(...) no name %q", name).
				WithHint("it gives %q", supplied).Suggest(name, supplied))
		}
		return fromPlain(value, 0)
	}), nil
}
