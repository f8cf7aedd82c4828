package syntax

import (
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// Limits that keep the parser and every later walk within the stack.
const (
	MaxNesting = 1000  // brackets and prefix operators inside one another
	MaxHeight  = 10000 // levels of a tree, which a flat chain a+b+c+... also adds to
)

const aValue = "a value"

// ParseExpr parses text, which was found at the given place, as one expression.
// If the file does not hold the text there verbatim, as when variables were
// substituted, all positions are that place itself.
func ParseExpr(text string, at source.Pos) (_ Expr, err error) {
	verbatim := at.File != nil && at.Offset <= len(at.File.Text) && strings.HasPrefix(at.File.Text[at.Offset:], text)
	locate := func(offset int) source.Pos {
		if verbatim {
			return source.Pos{File: at.File, Offset: at.Offset + offset}
		}
		return at
	}
	defer catch(&err, locate)
	p := exprParser{cursor: cursor{tokenize(text, isExprKeyword)}}
	e := p.expr(precCond)
	if !p.peek().EOF() {
		p.unexpected("an operator or the end of the expression")
	}
	relocate(e, locate)
	return e, nil
}

// relocate replaces the bare offsets that the parser leaves in a tree.
func relocate(e Expr, locate func(offset int) source.Pos) {
	Walk(e, func(e Expr) bool {
		*e.place() = locate(e.Pos().Offset)
		return true
	})
}

// exprParser is a precedence-climbing parser for one expression.
type exprParser struct {
	cursor
	beforeBlock bool // a brace after a name opens a block, as in "if flag {"
	nesting     int
	height      int // of the highest tree finished at this level of nesting
}

const (
	precCond = iota + 1
	precOr
	precXor
	precAnd
	precEqual
	precLess
	precCompare
	precMatch
	precBitOr
	precBitXor
	precBitAnd
	precShift
	precSum
	precProduct
	precPower
	precUnary
)

var precedence = map[string]int{
	"?": precCond, "||": precOr, "##": precXor, "&&": precAnd, "==": precEqual, "!=": precEqual,
	"<": precLess, "<=": precLess, ">": precLess, ">=": precLess, "<=>": precCompare, "=~": precMatch,
	"|": precBitOr, "#": precBitXor, "&": precBitAnd, "<<": precShift, ">>": precShift,
	"+": precSum, "-": precSum, "*": precProduct, "/": precProduct, "%": precProduct, "^": precPower,
}

func (p *exprParser) here() node { return node{source.Pos{Offset: p.peek().Pos.Offset}} }

// expr parses operators that bind at least as tightly as lowest.
func (p *exprParser) expr(lowest int) Expr {
	p.nesting++
	if p.nesting > MaxNesting {
		fail(p.peek().Pos.Offset, "split it over several parameters", "the expression is nested more than %d levels deep", MaxNesting)
	}
	siblings := p.height
	p.height = 0
	x := p.operand()
	p.grow()
	for precedence[p.peek().Value] >= lowest {
		x = p.operation(x)
		p.grow()
	}
	p.height = max(p.height, siblings)
	p.nesting--
	return x
}

// grow accounts for a new node above all that was parsed at this level.
func (p *exprParser) grow() {
	p.height++
	if p.height > MaxHeight {
		fail(p.peek().Pos.Offset, "split it over several parameters", "the expression chains more than %d operations", MaxHeight)
	}
}

func (p *exprParser) operation(x Expr) Expr {
	at := p.here()
	switch op := p.next().Value; op {
	case "?":
		then := p.enclosed()
		p.expect(":", ` to go with the "?"`)
		return &Cond{at, x, then, p.expr(precCond)}
	case "^":
		return &Binary{at, op, x, p.expr(precPower)}
	default:
		return &Binary{at, op, x, p.expr(precedence[op] + 1)}
	}
}

// enclosed parses an expression that has a bracket or separator after it.
func (p *exprParser) enclosed() Expr {
	outer := p.beforeBlock
	p.beforeBlock = false
	x := p.expr(precCond)
	p.beforeBlock = outer
	return x
}

func (p *exprParser) operand() Expr {
	if op := p.peek().Value; op == "-" || op == "!" || op == "~" {
		at := p.here()
		p.next()
		return &Unary{at, op, p.expr(precUnary)}
	}
	x := p.primary()
	for p.atMethod() {
		p.grow()
		p.next()
		x = p.call(x)
	}
	return x
}

func (p *exprParser) atMethod() bool {
	return p.peek().Value == "." && isWord(p.ahead(1)) && p.ahead(2).Value == "(" && p.ahead(1).Value != "index"
}

func (p *exprParser) primary() Expr {
	at, t := p.here(), p.peek()
	switch {
	case isNumber(t):
		return p.number()
	case t.Type == tokString:
		return &String{at, stringValue(p.next())}
	case isWord(t):
		return p.word()
	case t.Value == "{":
		return p.object(at, "")
	case p.accept("["):
		a := &Array{node: at}
		p.list("]", true, func() { a.Items = append(a.Items, p.enclosed()) })
		return a
	case p.accept("("):
		x := p.enclosed()
		p.expect(")", "")
		return x
	}
	p.unexpected(aValue)
	return nil
}

// word parses an operand that starts with a name or a keyword.
func (p *exprParser) word() Expr {
	at, t := p.here(), p.peek()
	switch {
	case t.Type == tokName && (t.Value != "exists" || p.ahead(1).Value != "("): // in an old file, exists may be either
	case p.accept("true"), p.accept("false"):
		return &Bool{at, t.Value == "true"}
	case p.accept("null"), p.accept("nullptr"):
		return &Null{at}
	case p.accept("undefined"):
		return &Undefined{at}
	case p.accept("sizeof"):
		return &Sizeof{at, p.refArgument(t.Value)}
	case p.accept("exists"):
		return &Exists{at, p.refArgument(t.Value)}
	case t.Value == "default":
		failPartialDefault(t)
	}
	switch after := p.ahead(1).Value; {
	case after == "(" && (t.Type == tokName || isFunctionKeyword(t.Value) || t.Value == "const"):
		return p.call()
	case t.Type == tokName && (after == "::" || after == "{" && !p.beforeBlock):
		class := p.next().Value
		for p.peek().Value == "::" && isWord(p.ahead(1)) {
			class += p.next().Value + p.next().Value
		}
		return p.object(at, class)
	}
	return p.ref()
}

func (p *exprParser) call(args ...Expr) Expr {
	c := &Call{node: p.here(), Args: args}
	c.Name = p.next().Value
	p.next()
	inside, first := p.here(), p.tokens.RawCursor()
	p.list(")", false, func() { c.Args = append(c.Args, p.enclosed()) })
	if c.Name == "expr" && len(args) == 0 && len(c.Args) == 1 {
		return &Deferred{inside, spell(p.tokens.Range(first, p.tokens.RawCursor()-1))}
	}
	return c
}

// list parses items between commas, and the closing bracket.
func (p *exprParser) list(closer string, trailingComma bool, item func()) {
	for done := p.accept(closer); !done; {
		item()
		if !p.accept(",") {
			if !p.accept(closer) {
				p.unexpected(`"," or "` + closer + `"`)
			}
			return
		}
		done = trailingComma && p.accept(closer)
	}
}

func (p *exprParser) refArgument(operator string) *Ref {
	p.expect("(", " after "+operator)
	r := p.ref()
	p.grow()
	p.expect(")", "")
	return r
}

const maxSteps = 100

func (p *exprParser) ref() *Ref {
	r := &Ref{node: p.here()}
	for {
		r.Path = append(r.Path, p.step())
		if p.peek().Value != "." || p.atMethod() {
			return r
		}
		if len(r.Path) == maxSteps {
			fail(r.at.Offset, "", "the name has more than %d parts", maxSteps)
		}
		p.next()
	}
}

func (p *exprParser) step() Step {
	t := p.peek()
	switch t.Value {
	case "this", "parent", "typename":
	case "index":
		if p.ahead(1).Value == "(" && p.ahead(2).Value == ")" { // the older index()
			p.next()
			p.next()
		}
	default:
		if t.Type != tokName {
			p.unexpected(aValue)
		}
	}
	p.next()
	step := Step{Name: t.Value}
	if p.accept("[") {
		step.Index = p.enclosed()
		p.expect("]", "")
	}
	return step
}
