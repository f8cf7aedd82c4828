package expr

import (
	"cmp"
	"math"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/kernel/units"
)

// This file defines the operators on values of any type. typed.go repeats the
// common cases for operands whose types are known beforehand.

type binaryOperator func(s *site, a, b Value) Value

var binaryOperators = map[string]binaryOperator{
	"+": (*site).sum, "-": (*site).sum, "*": (*site).product, "/": (*site).quotient,
	"%": (*site).remainder, "^": (*site).raise,
	"&":   bitwise(func(a, b int64) int64 { return a & b }),
	"|":   bitwise(func(a, b int64) int64 { return a | b }),
	"#":   bitwise(func(a, b int64) int64 { return a ^ b }),
	"<<":  bitwise(shift),
	">>":  bitwise(func(a, by int64) int64 { return shift(a, -max(by, -64)) }),
	"<=>": (*site).sign,
	"##":  func(s *site, a, b Value) Value { return BoolValue(s.truth(a) != s.truth(b)) },
}

func (s *site) unary(v Value) Value {
	switch {
	case s.name == "!":
		return BoolValue(!s.truth(v))
	case s.name == "~":
		return IntValue(^s.bitOperand(v), "")
	case !v.kind.isNumber():
		Throw(s.errorf(`"-" needs a number, but has %s`, v.describe()))
	}
	s.checkLinear(v)
	if v.kind == Double {
		return FloatValue(-v.Float(), v.text)
	}
	if v.Int() == math.MinInt64 {
		s.overflow(0, v.Int())
	}
	return IntValue(-v.Int(), v.text)
}

func (s *site) truth(v Value) bool {
	if v.kind != Bool {
		Throw(s.errorf("%s needs a bool, but has %s", s.subject(), v.describe()).WithHint(boolHint))
	}
	return v.Bool()
}

const boolHint = "write a comparison such as x != 0, or bool(x)"

func (s *site) checkNumbers(a, b Value) {
	if !a.kind.isNumber() || !b.kind.isNumber() {
		err := s.errorf("%s cannot combine %s and %s", s.subject(), a.describe(), b.describe())
		if s.name == "+" && (a.kind == String || b.kind == String) {
			Throw(err.WithHint("to join text and a number, write string(...) around the number"))
		}
		Throw(err.WithHint("it needs two numbers; int(...) and double(...) convert strings and bools"))
	}
	s.checkLinear(a)
	s.checkLinear(b)
}

func (s *site) checkLinear(v Value) {
	if isLogarithmic(v.text) {
		Throw(s.errorf("%s cannot compute with %s, whose unit is logarithmic", s.subject(), v.brief()).
			WithHint("convert it to a linear unit, as in mW(20dBm), or remove the unit with dropUnit(...)"))
	}
}

// sum is + and -.
func (s *site) sum(a, b Value) Value {
	plus := s.name == "+"
	if plus && a.kind == String && b.kind == String {
		s.checkLength(len(a.text) + len(b.text))
		return StringValue(a.text + b.text)
	}
	s.checkNumbers(a, b)
	if a.kind == Int && b.kind == Int {
		if x, y, unit, ok := s.meetInts(a, b); ok {
			n, fits := add(x, y)
			if !plus {
				n, fits = subtract(x, y)
			}
			if !fits {
				s.overflow(x, y)
			}
			return IntValue(n, unit)
		}
	}
	if plus {
		return FloatValue(s.float(a)+s.floatIn(b, a), a.text)
	}
	return FloatValue(s.float(a)-s.floatIn(b, a), a.text)
}

func (s *site) checkLength(n int) {
	if n > maxString {
		Throw(tooLarge(s.at, "string", maxString))
	}
}

func (s *site) product(a, b Value) Value {
	s.checkNumbers(a, b)
	if a.text != "" && b.text != "" {
		Throw(s.errorf(`"*" allows a unit on one side only, but has %s and %s`, a.brief(), b.brief()).
			WithHint("divide one side by its unit first, as in (t / 1s) * x"))
	}
	unit := cmp.Or(a.text, b.text)
	if a.kind == Double || b.kind == Double {
		return FloatValue(s.float(a)*s.float(b), unit)
	}
	n, fits := multiply(a.Int(), b.Int())
	if !fits {
		s.overflow(a.Int(), b.Int())
	}
	return IntValue(n, unit)
}

func (s *site) quotient(a, b Value) Value {
	s.checkNumbers(a, b)
	if b.text == "" {
		return FloatValue(s.float(a)/s.float(b), a.text)
	}
	if _, ok := findConversion(b.text, a.text); !ok {
		Throw(s.errorf("cannot divide %s by %s: NED has no unit for the result", a.brief(), b.brief()).
			WithHint("divide plain numbers and then attach the unit, as in (size / 1b) / (rate / 1bps) * 1s"))
	}
	return FloatValue(s.float(a)/s.floatIn(b, a), "")
}

func (s *site) remainder(a, b Value) Value {
	s.checkNumbers(a, b)
	a, b = s.whole(a, s.eachSide), s.whole(b, s.eachSide)
	x, y, unit, ok := s.meetInts(a, b)
	if !ok {
		s.floatIn(b, a)
		Throw(s.errorf("%s and %s are not ints in any one unit", a.brief(), b.brief()).WithHint("use fmod(a, b)"))
	}
	if y == 0 {
		s.remainderByZero(x)
	}
	return IntValue(x%y, unit)
}

func (s *site) eachSide() string { return "an operand of " + s.subject() }

func (s *site) remainderByZero(x int64) {
	Throw(s.errorf("%d %% 0 divides by zero", x).WithHint("guard it, as in n == 0 ? 0 : x %% n"))
}

