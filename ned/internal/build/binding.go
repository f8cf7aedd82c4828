package build

import (
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A binding is an origin compiled for one parameter.
type binding struct {
	ready   bool
	value   any // if ready: a constant, or a volatile parameter's *module.Formula
	program *expr.Program
	err     error
	text    string

	// recompile is set for a volatile value inside a loop, which keeps the loop variables of its pass.
	recompile func() *module.Formula
}

type bindingKey struct {
	origin
	decl    *resolve.Param
	context context
	up      int // levels from the parameter's owner to the module that has the pattern
}

var paramKinds = map[string]expr.Kind{
	"bool": expr.Bool, "int": expr.Int, "double": expr.Double, "string": expr.String, "object": expr.Object, "xml": expr.XML,
}

func typeOfParam(decl *resolve.Param) expr.Type {
	return expr.Type{Kind: paramKinds[decl.Type], Unit: decl.Unit(), Enum: decl.Properties.Get("enum").Values("")}
}

func subject(decl *resolve.Param) string { return "parameter " + strconv.Quote(decl.Text) }

// bind returns the binding of an origin, or nil if there is no origin.
func (b *Builder) bind(p *plan, param *paramPlan, from origin) *binding {
	if from == param.last {
		return param.binding
	}
	param.last, param.binding = from, nil
	if from == (origin{}) {
		return nil
	}
	key := bindingKey{origin: from, decl: param.Param, context: p.context(from.inBody)}
	if h := from.patternScope; h != nil {
		key.patternScope, key.context, key.up = nil, h.context, p.depth-h.depth
	}
	if b.bindings[key] == nil {
		b.bindings[key] = b.newBinding(key)
	}
	param.binding = b.bindings[key]
	return param.binding
}

func (b *Builder) newBinding(key bindingKey) *binding {
	e, text, err := key.expression()
	names := &scope{Builder: b, context: key.context}
	if err == nil {
		err = names.checkOwnName(e, key)
	}
	if err == nil && text == "inf" && key.decl.Type == "int" {
		err = notInfinite(e.Pos(), key.decl)
	}
	if err != nil {
		return &binding{err: err}
	}
	b.checkClock(e, key, text)
	compile := func(names *scope) *expr.Program {
		program := b.env.Compile(e, names).As(typeOfParam(key.decl), subject(key.decl))
		if key.up == 0 {
			return program
		}
		return program.In(func(c *module.Component) *module.Component { return ancestor(c, key.up) })
	}
	formula := func(program *expr.Program) *module.Formula {
		f := program.Formula()
		f.Text = text
		return f
	}
	made := &binding{program: compile(names), text: text}
	switch constant, isConstant := made.program.Constant(); {
	case isConstant:
		made.ready, made.value = true, constant.Stored()
	case !key.decl.Volatile || made.program.IsConstant(): // the latter is of the wrong type
	case names.usesLoop:
		made.recompile = func() *module.Formula {
			return formula(compile(&scope{Builder: b, context: key.context, frozen: true}))
		}
	default:
		made.ready, made.value = true, formula(made.program)
	}
	return made
}

func (key bindingKey) expression() (syntax.Expr, string, error) {
	if key.entry == nil {
		return key.value.Expr, key.value.Text(), nil
	}
	key.entry = key.entry.As(key.decl.Type)
	isString := key.decl.Type == "string"
	text := key.entry.Expression(isString)
	if text == "ask" {
		return nil, "", key.entry.Errorf(`"ask" is not supported, since nedsim never prompts`).
			WithHint("write the value here, or pass it with --set")
	}
	e, err := key.entry.Parse(isString)
	return e, text, err
}

// notInfinite quotes the parameter's comment, since only that can say how to ask for no limit.
func notInfinite(at source.Pos, decl *resolve.Param) error {
	err := source.Errorf(at, "%s is an int, which cannot be infinite", subject(decl))
	if comment := syntax.Comment(decl.Pos); comment != "" {
		return err.WithHint("%s: %s", decl.Text, comment)
	}
	return err.WithHint("give a whole number")
}

// checkClock warns of simTime() in a parameter that is evaluated once, before the run.
func (b *Builder) checkClock(value syntax.Expr, key bindingKey, text string) {
	// A type may say "from now on" for the instances that are created during the run.
	meansNow := key.entry == nil && !key.inBody && key.up == 0 && (text == "simTime()" || strings.HasPrefix(text, "simTime() +"))
	if key.decl.Volatile || b.isRunning || meansNow {
		return
	}
	syntax.Walk(value, func(e syntax.Expr) bool {
		if call, ok := e.(*syntax.Call); ok && call.Name == "simTime" {
			b.Keys.Warn(source.Errorf(e.Pos(), "simTime() is always 0s here: %s is not volatile, so it is evaluated once, before the run", key.decl.Text).
				WithHint("only a parameter that its type declares volatile, and reads again and again, can follow the time"))
		}
		_, isDeferred := e.(*syntax.Deferred)
		return !isDeferred
	})
}

// checkOwnName refuses a value that holds the bare name of its own parameter.
func (s *scope) checkOwnName(value syntax.Expr, key bindingKey) (err error) {
	name := key.decl.Text
	syntax.Walk(value, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Sizeof, *syntax.Exists:
			return false
		case *syntax.Ref:
			if e.Bare() != name || s.loops.find(name) != nil || s.isOld(e) && (s.inBody || key.up > 0) {
				break
			}
			problem := source.Errorf(e.Pos(), "the value of %s cannot use the bare name %[1]s", name)
			switch {
			case s.inBody:
				problem.Hint = "for the enclosing module's parameter write parent." + name + dialectHint
			case key.up > 0:
				problem.Hint = "for this module's parameter write this." + name + dialectHint
			default:
				problem.Hint = "a parameter cannot depend on itself; the enclosing module's is parent." + name
			}
			err = problem
		}
		return err == nil
	})
	return err
}

// valueOf computes what a parameter holds.
func (b *Builder) valueOf(c *module.Component, pending *binding) (any, error) {
	switch {
	case pending.err != nil:
		return nil, pending.err
	case pending.recompile != nil:
		return pending.recompile(), nil
	}
	return pending.program.Stored(c)
}

func ancestor(c *module.Component, levels int) *module.Component {
	for range levels {
		c = &c.Parent().Component
	}
	return c
}
