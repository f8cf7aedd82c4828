package port

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/scanner"
	"go/token"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
)

const payloadSuffix = "_msg.go"

func isPayloadFile(name string) bool { return strings.HasSuffix(name, payloadSuffix) }

// A payloadWriter turns the types of all .msg files into Go.
type payloadWriter struct {
	*generator
	types      []*msgType
	enumValues map[string]enumValue
	code       map[*msgType]string
	notes      map[*msgFile][]string
}

func (g *generator) writePayloads() {
	w := &payloadWriter{generator: g, enumValues: map[string]enumValue{}, code: map[*msgType]string{}, notes: map[*msgFile][]string{}}
	var files []*msgFile
	g.read(func(name string) bool { return filepath.Ext(name) == ".msg" }, func(name, text string) {
		file, err := parseMsg(name, text)
		if err != nil {
			g.notef("%v; the file is left out, so mend it and give this command again", err)
			return
		}
		files, w.types = append(files, file), append(w.types, file.types...)
	})
	w.link()
	for _, t := range w.types {
		if t.kind != "enum" {
			w.code[t] = w.declareStruct(t) + w.declareConstructor(t) + w.declareDuplicate(t)
		}
	}
	stems := map[string]bool{}
	for _, file := range files {
		name := reserve(stems, strings.ToLower(exported(strings.TrimSuffix(filepath.Base(file.name), ".msg")))) + payloadSuffix
		if g.Existing[name] == nil {
			w.writeFile(name, file)
		}
	}
}

// link gives the types and fields their Go names, and the types their bases.
func (w *payloadWriter) link() {
	modules := map[string]bool{}
	for _, t := range w.Types {
		modules[exported(unqualified(t.Name))] = true
	}
	for _, t := range w.types {
		name := exported(t.name)
		for modules[name] || w.taken[name] || w.taken["New"+name] || w.taken["Any"+name] {
			name += "Msg"
		}
		t.goName, w.taken[name], w.taken["New"+name], w.taken["Any"+name] = name, true, true, true
	}
	for _, t := range w.types {
		if t.kind == "enum" {
			w.code[t] = w.declareEnum(t)
		} else if base := w.find(t, t.extends); base != nil && base.kind != "enum" && !slices.Contains(base.lineage(), t) {
			t.base = base
		}
	}
	for _, t := range w.types {
		used := map[string]bool{"Duplicate": true}
		for _, ancestor := range t.lineage() {
			used["As"+ancestor.goName], used[ancestor.goName] = true, ancestor != t
		}
		for _, f := range t.fields {
			if f.typeName != "" {
				f.goName = reserve(used, exported(f.name))
			}
		}
	}
}

// lineage returns t, its base, and so on.
func (t *msgType) lineage() (types []*msgType) {
	for ; t != nil; t = t.base {
		types = append(types, t)
	}
	return types
}

func (t *msgType) isMessage() bool { return t.kind == "message" || t.kind == "packet" }

// find returns the type that a name means within another, or nil.
func (w *payloadWriter) find(within *msgType, name string) *msgType {
	for _, full := range []string{within.namespace + name, name} {
		if i := slices.IndexFunc(w.types, func(t *msgType) bool { return t.namespace+t.name == full }); i >= 0 {
			return w.types[i]
		}
	}
	if i := slices.IndexFunc(w.types, func(t *msgType) bool { return t != within && t.name == unqualified(name) }); i >= 0 {
		return w.types[i]
	}
	return nil
}

func (w *payloadWriter) isExtended(t *msgType) bool {
	return slices.ContainsFunc(w.types, func(other *msgType) bool { return other.base == t })
}

// todo notes what is left to the user, and returns it as a comment too.
func (w *payloadWriter) todo(t *msgType, line int, format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	w.notes[t.file] = append(w.notes[t.file], fmt.Sprintf("%s:%d: %s", t.file.name, line, text))
	return comment("TODO: " + text)
}

const messageType = "*module.Message"

