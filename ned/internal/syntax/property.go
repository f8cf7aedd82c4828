package syntax

import (
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// Property is @Name[Index](key=value,value; ...).
type Property struct {
	Pos         source.Pos
	Name, Index string
	Keys        []PropertyKey
	Text        string // as written
}

// PropertyKey is one key of a property with its values. Values written without
// a key have the key "".
type PropertyKey struct {
	Name   string
	Values []string
}

// Values returns the values of a key.
func (p *Property) Values(key string) []string {
	if p == nil {
		return nil
	}
	for _, k := range p.Keys {
		if k.Name == key {
			return k.Values
		}
	}
	return nil
}

// Value returns the first value without a key, or "". The property may be nil.
func (p *Property) Value() string {
	if values := p.Values(""); len(values) > 0 {
		return values[0]
	}
	return ""
}

// True reports whether a flag such as @loose is there and not set to false.
func (p *Property) True() bool { return p != nil && p.Value() != "false" }

// Properties is a list of properties in the order written.
type Properties []*Property

// Get returns the property that has this name and no index, or nil.
func (list Properties) Get(name string) *Property {
	for _, p := range list {
		if p.Name == name && p.Index == "" {
			return p
		}
	}
	return nil
}

// property scans from an @ to the end of the property. The lexer calls it to
// find that end, because the text between the parentheses is not made of tokens.
func (s *scanner) property() (name, index, body string) {
	s.at++
	s.skipBlanks()
	name = s.propertyWord(":.-")
	if name == "" {
		fail(s.at, "a property looks like @unit(s)", "expected the name of a property after @")
	}
	if s.opens('[') {
		s.skipBlanks()
		index = s.propertyWord(":.-*?{}")
		if !s.opens(']') {
			fail(s.at, "an index is made of letters, digits and _:.-*?{}", `expected "]" after the index of @%s`, name)
		}
	}
	if s.opens('(') {
		start := s.at
		s.rawUntil(")")
		if s.peek(0) != ')' {
			fail(start-1, "check that its brackets and quotes pair up", `the "(" of @%s is never closed`, name)
		}
		body = s.text[start:s.at]
		s.at++
	}
	return name, index, body
}

func (s *scanner) propertyWord(extra string) string {
	start := s.at
	s.skipWhile(func(c byte) bool { return isNameByte(c) || c >= 0x80 || strings.IndexByte(extra, c) >= 0 })
	return s.text[start:s.at]
}

// opens consumes blanks and c if c comes next, and otherwise nothing.
func (s *scanner) opens(c byte) bool {
	start := s.at
	s.skipBlanks()
	if s.peek(0) == c {
		s.at++
		return true
	}
	s.at = start
	return false
}

// rawUntil advances to the first of the stops that is outside all brackets and
// strings, or to a closing bracket that has no partner, or to the end.
func (s *scanner) rawUntil(stops string) {
	for depth := 0; s.at < len(s.text); {
		switch c := s.text[s.at]; {
		case depth == 0 && strings.IndexByte(stops, c) >= 0:
			return
		case c == '"':
			s.quoted()
			continue
		case c == '(', c == '[', c == '{':
			depth++
		case c == ')', c == ']', c == '}':
			depth--
			if depth < 0 {
				return
			}
		}
		s.at++
	}
}

// parseProperty takes apart the text of a property token.
func parseProperty(text string, at source.Pos) *Property {
	name, index, body := (&scanner{text: text}).property()
	p := &Property{Pos: at, Name: name, Index: index, Text: text}
	if strings.TrimSpace(body) == "" {
		return p
	}
	for s := (&scanner{text: body}); s.at < len(body); s.at++ {
		if key := s.propertyKey(); key.Name != "" || len(key.Values) > 0 {
			p.Keys = append(p.Keys, key)
		}
	}
	return p
}

// propertyKey scans "key=a,b" or "a,b" up to a semicolon or the end.
func (s *scanner) propertyKey() (key PropertyKey) {
	item := func(stops string) string {
		start := s.at
		s.rawUntil(stops)
		return strings.TrimSpace(s.text[start:s.at])
	}
	text := item(";=,")
	if s.peek(0) == '=' {
		s.at++
		key.Name, text = unquoteRaw(text), item(";,")
	}
	for s.peek(0) == ',' {
		s.at++
		key.Values, text = append(key.Values, unquoteRaw(text)), item(";,")
	}
	if text != "" || len(key.Values) > 0 {
		key.Values = append(key.Values, unquoteRaw(text))
	}
	return key
}

// unquoteRaw drops one layer of quotes from a value that is a single string.
func unquoteRaw(text string) string {
	if !strings.HasPrefix(text, `"`) {
		return text
	}
	s := &scanner{text: text}
	s.quoted()
	if s.at < len(text) {
		return text
	}
	if value, bad := unescape(text); bad < 0 {
		return value
	}
	return text[1 : len(text)-1]
}
