package config

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

type tomlReader struct {
	*reader
	entries  []tomlEntry
	includes []tomlInclude
}

type tomlEntry struct {
	*Entry
	into *section
}

type tomlInclude struct {
	name *tomlValue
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
	t := &tomlReader{reader: r}
	walker := tomlWalker{file: file, tokens: tokens, errs: &r.errs}
	for _, f := range walker.document().fields {
		if f.key == "configs" {
			t.readConfigs(f)
		} else {
			t.readField(into, f)
		}
	}
	// The first match wins, so the keys of different tables must return to the order of the file.
	slices.SortStableFunc(t.entries, func(a, b tomlEntry) int { return a.KeyPos.Offset - b.KeyPos.Offset })
	for _, e := range t.entries {
		r.add(e.into, e.Entry)
	}
	// TOML makes include stand above the tables, but a file's own keys should beat those it includes.
	for _, include := range t.includes {
		r.include(include.name.text, include.name.pos, include.into)
	}
}

// fieldsOf returns the fields of what must be a table, and has the given heading.
func (t *tomlReader) fieldsOf(f tomlField, heading string) []tomlField {
	if f.value.kind != tomlTable {
		t.errs.Add(source.Errorf(f.pos, "%s must be a table", f.key).WithHint("write [%s] as a heading, in single brackets", heading))
	}
	return f.value.fields
}

func (t *tomlReader) readConfigs(configs tomlField) {
	for _, config := range t.fieldsOf(configs, "configs.NAME") {
		if err := checkSectionName(config.key, config.pos); err != nil {
			t.errs.Add(err)
			continue
		}
		s := t.section(config.key)
		for _, f := range t.fieldsOf(config, "configs."+config.key) {
			t.readField(s, f)
		}
	}
}

func (t *tomlReader) readField(s *section, f tomlField) {
	heading := f.key
	if s.name != General {
		heading = "configs." + s.name + "." + f.key
	}
	switch _, isExpression := f.value.expression(); {
	case t.errs.Full():
	case f.key == "params":
		for _, parameter := range t.fieldsOf(f, heading) {
			t.readParameter(s, parameter, false)
		}
	case f.key == "vars":
		for _, variable := range t.fieldsOf(f, heading) {
			t.errs.Add(t.readVariable(s, variable))
		}
	case f.key == "include":
		for _, name := range f.value.list() {
			t.includes = append(t.includes, tomlInclude{name, s})
		}
	case f.value.kind == tomlTable && !isExpression:
		t.errs.Add(unknownTable(f))
	default:
		t.entries = append(t.entries, tomlEntry{entryOf(f), s})
	}
}

func unknownTable(f tomlField) error {
	err := source.Errorf(f.pos, "unknown table %q", f.key).Suggest(f.key, []string{"params", "vars", "configs"})
	switch {
	case err.Hint != "":
	case f.key == "parameters":
		err.Hint = `did you mean "params"?`
	case f.key == General:
		err.Hint = "general options stand at the top of the file, without a heading"
	default:
		err.Hint = "parameters go under [params], and a configuration is [configs." + f.key + "]"
	}
	return err
}

func (t *tomlReader) readParameter(s *section, f tomlField, inTable bool) {
	switch {
	case t.errs.Full():
	case f.value.kind == tomlTable && !t.isValue(f):
		for _, inner := range f.value.fields {
			inner.key = f.key + "." + inner.key
			t.readParameter(s, inner, true)
		}
	case strings.Contains(f.key, ".") || HasWildcards(f.key):
		e := entryOf(f)
		e.provisional = inTable && t.names == nil
		t.entries = append(t.entries, tomlEntry{e, s})
	case findOption(f.key, false) != nil || f.key == "include":
		t.errs.Add(source.Errorf(f.pos, "%s is an option, but it stands among the parameters", f.key).
			WithHint("move it above the params heading"))
	default:
		t.errs.Add(source.Errorf(f.pos, "%s needs a path to say what it applies to", f.key).
			WithHint(`write "*.%s" for the network's own, or "**.%[1]s" for that of any module`, f.key))
	}
}

// isValue reports whether a table among the params is the value of its key, or else holds the rest of
// the path. The NED types decide. Where they cannot, a table in braces is a value.
func (t *tomlReader) isValue(f tomlField) bool {
	dot := LastDot(f.key)
	name := f.key[dot+1:]
	if dot < 0 || strings.Trim(name, "*") == "" || strings.HasSuffix(name, "]") {
		return false
	}
	_, isExpression := f.value.expression()
	if name == "typename" || strings.Contains(name, "-") && isExpression {
		return true
	}
	if t.names == nil {
		t.doc.needsNames = true
		return f.value.inline
	}
	isParameter := t.names.Objects[name] || isExpression && t.names.Parameters[name]
	if isParameter == t.names.Parts[name] {
		return f.value.inline
	}
	return isParameter
}

// readVariable takes an array of items, a string in the syntax of ${...}, or a table with values and with.
func (t *tomlReader) readVariable(s *section, f tomlField) error {
	name := f.key
	if !isIdentifier(name) {
		return source.Errorf(f.pos, "%q cannot be the name of a variable", name).WithHint("use letters, digits and _")
	}
	values, leader := f.value, ""
	if f.value.kind == tomlTable {
		for _, field := range f.value.fields {
			switch field.key {
			case "values":
				values = field.value
			case "with":
				leader = field.value.text
			default:
				return source.Errorf(field.pos, "unknown key %q in variable %s", field.key, name).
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
	t.entries = append(t.entries, tomlEntry{&Entry{Key: name, KeyPos: f.pos, Pos: values.pos, kind: variableEntry, items: it}, s})
	return nil
}

func entryOf(f tomlField) *Entry {
	key, v := f.key, f.value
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
		e.form = commandLineText
	}
	e.Pos, e.line = v.pos, v.line
	return e
}
