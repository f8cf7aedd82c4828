package config

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"

	"github.com/nedsim/nedsim/ned/internal/source"
)

type tomlReader struct {
	*reader
	top      *section // where keys outside [configs] go
	includes []tomlInclude
}

type tomlInclude struct {
	name tomlValue
	into *section
}

func (r *reader) readTOML(file *source.File, into *section) {
	tokens, err := scanTOML(file)
	if err == nil {
		err = checkTOML(file)
	}
	if err != nil {
		r.errs.Add(err)
		return
	}
	t := &tomlReader{reader: r, top: into}
	walker := tomlWalker{file: file, tokens: tokens, errs: &r.errs}
	for _, field := range walker.fields() {
		t.readField(field)
	}
	// TOML makes include stand above the tables, but a file's own keys should beat those it includes.
	for _, include := range t.includes {
		r.include(include.name.text, include.name.pos, include.into)
	}
}

func checkTOML(file *source.File) error {
	_, err := toml.Decode(file.Text, new(toml.Primitive))
	problem, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return err
	}
	pos := file.At(problem.Position.Start)
	return source.Errorf(pos, "%s", problem.Message).WithHint("%s", tomlRemedy(pos.Line(), problem.Message))
}

// tomlRemedy recognises the habits of ini files and word processors in a line that is not TOML.
func tomlRemedy(line, message string) string {
	line = strings.TrimSpace(line)
	key, value, assigns := strings.Cut(line, "=")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case strings.Contains(message, "already"):
		return "a key or table may appear only once"
	case strings.Contains(message, "escape"):
		return `write \\ for a backslash, or put the text in 'single quotes'`
	case strings.ContainsAny(line, curlyQuotes):
		return `the line has curly quotes; write straight ones: "`
	case strings.ContainsFunc(line, isOddSpace):
		return "the line has a no-break or other unusual space; type a plain one"
	case strings.HasPrefix(line, "```"):
		return "remove this Markdown fence"
	case isForeignComment(line):
		return commentHint
	case strings.HasPrefix(line, "[Config "):
		return "write [configs." + strings.TrimPrefix(line, "[Config ")
	case !assigns:
		return ""
	case strings.ContainsAny(key, "*?[{$:") && !strings.ContainsAny(key, `"'`):
		return "a key with wildcards or brackets needs quotes: " + quote(strings.TrimPrefix(key, "params."))
	case typingSlip(value) != "":
		return typingSlip(value)
	case regexp.MustCompile(`^[^"'\[{]`).MatchString(value):
		value, _, _ = strings.Cut(value, "#")
		return "anything but a plain number or a bool needs quotes: " + quote(strings.TrimSpace(value))
	}
	return ""
}

func isOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.Zs, unicode.Cf) }

// readField takes a heading or an assignment, whose key starts at the root of the file.
func (t *tomlReader) readField(f tomlField) {
	s, key := t.top, f.key
	if key[0] == "configs" {
		if key = key[1:]; len(key) > 0 {
			if err := checkSectionName(key[0], f.pos); err != nil {
				t.errs.Add(err)
				return
			}
			s, key = t.section(key[0]), key[1:]
		}
	}
	isTable := len(key) == 0 || len(key) == 1 && (key[0] == "params" || key[0] == "vars")
	switch {
	case t.errs.Full():
	case isTable:
		t.readTable(f)
	case !f.value.pos.IsValid() && key[0] == "params":
	case !f.value.pos.IsValid():
		t.errs.Add(unknownTable(key, f.pos))
	case key[0] == "params":
		t.errs.Add(t.readParameter(s, strings.Join(key[1:], "."), f))
	case key[0] == "vars":
		t.errs.Add(t.readVariable(s, strings.Join(key[1:], "."), f))
	case len(key) > 1:
		// Under an unknown heading only the heading is reported.
		if t.errs.Len() == 0 {
			t.errs.Add(unknownTable(key, f.pos))
		}
	case key[0] == "include":
		for _, name := range f.value.list() {
			t.includes = append(t.includes, tomlInclude{name, s})
		}
	default:
		t.add(s, tomlEntry(key[0], f))
	}
}

