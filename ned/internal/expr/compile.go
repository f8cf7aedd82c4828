// Package expr evaluates NED expressions.
//
// An expression is compiled once into a tree of closures over the component in
// which it is evaluated. Each operator and function is defined on Values, which
// carry their type and unit. Where the compiler knows those beforehand it picks
// a closure on bare numbers with the units folded in, which gives the same bits.
//
// Mistakes are lazy: the compiler turns one into a closure that throws, because
// a branch not taken or a default that is replaced may hold anything.
package expr

import (
	"io/fs"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// An Env is what the expressions of one simulation share. Every field is
// optional. An Env and its Programs belong to one goroutine at a time.
type Env struct {
	// Dialect5 truncates a double wherever an int is needed.
	Dialect5 bool
	// FileSystem says where the file that holds an expression came from, and so
	// where the files that it names are. Nil stands for the disk.
	FileSystem func(holder *source.File) fs.FS
	// OnRead is told of each file that an expression reads, once.
	OnRead func(file *source.File, onDisk bool)
	// Expand replaces the configuration's ${variables} in a text.
	Expand func(text string) (string, error)
	// HasType reports whether a module or channel type has this simple or qualified name.
	HasType func(name string) bool
	// Stream gives random stream k to expressions that are evaluated in no component.
	Stream func(k int) (*random.Stream, error)

	arguments []Value // of the calls under way
	evalDepth int
	evalText  int
	files     map[fileKey]*dataFile
	untyped   bool // tests compare the typed closures with the general ones
}

// A Scope gives meaning to the names in an expression.
type Scope interface {
	// Bind resolves a *syntax.Ref, *syntax.Sizeof or *syntax.Exists; index
	// compiles an index within it. An error counts only if the name is evaluated.
	// Bind is called during Compile, and during evaluation for the text of an eval().
	Bind(e syntax.Expr, index func(syntax.Expr) func(*module.Component) int64) (Operand, error)
}

type compiler struct {
	env     *Env
	scope   Scope
	holder  *source.File // the file that relative paths start from
	folded  int          // the weight of the constants computed so far
	invalid error        // a malformed literal, which is wrong wherever it stands
}

// Compile prepares e for evaluation. With a nil scope it may hold no names.
func (env *Env) Compile(e syntax.Expr, scope Scope) *Program {
	cp := &compiler{env: env, scope: scope, holder: e.Pos().File}
	x := cp.root(e)
	return &Program{site: site{compiler: cp, at: e.Pos()}, operand: x, constant: x.constant != nil}
}

func (cp *compiler) root(e syntax.Expr) Operand {
	x := cp.compile(e)
	if cp.invalid != nil {
		return failing(cp.invalid)
	}
	return x
}

func (cp *compiler) compile(e syntax.Expr) Operand {
	if v, ok, err := signedLiteral(e); err != nil {
		cp.invalid = err
		return failing(err)
	} else if ok {
		return Const(v)
	}
	switch e := e.(type) {
	case *syntax.String:
		return Const(StringValue(e.Value))
	case *syntax.Bool:
		return Const(BoolValue(e.Value))
	case *syntax.Null:
		return Const(null)
	case *syntax.Undefined:
		return failing(source.Errorf(e.Pos(), "undefined has no value").WithHint("for an empty object write null"))
	case *syntax.Unary:
		return cp.site(e, e.Op).compileUnary(cp.compile(e.X))
	case *syntax.Binary:
		return cp.site(e, e.Op).compileBinary(cp.compile(e.X), cp.compile(e.Y))
	case *syntax.Cond:
		return cp.site(e, "?:").compileChoice(cp.compile(e.If), cp.compile(e.Then), cp.compile(e.Else))
	case *syntax.Call:
		call := cp.site(e, e.Name)
		call.aside = decimalCommaIn(e.Args)
		return call.compileCall(cp.compileAll(e.Args))
	case *syntax.Deferred:
		return cp.compileDeferred(e)
	case *syntax.Array:
		return cp.site(e, "[]").compileCollection(cp.compileAll(e.Items), false, nil)
	case *syntax.Map:
		return cp.site(e, "{}").compileCollection(cp.compileAll(e.Values), true, e.Keys)
	}
	return cp.bind(e)
}

func (cp *compiler) site(e syntax.Expr, name string) *site {
	return &site{compiler: cp, at: e.Pos(), name: name}
}

func (cp *compiler) compileAll(list []syntax.Expr) []Operand {
	operands := make([]Operand, len(list))
	for i, e := range list {
		operands[i] = cp.compile(e)
	}
	return operands
}

func (cp *compiler) bind(e syntax.Expr) Operand {
	if cp.scope == nil {
		return failing(unbound(e))
	}
	x, err := cp.scope.Bind(e, func(index syntax.Expr) func(*component) int64 {
		return cp.site(index, "[]").convertOperand(cp.compile(index), Type{Kind: Int}, "an index").integer
	})
	if err != nil {
		return failing(err)
	}
	if cp.env.untyped && x.constant == nil {
		return ValueFunc(x.value)
	}
	return x
}

func unbound(e syntax.Expr) error {
	ref, ok := e.(*syntax.Ref)
	if !ok {
		return source.Errorf(e.Pos(), "sizeof and exists need a module, and there is none here")
	}
	if _, isFunction := builtins[ref.Bare()]; isFunction && !isUnit(ref.Bare()) {
		return source.Errorf(e.Pos(), "%s is a function", ref).WithHint("call it: %s(...)", ref)
	}
	return source.Errorf(e.Pos(), "unknown name %q", ref).WithHint("there are no parameters here; a string needs quotes: \"%s\"", ref)
}

// fold evaluates now what depends on constants alone.
func (s *site) fold(f func(*component) Value) (x Operand) {
	if s.folded > maxWeight {
		return failing(tooLarge(s.at, "expression's constants", maxWeight))
	}
	defer func(saved checkpoint) {
		if r := recover(); r != nil {
			s.env.restore(saved)
			x = failing(caught(r, s.at))
		}
	}(s.env.save())
	v := f(nil)
	if v.kind == String {
		s.folded += len(v.text)
	}
	return Const(v)
}

func (s *site) compileUnary(x Operand) Operand {
	value := x.value
	general := func(c *component) Value { return s.unary(value(c)) }
	switch {
	case x.constant != nil:
		return s.fold(general)
	case s.env.untyped:
		return ValueFunc(general)
	case s.name == "!":
		return known(Bool, "", general)
	case s.name == "~":
		return known(Int, "", general)
	case x.kind.isNumber():
		return known(x.kind, x.unit, general)
	}
	return ValueFunc(general)
}

func (s *site) compileBinary(x, y Operand) Operand {
	op := binaryOperators[s.name]
	switch s.name {
	case "&&":
		return s.compileChoice(x, s.condition(y), Const(BoolValue(false)))
	case "||":
		return s.compileChoice(x, Const(BoolValue(true)), s.condition(y))
	case "=~":
		op = newMatcher()
	case "==", "!=", "<", "<=", ">", ">=":
		op = comparison(comparisons[s.name])
	}
	left, right := x.value, y.value
	general := func(c *component) Value { return op(s, left(c), right(c)) }
	switch {
	case x.constant != nil && y.constant != nil:
		return s.fold(general)
	case s.env.untyped:
		return ValueFunc(general)
	}
	return s.typedBinary(x, y, general)
}

// condition returns x as a bool.
func (s *site) condition(x Operand) Operand {
	if x.kind == Bool {
		return x
	}
	value := x.value
	return BoolFunc(func(c *component) bool { return s.truth(value(c)) })
}

func (s *site) compileChoice(test, then, otherwise Operand) Operand {
	test = s.condition(test)
	if test.constant != nil {
		if test.constant.Bool() {
			return then
		}
		return otherwise
	}
	if then.kind == otherwise.kind && then.unit == otherwise.unit && !s.env.untyped {
		switch then.kind {
		case Bool:
			return BoolFunc(choose(test.boolean, then.boolean, otherwise.boolean))
		case Int:
			return IntFunc(then.unit, choose(test.boolean, then.integer, otherwise.integer))
		case Double:
			return FloatFunc(then.unit, choose(test.boolean, then.float, otherwise.float))
		}
	}
	x := ValueFunc(choose(test.boolean, then.value, otherwise.value))
	x.as = func(at *site, t Type, what string) (Operand, bool) {
		return s.compileChoice(test, at.convertOperand(then, t, what), at.convertOperand(otherwise, t, what)), true
	}
	return x
}

func choose[T any](test func(*component) bool, then, otherwise func(*component) T) func(*component) T {
	return func(c *component) T {
		if test(c) {
			return then(c)
		}
		return otherwise(c)
	}
}

func (s *site) compileCollection(items []Operand, isMap bool, keys []string) Operand {
	general := func(c *component) Value {
		collection := &Collection{items: make([]Value, 0, len(items))}
		for i := range items {
			collection.add(items[i].value(c), s.at)
		}
		if isMap {
			collection.setKeys(keys)
		}
		return collection.value()
	}
	if allConstant(items) {
		return s.fold(general)
	}
	return ValueFunc(general)
}
