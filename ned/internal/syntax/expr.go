// Package syntax parses NED files and expressions into trees. It checks form
// only: what the names mean is for the packages resolve, expr and build.
package syntax

import "github.com/nedsim/nedsim/ned/internal/source"

// Expr is an expression: a *Number, *String, *Bool, *Null, *Undefined, *Ref,
// *Sizeof, *Exists, *Call, *Deferred, *Unary, *Binary, *Cond, *Array or *Map.
// No tree is higher than MaxHeight, so a recursive walk is safe.
type Expr interface {
	// Pos is where an error in this node is shown: its operator, if it has one.
	Pos() source.Pos
	place() *source.Pos
}

type node struct{ at source.Pos }

func (n *node) Pos() source.Pos    { return n.at }
func (n *node) place() *source.Pos { return &n.at }

// Number is a numeric literal, never negative. It has one term, or several
// with units as in "1h 30min". The words inf and nan are numbers too.
type Number struct {
	node
	Terms []Term
}

// Term is a number as it was written, with its unit if it has one.
type Term struct {
	IsInt bool    // written without a point or an exponent
	Int   int64   // valid if IsInt
	Float float64 // always valid
	Unit  string
}

// String is a string literal, with its escapes decoded.
type String struct {
	node
	Value string
}

// Bool is true or false.
type Bool struct {
	node
	Value bool
}

// Null is null or nullptr.
type Null struct{ node }

// Undefined is the word undefined.
type Undefined struct{ node }

// Ref is a dotted name such as x, this.x, parent.node[2].x, index or
// parent.typename. The keywords this, parent, index and typename appear as
// names. Any length parses; which forms have a meaning depends on the context.
type Ref struct {
	node
	Path []Step
}

// Step is one name of a Ref, with its index or nil.
type Step struct {
	Name  string
	Index Expr
}

// Sizeof is sizeof(Ref).
type Sizeof struct {
	node
	Ref *Ref
}

// Exists is exists(Ref).
type Exists struct {
	node
	Ref *Ref
}

// Call is a function call. The form a.f(b) is parsed as f(a, b).
type Call struct {
	node
	Name string
	Args []Expr
}

// Deferred is expr(Text). Its names are not those of the place where it stands, so it has no nodes below it.
type Deferred struct {
	node
	Text string
}

// Unary is -X, !X or ~X.
type Unary struct {
	node
	Op string
	X  Expr
}

// Binary is X Op Y, with Op as it is written.
type Binary struct {
	node
	Op   string
	X, Y Expr
}

// Cond is If ? Then : Else.
type Cond struct {
	node
	If, Then, Else Expr
}

// Array is [a, b].
type Array struct {
	node
	Items []Expr
}

// Map is {key: value}, with the keys in order and all different. Class is the
// C++ class name that may stand before the brace, and is usually empty.
type Map struct {
	node
	Class  string
	Keys   []string
	Values []Expr
}

// Bare returns the name if the reference is one name without an index, else "".
func (r *Ref) Bare() string {
	if len(r.Path) == 1 && r.Path[0].Index == nil {
		return r.Path[0].Name
	}
	return ""
}

// String spells the reference for messages, with any index as [...].
func (r *Ref) String() string {
	var text string
	for i, step := range r.Path {
		if i > 0 {
			text += "."
		}
		text += step.Name
		if step.Index != nil {
			text += "[...]"
		}
	}
	return text
}

// Walk calls visit for e and, unless that returns false, for all below it.
func Walk(e Expr, visit func(Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	var below []Expr
	switch e := e.(type) {
	case *Ref:
		for _, step := range e.Path {
			Walk(step.Index, visit)
		}
	case *Sizeof:
		below = []Expr{e.Ref}
	case *Exists:
		below = []Expr{e.Ref}
	case *Call:
		below = e.Args
	case *Unary:
		below = []Expr{e.X}
	case *Binary:
		below = []Expr{e.X, e.Y}
	case *Cond:
		below = []Expr{e.If, e.Then, e.Else}
	case *Array:
		below = e.Items
	case *Map:
		below = e.Values
	}
	for _, child := range below {
		Walk(child, visit)
	}
}
