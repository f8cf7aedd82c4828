package port

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
)

const timeType = "module.Time"

var goTypes = map[string]string{
	"bool": "bool", "string": "string", "std::string": "string", "float": "float32", "double": "float64",
	"simtime_t": timeType, "SimTime": timeType, "size_t": "int",
	"char": "int8", "short": "int16", "int": "int", "long": "int64", "long long": "int64",
	"unsigned char": "uint8", "unsigned short": "uint16", "unsigned int": "uint32", "unsigned": "uint32", "unsigned long": "uint64",
}

var sizedInteger = lazy.Regexp(`^(u?int(?:8|16|32|64))(?:_t)?$`)

// primitive returns the Go type for one that is built into the language, or "".
func primitive(name string) string {
	if match := sizedInteger().FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return goTypes[strings.TrimPrefix(name, "omnetpp::")]
}

// An enumValue is a constant of the generated code.
type enumValue struct {
	goName string
	value  constant.Value
}

var (
	cppNumber    = lazy.Regexp(`^(0[xX][0-9a-fA-F]+|[\d.]+(?:[eE][-+]?\d+)?)[uUlLfF]*$`)
	bitOperator  = lazy.Regexp(`<<|>>|[|&^]`)
	anyOperator  = lazy.Regexp(`[\w)] (<<|>>|[-+*/%|&^]) `)
	namedFloats  = map[string]string{"NaN": "math.NaN()", "NAN": "math.NaN()", "INFINITY": "math.Inf(1)", "- INFINITY": "math.Inf(-1)"}
	namedTimes   = map[string]string{"SIMTIME_ZERO": "0", "SimTime::ZERO": "0", "SIMTIME_MAX": "module.Forever", "simTime ( )": "m.Now()"}
	cppOperators = map[string]string{"~": "^", "true": "1", "false": "0"}
)

// evaluate returns the value of a constant C++ expression, and how Go writes it.
func (w *payloadWriter) evaluate(cpp string) (value constant.Value, code string, ok bool) {
	if len(anyOperator().FindAllString(cpp, 2)) > 1 && bitOperator().MatchString(cpp) && strings.ContainsAny(cpp, "+-*/%&^") {
		return nil, "", false // Go ranks these operators otherwise
	}
	var numeric, named []string
	for _, t := range tokenize(cpp) {
		number, name := t.text, t.text
		if match := cppNumber().FindStringSubmatch(t.text); match != nil {
			number, name = match[1], match[1]
		} else if known, isEnum := w.enumValue(t.text); isEnum {
			number, name = "("+known.value.String()+")", known.goName
		} else if replacement := cppOperators[t.text]; replacement != "" {
			number, name = replacement, replacement
		} else if identifier().MatchString(t.text) {
			return nil, "", false
		}
		numeric, named = append(numeric, number), append(named, name)
	}
	result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, strings.Join(numeric, " "))
	return result.Value, strings.Join(named, " "), err == nil && result.Value != nil
}

// enumValue finds a constant by its name with the enum or namespace, or else without.
func (w *payloadWriter) enumValue(name string) (enumValue, bool) {
	if known, ok := w.enumValues[name]; ok {
		return known, true
	}
	known, ok := w.enumValues[unqualified(name)]
	return known, ok
}

// goValue translates a default into a Go expression of a type, as C++ would convert it.
func (w *payloadWriter) goValue(cpp, goType string) (code string, ok bool) {
	switch {
	case cpp == "nullptr" || cpp == "NULL":
		return "", true
	case goType == timeType && namedTimes[cpp] != "":
		return namedTimes[cpp], true
	case goType == "float64" && namedFloats[cpp] != "":
		return namedFloats[cpp], true
	case goType == "float32" && namedFloats[cpp] != "":
		return "float32(" + namedFloats[cpp] + ")", true
	}
	value, code, ok := w.evaluate(cpp)
	if !ok {
		return "", false
	}
	isNumber := value.Kind() == constant.Int || value.Kind() == constant.Float
	switch {
	case goType == "string" || !isNumber:
		return code, goType == "string" && value.Kind() == constant.String
	case goType == "bool":
		return strconv.FormatBool(constant.Sign(value) != 0), true
	case goType == timeType:
		return "m.FromSeconds(" + code + ")", true
	}
	if bits, isUnsigned := strings.CutPrefix(goType, "uint"); isUnsigned && value.Kind() == constant.Int && constant.Sign(value) < 0 {
		n, _ := constant.Int64Val(value)
		width, _ := strconv.Atoi(bits)
		return fmt.Sprintf("%#x", uint64(n)<<(64-width)>>(64-width)), true
	}
	_, err := types.Eval(token.NewFileSet(), nil, token.NoPos, goType+"("+literal(value)+")")
	return code, err == nil
}

func literal(value constant.Value) string {
	if value.Kind() == constant.Int {
		return value.ExactString()
	}
	x, _ := constant.Float64Val(value)
	return fmt.Sprint(x)
}

// declareEnum names an enum's values, and returns their declaration. They are untyped, so that they serve as a message's kind too.
func (w *payloadWriter) declareEnum(t *msgType) string {
	out := fmt.Sprintf("type %s = int\n\n// The values of %[1]s.\nconst (\n", t.goName)
	next := constant.MakeInt64(0)
	for _, f := range t.fields {
		value, code, ok := next, "", next != nil
		if f.value != "" {
			value, code, ok = w.evaluate(f.value)
		} else if ok {
			code = next.String()
		}
		if !ok || value.Kind() != constant.Int {
			out, next = out+w.todo(t, f.line, "the value of %s is C++ that was not translated", f.name), nil
			continue
		}
		name := f.name
		if !token.IsExported(name) || !token.IsIdentifier(name) {
			name = exported(name)
		}
		if w.taken[name] {
			name = t.goName + name
		}
		known := enumValue{reserve(w.taken, name), value}
		for _, prefix := range []string{"", t.name + "::", t.namespace, t.namespace + t.name + "::"} {
			if _, taken := w.enumValues[prefix+f.name]; !taken {
				w.enumValues[prefix+f.name] = known
			}
		}
		out += comment(f.comment) + known.goName + " = " + code + "\n"
		next = constant.BinaryOp(value, token.ADD, constant.MakeInt64(1))
	}
	return out + ")\n"
}
