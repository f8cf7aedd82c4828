package expr

import "cmp"

// typedBinary compiles an operator on bare numbers if the operands' types allow
// it. Otherwise it falls back on general, which also reports every misuse.
func (s *site) typedBinary(x, y Operand, general func(*component) Value) Operand {
	numbers := x.kind.isNumber() && y.kind.isNumber()
	switch s.name {
	case "==", "!=", "<", "<=", ">", ">=":
		if numbers {
			if typed, ok := s.typedComparison(x, y); ok {
				return typed
			}
		}
		return known(Bool, "", general)
	case "##", "=~":
		return known(Bool, "", general)
	case "&", "|", "#", "<<", ">>":
		return known(Int, "", general)
	case "<=>":
		return known(Double, "", general)
	}
	if !numbers || isLogarithmic(x.unit) || isLogarithmic(y.unit) {
		return ValueFunc(general)
	}
	ints := x.kind == Int && y.kind == Int
	switch {
	case s.name == "^" && ints:
		return known(Int, "", general)
	case s.name == "^":
		return known(Double, "", general)
	case s.name == "%" && !ints && x.unit == y.unit:
		return known(Int, x.unit, general)
	}
	arithmetic := s.floatArithmetic
	if ints && s.name != "/" {
		arithmetic = s.intArithmetic
	}
	if typed, ok := arithmetic(x, y); ok {
		return typed
	}
	return ValueFunc(general)
}

func (s *site) intArithmetic(x, y Operand) (Operand, bool) {
	if s.name == "*" {
		a, b := x.integer, y.integer
		return IntFunc(cmp.Or(x.unit, y.unit), func(c *component) int64 {
			i, j := a(c), b(c)
			n, fits := multiply(i, j)
			if !fits {
				s.overflow(i, j)
			}
			return n
		}), x.unit == "" || y.unit == ""
	}
	m, ok := meet(x.unit, y.unit)
	if !ok {
		return Operand{}, false
	}
	a, b := s.scaled(x, m.left, m.unit).integer, s.scaled(y, m.right, m.unit).integer
	switch s.name {
	case "+":
		return IntFunc(m.unit, func(c *component) int64 {
			i, j := a(c), b(c)
			n, fits := add(i, j)
			if !fits {
				s.overflow(i, j)
			}
			return n
		}), true
	case "-":
		return IntFunc(m.unit, func(c *component) int64 {
			i, j := a(c), b(c)
			n, fits := subtract(i, j)
			if !fits {
				s.overflow(i, j)
			}
			return n
		}), true
	}
	return IntFunc(m.unit, func(c *component) int64 {
		i, j := a(c), b(c)
		if j == 0 {
			s.remainderByZero(i)
		}
		return i % j
	}), true
}

func (s *site) floatArithmetic(x, y Operand) (Operand, bool) {
	unit, rightUnit := x.unit, x.unit
	switch {
	case s.name == "%", s.name == "*" && x.unit != "" && y.unit != "":
		return Operand{}, false
	case s.name == "*", s.name == "/" && y.unit == "":
		unit, rightUnit = cmp.Or(x.unit, y.unit), y.unit
	case s.name == "/":
		unit = ""
	}
	x, _ = s.asFloat(x, x.unit)
	y, ok := s.asFloat(y, rightUnit)
	if !ok {
		return Operand{}, false
	}
	if x.constant != nil && (s.name == "+" || s.name == "*") {
		x, y = y, x
	}
	if y.constant != nil {
		return FloatFunc(unit, withConstant(s.name, x.float, y.constant.Float())), true
	}
	a, b := x.float, y.float
	switch s.name {
	case "+":
		return FloatFunc(unit, func(c *component) float64 { return a(c) + b(c) }), true
	case "-":
		return FloatFunc(unit, func(c *component) float64 { return a(c) - b(c) }), true
	case "*":
		return FloatFunc(unit, func(c *component) float64 { return a(c) * b(c) }), true
	}
	return FloatFunc(unit, func(c *component) float64 { return a(c) / b(c) }), true
}

func withConstant(op string, a func(*component) float64, b float64) func(*component) float64 {
	switch op {
	case "+":
		return func(c *component) float64 { return a(c) + b }
	case "-":
		return func(c *component) float64 { return a(c) - b }
	case "*":
		return func(c *component) float64 { return a(c) * b }
	}
	return func(c *component) float64 { return a(c) / b }
}

func (s *site) typedComparison(x, y Operand) (Operand, bool) {
	holds := comparisons[s.name]
	if x.kind == Int && y.kind == Int {
		a, b := x.integer, y.integer
		return BoolFunc(func(c *component) bool { return orderOf(a(c), b(c))&holds != 0 }), x.unit == y.unit
	}
	x, _ = s.asFloat(x, x.unit)
	y, ok := s.asFloat(y, x.unit)
	a, b := x.float, y.float
	return BoolFunc(func(c *component) bool { return orderOf(a(c), b(c))&holds != 0 }), ok
}

// scaled returns an int operand in a unit that is ratio times smaller.
func (s *site) scaled(x Operand, ratio float64, unit string) Operand {
	f := x.integer
	if ratio == 1 {
		return x.relabelled(unit)
	}
	return s.settle(x, IntFunc(unit, func(c *component) int64 { return s.scale(f(c), ratio, unit) }))
}

// asFloat returns a numeric operand as a double in the given unit, if it converts to that.
func (s *site) asFloat(x Operand, unit string) (Operand, bool) {
	k, ok := findConversion(x.unit, unit)
	if !ok || !x.kind.isNumber() {
		return Operand{}, false
	}
	f := x.float
	if integer := x.integer; x.kind == Int {
		f = func(c *component) float64 { return s.widen(integer(c)) }
	}
	converted := f
	switch {
	case k.isIdentity():
	case k.isLinear() && k.to.Scale == 1:
		converted = withConstant("*", f, k.from.Scale)
	default:
		converted = func(c *component) float64 { return k.apply(f(c)) }
	}
	return s.settle(x, FloatFunc(unit, converted)), true
}

// settle folds an operand that was derived from a constant. If that fails, it
// stays as it is, to fail when it is evaluated.
func (s *site) settle(from, derived Operand) Operand {
	if from.constant != nil {
		if folded := s.fold(derived.value); folded.constant != nil {
			return folded
		}
	}
	return derived
}

// relabelled returns the same number in another unit.
func (x Operand) relabelled(unit string) Operand {
	switch {
	case x.unit == unit:
		return x
	case x.constant != nil:
		return Const(x.constant.withUnit(unit))
	case x.kind == Int:
		return IntFunc(unit, x.integer)
	}
	return FloatFunc(unit, x.float)
}
