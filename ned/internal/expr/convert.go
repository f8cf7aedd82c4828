package expr

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A Type is what a parameter, an option, a size or a condition accepts.
type Type struct {
	Kind Kind
	Unit string   // of an int or a double
	Enum []string // the only strings allowed, unless it is empty
}

// convertOperand returns x as type t. what names the receiver in errors.
func (s *site) convertOperand(x Operand, t Type, what string) Operand {
	if !t.Kind.isNumber() {
		t.Unit = ""
	}
	value := x.value
	general := known(t.Kind, t.Unit, func(c *component) Value { return s.convert(value(c), &t, what) })
	if x.constant != nil || s.env.untyped {
		return s.settle(x, general)
	}
	switch ratio, whole := wholeRatio(x.unit, t.Unit); {
	case x.as != nil:
		if converted, ok := x.as(s, t, what); ok {
			return converted
		}
	case x.kind == Bool && t.Kind == Bool:
		return x
	case x.kind == Int && t.Kind == Int && whole:
		return s.scaled(x, ratio, t.Unit)
	case t.Kind == Double:
		if converted, ok := s.asFloat(x, t.Unit); ok {
			return converted
		}
	}
	return general
}

func (s *site) convert(v Value, t *Type, what string) Value {
	switch {
	case v.kind.isNumber() && t.Kind.isNumber():
		return s.convertNumber(v, t, what)
	case v.kind == XML && t.Kind == Object, v.kind == Object && v.ref == nil && t.Kind == XML:
	case v.kind == String && t.Kind == Object: // INET has: object packetFilter = default("*")
	case v.kind != t.Kind:
		Throw(s.wrongType(v, t, what))
	case v.kind == String && len(t.Enum) > 0 && !slices.Contains(t.Enum, v.text):
		Throw(s.errorf("%s does not allow %s", what, v.brief()).
			WithHint(`its @enum allows "%s"`, strings.Join(t.Enum, `", "`)))
	}
	return v
}

func (s *site) wrongType(v Value, t *Type, what string) *source.Error {
	err := s.errorf("%s must be %s, but is %s", what, t.Kind.withArticle(), v.describe())
	switch {
	case t.Kind == Bool:
		return err.WithHint("write true or false, a comparison such as x != 0, or bool(x)")
	case t.Kind == String:
		return err.WithHint("put it in quotes, or write string(...) around it")
	case t.Kind == XML:
		return err.WithHint(`write xmldoc("file.xml") or xml("<tag/>")`)
	case t.Kind == Object:
		return err.WithHint("write an array [a, b], a map {key: a} or null")
	case v.kind == String:
		return err.WithHint("remove the quotes, or write %s(...) around it", t.Kind)
	case v.kind == Bool:
		return err.WithHint("write %s(...) around it for 0 or 1", t.Kind)
	}
	return err.WithHint("pick a number out of it with get(...)")
}

func (s *site) convertNumber(v Value, t *Type, what string) Value {
	k, ok := findConversion(v.text, t.Unit)
	if !ok {
		modern, isOld := inModernUnit(v, t.Unit)
		if isOld && s.env.Dialect5 {
			return s.convertNumber(modern, t, what)
		}
		err := s.wrongUnit(v, t.Unit, what)
		if isOld {
			err.Hint = "write " + modern.brief() + "; or, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5"
		}
		Throw(err)
	}
	if t.Kind == Double {
		return FloatValue(k.apply(s.float(v)), t.Unit)
	}
	if ratio, whole := k.ratio(); whole && v.kind == Int {
		return IntValue(s.scale(v.Int(), ratio, t.Unit), t.Unit)
	}
	x := k.apply(v.Float())
	if near := math.Round(x); !k.isIdentity() && math.Abs(x-near) < 1e-15*math.Abs(near) {
		x = near // 0.3s is 300ms, whatever the conversion's last bit says
	}
	switch {
	case s.env.Dialect5:
	case k.isIdentity(), !fitsInt(x):
		Throw(s.notAnInt(v, what))
	default:
		Throw(s.errorf("%s must be an int in %s, which %s does not convert to", what, t.Unit, v.describe()).
			WithHint("write %s; to round a value that varies, write int(%s(...) + 0.5%[2]s); or, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5",
				strconv.FormatFloat(math.Round(x), 'f', 0, 64)+t.Unit, t.Unit))
	}
	return IntValue(s.toInt(x), t.Unit)
}

// inModernUnit respells the two quantities of older models that OMNeT++ 6 refuses: a plain 0, and Kbps.
func inModernUnit(v Value, wanted string) (Value, bool) {
	if v.text == "Kbps" && units.Base(wanted) == "bps" {
		return v.withUnit("kbps"), true
	}
	return v.withUnit(wanted), v.text == "" && v.Float() == 0 && !isLogarithmic(wanted)
}

func (s *site) wrongUnit(v Value, unit, what string) *source.Error {
	switch {
	case unit == "":
		return s.errorf("%s takes no unit, but is %s", what, v.brief()).
			WithHint("remove the unit, or divide by 1%s", v.text)
	case v.text == "":
		return s.errorf("%s needs a unit such as %s, but is the plain number %s", what, unit, v.brief()).
			WithHint("write the unit, as in %s, or multiply by 1%s", v.withUnit(unit).brief(), unit)
	}
	return explainUnits(s.errorf("%s needs a unit that converts to %s, but is %s", what, unit, v.brief()), unit, v.text)
}
