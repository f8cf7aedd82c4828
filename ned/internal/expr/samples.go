package expr

import (
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// CompileOverSamples compiles a formula of a @statistic. The operators and functions
// are the usual ones, but every value in it is a plain double, as a sample is: a bool
// is 0 or 1, a time is in seconds, and each is converted to what its operator needs.
//
// input is asked about each part of e from the outside in. It returns the part's
// value if that comes from elsewhere, and else nil.
func CompileOverSamples(e syntax.Expr, input func(syntax.Expr) func(*component) float64) (*Program, *source.Error) {
	sc := &sampleCompiler{compiler: &compiler{env: new(Env)}, input: input}
	x := sc.sample(e)
	return &Program{site: site{compiler: sc.compiler, at: e.Pos()}, operand: x}, sc.err
}

// SampleFunctions returns the names of the functions that CompileOverSamples allows.
func SampleFunctions() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(builtins)), func(name string) bool {
		f := builtins[name]
		return !f.folds && name != "simTime" || strings.ContainsAny(f.params, "so")
	})
}

type sampleCompiler struct {
	*compiler
	input func(syntax.Expr) func(*component) float64
	err   *source.Error // the first mistake
}

func (sc *sampleCompiler) refuse(err *source.Error) Operand {
	if sc.err == nil {
		sc.err = err
	}
	return Const(FloatValue(0, ""))
}

// sample compiles e to a plain double.
func (sc *sampleCompiler) sample(e syntax.Expr) Operand {
	if f := sc.input(e); f != nil {
		return FloatFunc("", f)
	}
	x, at := sc.operation(e), sc.site(e, "double")
	if x.kind == Bool || x.kind == Int {
		x = at.compileCall([]Operand{x})
	}
	if units.Base(x.unit) == "s" {
		x, _ = at.asFloat(x, "s")
		x = x.relabelled("")
	}
	switch {
	case x.unit != "":
		return sc.refuse(at.errorf("samples have no unit, so they cannot meet %s", x.unit).WithHint("write the plain number"))
	case x.kind != Double:
		return at.convertOperand(at.compileCall([]Operand{x}), Type{Kind: Double}, "a sample")
	}
	return x
}

func (sc *sampleCompiler) condition(e syntax.Expr) Operand {
	return sc.site(e, "bool").compileCall([]Operand{sc.sample(e)})
}

func (sc *sampleCompiler) whole(e syntax.Expr) Operand {
	at, x := sc.site(e, "int"), sc.sample(e).float
	return IntFunc("", func(c *component) int64 { return at.toInt(x(c)) })
}

// operandsOf returns how to compile the operands of an operator.
func (sc *sampleCompiler) operandsOf(operator string) func(syntax.Expr) Operand {
	switch operator {
	case "!", "&&", "||", "##":
		return sc.condition
	case "~", "&", "|", "#", "<<", ">>":
		return sc.whole
	}
	return sc.sample
}

func (sc *sampleCompiler) operation(e syntax.Expr) Operand {
	switch e := e.(type) {
	case *syntax.Number, *syntax.Bool:
		return sc.compile(e)
	case *syntax.Unary:
		return sc.site(e, e.Op).compileUnary(sc.operandsOf(e.Op)(e.X))
	case *syntax.Binary:
		operand := sc.operandsOf(e.Op)
		if e.Op == "%" {
			return sc.site(e, "fmod").compileCall([]Operand{operand(e.X), operand(e.Y)})
		}
		if e.Op != "=~" {
			return sc.site(e, e.Op).compileBinary(operand(e.X), operand(e.Y))
		}
	case *syntax.Cond:
		return sc.site(e, "?:").compileChoice(sc.condition(e.If), sc.sample(e.Then), sc.sample(e.Else))
	case *syntax.Call:
		return sc.call(e)
	}
	return sc.refuse(source.Errorf(e.Pos(), "a statistic can compute only with numbers and bools"))
}

func (sc *sampleCompiler) call(e *syntax.Call) Operand {
	at := sc.site(e, e.Name)
	if !slices.Contains(SampleFunctions(), e.Name) {
		return sc.refuse(at.errorf("a statistic cannot call %s()", e.Name).WithHint("it can call the mathematical functions, select and simTime"))
	}
	letters, least, most := builtins[e.Name].arity()
	if n := len(e.Args); n < least || most >= 0 && n > most {
		return sc.refuse(at.errorf("%s does not take %d arguments", e.Name, n))
	}
	if e.Name == "int" {
		at.name = "floor" // the same, but also for samples that fit no int
	}
	args := make([]Operand, len(e.Args))
	for i, arg := range e.Args {
		if letter := letters[min(i, len(letters)-1)]; letter == 'i' || letter == 'w' {
			args[i] = sc.whole(arg)
		} else {
			args[i] = sc.sample(arg)
		}
	}
	return at.compileCall(args)
}