// readTable reads the fields of an inline table as if they stood under a heading.
func (t *tomlReader) readTable(f tomlField) {
	if f.value.pos.IsValid() && f.value.kind != tomlTable {
		name := strings.Join(f.key, ".")
		t.errs.Add(source.Errorf(f.pos, "%s must be a table", name).WithHint("write [%s] as a heading", name))
	}
	for _, inner := range f.value.fields {
		inner.key = slices.Concat(f.key, inner.key)
		t.readField(inner)
	}
}

func unknownTable(key []string, pos source.Pos) error {
	err := source.Errorf(pos, "unknown table %q", strings.Join(key, ".")).Suggest(key[0], []string{"params", "vars", "configs"})
	switch {
	case err.Hint != "":
	case key[0] == "parameters":
		err.Hint = `did you mean "params"?`
	case key[0] == "vars":
		err.Hint = "write each variable as NAME = [VALUES] under [vars]"
	case key[0] == General:
		err.Hint = "general options stand at the top of the file, without a heading"
	default:
		err.Hint = "parameters go under [params], and a configuration is [configs." + key[0] + "]"
	}
	return err
}

func (t *tomlReader) readParameter(s *section, key string, f tomlField) error {
	switch {
	case strings.Contains(key, ".") || hasWildcards(key):
		t.add(s, tomlEntry(key, f))
		return nil
	case findOption(key, false) != nil || key == "include":
		return source.Errorf(f.pos, "%s is an option, but it stands among the parameters", key).
			WithHint("move it above the params heading")
	}
	return source.Errorf(f.pos, "%s needs a path to say what it applies to", key).
		WithHint(`write "*.%s" for the network's own, or "**.%s" for that of any module`, key, key)
}

// readVariable takes an array of items, a string in the syntax of ${...}, or a table with values and with.
func (t *tomlReader) readVariable(s *section, name string, f tomlField) error {
	if !isIdentifier(name) {
		return source.Errorf(f.pos, "%q cannot be the name of a variable", name).WithHint("use letters, digits and _")
	}
	values, leader := f.value, ""
	if f.value.kind == tomlTable {
		for _, field := range f.value.fields {
			switch key := strings.Join(field.key, "."); key {
			case "values":
				values = field.value
			case "with":
				leader = field.value.text
			default:
				return source.Errorf(field.pos, "unknown key %q in variable %s", key, name).
					WithHint(`write a range as "1..10 step 2", and a parallel variable as { values = [...], with = "other" }`)
			}
		}
	}
	it := &iteration{name: name, pos: f.pos, fromTOML: true}
	switch values.kind {
	case tomlTable:
		return source.Errorf(f.pos, "variable %s has no values", name).WithHint("write values = [...]")
	case tomlArray:
		for _, v := range values.items {
			it.items = append(it.items, item{text: v.plain()})
		}
	default:
		it.parseItems(values.text)
	}
	if leader != "" {
		it.leader = leader
	}
	t.add(s, &Entry{Key: name, KeyPos: f.pos, Pos: values.pos, kind: variableEntry, items: it})
	return nil
}

func tomlEntry(key string, f tomlField) *Entry {
	v := f.value
	e := &Entry{Key: key, KeyPos: f.pos, Text: v.plain(), form: literal}
	last := key[LastDot(key)+1:]
	switch inner, isExpression := v.expression(); {
	case isExpression:
		v, e.form = inner, expression
	case v.kind == tomlArray && (last == key || strings.Contains(last, "-")):
		e.Text = v.joined(key)
	case v.kind == tomlArray || v.kind == tomlTable:
		e.form = expression
	case v.kind != tomlString:
		e.form = typed
	}
	e.Pos, e.line = v.pos, v.line
	return e
}
