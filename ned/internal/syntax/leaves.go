package syntax

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// Ident is a name without dots.
type Ident struct {
	Text string
	Pos  source.Pos
}

func (c cursor) pos() source.Pos { return source.Pos{Offset: c.peek().Pos.Offset} }

func (c cursor) take() Ident { return Ident{Pos: c.pos(), Text: c.next().Value} }

func (c cursor) ident() Ident {
	if c.peek().Type != tokName {
		c.misplaced(aName)
	}
	return c.take()
}

// Parse implements participle.Parseable.
func (id *Ident) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Type != tokName {
		return participle.NextMatch
	}
	*id = cursor{tokens}.take()
	return nil
}

// Name is a name that may have dots.
type Name Ident

// Parse implements participle.Parseable.
func (n *Name) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	if c.peek().Type != tokName {
		return participle.NextMatch
	}
	n.Pos = c.pos()
	parts := []string{c.next().Value}
	for c.accept(".") {
		if !isWord(c.peek()) { // packages are named after folders, so a keyword passes here
			c.misplaced(aName)
		}
		parts = append(parts, c.next().Value)
	}
	n.Text = strings.Join(parts, ".")
	return nil
}

// Import is a dotted name that may hold * and **.
type Import Ident

// Parse implements participle.Parseable.
func (im *Import) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	im.Pos = c.pos()
	var text strings.Builder
	for {
		piece := c.adjacent(func(t *lexer.Token) bool { return isWord(t) || t.Type == tokNumber || t.Value == "*" })
		if piece == "" {
			c.misplaced("the name of a type, as in import ned.DelayChannel;")
		}
		text.WriteString(piece)
		if !c.accept(".") {
			im.Text = text.String()
			return nil
		}
		text.WriteByte('.')
	}
}

// adjacent consumes and joins fitting tokens that have no blanks between them.
func (c cursor) adjacent(fits func(*lexer.Token) bool) string {
	var text strings.Builder
	for end := c.peek().Pos.Offset; fits(c.peek()) && c.peek().Pos.Offset == end; {
		end = endOf(c.peek())
		text.WriteString(c.next().Value)
	}
	return text.String()
}

// Parse implements participle.Parseable.
func (p *Property) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	if c.peek().Type != tokProperty {
		return participle.NextMatch
	}
	token := c.take()
	*p = *parseProperty(token.Text, token.Pos)
	return nil
}

// ParamHead is the start of a Param. Text is its name, or its pattern.
type ParamHead struct {
	Ident
	Type      string // "" unless this is a declaration
	Volatile  bool
	IsPattern bool
}

func isParamType(word string) bool { return isFunctionKeyword(word) && word != "xmldoc" }

// Parse implements participle.Parseable.
func (h *ParamHead) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	h.Ident, h.IsPattern = c.pattern()
	if h.IsPattern {
		return nil
	}
	h.Volatile = c.accept("volatile")
	switch t := c.peek(); {
	case t.Type == tokKeyword && isParamType(t.Value):
		h.Type = c.next().Value
	case h.Volatile:
		c.misplaced("bool, int, double, string, object or xml")
	case t.Type != tokName:
		return participle.NextMatch
	}
	h.Ident = c.ident()
	return nil
}

// pattern consumes a pattern if one comes next.
func (c cursor) pattern() (Ident, bool) {
	first, second := c.peek(), c.ahead(1)
	if first.Value != "*" && first.Value != "{" && (!isWord(first) || !inPattern(second) || second.Pos.Offset != endOf(first)) {
		return Ident{}, false
	}
	mark, at := c.tokens.MakeCheckpoint(), c.pos()
	text := c.adjacent(inPattern)
	if c.peek().Value != "=" {
		c.tokens.LoadCheckpoint(mark)
		return Ident{}, false
	}
	elements := strings.Split(strings.ReplaceAll(text, "..", "--"), ".")
	if len(elements) == 1 {
		fail(at.Offset, "a pattern names a submodule and its parameter, as in *.delay", "the pattern %.40s has no dot", text)
	}
	for i, element := range elements {
		word, _, _ := strings.Cut(element, "[")
		if word == "" {
			fail(at.Offset, "", "the pattern %.40s lacks a name next to a dot", text)
		}
		mayBeKeyword := word == "channel" || i == len(elements)-1 && (word == "typename" || c.behind(1).Type == tokName)
		if isKeyword(word) && !mayBeKeyword {
			fail(at.Offset, "a pattern is a path below this module, so nothing in it has that name", "%q is a reserved word", word)
		}
	}
	return Ident{text, at}, true
}