// elementType returns the Go type of a field, or of its elements, and its definition if that is a struct of the user's.
func (w *payloadWriter) elementType(t *msgType, f *msgField) (string, *msgType) {
	if name := primitive(f.typeName); name != "" && !f.pointer {
		return name, nil
	}
	switch of := w.find(t, f.typeName); {
	case f.pointer && (of != nil && of.isMessage() || slices.Contains([]string{"cMessage", "cPacket"}, unqualified(f.typeName))):
		return messageType, nil
	case of == nil:
		return "any", nil
	case of.kind == "enum":
		return "int", nil
	case f.pointer && w.isExtended(of):
		return "Any" + of.goName, of
	case f.pointer:
		return "*" + of.goName, of
	case w.contains(of, t, map[*msgType]bool{}) && (!f.array || f.size != ""):
		return "any", nil // Go, like C++, has no type that holds itself
	default:
		return of.goName, of
	}
}

// contains reports whether a value of type outer has one of type inner within it.
func (w *payloadWriter) contains(outer, inner *msgType, seen map[*msgType]bool) bool {
	if outer == nil || outer == inner || seen[outer] {
		return outer == inner
	}
	seen[outer] = true
	return w.contains(outer.base, inner, seen) || slices.ContainsFunc(outer.fields, func(f *msgField) bool {
		return f.typeName != "" && !f.pointer && (!f.array || f.size != "") && w.contains(w.find(outer, f.typeName), inner, seen)
	})
}

// arrayPrefix returns "", "[]" or a size in brackets.
func (w *payloadWriter) arrayPrefix(f *msgField) string {
	if !f.array {
		return ""
	}
	if value, code, ok := w.evaluate(f.size); ok && value.Kind() == constant.Int && constant.Sign(value) >= 0 {
		return "[" + code + "]"
	}
	return "[]"
}

func (t *msgType) stored() []*msgField {
	return slices.DeleteFunc(slices.Clone(t.fields), func(f *msgField) bool { return f.typeName == "" || f.abstract })
}

func (w *payloadWriter) declareStruct(t *msgType) string {
	out := fmt.Sprintf("type %s struct {\n", t.goName)
	if t.base != nil {
		out += t.base.goName + "\n"
	} else if !slices.Contains([]string{"", "cMessage", "cPacket", "cObject", "cNamedObject", "cOwnedObject"}, unqualified(t.extends)) {
		out += w.todo(t, t.line, "%s lacks the fields of its base %s, which no .msg file here defines", t.name, t.extends)
	}
	if strings.Contains(t.properties, "@customize") || strings.Contains(t.properties, "@existingClass") {
		out += w.todo(t, t.line, "%s also has C++ code of your own; add its fields and methods", t.name)
	}
	for _, f := range t.fields {
		if f.abstract {
			out += w.todo(t, f.line, "%s is abstract, so it has no field; write a method", f.name) + "\n"
		}
	}
	for _, f := range t.stored() {
		element, _ := w.elementType(t, f)
		out += comment(f.comment)
		if element == "any" {
			out += w.todo(t, f.line, "%s has the C++ type %s; give it a Go type in place of any", f.name, f.typeName)
		}
		if f.size != "" && w.arrayPrefix(f) == "[]" {
			out += w.todo(t, f.line, "the size of %s, %s, is not known here, so it starts empty", f.name, f.size)
		}
		if element == messageType && f.isOwned() {
			out += w.todo(t, f.line, "copies share the message in %s; Encapsulate it to have it copied", f.name)
		}
		out += f.goName + " " + w.arrayPrefix(f) + element + "\n"
	}
	out += "}\n"
	if w.isExtended(t) {
		out += fmt.Sprintf(`
// Any%[1]s is a %[1]s or what extends it, as in module.PayloadOf[Any%[1]s](msg).As%[1]s().
type Any%[1]s interface {
	As%[1]s() *%[1]s
	Duplicate() any
}

// As%[1]s returns the part of a value that is a %[1]s.
func (p *%[1]s) As%[1]s() *%[1]s { return p }
`, t.goName)
	}
	return out
}

