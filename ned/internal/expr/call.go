package expr

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/units"
)

// A function is what a call in an expression refers to.
type function struct {
	// params has a letter for each argument: a anything, q a number, d a number
	// without a unit, w an int, i an int without a unit, s a string, o an array or
	// a map. Those after a ? are optional, and a final * repeats the last.
	params string
	// folds is set if the result depends on the arguments alone.
	folds bool
	// replaceable is set if a program may register a function of its own under the name.
	replaceable bool
	// call must not keep args.
	call func(s *site, c *component, args []Value) Value
	// typed, if set, may compile the call better than to general.
	typed func(s *site, args []Operand, general func(*component) Value) Operand
}

func pure(params string, call func(s *site, args []Value) Value) function {
	return function{params: params, folds: true, call: func(s *site, _ *component, args []Value) Value { return call(s, args) }}
}

// gives declares that f always returns a value of one kind, without a unit.
func (f function) gives(kind Kind) function {
	f.typed = func(_ *site, _ []Operand, general func(*component) Value) Operand { return known(kind, "", general) }
	return f
}

// builtins holds every function, those that Go code registers too.
var builtins = map[string]function{}

func init() {
	for _, group := range []map[string]function{
		mathFunctions, conversionFunctions, stringFunctions, collectionFunctions,
		randomFunctions(), contextFunctions, dataFunctions(),
	} {
		maps.Copy(builtins, group)
	}
}

func findFunction(name string, arguments int) (function, bool) {
	f, ok := builtins[name]
	if u := units.Find(name); u != nil && (!ok || name == "min" && arguments == 1) {
		return unitFunction(u), true
	}
	return f, ok
}

// arity returns the letters of the parameters and the range of argument counts; most is -1 for any.
func (f function) arity() (letters string, least, most int) {
	required, optional, _ := strings.Cut(strings.TrimSuffix(f.params, "*"), "?")
	letters = required + optional
	if strings.HasSuffix(f.params, "*") {
		return letters, len(required), -1
	}
	return letters, len(required), len(letters)
}

func (s *site) compileCall(args []Operand) Operand {
	f, ok := findFunction(s.name, len(args))
	if !ok {
		return failing(s.unknownFunction())
	}
	letters, least, most := f.arity()
	if len(args) < least || most >= 0 && len(args) > most {
		return failing(s.wrongArity(least, most, len(args)))
	}
	general := func(c *component) Value {
		env, weight := s.env, 0
		base := len(env.arguments)
		for i := range args {
			v := s.argument(args[i].value(c), letters[min(i, len(letters)-1)], i)
			weight += len(v.text)
			if weight > maxWeight {
				Throw(tooLarge(s.at, "arguments", maxWeight))
			}
			env.arguments = append(env.arguments, v)
		}
		result := f.call(s, c, env.arguments[base:])
		env.arguments = env.arguments[:base]
		return result
	}
	switch {
	case f.folds && allConstant(args):
		return s.fold(general)
	case f.typed != nil && !s.env.untyped:
		return f.typed(s, args, general)
	}
	return ValueFunc(general)
}

// argument checks argument i against its letter.
func (s *site) argument(v Value, letter byte, i int) Value {
	role := func() string { return s.argumentName(i) }
	switch letter {
	case 'a':
	case 's':
		if v.kind != String {
			Throw(s.wrongType(v, &Type{Kind: String}, role()))
		}
	case 'o':
		if v.collection() == nil {
			Throw(s.errorf("%s must be an array or a map, but is %s", role(), v.describe()).
				WithHint("for a string use length(...) or substring(...)"))
		}
	default:
		kind := Double
		if letter == 'i' || letter == 'w' {
			kind = Int
		}
		if !v.kind.isNumber() {
			Throw(s.wrongType(v, &Type{Kind: kind}, role()))
		}
		if letter == 'i' && v.text != "" {
			s.refuseAsStream(v, i)
		}
		if letter == 'i' || letter == 'd' {
			s.checkUnitless(v)
		}
		if kind == Int {
			return s.whole(v, role)
		}
	}
	return v
}

func (s *site) argumentName(i int) string { return fmt.Sprintf("argument %d of %s()", i+1, s.name) }

func (s *site) unknownFunction() error {
	err := s.errorf("unknown function %s()", s.name)
	switch s.name {
	case "abs":
		return err.WithHint("write fabs(x)")
	case "round":
		return err.WithHint("write floor(x + 0.5), or int(x + 0.5) for an int")
	case "const":
		return err.WithHint("assign the value to a parameter that is not volatile, and refer to that")
	}
	return err.WithHint("Go code can add it with ned.RegisterFunction").Suggest(s.name, slices.Collect(maps.Keys(builtins)))
}

func (s *site) wrongArity(least, most, given int) error {
	want := phrase.Plural(least, "argument")
	switch {
	case most < 0:
		want = "at least " + want
	case most > least:
		want = fmt.Sprintf("%d to %d arguments", least, most)
	}
	return s.errorf("%s() takes %s, but has %d", s.name, want, given)
}
