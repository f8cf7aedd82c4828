package config

import (
	"strings"

	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A template is a text cut at its ${...}.
type template []piece

// A piece is plain text followed by a variable, which the last piece lacks.
type piece struct {
	text     string
	variable string
	defines  *iteration // set if the ${...} lists values
	pos      source.Pos
}

// parseTemplate finds the iterations and references in an entry's value. It returns nil if there are none.
func parseTemplate(e *Entry) (template, error) {
	var t template
	for rest := e.Text; ; {
		text, inside, found := strings.Cut(rest, "${")
		if !found {
			if t == nil {
				return nil, nil
			}
			return append(t, piece{text: text}), nil
		}
		p := piece{text: text, pos: e.placeOf(len(e.Text) - len(rest) + len(text))}
		end := indexTopLevel(inside, "}")
		if end < 0 {
			return nil, source.Errorf(p.pos, "this ${ is not closed").WithHint("add a }, and check the brackets and quotes before it")
		}
		if body := strings.TrimSpace(inside[:end]); isIdentifier(body) {
			p.variable = body
		} else {
			p.defines = parseIteration(body, p.pos)
		}
		t, rest = append(t, p), inside[end+1:]
	}
}

// placeOf returns the place of the value's byte i if the file has the same text there, and else that of the value.
func (e *Entry) placeOf(i int) source.Pos {
	if e.Pos.IsValid() && e.Pos.Offset+i < len(e.Pos.File.Text) && e.Pos.File.Text[e.Pos.Offset+i] == e.Text[i] {
		return e.Pos.Add(i)
	}
	return e.Pos
}

func (t template) expand(value func(name string) string) string {
	var text strings.Builder
	for _, p := range t {
		text.WriteString(p.text)
		if p.variable != "" && text.Len() <= textfile.MaxSize {
			text.WriteString(value(p.variable))
		}
	}
	return text.String()
}

// reference spells a variable as it is referred to.
func reference(name string) string { return "${" + name + "}" }

// isReference reports whether the template is one variable and nothing else.
func (t template) isReference() bool { return len(t) == 2 && t[0].text == "" && t[1].text == "" }

// parseDollarNames cuts text at $name and ${name}, as in the items of an iteration and in conditions.
func parseDollarNames(text string) template {
	var t template
	start := 0
	for i := 0; i < len(text); i++ {
		if text[i] != '$' {
			continue
		}
		name := leadingWord(text[i+1:])
		end := i + 1 + len(name)
		if rest, ok := strings.CutPrefix(text[i+1:], "{"); ok {
			name = leadingWord(rest[indent(rest):])
			after := rest[indent(rest)+len(name):]
			if after, ok = strings.CutPrefix(after[indent(after):], "}"); !ok {
				continue
			}
			end = len(text) - len(after)
		}
		if name != "" {
			t = append(t, piece{text: text[start:i], variable: name})
			start, i = end, end-1
		}
	}
	return append(t, piece{text: text[start:]})
}

// variables returns the names that t refers to.
func (t template) variables() []string {
	var names []string
	for _, p := range t {
		if p.variable != "" {
			names = append(names, p.variable)
		}
	}
	return names
}