func (f *msgField) isOwned() bool { return strings.Contains(f.properties, "@owned") }

// eachElement applies a statement, in which %[1]s stands for the value, to a field or all its elements.
func eachElement(f *msgField, statement string) string {
	if f.array {
		return fmt.Sprintf("for i := range p.%s {\n%s\n}\n", f.goName, strings.ReplaceAll(statement, "%[1]s", "p."+f.goName+"[i]"))
	}
	return strings.ReplaceAll(statement, "%[1]s", "p."+f.goName) + "\n"
}

// declareDuplicate gives every type a method of its own, since an inherited one would copy only the base.
func (w *payloadWriter) declareDuplicate(t *msgType) string {
	const heading = "\n// Duplicate returns a copy that can be changed by itself.\nfunc (p *%s) Duplicate() any {\ndup := *p\n"
	out := fmt.Sprintf(heading, t.goName)
	if !w.sharesMemory(t) {
		return out + "return &dup\n}\n"
	}
	out += fmt.Sprintf("dup.unshare()\nreturn &dup\n}\n\nfunc (p *%s) unshare() {\n", t.goName)
	if w.sharesMemory(t.base) {
		out += "p." + t.base.goName + ".unshare()\n"
	}
	for _, f := range t.stored() {
		if w.arrayPrefix(f) == "[]" {
			out += fmt.Sprintf("p.%s = slices.Clone(p.%[1]s)\n", f.goName)
		}
		switch element, of := w.elementType(t, f); {
		case of != nil && f.pointer && f.isOwned():
			out += eachElement(f, "if %[1]s != nil {\n%[1]s = %[1]s.Duplicate().("+element+")\n}")
		case !f.pointer && w.sharesMemory(of):
			out += eachElement(f, "%[1]s.unshare()")
		}
	}
	return out + "}\n"
}

// sharesMemory reports whether a plain copy of a value would share a slice or an owned pointer with it.
func (w *payloadWriter) sharesMemory(t *msgType) bool {
	return t != nil && (w.sharesMemory(t.base) || slices.ContainsFunc(t.stored(), func(f *msgField) bool {
		_, of := w.elementType(t, f)
		return w.arrayPrefix(f) == "[]" || of != nil && f.pointer && f.isOwned() || !f.pointer && w.sharesMemory(of)
	}))
}

func (w *payloadWriter) writeFile(name string, file *msgFile) {
	if len(file.cppBlocks) > 0 {
		var lines []string
		for _, line := range file.cppBlocks {
			lines = append(lines, fmt.Sprint(line))
		}
		w.notef("%s: skipped the C++ in cplusplus {{ }}, at line %s", file.name, phrase.List(lines, 5))
	}
	for _, note := range w.notes[file] {
		w.notef("%s", note)
	}
	var body string
	for _, line := range file.cppBlocks {
		body += fmt.Sprintf("\n// TODO: the C++ block at %s:%d was skipped.\n", file.name, line)
	}
	for _, t := range file.types {
		role := map[bool]string{true: "the payload of "}[t.isMessage()]
		body += fmt.Sprintf("\n// %s is %sthe %s %s of %s.\n", t.goName, role, t.kind, t.name, file.name) + comment(t.comment) + w.code[t]
	}
	if len(file.types) > 0 {
		w.Files[name] = []byte("package " + w.goPackage + "\n\n" + importsOf(body) + body)
	}
}

// importsOf returns the import declaration that generated code needs.
func importsOf(code string) string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	used := map[string]string{}
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		used[text] = `"` + text + "\"\n"
	}
	if used["module"] != "" {
		used["module"] = "\n\"github.com/nedsim/nedsim/module\"\n"
	}
	if cmp.Or(used["math"], used["slices"], used["module"]) == "" {
		return ""
	}
	return "import (\n" + used["math"] + used["slices"] + used["module"] + ")\n"
}
