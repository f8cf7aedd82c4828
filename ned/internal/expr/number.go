package expr

import (
	"math"
	"math/bits"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

func add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (a^sum)&(b^sum) >= 0
}

func subtract(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

func multiply(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	signedHigh := int64(high) - a>>63&b - b>>63&a
	return int64(low), signedHigh == int64(low)>>63
}

// power takes an exponent that is not negative.
func power(base, exponent int64) (int64, bool) {
	result, ok := int64(1), true
	for ok {
		if exponent&1 == 1 {
			result, ok = multiply(result, base)
		}
		exponent >>= 1
		if exponent == 0 || !ok {
			break
		}
		base, ok = multiply(base, base)
	}
	return result, ok
}

// shift moves a to the left, or to the right if by is negative.
func shift(a, by int64) int64 {
	if by < 0 {
		return a >> uint64(-by)
	}
	return a << by
}

func fitsInt(x float64) bool { return x >= -(1<<63) && x < 1<<63 }

// quantity returns x as an int if it is whole, as a literal with a unit is.
func quantity(x float64, unit string) Value {
	if x == math.Trunc(x) && fitsInt(x) {
		return IntValue(int64(x), unit)
	}
	return FloatValue(x, unit)
}

// literal returns the value of a number as it was written.
func literal(n *syntax.Number) (Value, *source.Error) {
	total := term(n.Terms[0])
	for _, t := range n.Terms[1:] {
		k, ok := findConversion(total.text, t.Unit)
		if !ok || k.isIdentity() || !k.isLinear() || k.from.Scale < k.to.Scale {
			return Value{}, source.Errorf(n.Pos(), "%s cannot follow %s in one quantity", t.Unit, total.text).
				WithHint("write the parts from the largest unit to the smallest, as in 1h 30min, or put an operator between them")
		}
		total = appendTerm(total, k, term(t))
	}
	return total, nil
}

func term(t syntax.Term) Value {
	switch {
	case t.IsInt:
		return IntValue(t.Int, t.Unit)
	case t.Unit == "":
		return FloatValue(t.Float, "")
	}
	return quantity(t.Float, t.Unit)
}

// appendTerm adds a part in a smaller unit, exactly if it can.
func appendTerm(total Value, k conversion, part Value) Value {
	ratio, whole := k.ratio()
	if !whole {
		return quantity(k.apply(total.Float())+part.Float(), part.text)
	}
	if total.kind == Int && part.kind == Int {
		scaled, fits := scaleInt(total.Int(), ratio)
		if sum, ok := add(scaled, part.Int()); ok && fits {
			return IntValue(sum, part.text)
		}
	}
	return quantity(float64(total.Float()*ratio)+part.Float(), part.text)
}

// signedLiteral returns the value of a number with any minus signs before it.
// ok is false for every other expression.
func signedLiteral(e syntax.Expr) (v Value, ok bool, err *source.Error) {
	switch e := e.(type) {
	case *syntax.Number:
		v, err = literal(e)
		return v, true, err
	case *syntax.Unary:
		if e.Op != "-" {
			break
		}
		if v, ok, err = signedLiteral(e.X); v.Kind() == Int {
			return IntValue(-v.Int(), v.text), ok, err
		}
		return FloatValue(-v.Float(), v.text), ok, err
	}
	return Value{}, false, nil
}

// widen turns an int into the double that holds it exactly.
func (s *site) widen(n int64) float64 {
	if uint64(n+1<<53) > 1<<54 {
		s.checkExact(n)
	}
	return float64(n)
}

func (s *site) checkExact(n int64) {
	if x := float64(n); !fitsInt(x) || int64(x) != n {
		Throw(s.errorf("the int %d is too large to be held exactly in a double", n).WithHint("write double(...) to round it"))
	}
}

// float returns a number's value without its unit.
func (s *site) float(v Value) float64 {
	if v.kind == Int {
		return s.widen(v.Int())
	}
	return v.Float()
}

// floatIn returns a number's value in the unit of another.
func (s *site) floatIn(v, other Value) float64 {
	k, ok := findConversion(v.text, other.text)
	if !ok {
		Throw(s.unitMismatch(other, v))
	}
	return k.apply(s.float(v))
}

// toInt drops the fraction of x.
func (s *site) toInt(x float64) int64 {
	if !fitsInt(x) {
		Throw(s.errorf("%s does not fit in an int", formatFloat(x, -1)).WithHint(intRange))
	}
	return int64(x)
}

// whole returns a number as an int, which only dialect 5 makes of a double.
// role completes the sentence "... must be an int".
func (s *site) whole(v Value, role func() string) Value {
	if v.kind == Int {
		return v
	}
	if !s.env.Dialect5 {
		Throw(s.notAnInt(v, role()))
	}
	return IntValue(s.toInt(v.Float()), v.text)
}

// meetInts returns two ints in one unit, if there is one in which both are whole.
func (s *site) meetInts(a, b Value) (x, y int64, unit string, ok bool) {
	if a.text == b.text {
		return a.Int(), b.Int(), a.text, true
	}
	m, ok := meet(a.text, b.text)
	if !ok {
		return 0, 0, "", false
	}
	return s.scale(a.Int(), m.left, m.unit), s.scale(b.Int(), m.right, m.unit), m.unit, true
}

func (s *site) scale(n int64, ratio float64, unit string) int64 {
	scaled, ok := scaleInt(n, ratio)
	if !ok {
		Throw(s.errorf("%s%s does not fit in an int", formatFloat(float64(n)*ratio, 6), unit).WithHint(intRange))
	}
	return scaled
}