func inPattern(t *lexer.Token) bool {
	switch t.Value {
	case "*", ".", "..", "{", "}", "[", "]", "$":
		return true
	}
	return isWord(t) || t.Type == tokNumber
}

// GateHead is the start of a Gate.
type GateHead struct {
	Ident
	Direction string // "input", "output" or "inout"; "" unless this is a declaration
}

// Parse implements participle.Parseable.
func (h *GateHead) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	switch t := c.peek(); {
	case t.Value == "input", t.Value == "output", t.Value == "inout":
		h.Direction = c.next().Value
	case t.Type != tokName:
		return participle.NextMatch
	}
	h.Ident = c.ident()
	return nil
}

// Value is an expression that may be wrapped in default(...).
type Value struct {
	Expr    Expr
	Default bool
	Pos     source.Pos // of the expression's first token
	end     int
}

// Text returns the expression as written, without default(...).
func (v *Value) Text() string { return v.Pos.File.Text[v.Pos.Offset:v.end] }

// Brief is Text for a hint, with "..." in place of a long expression.
func (v *Value) Brief() string {
	if text := v.Text(); len(text) <= 40 && !strings.Contains(text, "\n") {
		return text
	}
	return "..."
}

// Parse implements participle.Parseable.
func (v *Value) Parse(tokens *lexer.PeekingLexer) error {
	v.parse(cursor{tokens}, precCond)
	return nil
}

func (v *Value) parse(c cursor, lowest int) {
	start := c.peek()
	if start.Value == "ask" {
		fail(start.Pos.Offset, "leave the parameter without a value and set it in the configuration", `"ask" is not a value in a NED file`)
	}
	v.Default = c.accept("default")
	if v.Default {
		if !c.accept("(") {
			fail(start.Pos.Offset, "write default(VALUE), or delete the line to keep the default", `"default" alone is not a value in a NED file`)
		}
		lowest = precCond
	}
	v.Pos = c.pos()
	v.Expr = (&exprParser{cursor: c}).expr(lowest)
	v.end = endOf(c.behind(1))
	if v.Default {
		c.expect(")", "")
		if op := c.peek().Value; precedence[op] > 0 && op != ">" {
			failPartialDefault(start)
		}
	}
}

func failPartialDefault(t *lexer.Token) {
	fail(t.Pos.Offset, "write default(a + b), not default(a) + b", "default(...) must enclose the whole value")
}

// TypeChoice is the expression between angle brackets.
type TypeChoice struct{ Value }

// Parse implements participle.Parseable.
func (t *TypeChoice) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	if c.peek().Value == ">" {
		return participle.NextMatch
	}
	t.parse(c, precLess+1)
	if op := c.peek(); op.Value != ">" && precedence[op.Value] > 0 {
		fail(op.Pos.Offset, `write <(n > 0 ? "A" : "B")>`, "an expression with %q needs parentheses between < and >", op.Value)
	}
	return nil
}

// parseOperand parses a size, a bound or a condition for the grammar.
func parseOperand(tokens *lexer.PeekingLexer) (Expr, error) {
	if tokens.Peek().Value == "]" {
		return nil, participle.NextMatch
	}
	return (&exprParser{cursor: cursor{tokens}, beforeBlock: true}).expr(precCond), nil
}
