package statistic

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A formula computes with the latest sample of each of its inputs.
type formula struct {
	program *expr.Program
	latest  []float64 // of the evaluation under way

	subtracts bool // a running total, as count(a)-count(b) does
	divides   bool // by an input or by the time
	volatile  bool // it reads a volatile parameter, which may draw a random number
}

// eval gives NaN where an input that is NaN or infinite cannot serve as an int.
func (f *formula) eval(c *module.Component, latest []float64) (float64, error) {
	f.latest = latest
	value, err := f.program.Eval(c)
	if err != nil && slices.ContainsFunc(latest, func(x float64) bool { return math.IsNaN(x - x) }) {
		return math.NaN(), nil
	}
	return value.Float(), err
}

// A formulaCompiler collects the inputs of one formula.
type formulaCompiler struct {
	*parser
	formula    *formula
	useParams  bool
	inputs     []*term
	inputAt    map[syntax.Expr]*term
	paramUnits []string
}

func (p *parser) formulaTerm(e syntax.Expr) *term {
	// A compound module declares no signals, so a name may be both that of its
	// parameter and that of a signal inside. If nothing else fires, it is the signal.
	for _, useParams := range []bool{true, false} {
		c := &formulaCompiler{parser: p, formula: new(formula), useParams: useParams, inputAt: map[syntax.Expr]*term{}}
		program, err := expr.CompileOverSamples(e, c.operand)
		if err != nil {
			panic(p.located(err))
		}
		if len(c.inputs) > 0 {
			c.formula.program = program
			c.classify(e, false, false)
			return &term{kind: formulaTerm, formula: c.formula, inputs: c.inputs}
		}
	}
	panic(p.errorf(e, "this expression uses no signal, so it never has a value"))
}

// operand returns the value of a parameter or an input, and nil for anything else.
func (c *formulaCompiler) operand(e syntax.Expr) func(*module.Component) float64 {
	if ref, ok := e.(*syntax.Ref); ok && c.useParams {
		if decl := c.param(ref); decl != nil {
			return c.paramOperand(e, decl)
		}
	}
	t := c.stream(e)
	if t == nil {
		c.checkFunction(e)
		return nil
	}
	c.inputAt[e] = t
	// The source is one input however often it is named, so that a sample fires once.
	i := slices.IndexFunc(c.inputs, func(input *term) bool { return input.kind == sourceTerm && t.kind == sourceTerm })
	if i < 0 {
		i, c.inputs = len(c.inputs), append(c.inputs, t)
	}
	f := c.formula
	return func(*module.Component) float64 { return f.latest[i] }
}

// paramOperand gives a time in seconds, as signals carry it, and any other number in its declared unit.
func (c *formulaCompiler) paramOperand(e syntax.Expr, decl *module.ParamDecl) func(*module.Component) float64 {
	c.formula.volatile = c.formula.volatile || decl.Volatile
	unit := decl.Unit
	if decl.Seconds != 0 {
		unit = "s"
	}
	for _, other := range c.paramUnits {
		if other != unit && units.Base(other) == units.Base(unit) {
			panic(c.errorf(e, "samples have no unit, so parameters in %s and in %s cannot meet", other, unit).WithHint("declare both with the same @unit"))
		}
	}
	c.paramUnits = append(c.paramUnits, unit)
	return func(of *module.Component) float64 {
		value, _ := asNumber(of.Param(decl.Name).Value())
		if unit != decl.Unit {
			value, _ = units.Rescale(value, decl.Unit, unit)
		}
		return value
	}
}

func (c *formulaCompiler) checkFunction(e syntax.Expr) {
	call, ok := e.(*syntax.Call)
	if !ok {
		return
	}
	known := expr.SampleFunctions()
	if slices.Contains(known, call.Name) {
		return
	}
	if c.inMode {
		known = append(known, c.session.recorderNames()...)
	}
	c.failFilter(e, call.Name, append(known, "merge"))
}

// classify finds out whether the formula subtracts or divides.
func (c *formulaCompiler) classify(e syntax.Expr, negated, inDivisor bool) {
	if t := c.inputAt[e]; t != nil {
		c.formula.subtracts = c.formula.subtracts || negated && t.behaviour() == totalling
		c.formula.divides = c.formula.divides || inDivisor
		return
	}
	var parts []syntax.Expr
	switch e := e.(type) {
	case *syntax.Unary:
		c.classify(e.X, negated != (e.Op == "-"), inDivisor)
	case *syntax.Binary:
		c.classify(e.X, negated, inDivisor)
		c.classify(e.Y, negated != (e.Op == "-"), inDivisor || e.Op == "/")
	case *syntax.Cond:
		parts = []syntax.Expr{e.If, e.Then, e.Else}
	case *syntax.Call:
		c.formula.divides = c.formula.divides || inDivisor && e.Name == "simTime"
		parts = e.Args
	}
	for _, part := range parts {
		c.classify(part, negated, inDivisor)
	}
}
