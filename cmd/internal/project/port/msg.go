package port

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
)

// A msgFile is a file in OMNeT++'s language for message definitions.
type msgFile struct {
	name      string
	types     []*msgType
	cppBlocks []int // their lines
}

// A msgType is a message, packet, class, struct or enum.
type msgType struct {
	file                *msgFile
	line                int
	kind, name          string
	namespace, extends  string
	comment, properties string
	fields              []*msgField // or an enum's values

	goName string
	base   *msgType // if extends names one of the user's types
}

// A msgField declares a field or, if it has no type, gives an inherited one another default.
type msgField struct {
	line                int
	typeName, name      string
	pointer, abstract   bool
	array               bool
	size                string // of an array; without a type, the index
	value               string // C++
	comment, properties string

	goName string
}

type msgToken struct {
	text          string
	line          int
	before, after string // the comments above it, and at the end of its line
}

var msgTokens = lazy.Regexp(`(?s)//[^\n]*|/\*.*?\*/|\{\{.*?\}\}+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|` +
	`\.?\d(?:[eE][-+]|[\w.])*|(?:::)?\w+(?:\s*::\s*\w+)*|<<|>>|\S`)

func tokenize(text string) (tokens []msgToken) {
	line, done, above, lastLine := 1, 0, "", 0
	for _, at := range msgTokens().FindAllStringIndex(text, -1) {
		line, done = line+strings.Count(text[done:at[0]], "\n"), at[0]
		if line > lastLine+1 {
			above = ""
		}
		found := text[at[0]:at[1]]
		remark, isComment := strings.CutPrefix(found, "//")
		switch {
		case isComment && len(tokens) > 0 && tokens[len(tokens)-1].line == line:
			tokens[len(tokens)-1].after = strings.TrimSpace(remark)
		case isComment:
			above += strings.TrimSpace(remark) + "\n"
		case !strings.HasPrefix(found, "/*"):
			tokens, above = append(tokens, msgToken{text: found, line: line, before: strings.TrimSpace(above)}), ""
		}
		lastLine = line
	}
	return tokens
}

// A msgParser reads one file. After its first error it sees only the end of the file.
type msgParser struct {
	file      *msgFile
	tokens    []msgToken
	last      msgToken
	namespace string
	err       error
}

func parseMsg(name, text string) (*msgFile, error) {
	p := &msgParser{file: &msgFile{name: name}, tokens: tokenize(text)}
	for p.peek() != "" {
		p.item()
	}
	return p.file, p.err
}

func (p *msgParser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0].text
}

func (p *msgParser) next() string {
	text := p.peek()
	if text != "" {
		p.last, p.tokens = p.tokens[0], p.tokens[1:]
	}
	return text
}

func (p *msgParser) accept(texts ...string) bool {
	return slices.Contains(texts, p.peek()) && p.next() != ""
}

func (p *msgParser) expect(text string) {
	if !p.accept(text) {
		p.fail(fmt.Sprintf("%q", text))
	}
}

func (p *msgParser) fail(wanted string) {
	found := "the end of the file"
	if p.next() != "" {
		found = fmt.Sprintf("%.30q", p.last.text)
	}
	if p.err == nil {
		p.err = fmt.Errorf("%s:%d: expected %s, but found %s", p.file.name, p.last.line, wanted, found)
	}
	p.tokens = nil
}

var identifier = lazy.Regexp(`^(?:::)?[A-Za-z_]`)

func (p *msgParser) name() string {
	if !identifier().MatchString(p.peek()) {
		p.fail("a name")
	}
	return strings.TrimPrefix(strings.Join(strings.Fields(p.next()), ""), "::")
}

// until returns the tokens up to one of the ends that is outside any brackets.
func (p *msgParser) until(ends ...string) string {
	var texts []string
	for depth := 0; p.peek() != "" && (depth > 0 || !slices.Contains(ends, p.peek())); {
		texts = append(texts, p.next())
		switch p.last.text {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
	}
	return strings.Join(texts, " ")
}

func (p *msgParser) item() {
	switch p.peek() {
	case ";":
		p.next()
	case "@":
		p.properties()
	case "import":
		p.until(";") // all files become one Go package
	case "namespace":
		p.next()
		p.namespace = strings.TrimPrefix(p.until(";")+"::", "::")
	case "cplusplus":
		p.cppBlock()
	case "message", "packet", "class", "struct", "enum":
		p.definition()
	default:
		p.fail("message, packet, class, struct or enum")
	}
}

func (p *msgParser) cppBlock() {
	p.next()
	p.file.cppBlocks = append(p.file.cppBlocks, p.last.line)
	if p.accept("(") {
		p.until(")")
		p.expect(")")
	}
	if !strings.HasPrefix(p.peek(), "{{") {
		p.fail("C++ code in {{ }}")
	}
	p.next()
}

// properties returns the names of those that come next, as in "@owned@enum", but for any that are false.
func (p *msgParser) properties() (names string) {
	for p.accept("@") {
		name, value := p.name(), ""
		if p.accept("[") {
			p.until("]")
			p.expect("]")
		}
		if p.accept("(") {
			value = p.until(")")
			p.expect(")")
		}
		if value != "false" {
			names += "@" + name
		}
	}
	return names
}

func (p *msgParser) definition() {
	t := &msgType{file: p.file, kind: p.next(), namespace: p.namespace}
	t.line, t.comment = p.last.line, p.last.before
	p.accept("noncobject", "class")
	t.name = p.name()
	if p.accept("extends") {
		t.extends = p.name()
	}
	if p.accept(";") {
		return // it announces a type that is defined elsewhere
	}
	p.expect("{")
	for p.peek() != "}" && p.peek() != "" {
		switch {
		case p.accept(";", ","):
		case p.accept("fields"): // of OMNeT++ 3
			p.expect(":")
		case p.peek() == "@":
			t.properties += p.properties()
		default:
			t.fields = append(t.fields, p.field(t.kind == "enum"))
		}
	}
	p.expect("}")
	p.file.types = append(p.file.types, t)
}

func (p *msgParser) field(ofEnum bool) *msgField {
	f := &msgField{line: p.tokens[0].line, comment: p.tokens[0].before, abstract: p.accept("abstract")}
	words := []string{p.name()}
	for !ofEnum && (p.peek() == "*" || identifier().MatchString(p.peek())) {
		if p.accept("*") {
			f.pointer = true
		} else {
			words = append(words, p.name())
		}
	}
	f.name, words = words[len(words)-1], words[:len(words)-1]
	f.typeName = strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "const" }), " ")
	if p.accept("[") {
		f.array, f.size = true, p.until("]")
		p.expect("]")
	}
	f.properties = p.properties()
	if p.accept("=") {
		f.value = p.until(";", ",", "@", "}")
	}
	f.properties += p.properties()
	if !ofEnum || !p.accept(",") && p.peek() != "}" {
		p.expect(";")
	}
	f.comment = strings.TrimSpace(f.comment + "\n" + p.last.after)
	return f
}
