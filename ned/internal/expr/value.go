package expr

import (
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// Kind is the type of a value.
type Kind uint8

// The kinds. The zero Kind is that of an operand whose type shows only when it is evaluated.
const (
	Bool Kind = iota + 1
	Int
	Double
	String
	Object // an array, a map, an expr(...) or null
	XML
)

// String returns the kind's NED keyword.
func (k Kind) String() string {
	return [...]string{"unknown", "bool", "int", "double", "string", "object", "xml"}[k]
}

func (k Kind) isNumber() bool { return k == Int || k == Double }

func (k Kind) withArticle() string {
	if k == Int || k == Object || k == XML {
		return "an " + k.String()
	}
	return "a " + k.String()
}

// A Value is the immutable result of an expression. It is four words long, the
// most that the Go compiler keeps in registers.
type Value struct {
	*tag
	bits uint64 // a bool, an int or a double
	text string // a string, or a number's unit
}

// A tag is shared by all values of a kind, except that an object has its own.
type tag struct {
	kind Kind
	ref  any // a *Collection, a *deferred, a *module.XML, or nil
}

var (
	boolTag, intTag, doubleTag, stringTag = tag{kind: Bool}, tag{kind: Int}, tag{kind: Double}, tag{kind: String}

	null = Value{tag: &tag{kind: Object}}
)

// BoolValue returns a bool.
func BoolValue(b bool) Value {
	if b {
		return Value{tag: &boolTag, bits: 1}
	}
	return Value{tag: &boolTag}
}

// IntValue returns an int; unit may be empty.
func IntValue(n int64, unit string) Value { return Value{tag: &intTag, bits: uint64(n), text: unit} }

// FloatValue returns a double; unit may be empty.
func FloatValue(x float64, unit string) Value {
	return Value{tag: &doubleTag, bits: math.Float64bits(x), text: unit}
}

// StringValue returns a string.
func StringValue(s string) Value { return Value{tag: &stringTag, text: s} }

func xmlValue(x *module.XML) Value { return Value{tag: &tag{XML, x}} }

// Kind returns v's type, which is zero for the zero Value.
func (v Value) Kind() Kind {
	if v.tag == nil {
		return 0
	}
	return v.kind
}

// Bool returns the value of a bool.
func (v Value) Bool() bool { return v.bits != 0 }

// Int returns the value of an int.
func (v Value) Int() int64 { return int64(v.bits) }

// Float returns the value of a double or an int.
func (v Value) Float() float64 {
	if v.tag == &intTag {
		return float64(v.Int())
	}
	return math.Float64frombits(v.bits)
}

// Text returns the value of a string.
func (v Value) Text() string { return v.text }

// Unit returns a number's unit, or "".
func (v Value) Unit() string {
	if v.Kind().isNumber() {
		return v.text
	}
	return ""
}

// Stored returns v as a component holds a parameter's value: a bool, an int64,
// a float64, a string, a *Collection, a module.Expression, a *module.XML or nil.
func (v Value) Stored() any {
	switch v.Kind() {
	case 0:
		return nil
	case Bool:
		return v.Bool()
	case Int:
		return v.Int()
	case Double:
		return v.Float()
	case String:
		return v.text
	}
	return v.ref
}

// FromStored is the inverse of Stored. It calls Throw for a value of any other type,
// unless that is plain data that Go code has put in a parameter.
func FromStored(stored any, unit string) Value {
	switch x := stored.(type) {
	case int64:
		return IntValue(x, unit)
	case float64:
		return FloatValue(x, unit)
	case bool:
		return BoolValue(x)
	case string:
		return StringValue(x)
	}
	return fromPlain(stored, 0)
}

// String spells v as a NED literal, with every digit that a double needs.
func (v Value) String() string {
	var b strings.Builder
	v.write(&b, -1)
	return b.String()
}

func (v Value) write(b *strings.Builder, digits int) {
	switch v.Kind() {
	case 0:
	case Bool:
		b.WriteString(strconv.FormatBool(v.Bool()))
	case Int:
		writeQuantity(b, strconv.FormatInt(v.Int(), 10), v.text)
	case Double:
		writeQuantity(b, formatFloat(v.Float(), digits), v.text)
	case String:
		writeQuoted(b, v.text)
	case XML:
		b.WriteString("xml(")
		writeQuoted(b, xmlText(v.ref.(*module.XML)))
		b.WriteByte(')')
	default:
		if d := v.deferred(); d != nil {
			b.WriteString(d.String())
			return
		}
		v.collection().write(b, digits)
	}
}

func writeQuantity(b *strings.Builder, number, unit string) {
	b.WriteString(number)
	if unit != "" && number[len(number)-1] > '9' { // "inf s", not "infs"
		b.WriteByte(' ')
	}
	b.WriteString(unit)
}

// formatFloat is C's %g with that many digits, or with -1 the shortest exact form.
func formatFloat(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case digits < 0 && size >= 1 && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

func writeQuoted(b *strings.Builder, s string) {
	const hex = "0123456789abcdef"
	b.WriteByte('"')
	for i := range len(s) {
		c := s[i]
		switch k := strings.IndexByte("\n\t\r\f\b\\\"", c); {
		case k >= 0:
			b.Write([]byte{'\\', `ntrfb\"`[k]})
		case c < ' ' || c == 0x7f:
			b.Write([]byte{'\\', 'x', hex[c>>4], hex[c&15]})
		default:
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
}

// brief spells v for a message.
func (v Value) brief() string {
	const longest = 60
	text := v.String()
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return text
}

// describe names v's type and value for a message, as in "the double 2.5s".
func (v Value) describe() string {
	switch c := v.collection(); {
	case v.kind != Object:
		return "the " + v.kind.String() + " " + v.brief()
	case v.deferred() != nil:
		return "the formula " + v.brief()
	case c == nil:
		return "null"
	case c.isMap:
		return "the map " + v.brief()
	}
	return "the array " + v.brief()
}

// JSON returns v ready for encoding/json, as {"type", "value", "unit"}. The
// doubles that JSON lacks are the strings "inf", "-inf" and "nan".
func (v Value) JSON() map[string]any {
	out := map[string]any{"type": v.Kind().String()}
	switch x := v.Float(); {
	case v.tag == nil, v.kind == XML:
	case v.deferred() != nil:
		out["value"] = v.String()
	case v.kind == Object:
		out["value"] = v.collection().export(func(item Value) any { return item.JSON() })
	case v.kind == Double && (math.IsNaN(x) || math.IsInf(x, 0)):
		out["value"] = formatFloat(x, -1)
	default:
		out["value"] = v.Stored()
	}
	if unit := v.Unit(); unit != "" {
		out["unit"] = unit
	}
	return out
}
