package build

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// paramOperand reads a parameter of the component that at picks. Its type is known beforehand.
func (b *Builder) paramOperand(at locator, slot int, decl *resolve.Param, pos source.Pos) expr.Operand {
	unit := decl.Unit()
	switch decl.Type {
	case "double":
		return expr.FloatFunc(unit, reader(b, at, slot, pos, func(f *module.Formula) func(*module.Component) float64 { return f.Float }))
	case "int":
		return expr.IntFunc(unit, reader(b, at, slot, pos, func(f *module.Formula) func(*module.Component) int64 { return f.Int }))
	case "bool":
		return expr.BoolFunc(func(c *module.Component) bool { return b.read(at(c), slot, pos).(bool) })
	}
	return expr.ValueFunc(func(c *module.Component) expr.Value { return expr.FromStored(b.read(at(c), slot, pos), "") })
}

// reader is read for numbers, without boxing them.
func reader[T any](b *Builder, at locator, slot int, pos source.Pos, typed func(*module.Formula) func(*module.Component) T) func(*module.Component) T {
	return func(c *module.Component) T {
		c = at(c)
		switch value := b.out.Params(c)[slot].(type) {
		case T:
			return value
		case *module.Formula:
			b.reads.push(c, slot, len(value.Text), pos)
			number := typed(value)(c)
			b.reads.pop()
			return number
		}
		return b.read(c, slot, pos).(T)
	}
}

// read returns a parameter's value for an expression. One that is volatile, or
// is declared later, is evaluated and the result not kept.
func (b *Builder) read(c *module.Component, slot int, pos source.Pos) any {
	value := b.out.Params(c)[slot]
	if pending, ok := value.(*binding); ok {
		var err error
		b.reads.push(c, slot, len(pending.text), pos)
		if value, err = b.valueOf(c, pending); err != nil {
			expr.Throw(err)
		}
		b.reads.pop()
	}
	switch formula := value.(type) {
	case noValue:
		expr.Throw(errReported)
	case *module.Formula:
		b.reads.push(c, slot, len(formula.Text), pos)
		value = formula.Value(c)
		b.reads.pop()
	}
	return value
}

// readStack is the parameters that are being evaluated for one another. It ends
// circles, and chains that would overflow the stack or double their work at each step.
type readStack struct {
	frames []readFrame
	weight int // the length of the frames' expressions, which bounds their depth
	reads  int // since the stack was last empty
}

type readFrame struct {
	owner        *module.Component
	slot, weight int
}

const (
	mostReadWeight = 500_000
	mostReads      = 1_000_000
	frameWeight    = 10
)

func (s *readStack) push(c *module.Component, slot, length int, pos source.Pos) {
	if len(s.frames) == 0 {
		s.reads = 0
	}
	frame := readFrame{c, slot, length + frameWeight}
	s.frames, s.weight = append(s.frames, frame), s.weight+frame.weight
	s.reads++
	if s.reads > mostReads || s.weight > mostReadWeight && len(s.frames) > 1 || len(s.frames) == 64 && s.circle() != nil {
		err := s.explain(pos)
		s.reset()
		expr.Throw(err)
	}
}

func (s *readStack) pop() {
	top := len(s.frames) - 1
	s.frames, s.weight = s.frames[:top], s.weight-s.frames[top].weight
}

func (s *readStack) reset() { s.frames, s.weight = s.frames[:0], 0 }

// circle returns the frames from the last but one visit of the top parameter, or nil.
func (s *readStack) circle() []readFrame {
	top := len(s.frames) - 1
	for i, frame := range slices.Backward(s.frames[:top]) {
		if frame == s.frames[top] {
			return s.frames[i:]
		}
	}
	return nil
}

func (s *readStack) explain(pos source.Pos) error {
	name := func(f readFrame) string { return f.owner.Type().Params[f.slot].Name }
	circle := s.circle()
	if circle == nil {
		return source.Errorf(pos, "too many parameters are evaluated in order to read %s", name(s.frames[0])).
			WithHint("declare each parameter before those that use it, and without volatile, so that its value is kept")
	}
	var names []string
	for _, frame := range circle[:min(len(circle), 10)] {
		names = append(names, name(frame))
	}
	return source.Errorf(pos, "the parameter %s depends on itself: %s", names[0], strings.Join(names, " needs ")).
		WithHint("give one of them a value that does not use the others")
}
