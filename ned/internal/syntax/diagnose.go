package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/nedsim/nedsim/kernel/phrase"
)

const sectionOrder = "the order is parameters, gates, types, submodules, connections, each at most once"

var (
	sections     = []string{"parameters", "gates", "types", "submodules", "connections"}
	typeKeywords = []string{"simple", "module", "network", "channel", "moduleinterface", "channelinterface"}
	paramTypes   = []string{"bool", "int", "double", "string", "object", "xml", "volatile"}
	directions   = []string{"input", "output", "inout"}
)

// block is an open brace, with the section that it has reached.
type block struct {
	offset   int
	section  string
	firstEnd int // how many tokens of the outline lead up to the end of the section's first entry, or 0
}

// diagnosis is the state of the parse at the token that did not fit.
type diagnosis struct {
	cursor
	text   string
	wanted string
	open   []block
	label  *lexer.Token // the name before a colon at the start of this entry
}

// diagnose fails with the most likely cause of an unexpected token at offset.
func diagnose(text string, c cursor, offset int) {
	d := diagnosis{cursor: c, text: text}
	d.wanted = expectedAfter(d.advanceTo(offset))
	d.habit()
	d.misspelling()
	switch {
	case d.wanted == aDefinition:
		d.atTopLevel()
	case d.wanted == aConnection:
		d.inGroup()
	case d.wanted == `";"`:
		d.semicolon()
	case d.wanted == `"}"` && len(d.open) > 0:
		d.inBlock(d.open[len(d.open)-1])
	}
	c.misplaced(d.wanted)
}

// advanceTo follows the blocks and sections up to offset. It returns an outline of the tokens before
// it, which leaves the grammar in the same state but is short: of a section's whole entries it has only the first.
func (d *diagnosis) advanceTo(offset int) (outline []lexer.Token) {
	var top block
	for !d.peek().EOF() && d.peek().Pos.Offset < offset {
		t, current := d.next(), &top
		if len(d.open) > 0 {
			current = &d.open[len(d.open)-1]
		}
		outline = append(outline, *t)
		if t.Value == ";" || t.Value == "}" {
			d.label = nil
		} else if d.label == nil && t.Type == tokName && d.peek().Value == ":" {
			d.label = t
		}
		switch {
		case t.Value == ";" && current.firstEnd == 0:
			current.firstEnd = len(outline)
		case t.Value == ";":
			outline = outline[:current.firstEnd]
		case t.Value == "{":
			d.open = append(d.open, block{offset: t.Pos.Offset, section: "parameters"})
		case len(d.open) == 0:
		case t.Value == "}":
			d.open = d.open[:len(d.open)-1]
		case slices.Contains(sections, t.Value):
			current.section, current.firstEnd = t.Value, 0
		}
	}
	return outline
}

// misplaced is unexpected for a NED file, where a keyword may be the cause.
func (c cursor) misplaced(wanted string) {
	if t := c.peek(); t.Type == tokKeyword && (wanted == aName || wanted == aTypeName) {
		failReserved(t)
	}
	c.unexpected(wanted)
}

func failReserved(t *lexer.Token) {
	fail(t.Pos.Offset, "choose another name", "%q is a reserved word and cannot be a name", t.Value)
}

// habit recognises the ways of other languages.
func (d diagnosis) habit() {
	t, last, hint := d.peek(), d.behind(1), ""
	section := ""
	if len(d.open) > 0 {
		section = d.open[len(d.open)-1].section
	}
	switch ending := d.wanted == `";"`; {
	case d.wanted == `"{"` && slices.Contains(sections, t.Value):
		hint = "a type's body stands in braces; files for OMNeT++ 3, with endsimple and endmodule, need converting"
	case last.Value == "for" && t.Value == "(":
		hint = "a loop is written for i = 0..n-1 { ... }"
	case ending && t.Value == "," && last.Type == tokName && d.behind(2).Type == tokKeyword:
		hint = "declare each name by itself"
	case ending && t.Value == "[" && isParamType(d.behind(2).Value):
		hint = "a parameter cannot be a vector; an object can hold an array: object " + last.Value + " = [1, 2, 3];"
	case t.Value == ":" && section == "gates":
		hint = "a gate is declared as in input in; and a submodule needs \"submodules:\" above it"
	case t.Value == "++" && last.Value == "]":
		hint = "write either an index or ++"
	default:
		return
	}
	fail(t.Pos.Offset, hint, "expected %s, found %s", d.wanted, describe(t))
}

