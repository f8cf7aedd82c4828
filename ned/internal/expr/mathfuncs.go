package expr

import (
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

var mathFunctions = map[string]function{
	"sin": math1(math.Sin), "cos": math1(math.Cos), "tan": math1(math.Tan),
	"asin": math1(math.Asin), "acos": math1(math.Acos), "atan": math1(math.Atan),
	"exp": math1(exp), "log": math1(log), "log10": math1(log10), "sqrt": math1(math.Sqrt),
	"floor": math1(math.Floor), "ceil": math1(math.Ceil),
	"atan2": math2(math.Atan2), "pow": math2(pow), "hypot": math2(math.Hypot),
	"fabs": inFirstUnit(Double, pure("q", func(s *site, a []Value) Value {
		return FloatValue(math.Abs(s.float(a[0])), a[0].text)
	})),
	"fmod": inFirstUnit(Double, pure("qq", func(s *site, a []Value) Value {
		return FloatValue(math.Mod(s.float(a[0]), s.floatIn(a[1], a[0])), a[0].text)
	})),
	"min": extremum(true),
	"max": extremum(false),
}

func math1(f func(float64) float64) function {
	fn := pure("d", func(s *site, a []Value) Value { return FloatValue(f(s.float(a[0])), "") })
	fn.typed = func(s *site, args []Operand, general func(*component) Value) Operand {
		if x, ok := s.asFloat(args[0], ""); ok {
			argument := x.float
			return FloatFunc("", func(c *component) float64 { return f(argument(c)) })
		}
		return known(Double, "", general)
	}
	return fn
}

func math2(f func(x, y float64) float64) function {
	return pure("dd", func(s *site, a []Value) Value { return FloatValue(f(s.float(a[0]), s.float(a[1])), "") }).gives(Double)
}

// inFirstUnit declares that f returns a number in the unit of its first argument, if that is a number.
func inFirstUnit(kind Kind, f function) function {
	f.typed = func(_ *site, args []Operand, general func(*component) Value) Operand {
		if args[0].kind.isNumber() {
			return known(kind, args[0].unit, general)
		}
		return ValueFunc(general)
	}
	return f
}

// extremum is min or max. Of two equal arguments min gives the second and max the first.
func extremum(isMin bool) function {
	f := pure("qq", func(s *site, a []Value) Value {
		if (s.compare(a[0], a[1]) == less) == isMin {
			return a[0]
		}
		return a[1]
	})
	f.typed = func(s *site, args []Operand, general func(*component) Value) Operand {
		x, y := args[0], args[1]
		if x.kind == Int && y.kind == Int && x.unit == y.unit {
			a, b := x.integer, y.integer
			if isMin {
				return IntFunc(x.unit, func(c *component) int64 { return min(a(c), b(c)) })
			}
			return IntFunc(x.unit, func(c *component) int64 { return max(a(c), b(c)) })
		}
		if x.kind == Double && y.kind == Double && x.unit == y.unit {
			typed, _ := s.floatExtremum(isMin, x, y, x.unit)
			return typed
		}
		mixed := ValueFunc(general)
		if x.kind == Double || y.kind == Double {
			mixed.as = func(_ *site, t Type, _ string) (Operand, bool) {
				typed, ok := s.floatExtremum(isMin, x, y, t.Unit)
				return typed, ok && t.Kind == Double
			}
		}
		return mixed
	}
	return f
}

// floatExtremum picks one of two numbers and gives it as a double in the given unit.
func (s *site) floatExtremum(isMin bool, x, y Operand, unit string) (Operand, bool) {
	across, alike := findConversion(y.unit, x.unit)
	first, convertible := findConversion(x.unit, unit)
	second, _ := findConversion(y.unit, unit)
	x, xIsNumber := s.asFloat(x, x.unit)
	y, yIsNumber := s.asFloat(y, y.unit)
	a, b := x.float, y.float
	return FloatFunc(unit, func(c *component) float64 {
		left, right := a(c), b(c)
		if (left < across.apply(right)) == isMin {
			return first.apply(left)
		}
		return second.apply(right)
	}), alike && convertible && xIsNumber && yIsNumber
}

func roundDown(s *site, a []Value) Value {
	v := s.number(a[0])
	if v.kind == Int {
		return v
	}
	return IntValue(s.toInt(math.Floor(v.Float())), v.text)
}

// intWithUnit is INET's name for int.
func intWithUnit() function {
	f := inFirstUnit(Int, pure("a", roundDown))
	f.replaceable = true
	return f
}

var conversionFunctions = map[string]function{
	"int":         inFirstUnit(Int, pure("a", roundDown)),
	"intWithUnit": intWithUnit(),
	"double": inFirstUnit(Double, pure("a", func(s *site, a []Value) Value {
		v := s.number(a[0])
		return FloatValue(v.Float(), v.text)
	})),
	"bool":   pure("a", toBool).gives(Bool),
	"string": pure("a", toString),
	"unitOf": pure("q", func(_ *site, a []Value) Value { return StringValue(a[0].text) }),
	"dropUnit": {
		params: "q", folds: true,
		call: func(_ *site, _ *component, a []Value) Value { return a[0].withUnit("") },
		typed: func(_ *site, args []Operand, general func(*component) Value) Operand {
			if args[0].kind.isNumber() {
				return args[0].relabelled("")
			}
			return ValueFunc(general)
		},
	},
	"replaceUnit": pure("qs", func(_ *site, a []Value) Value { return a[0].withUnit(a[1].text) }),
	"convertUnit": pure("qs", func(s *site, a []Value) Value {
		if ratio, whole := wholeRatio(a[0].text, a[1].text); whole && a[0].kind == Int {
			if n, fits := scaleInt(a[0].Int(), ratio); fits {
				return IntValue(n, a[1].text)
			}
		}
		return s.inUnit(a[0], a[1].text)
	}),
}

func (s *site) inUnit(v Value, unit string) Value {
	k, ok := findConversion(v.text, unit)
	if !ok {
		Throw(s.wrongUnit(v, unit, s.argumentName(0)))
	}
	return FloatValue(k.apply(s.float(v)), unit)
}

// unitFunction converts a quantity to u, or attaches u to a plain number.
func unitFunction(u *units.Unit) function {
	f := pure("q", func(s *site, a []Value) Value {
		if a[0].text == "" {
			return a[0].withUnit(u.Symbol)
		}
		return s.inUnit(a[0], u.Symbol)
	})
	f.typed = func(s *site, args []Operand, general func(*component) Value) Operand {
		if x := args[0]; x.kind.isNumber() && x.unit == "" {
			return x.relabelled(u.Symbol)
		}
		if x, ok := s.asFloat(args[0], u.Symbol); ok {
			return x
		}
		return ValueFunc(general)
	}
	return f
}

// number converts a bool or a string to a number.
func (s *site) number(v Value) Value {
	switch v.kind {
	case Int, Double:
		return v
	case Bool:
		return IntValue(v.Int(), "")
	case String:
		if n, ok := parseNumber(v.text); ok {
			return n
		}
	}
	panic(thrown{s.errorf("%s cannot make a number of %s", s.subject(), v.describe()).
		WithHint(`it takes a number, a bool, or a string such as "42" or "2.5km"`)})
}

// parseNumber reads a number as NED spells it, or as data files do ("+1", "1.").
func parseNumber(text string) (Value, bool) {
	text = trimSpace(text)
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return IntValue(n, ""), true
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && !strings.Contains(text, "_") {
		return FloatValue(x, ""), true
	}
	if text == "" || !strings.Contains("+-.0123456789in", text[:1]) || strings.ContainsAny(text, "(/") {
		return Value{}, false
	}
	e, err := syntax.ParseExpr(strings.TrimPrefix(text, "+"), source.Pos{})
	if err != nil {
		return Value{}, false
	}
	v, ok, malformed := signedLiteral(e)
	return v, ok && malformed == nil
}

func toBool(s *site, a []Value) Value {
	switch v := a[0]; v.kind {
	case Bool:
		return v
	case Int, Double:
		return BoolValue(math.Abs(v.Float()) > 0)
	case String:
		return BoolValue(v.text == "true")
	}
	panic(thrown{s.errorf("bool() cannot convert %s", a[0].describe()).WithHint("it takes a number, a string or a bool")})
}

func toString(s *site, a []Value) Value {
	const digits = 6 // as C's %g
	if a[0].kind == String {
		return a[0]
	}
	var b strings.Builder
	a[0].write(&b, digits)
	s.checkLength(b.Len())
	return StringValue(b.String())
}
