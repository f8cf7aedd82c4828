package syntax

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// GateRef is one end of a connection: Module[ModuleIndex].Gate$Half[Index], or with ++.
type GateRef struct {
	Pos         source.Pos
	Module      string // "" for a gate of the enclosing module
	ModuleIndex Expr
	Gate        Ident
	Half        string // "i", "o" or ""
	Index       Expr
	Next        bool // ++
}

// Parse implements participle.Parseable.
func (g *GateRef) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	if c.peek().Type != tokName {
		return participle.NextMatch
	}
	g.Pos = c.pos()
	g.Gate, g.Index = c.take(), c.index()
	if c.accept(".") {
		g.Module, g.ModuleIndex = g.Gate.Text, g.Index
		g.Gate, g.Index = c.ident(), nil
	}
	if g.Index == nil {
		if c.accept("$") {
			g.Half = c.peek().Value
			if !c.accept("i") && !c.accept("o") {
				c.misplaced("i or o after the $")
			}
		}
		g.Next = c.accept("++")
		if !g.Next {
			g.Index = c.index()
		}
	}
	switch t := c.peek(); t.Value {
	case ".":
		fail(t.Pos.Offset, "give the submodule a gate of its own and connect through that", "a connection cannot reach inside a submodule")
	case "$":
		fail(t.Pos.Offset, "write port$o[0] or port$o++", "$i and $o come before the index")
	}
	return nil
}

func (c cursor) index() Expr {
	if !c.accept("[") {
		return nil
	}
	x := (&exprParser{cursor: c}).expr(precCond)
	c.expect("]", "")
	return x
}

// Arrow is -->, <-- or <-->.
type Arrow Ident

func isArrow(text string) bool { return text == "-->" || text == "<--" || text == "<-->" }

// Parse implements participle.Parseable.
func (a *Arrow) Parse(tokens *lexer.PeekingLexer) error {
	if !isArrow(tokens.Peek().Value) {
		return participle.NextMatch
	}
	*a = Arrow(cursor{tokens}.take())
	return nil
}

// ChannelName is the optional "name:" at the start of a Channel. It matches
// only where a channel starts, and so tells a channel from the gate of a plain arrow.
type ChannelName Ident

// Parse implements participle.Parseable.
func (n *ChannelName) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens}
	n.Pos = c.pos()
	if c.peek().Type == tokName && c.ahead(1).Value == ":" {
		n.Text = c.next().Value
		c.next()
		return nil
	}
	defer tokens.LoadCheckpoint(tokens.MakeCheckpoint())
	if c.accept("{") || c.accept("<") {
		return nil
	}
	for isWord(c.next()) {
		if c.peek().Value == "{" || isArrow(c.peek().Value) {
			return nil
		}
		if !c.accept(".") {
			break
		}
	}
	return participle.NextMatch
}