// misspelling looks at a name that starts a line and so may have been meant as a keyword.
func (d diagnosis) misspelling() {
	t, last := d.peek(), d.behind(1)
	if d.label != nil && (d.wanted == aTypeName || isArrow(t.Value) || slices.Contains([]string{":", "[", "++", "for", "if"}, t.Value)) {
		if near := phrase.Nearest(d.label.Value, sections); near != "" { // "conections:" reads as a submodule
			fail(d.label.Pos.Offset, `did you mean "`+near+`"?`, "unknown section %q", d.label.Value)
		}
	}
	if last.Type != tokName || len(d.open) == 0 {
		return
	}
	section, at := d.open[len(d.open)-1].section, last.Pos.Offset
	if before := d.behind(2).Value; !strings.Contains(";:{", before) || d.startsLine(t) {
		return
	}
	switch {
	case t.Value == ":" && section != "submodules":
		fail(at, `write "submodules:" above it`, "the submodule %s is not in a submodules section", last.Value)
	case t.Type == tokName && section == "parameters":
		fail(at, suggest(last.Value, paramTypes, "the types are bool, int, double, string, object and xml"),
			"unknown parameter type %q", last.Value)
	case t.Type == tokName && section == "gates":
		fail(at, suggest(last.Value, directions, "a gate is input, output or inout"), "unknown kind of gate %q", last.Value)
	case (t.Value == "." || t.Value == "[") && section == "parameters":
		fail(at, `connections need "connections:" above them; a pattern has no blanks and ends in "= VALUE"`,
			"this is neither a parameter nor a pattern assignment")
	case t.Value == "." && section != "connections":
		fail(at, `write "connections:" above it`, "a connection is not in a connections section")
	}
}

func suggest(word string, candidates []string, otherwise string) string {
	if near := phrase.Nearest(word, candidates); near != "" {
		return `did you mean "` + near + `"?`
	}
	return otherwise
}

func (d diagnosis) startsLine(t *lexer.Token) bool {
	return strings.Contains(d.text[min(endOf(d.behind(1)), t.Pos.Offset):t.Pos.Offset], "\n")
}

func (d diagnosis) semicolon() {
	if number, unit := d.behind(2), d.behind(1); number.Type == tokNumber && unit.Type == tokName &&
		strings.Contains(d.text[endOf(number):unit.Pos.Offset], "\n") { // the next line's first name was read as a unit
		fail(endOf(number), `add ";" here`, "missing semicolon")
	}
	if t := d.peek(); t.EOF() || t.Value == "}" || d.startsLine(t) {
		fail(endOf(d.behind(1)), `add ";" here`, "missing semicolon")
	}
}

func (d diagnosis) atTopLevel() {
	switch t := d.peek(); {
	case t.Value == "}":
		fail(t.Pos.Offset, "remove it, or look for a missing { above", `this "}" closes nothing`)
	case t.Type == tokName:
		fail(t.Pos.Offset, suggest(t.Value, append([]string{"import", "package"}, typeKeywords...), ""),
			"expected %s, found %s", d.wanted, describe(t))
	}
}

func (d diagnosis) inGroup() {
	switch t := d.peek(); t.Value {
	case "}":
		fail(t.Pos.Offset, "remove the group", "a group of connections cannot be empty")
	case "for", "if", "{":
		fail(t.Pos.Offset, "join the clauses with commas: for i = 0..3, for j = 0..3, if i != j { ... }", "groups of connections do not nest")
	}
}

// inBlock explains a token that starts no entry of the current section.
func (d *diagnosis) inBlock(b block) {
	t := d.peek()
	at, after := t.Pos.Offset, d.ahead(1)
	inGroup := len(d.open) > 1 && d.open[len(d.open)-2].section == "connections"
	switch {
	case t.EOF():
		fail(b.offset, `add the missing "}"`, `this "{" is never closed`)
	case slices.Contains(sections, t.Value) && (after.Value == ":" || isWord(after)):
		if slices.Index(sections, t.Value) > slices.Index(sections, b.section) {
			fail(at, `a "}" may be missing above`, "a %s section cannot stand here", t.Value)
		}
		fail(at, sectionOrder, "the %s section is out of order", t.Value)
	case t.Type == tokKeyword && strings.Contains(":=.[;", after.Value):
		failReserved(t)
	case slices.Contains(typeKeywords, t.Value):
		fail(at, `a "}" is missing above, or this inner type needs "types:" above it`, "a type cannot be defined here")
	case slices.Contains(directions, t.Value):
		fail(at, `write "gates:" above it; `+sectionOrder, "a gate is not in a gates section")
	case slices.Contains(paramTypes, t.Value), t.Type == tokProperty:
		fail(at, "move it to the top of the type", "parameters and properties belong in the parameters section")
	case t.Value == ";":
		fail(at, "remove it", `stray ";"`)
	case inGroup && t.Value != "}":
		d.inGroup()
	}
	d.wanted = "an entry of the " + b.section + ` section or "}"`
}
