package expr

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// A goFunction is a NED function that a program has written in Go.
type goFunction struct {
	f              reflect.Value
	takesComponent bool
	params         []goParam
	result         Type
}

type goParam struct {
	goType reflect.Type
	Type   // with no Kind for any
}

var signatureSyntax = regexp.MustCompile(`^\s*([A-Za-z_]\w*)\s*(?:\(([\w\s,]*)\))?\s*(\w*)\s*$`)

// Register adds a function, as ned.RegisterFunction describes. It is for use during init.
func Register(signature string, f any) error { return register(signature, f, false) }

// RegisterReplaceable is Register for a function that gives way to another of its name, whichever comes first.
func RegisterReplaceable(signature string, f any) error { return register(signature, f, true) }

func register(signature string, f any, replaceable bool) error {
	m := signatureSyntax.FindStringSubmatch(signature)
	if m == nil {
		return errors.New(`write a name, or a name with units as in "airtime(b, bps) s"`)
	}
	switch other, taken := findFunction(m[1], 0); {
	case taken && replaceable:
		return nil
	case taken && !other.replaceable:
		return fmt.Errorf("there is already a function %s; choose another name", m[1])
	}
	g, err := inspect(f)
	if err != nil {
		return err
	}
	if err := g.setUnits(m[2], m[3]); err != nil {
		return err
	}
	registered := g.function()
	registered.replaceable = replaceable
	builtins[m[1]] = registered
	return nil
}

func inspect(f any) (*goFunction, error) {
	g := &goFunction{f: reflect.ValueOf(f)}
	if g.f.Kind() != reflect.Func || g.f.IsNil() {
		return nil, fmt.Errorf("%T is not a function", f)
	}
	t := g.f.Type()
	for i := range t.NumIn() {
		in := t.In(i)
		if i == 0 && in == reflect.TypeFor[*module.Component]() {
			g.takesComponent = true
			continue
		}
		if t.IsVariadic() && i == t.NumIn()-1 {
			in = in.Elem()
		}
		kind, ok := kindOf(in)
		if !ok {
			return nil, fmt.Errorf("a parameter cannot be a %v; use %s", in, goTypes)
		}
		g.params = append(g.params, goParam{in, Type{Kind: kind}})
	}
	var ok bool
	if t.NumOut() == 1 || t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]() {
		g.result.Kind, ok = kindOf(t.Out(0))
	}
	if !ok {
		return nil, fmt.Errorf("it must return one %s, and may add an error", goTypes)
	}
	return g, nil
}

const goTypes = "bool, int, int64, float64, string, *module.XML, []any, map[string]any or any"

func kindOf(t reflect.Type) (Kind, bool) {
	switch reflect.Zero(t).Interface().(type) {
	case bool:
		return Bool, true
	case int, int64:
		return Int, true
	case float64:
		return Double, true
	case string:
		return String, true
	case *module.XML:
		return XML, true
	case []any, map[string]any:
		return Object, true
	}
	return 0, t == reflect.TypeFor[any]()
}

func (g *goFunction) setUnits(params, result string) error {
	if strings.TrimSpace(params) != "" {
		list := strings.Split(params, ",")
		if len(list) != len(g.params) {
			return fmt.Errorf("there are %s for %s; write _ for one without a unit", phrase.Plural(len(list), "unit"), phrase.Plural(len(g.params), "parameter"))
		}
		for i, unit := range list {
			if err := g.params[i].setUnit(strings.TrimSpace(unit)); err != nil {
				return err
			}
		}
	}
	return g.result.setUnit(cmp.Or(result, "_"))
}

func (t *Type) setUnit(unit string) error {
	if unit == "_" {
		return nil
	}
	if !t.Kind.isNumber() {
		return fmt.Errorf("only an int, an int64 or a float64 can have the unit %s; write _", unit)
	}
	t.Unit = unit
	return nil
}

func (g *goFunction) function() function {
	f := function{params: strings.Repeat("a", len(g.params)), call: g.call, typed: g.typed}
	if g.f.Type().IsVariadic() {
		f.params = f.params[1:] + "?a*"
	}
	return f
}

func (g *goFunction) call(s *site, c *component, args []Value) Value {
	var in []reflect.Value
	if g.takesComponent {
		in = append(in, reflect.ValueOf(s.ancestor(c, 0)))
	}
	for i, v := range args {
		in = append(in, g.params[min(i, len(g.params)-1)].take(s, v, s.argumentName(i)))
	}
	out := g.f.Call(in)
	if len(out) == 2 && !out[1].IsNil() {
		Throw(s.errorf("%s: %v", s.subject(), out[1].Interface()))
	}
	defer s.placeRefusal()
	v := fromPlain(out[0].Interface(), 0)
	if g.result.Kind.isNumber() {
		v.text = g.result.Unit
	}
	return v
}

func (p *goParam) take(s *site, v Value, what string) reflect.Value {
	if p.Kind != 0 {
		v = s.convert(v, &p.Type, what)
	}
	if p.Kind.isNumber() {
		return reflect.ValueOf(v.Stored()).Convert(p.goType)
	}
	plain := v.Plain()
	if plain == nil {
		return reflect.Zero(p.goType)
	}
	if !reflect.TypeOf(plain).AssignableTo(p.goType) {
		Throw(s.errorf("%s is a Go %v, which cannot hold %s", what, p.goType, v.describe()))
	}
	return reflect.ValueOf(plain)
}

// typed calls the usual numeric functions without reflection.
func (g *goFunction) typed(s *site, args []Operand, general func(*component) Value) Operand {
	float := func(i int) func(*component) float64 {
		return s.convertOperand(args[i], g.params[i].Type, s.argumentName(i)).float
	}
	switch f := g.f.Interface().(type) {
	case func(float64) float64:
		x := float(0)
		return FloatFunc(g.result.Unit, func(c *component) float64 { return f(x(c)) })
	case func(float64, float64) float64:
		x, y := float(0), float(1)
		return FloatFunc(g.result.Unit, func(c *component) float64 { return f(x(c), y(c)) })
	case func(*component, float64) float64:
		x := float(0)
		return FloatFunc(g.result.Unit, func(c *component) float64 { return f(s.ancestor(c, 0), x(c)) })
	case func(*component, float64, float64) float64:
		x, y := float(0), float(1)
		return FloatFunc(g.result.Unit, func(c *component) float64 { return f(s.ancestor(c, 0), x(c), y(c)) })
	}
	if kind := g.result.Kind; kind == Bool || kind.isNumber() {
		return known(kind, g.result.Unit, general)
	}
	return ValueFunc(general)
}
