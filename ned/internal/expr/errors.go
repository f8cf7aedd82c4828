package expr

import (
	"fmt"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Limits, far above real use, on what one expression may make of little text.
const (
	maxString    = 16 << 20         // bytes in a computed string
	maxWeight    = 256 << 20        // of a collection, of a call's arguments, and of all that is folded
	maxEvalDepth = 32               // eval() and its kin inside one another
	maxEvalText  = textfile.MaxSize // bytes of text that those inside the outermost may parse
	evalOverhead = 256              // what each of them counts beyond its text
)

const intRange = "an int has 64 bits; use doubles for larger numbers, as in 1e20 or double(n)"

// thrown marks a panic as an evaluation error. It is an error itself, for when
// it leaves a Formula and the run loop reports it.
type thrown struct{ error }

func (t thrown) Unwrap() error { return t.error }

// Mistake tells the run loop that the fault is in the model's files, not in Go code.
func (t thrown) Mistake() error { return t.error }

// Throw abandons the evaluation under way, which then returns err.
func Throw(err error) { panic(thrown{err}) }

// caught turns what recover returned into an error. An error without a place gets the given one.
func caught(recovered any, at source.Pos) error {
	switch r := recovered.(type) {
	case random.ArgumentError:
		return source.Errorf(at, "%s", r)
	case thrown:
		if e, ok := r.error.(*source.Error); ok && !e.Pos.IsValid() { //nolint:errorlint // a wrapped error keeps its wrapper
			return &source.Error{Pos: at, Message: e.Message, Hint: e.Hint}
		}
		return r.error
	}
	panic(recovered)
}

// A site is the place of an operator or a call.
type site struct {
	*compiler
	at   source.Pos
	name string // the operator or the function
	// aside is added to every error here. It points out what may be their real cause.
	aside string
}

func (s *site) errorf(format string, args ...any) *source.Error {
	return source.Errorf(s.at, "%s%s", fmt.Sprintf(format, args...), s.aside)
}

// decimalCommaIn returns an aside for arguments such as 0,5s, which parse as two.
func decimalCommaIn(args []syntax.Expr) string {
	for i := 1; i < len(args); i++ {
		whole, _ := args[i-1].(*syntax.Number)
		fraction, _ := args[i].(*syntax.Number)
		if whole == nil || fraction == nil || !whole.Terms[0].IsInt || whole.Terms[0].Unit != "" || !fraction.Terms[0].IsInt {
			continue
		}
		if digits := fmt.Sprint(whole.Terms[0].Int); fraction.Pos().Offset == whole.Pos().Offset+len(digits)+1 {
			return fmt.Sprintf(" (if \"%s,\" has a decimal comma, write a decimal point: a comma separates arguments)", digits)
		}
	}
	return ""
}

// subject names the operator or function at the start of a message.
func (s *site) subject() string {
	if c := s.name[0] | 0x20; c >= 'a' && c <= 'z' && s.name[0] != '^' {
		return s.name + "()"
	}
	return `"` + s.name + `"`
}

func (s *site) unitMismatch(a, b Value) *source.Error {
	err := s.errorf("%s needs convertible units, but has %s and %s", s.subject(), a.brief(), b.brief())
	if a.text != "" && b.text != "" {
		return explainUnits(err, a.text, b.text)
	}
	bare, unit := a, b.text
	if b.text == "" {
		bare, unit = b, a.text
	}
	return err.WithHint("give both a unit, as in %s, or remove the other's with dropUnit(...)", bare.withUnit(unit).brief())
}

func (v Value) withUnit(unit string) Value {
	v.text = unit
	return v
}

// explainUnits says why two units are not convertible.
func explainUnits(err *source.Error, a, b string) *source.Error {
	if !isUnit(a) {
		a, b = b, a
	}
	switch known, other := units.Find(a), units.Find(b); {
	case known == nil:
		return err.WithHint("neither %s nor %s is a known unit, so each converts only to itself", a, b)
	case other != nil:
		return err.WithHint("%s is a unit of %s, and %s of %s", a, known.Family, b, other.Family)
	default:
		var symbols []string
		for _, row := range units.Family(a) {
			symbols = append(symbols, row.Symbol)
		}
		return err.WithHint("%s is not a known unit; the units of %s are %v", b, known.Family, symbols)
	}
}

func (s *site) notAnInt(v Value, role string) *source.Error {
	err := s.errorf("%s must be an int, but is %s", role, v.describe())
	if x := v.Float(); !fitsInt(x) {
		return err.WithHint("no int is %s; write a large whole number, or see the parameter's comment (nedsim doc) for a value that means no limit", formatFloat(x, -1))
	}
	return err.WithHint("int(...) rounds down, and int(... + %s) to the nearest; or, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5",
		FloatValue(0.5, v.text).brief())
}

func (s *site) overflow(a, b int64) {
	Throw(s.errorf("%d %s %d does not fit in an int", a, s.name, b).WithHint(intRange))
}

func tooLarge(at source.Pos, what string, limit int) *source.Error {
	return source.Errorf(at, "the %s would be larger than the limit of %d MiB", what, limit>>20).
		WithHint("look for a value that is doubled again and again")
}
