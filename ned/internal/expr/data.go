package expr

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A format makes a value of a text.
type format struct {
	parse func(s *site, c *component, text *source.File) Value
	// evaluates is set if the text holds expressions, whose values may differ each time.
	evaluates bool
}

// dataFunctions has parseJSON and readJSON, and so on for each format.
func dataFunctions() map[string]function {
	functions := map[string]function{
		"eval":        format{parse: (*site).evaluate, evaluates: true}.ofString(),
		"readFile":    format{parse: func(_ *site, _ *component, f *source.File) Value { return StringValue(f.Text) }}.ofFile("text"),
		"resolveFile": pure("ss", func(_ *site, a []Value) Value { return StringValue(resolveFile(a[0].text, a[1].text)) }),
		"absFilePath": {params: "s", call: func(s *site, _ *component, a []Value) Value { return StringValue(s.absolute(a[0].text)) }},
		"workingDir":  {call: func(s *site, _ *component, _ []Value) Value { return s.folder(".") }},
		"baseDir":     {call: (*site).baseDir},
	}
	for name, f := range map[string]format{
		"JSON":         {parse: (*site).parseJSON},
		"CSV":          {parse: (*site).parseCSV},
		"ExtendedJSON": {parse: (*site).parseExtendedJSON, evaluates: true},
		"ExtendedCSV":  {parse: (*site).parseExtendedCSV, evaluates: true},
	} {
		functions["parse"+name], functions["read"+name] = f.ofString(), f.ofFile(name)
	}
	xml := format{parse: (*site).parseXML}
	functions["parseXML"], functions["readXML"] = withXMLPath(xml.ofString()), withXMLPath(xml.ofFile("XML"))
	functions["xml"], functions["xmldoc"] = functions["parseXML"], functions["readXML"]
	return functions
}

// argumentText is the name of a text that came from a string and not from a file.
const argumentText = "the argument"

func (f format) ofString() function {
	return function{params: "s", folds: !f.evaluates, call: func(s *site, c *component, a []Value) Value {
		text := &source.File{Name: argumentText, Text: a[0].text}
		defer s.placeInside(text)
		return f.parse(s, c, text)
	}}
}

// placeInside, deferred, moves an error in a string to the call that parsed it.
func (s *site) placeInside(text *source.File) {
	const prefix = "in the text given to "
	r := recover()
	if r == nil {
		return
	}
	err := caught(r, s.at)
	if inner, ok := errors.AsType[*source.Error](err); ok && inner.Pos.File == text {
		moved := &source.Error{Pos: s.at, Message: inner.Message, Hint: inner.Hint}
		if !strings.HasPrefix(inner.Message, prefix) { // the innermost text is enough
			moved.Message = prefix + s.name + "(), at " + excerpt(inner.Pos) + ": " + inner.Message
		}
		err = moved
	}
	Throw(err)
}

func excerpt(at source.Pos) string {
	if rest := at.File.Text[min(at.Offset, len(at.File.Text)):]; rest != "" {
		return StringValue(rest).brief()
	}
	return "its end"
}

func parse(text string, at source.Pos) syntax.Expr {
	e, err := syntax.ParseExpr(text, at)
	if err != nil {
		Throw(err)
	}
	return e
}

func (s *site) evaluate(c *component, f *source.File) Value { return s.evaluateAt(c, f.Text, f.At(0)) }

// evaluateAt compiles and evaluates a text in the scope of the call.
func (s *site) evaluateAt(c *component, text string, at source.Pos) Value {
	env := s.env
	if env.evalDepth == 0 {
		env.evalText = 0
	} else {
		env.evalText += len(text) + evalOverhead
	}
	env.evalDepth++
	if env.evalDepth > maxEvalDepth || env.evalText > maxEvalText {
		Throw(s.errorf("%s does not end: texts evaluate further texts, too deeply or too often", s.subject()).
			WithHint("look for a text that evaluates itself; the limit is %d levels", maxEvalDepth))
	}
	inner := &compiler{env: env, scope: s.scope, holder: s.holder}
	v := inner.root(parse(text, at)).value(c)
	env.evalDepth--
	return v
}

func (s *site) parseExtendedJSON(c *component, f *source.File) Value {
	return s.evaluateAt(c, withNEDEscapes(f.Text), f.At(0))
}

func (s *site) parseJSON(_ *component, f *source.File) Value {
	return s.jsonValue(parse(withNEDEscapes(f.Text), f.At(0)))
}

func (s *site) jsonValue(e syntax.Expr) Value {
	list := func(items []syntax.Expr) *Collection {
		c := new(Collection)
		for _, item := range items {
			c.add(s.jsonValue(item), s.at)
		}
		return c
	}
	switch e := e.(type) {
	case *syntax.Array:
		return list(e.Items).value()
	case *syntax.Map:
		c := list(e.Values)
		c.setKeys(e.Keys)
		return c.value()
	case *syntax.String:
		return StringValue(e.Value)
	case *syntax.Bool:
		return BoolValue(e.Value)
	case *syntax.Null:
		return null
	}
	v, ok, err := signedLiteral(e)
	if !ok {
		err = source.Errorf(e.Pos(), "JSON allows only constants").
			WithHint("put text in quotes; for expressions use parseExtendedJSON or readExtendedJSON")
	}
	if err != nil {
		Throw(err)
	}
	return v
}

var jsonEscape = regexp.MustCompile(`(?:\\u[0-9a-fA-F]{4})+|\\.`)

// withNEDEscapes rewrites the two escapes that JSON has and NED lacks.
func withNEDEscapes(text string) string {
	if !strings.Contains(text, `\u`) && !strings.Contains(text, `\/`) {
		return text
	}
	return jsonEscape.ReplaceAllStringFunc(text, func(escape string) string {
		var decoded string
		if escape[1] != 'u' && escape[1] != '/' || json.Unmarshal([]byte(`"`+escape+`"`), &decoded) != nil {
			return escape
		}
		quoted := StringValue(decoded).String()
		return quoted[1 : len(quoted)-1]
	})
}
