package config

import (
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// The TOML library checks a file and decodes its escapes, but tells neither where a key stands nor
// how a number was spelt. So this file walks a second time over text that the library has accepted,
// and builds a tree that is the same for headings, dotted keys and inline tables.

const maxTOMLNesting = 100

// A tomlToken is a string with its quotes, a bare key or scalar, or one punctuation mark.
type tomlToken struct {
	text         string
	offset, line int
}

// scanTOML cuts text into tokens. Its only complaint is nesting deep enough to exhaust the library.
func scanTOML(file *source.File) ([]tomlToken, error) {
	var tokens []tomlToken
	depth, dots, line := 0, 0, 0
	for offset := 0; offset < len(file.Text); {
		text := file.Text[offset : offset+tomlTokenLength(file.Text[offset:])]
		switch text[0] {
		case '[', '{':
			depth++
		case ']', '}':
			depth = max(depth-1, 0)
		case '.':
			dots++
		case '\n', ',':
			dots = 0
		}
		if depth > maxTOMLNesting || dots > maxTOMLNesting {
			return nil, source.Errorf(file.At(offset), "tables and arrays are nested more than %d deep", maxTOMLNesting)
		}
		if !strings.Contains(" \t\n#", text[:1]) {
			tokens = append(tokens, tomlToken{text, offset, line})
		}
		offset += len(text)
		line += strings.Count(text, "\n")
	}
	return tokens, nil
}

func tomlTokenLength(text string) int {
	end := 0
	switch text[0] {
	case '"', '\'':
		return tomlStringLength(text)
	case '#':
		end = strings.IndexByte(text, '\n')
	default:
		end = strings.IndexAny(text, " \t\n#\"'[]{}=,.")
	}
	if end < 0 {
		return len(text)
	}
	return max(end, 1)
}

func tomlStringLength(text string) int {
	mark := text[:1]
	if triple := strings.Repeat(mark, 3); strings.HasPrefix(text, triple) {
		mark = triple
	}
	for i := len(mark); i < len(text); i++ {
		if text[i] == '\\' && text[0] == '"' {
			i++
		} else if strings.HasPrefix(text[i:], mark) {
			end := i + len(mark)
			for len(mark) == 3 && end < len(text) && text[end] == text[0] {
				end++ // quotes just before the closing three belong to the string
			}
			return end
		}
	}
	return len(text)
}

type tomlKind uint8

const (
	tomlScalar tomlKind = iota // a number or a bool
	tomlString
	tomlArray
	tomlTable
)

type tomlValue struct {
	kind tomlKind
	text string
	pos  source.Pos
	line int

	items  []*tomlValue
	fields []tomlField
	byKey  map[string]*tomlValue
	inline bool // a table in braces
}

type tomlField struct {
	key   string
	pos   source.Pos // of the heading or dotted key that first names it
	value *tomlValue
}

func (v *tomlValue) add(f tomlField) *tomlValue {
	if v.byKey == nil {
		v.byKey = map[string]*tomlValue{}
	}
	v.fields, v.byKey[f.key] = append(v.fields, f), f.value
	return f.value
}

type tomlWalker struct {
	file   *source.File
	tokens []tomlToken
	errs   *source.List
}

func (w *tomlWalker) peek() tomlToken {
	if len(w.tokens) == 0 {
		return tomlToken{offset: len(w.file.Text)}
	}
	return w.tokens[0]
}

func (w *tomlWalker) next() tomlToken {
	token := w.peek()
	w.tokens = w.tokens[min(1, len(w.tokens)):]
	return token
}

func (w *tomlWalker) skip(text string) bool {
	found := w.peek().text == text
	if found {
		w.next()
	}
	return found
}

// document returns the table at the root of the file.
func (w *tomlWalker) document() *tomlValue {
	root := &tomlValue{kind: tomlTable}
	table := root
	for len(w.tokens) > 0 {
		start := w.peek()
		if !w.skip("[") {
			w.assignment(table)
			continue
		}
		isArray := w.skip("[")
		key := w.key()
		w.skip("]")
		if !isArray {
			table = w.descend(root, key, start)
			continue
		}
		w.skip("]")
		parent, name := w.descend(root, key[:len(key)-1], start), key[len(key)-1]
		if parent.byKey[name] == nil {
			parent.add(tomlField{name, w.file.At(start.offset), w.newValue(tomlArray, start)})
		}
		table = w.newValue(tomlTable, start)
		parent.byKey[name].items = append(parent.byKey[name].items, table)
	}
	return root
}

func (w *tomlWalker) newValue(kind tomlKind, at tomlToken) *tomlValue {
	return &tomlValue{kind: kind, pos: w.file.At(at.offset), line: at.line}
}

// descend finds or makes the table that a key names. An array of tables stands for its last one.
func (w *tomlWalker) descend(table *tomlValue, key []string, at tomlToken) *tomlValue {
	for _, name := range key {
		inner := table.byKey[name]
		switch {
		case inner == nil:
			inner = table.add(tomlField{name, w.file.At(at.offset), w.newValue(tomlTable, at)})
		case len(inner.items) > 0:
			inner = inner.items[len(inner.items)-1]
		}
		table = inner
	}
	return table
}

func (w *tomlWalker) assignment(table *tomlValue) {
	start, key := w.peek(), w.key()
	w.skip("=")
	w.descend(table, key[:len(key)-1], start).add(tomlField{key[len(key)-1], w.file.At(start.offset), w.value()})
}

func (w *tomlWalker) key() []string {
	key := []string{decodeTOMLString(w.next().text)}
	for w.skip(".") {
		key = append(key, decodeTOMLString(w.next().text))
	}
	return key
}

func (w *tomlWalker) value() *tomlValue {
	token := w.next()
	v := w.newValue(tomlScalar, token)
	switch {
	case token.text == "[":
		for v.kind = tomlArray; len(w.tokens) > 0 && !w.skip("]"); w.skip(",") {
			v.items = append(v.items, w.value())
		}
	case token.text == "{":
		for v.kind, v.inline = tomlTable, true; len(w.tokens) > 0 && !w.skip("}"); w.skip(",") {
			w.assignment(v)
		}
	case strings.HasPrefix(token.text, `"`) || strings.HasPrefix(token.text, "'"):
		v.kind, v.text, v.pos = tomlString, decodeTOMLString(token.text), v.pos.Add(1)
	default:
		v.text = w.scalar(token)
	}
	return v
}

// scalar returns a number or bool in NED's spelling, which is the user's own wherever possible.
func (w *tomlWalker) scalar(token tomlToken) string {
	text := token.text
	if w.skip(".") {
		text += "." + w.next().text
	}
	text = strings.TrimPrefix(strings.ReplaceAll(text, "_", ""), "+")
	if n, err := strconv.ParseInt(text, 0, 64); err == nil {
		return strconv.FormatInt(n, 10)
	}
	if _, err := strconv.ParseFloat(text, 64); err != nil && text != "true" && text != "false" && text != "-nan" {
		w.errs.Add(source.Errorf(w.file.At(token.offset), "a date or time of day is no use here").WithHint("put the text in quotes"))
		w.tokens = nil
	}
	return text
}

// decodeTOMLString returns the text of a string token, or a bare key as it is.
func decodeTOMLString(token string) string {
	if len(token) < 2 || token[0] != '"' && token[0] != '\'' {
		return token
	}
	if inner := token[1 : len(token)-1]; !strings.ContainsAny(inner, `\`+token[:1]) {
		return inner
	}
	var decoded struct{ Text string }
	_, _ = toml.Decode("Text = "+token, &decoded) // the whole file has been accepted
	return decoded.Text
}
