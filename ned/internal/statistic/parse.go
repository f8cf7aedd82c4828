package statistic

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// inputName is how $input reaches the expression parser.
const inputName = "_input"

// A parser turns the text of a source or mode into terms. Its methods report an
// error by panicking with a *source.Error, which parse returns.
type parser struct {
	session     *Session
	declaration *declaration
	at          place
	inMode      bool
	signals     []string // met so far
	splits      bool     // demux has been met
}

func (p *parser) parse(text string, use func(syntax.Expr)) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			problem, ok := recovered.(*source.Error)
			if !ok {
				panic(recovered)
			}
			err = problem
		}
	}()
	text = strings.ReplaceAll(text, "$input", inputName)
	e, err := syntax.ParseExpr(text, source.NewFile("", text).At(0))
	if problem, ok := errors.AsType[*source.Error](err); ok {
		return p.located(problem)
	}
	if err == nil {
		use(e)
	}
	return err
}

// located turns an error in the parser's text into one in the file.
func (p *parser) located(problem *source.Error) *source.Error {
	located := p.declaration.errorf(p.locate(problem.Pos), "%s", problem.Message)
	located.Hint = problem.Hint
	return located
}

// withoutPlace is for an error that a formula gives during the run.
func withoutPlace(err error) string {
	if problem, ok := errors.AsType[*source.Error](err); ok {
		return strings.TrimSuffix(problem.Message+"; "+problem.Hint, "; ")
	}
	return err.Error()
}

func (p *parser) locate(inText source.Pos) source.Pos {
	if p.at.exact {
		return p.at.Add(inText.Offset)
	}
	return p.at.Pos
}

func (p *parser) errorf(e syntax.Expr, format string, args ...any) *source.Error {
	return p.declaration.errorf(p.locate(e.Pos()), format, args...)
}

func (d *declaration) errorf(pos source.Pos, format string, args ...any) *source.Error {
	return source.Errorf(pos, "@statistic[%s] of %s: "+format, append([]any{d.name(), d.of.Name}, args...)...)
}

func (s *Session) parseSource(d *declaration) (*term, error) {
	if d.name() == "" {
		return nil, source.Errorf(d.pos, "a @statistic of %s has no name", d.of.Name).WithHint("write @statistic[name](record=...)")
	}
	text := strings.Join(d.property.Values("source"), ",")
	// A signal's name need not be one that an expression can hold.
	if text == "" || d.of.DeclaresSignal(text) && !strings.ContainsAny(text, "(*.") {
		t := &term{signal: cmp.Or(d.signal, d.name()), at: d.pos}
		if text != "" {
			t.signal, t.at = text, d.placeOf("source", text).Pos
		}
		return t, d.checkSignal(d.of, t)
	}
	var parsed *term
	p := &parser{session: s, declaration: d, at: d.placeOf("source", text)}
	err := p.parse(text, func(e syntax.Expr) { parsed = p.term(e) })
	d.demux = d.demux || p.splits
	return parsed, err
}

func (p *parser) term(e syntax.Expr) *term {
	if t := p.stream(e); t != nil {
		return t
	}
	return p.formulaTerm(e)
}

// stream returns the term of a name or of a filter's call, and nil for any other expression.
func (p *parser) stream(e syntax.Expr) *term {
	switch e := e.(type) {
	case *syntax.Ref:
		if p.inMode {
			return p.filterOfSource(e)
		}
		return p.signal(e)
	case *syntax.Call:
		switch {
		case p.isFilter(e.Name) && len(e.Args) == 1:
			return p.filter(e, e.Name, p.term(e.Args[0]))
		case p.isFilter(e.Name) && len(e.Args) == 0 && p.inMode:
			return p.filter(e, e.Name, &term{kind: sourceTerm})
		case e.Name == "merge" && len(e.Args) > 0:
			t := &term{kind: mergeTerm}
			for _, arg := range e.Args {
				t.inputs = append(t.inputs, p.term(arg))
			}
			return t
		}
	}
	return nil
}

func (p *parser) filterOfSource(e *syntax.Ref) *term {
	input := &term{kind: sourceTerm}
	if e.Bare() == inputName {
		return input
	}
	if !p.isFilter(e.Bare()) {
		p.failFilter(e, e.String(), nil)
	}
	return p.filter(e, e.Bare(), input)
}

func (p *parser) isFilter(name string) bool { return p.session.filters[name] != nil || name == "demux" }

func (p *parser) filter(e syntax.Expr, name string, input *term) *term {
	t := &term{kind: filterTerm, name: name, filter: p.session.filters[name], inputs: []*term{input}}
	switch {
	case t.filter == nil:
		return p.demux(e, input)
	case name == "mean" && p.declaration.timeWeighted:
		t.name = "timeavg"
	}
	return t
}

func (p *parser) failFilter(e syntax.Expr, name string, others []string) {
	err := p.errorf(e, "there is no filter %q", name).Suggest(name, append(slices.Sorted(maps.Keys(p.session.filters)), others...))
	switch {
	case p.isFilter(name):
		err = p.errorf(e, "the filter %s takes one input", name).WithHint("join several with merge(a, b)")
	case slices.Contains(p.session.recorderNames(), name):
		err = p.errorf(e, "%s is a recorder, not a filter", name).WithHint("it can only be the outermost part of a mode, with one input")
	case err.Hint == "":
		err.Hint = "a model adds its own with record.RegisterFilter or record.RegisterRecorder"
	}
	panic(err)
}

func (p *parser) signal(e *syntax.Ref) *term {
	if e.Bare() == inputName {
		panic(p.errorf(e, "$input has no meaning in source").WithHint("name a signal"))
	}
	last := e.Path[len(e.Path)-1]
	if last.Index != nil {
		panic(p.errorf(e, "the signal %s cannot have an index", last.Name))
	}
	t := &term{signal: last.Name, at: p.locate(e.Pos())}
	var spelling string
	for _, s := range e.Path[:len(e.Path)-1] {
		if s.Name != "this" {
			t.below = append(t.below, step{s.Name, p.index(s.Index)})
			spelling += t.below[len(t.below)-1].String() + "."
		}
	}
	spelling += t.signal
	if slices.Contains(p.signals, spelling) {
		panic(p.errorf(e, "the signal %s appears twice in source", spelling).
			WithHint("use it once there and compute in the mode, as in record=last(sum/count)"))
	}
	p.signals = append(p.signals, spelling)
	if len(t.below) == 0 {
		if err := p.declaration.checkSignal(p.declaration.of, t); err != nil {
			panic(err)
		}
	}
	return t
}

func (p *parser) index(e syntax.Expr) int {
	if e == nil {
		return -1
	}
	if n, ok := e.(*syntax.Number); ok && len(n.Terms) == 1 && n.Terms[0].IsInt && n.Terms[0].Unit == "" {
		return int(n.Terms[0].Int)
	}
	panic(p.errorf(e, "a submodule's index must be a whole number here"))
}

// param returns the numeric parameter that an operand names, unless it also names something else.
func (p *parser) param(e *syntax.Ref) *module.ParamDecl {
	name, t := e.Bare(), p.declaration.of
	if p.inMode && p.isFilter(name) || !p.inMode && t.DeclaresSignal(name) {
		return nil
	}
	for i, d := range t.Params {
		if d.Name == name && (d.Type == module.IntParam || d.Type == module.DoubleParam || d.Type == module.BoolParam) {
			return &t.Params[i]
		}
	}
	return nil
}