func (s *site) raise(a, b Value) Value {
	s.checkNumbers(a, b)
	s.checkUnitless(a)
	s.checkUnitless(b)
	if a.kind == Double || b.kind == Double {
		return FloatValue(pow(s.float(a), s.float(b)), "")
	}
	if b.Int() < 0 {
		Throw(s.errorf("an int cannot be raised to the negative power %d", b.Int()).
			WithHint("make the base a double, as in %d.0 ^ %d", a.Int(), b.Int()))
	}
	n, fits := power(a.Int(), b.Int())
	if !fits {
		s.overflow(a.Int(), b.Int())
	}
	return IntValue(n, "")
}

// unitlessHints are for functions where dropping the unit would give another model than was meant.
var unitlessHints = map[string]string{
	"lognormal":      "its arguments are the mean and the deviation of the logarithm; for those of the value itself, write lognormal_mean_sd(MEAN, DEVIATION)",
	"poisson":        "it gives a count; for the time between the arrivals of a Poisson process, write exponential(MEAN)",
	"gamma_d":        "the shape comes first and is a plain number; the scale, MEAN / shape, comes second",
	"erlang_k":       "the number of phases comes first, and the mean second",
	"pareto_shifted": "the shape comes first and is a plain number; the scale and the shift follow",
	"beta":           "it gives a number from 0 to 1; scale that, as in LOW + beta(2, 5) * (HIGH - LOW)",
}

func (s *site) checkUnitless(v Value) {
	if v.text == "" {
		return
	}
	err := s.errorf("%s takes no unit, but has %s", s.subject(), v.brief())
	if u := units.Find(v.text); u != nil && u.Family == "angle" {
		Throw(err.WithHint("for radians, divide it by 1rad"))
	}
	if hint, ok := unitlessHints[s.name]; ok {
		Throw(err.WithHint("%s", hint))
	}
	Throw(err.WithHint("divide it by 1%s for the number of %[1]s", v.text))
}

func bitwise(op func(a, b int64) int64) binaryOperator {
	return func(s *site, a, b Value) Value { return IntValue(op(s.bitOperand(a), s.bitOperand(b)), "") }
}

func (s *site) bitOperand(v Value) int64 {
	if !v.kind.isNumber() {
		Throw(s.errorf("%s needs ints, but has %s", s.subject(), v.describe()).WithHint("the operators for bools are && || ## and !"))
	}
	s.checkUnitless(v)
	return s.whole(v, s.eachSide).Int()
}

// An order is the outcome of a comparison, or a set of outcomes.
type order uint8

const (
	less order = 1 << iota
	equal
	greater
	unordered // one side is nan
)

func orderOf[T int | int64 | uint64 | float64](a, b T) order {
	switch {
	case a < b:
		return less
	case a > b:
		return greater
	case a == b:
		return equal
	}
	return unordered
}

var comparisons = map[string]order{
	"==": equal, "!=": less | greater | unordered,
	"<": less, "<=": less | equal, ">": greater, ">=": greater | equal,
}

func comparison(holds order) binaryOperator {
	return func(s *site, a, b Value) Value { return BoolValue(s.compare(a, b)&holds != 0) }
}

func (s *site) compare(a, b Value) order {
	switch {
	case a.kind == Int && b.kind == Int:
		return s.compareInts(a, b)
	case a.kind.isNumber() && b.kind.isNumber():
		if a.text != b.text && (isPlainNaN(a) || isPlainNaN(b)) { // nan stands for "no value", whatever the unit
			return unordered
		}
		return orderOf(s.float(a), s.floatIn(b, a))
	case a.kind == String && b.kind == String:
		return orderOf(strings.Compare(a.text, b.text), 0)
	case a.kind != Bool || b.kind != Bool:
		Throw(s.errorf("cannot compare %s with %s", a.describe(), b.describe()).
			WithHint("compare two numbers, two strings or two bools; int(...), double(...) and string(...) convert"))
	}
	return orderOf(a.bits, b.bits)
}

func isPlainNaN(v Value) bool { return v.text == "" && math.IsNaN(v.Float()) }

func (s *site) compareInts(a, b Value) order {
	if a.text == b.text {
		return orderOf(a.Int(), b.Int())
	}
	if m, ok := meet(a.text, b.text); ok {
		x, leftFits := scaleInt(a.Int(), m.left)
		y, rightFits := scaleInt(b.Int(), m.right)
		if leftFits && rightFits {
			return orderOf(x, y)
		}
	}
	return orderOf(a.Float(), s.floatIn(FloatValue(b.Float(), b.text), a))
}

func (s *site) sign(a, b Value) Value {
	switch s.compare(a, b) {
	case less:
		return FloatValue(-1, "")
	case equal:
		return FloatValue(0, "")
	case greater:
		return FloatValue(1, "")
	}
	return FloatValue(math.NaN(), "")
}

// newMatcher returns the operator =~, which remembers the last pattern it compiled.
func newMatcher() binaryOperator {
	const maxWork = 1 << 30
	var last *pattern.Pattern
	return func(s *site, a, b Value) Value {
		if a.kind != String || b.kind != String {
			Throw(s.errorf(`"=~" needs a string and a pattern, but has %s and %s`, a.describe(), b.describe()).
				WithHint(`write it as in name =~ "host*"`))
		}
		if int64(len(a.text))*int64(len(b.text)) > maxWork {
			Throw(s.errorf("a text of %d bytes and a pattern of %d are too long to match", len(a.text), len(b.text)))
		}
		if last == nil || last.String() != b.text {
			var err error
			if last, err = pattern.Compile(b.text); err != nil {
				Throw(s.errorf("bad pattern %s: %v", b.brief(), err))
			}
		}
		return BoolValue(last.Match(a.text))
	}
}
