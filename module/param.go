package module

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Formula is the value of a volatile parameter. Its functions take the
// component that has the parameter. They report an error with [Component.Fail],
// or by a panic with a [ModelMistake].
type Formula struct {
	Value func(*Component) any     // always set; returns what a plain parameter would hold
	Float func(*Component) float64 // optional fast path for a double
	Int   func(*Component) int64   // optional fast path for an int
	Text  string                   // the expression, for display
}

// An ObjectValue is a loader's own form of the value of an object parameter.
type ObjectValue interface {
	// Plain returns the value as [Param.Value] describes it.
	Plain() any
}

// A Quantity is a number with a unit inside an object parameter, converted to
// the base unit of its family, such as s or bps.
type Quantity struct {
	Value float64
	Unit  string
}

// A Param is one parameter of a component. The run fails if it is read as the wrong type.
type Param struct {
	owner *Component
	index int
}

// Param returns a parameter by name. The run fails if there is none.
func (c *Component) Param(name string) Param {
	index := c.Type().paramIndex(name)
	if index < 0 {
		_, err := c.Type().findParam(name)
		c.Fail("%w", err)
	}
	return Param{c, index}
}

// AncestorParam returns a parameter of the component or else of the nearest module above it that has one of that name.
// The run fails if none has.
func (c *Component) AncestorParam(name string) Param {
	at := c
	for !at.HasParam(name) {
		if at.parent == nil {
			c.Fail("neither %s nor a module above it has a parameter %q; declare it in the NED file", c.FullName(), name)
		}
		at = &at.parent.Component
	}
	return at.Param(name)
}

// HasParam reports whether the component has a parameter.
func (c *Component) HasParam(name string) bool { return c.Type().paramIndex(name) >= 0 }

func (t *Type) findParam(name string) (int, error) {
	if index := t.paramIndex(name); index >= 0 {
		return index, nil
	}
	return 0, t.lacks("parameter", name, namesOf(t.Params, func(p ParamDecl) string { return p.Name }))
}

// Decl returns the parameter's declaration.
func (p Param) Decl() *ParamDecl { return &p.owner.Type().Params[p.index] }

// Formula returns what a volatile parameter evaluates, or nil if its value is constant.
func (p Param) Formula() *Formula {
	formula, _ := p.owner.values[p.index].(*Formula)
	return formula
}

// Value returns a bool, int64, float64 (both in the declared unit), string or *XML. An
// object is nil, an []any or a map[string]any of those and of Quantity. A volatile parameter is evaluated.
func (p Param) Value() any {
	value := p.owner.values[p.index]
	if formula, ok := value.(*Formula); ok {
		value = formula.Value(p.owner)
	}
	if p.Decl().Type != ObjectParam {
		return value
	}
	if object, ok := value.(ObjectValue); ok {
		return object.Plain()
	}
	return value
}

// Bool returns the value of a bool parameter.
func (p Param) Bool() bool {
	if p.Decl().Type == BoolParam {
		return p.Value().(bool)
	}
	return read[bool](p)
}

// Int returns the value of an int parameter.
func (p Param) Int() int {
	if p.Decl().Type != IntParam || strconv.IntSize < 64 {
		return read[int](p)
	}
	if formula := p.Formula(); formula != nil && formula.Int != nil {
		return int(formula.Int(p.owner))
	}
	return int(p.Value().(int64))
}

// Float returns the value of a double or int parameter, in its declared unit.
func (p Param) Float() float64 {
	if t := p.Decl().Type; t != DoubleParam && t != IntParam {
		return read[float64](p)
	}
	if formula := p.Formula(); formula != nil && formula.Float != nil {
		return formula.Float(p.owner)
	}
	return asFloat(p.Value())
}

// Text returns the value of a string parameter.
func (p Param) Text() string {
	if p.Decl().Type == StringParam {
		return p.Value().(string)
	}
	return read[string](p)
}

// Time returns the value of a parameter whose unit is one of time.
func (p Param) Time() Time {
	if unit := p.Decl().Seconds; unit != 0 {
		return p.ticks(p.Float() * unit)
	}
	return read[Time](p)
}

// read is the general way to get a value, which uses reflection and explains a wrong type.
func read[T any](p Param) (value T) {
	if err := checkParamType(p.Decl(), reflect.TypeFor[T]()); err != nil {
		p.owner.Fail("%w", err)
	}
	p.store(reflect.ValueOf(&value).Elem())
	return value
}

// store puts the present value in a Go variable that checkParamType has accepted.
func (p Param) store(into reflect.Value) {
	value := p.Value()
	if into.Type() == timeType {
		into.SetInt(int64(p.ticks(asFloat(value) * p.Decl().Seconds)))
		return
	}
	if err := p.owner.decode(value, into); err != nil {
		p.owner.Fail("parameter %s: %w", p.Decl().Name, err)
	}
}

func asFloat(number any) float64 {
	if whole, ok := number.(int64); ok {
		return float64(whole)
	}
	return number.(float64)
}

// Set changes a @mutable parameter during the run, updates the field bound to
// it and calls ParamChanged. A number is in the declared unit, unless it is a [Time]
// or a time.Duration. Before its Initialize, a component gets only the new value.
func (p Param) Set(value any) {
	c, decl := p.owner, p.Decl()
	if !decl.Mutable && !c.sim.settings.AllMutable {
		c.Fail("cannot set parameter %s during the run; mark it @mutable in the NED type %s", decl.Name, c.Type().Name)
	}
	converted, err := c.sim.ParamValue(decl, value)
	if err != nil {
		c.Fail("%w", err)
	}
	c.values = slices.Clone(c.values)
	c.values[p.index] = converted
	if c.sim.phase == building {
		return
	}
	c.rebind(func(b *binding) bool { return b.param == p.index })
	change := Change{Kind: ParamSet, Component: c, Param: decl.Name}
	if c.source != nil {
		c.source.forgetPath()
		change.From, change.To = c.source, c.source.next
	}
	c.sim.beginChange()
	c.sim.noteChange(change)
	if now := *c.status(); now != uninitialized && now != ended {
		c.sim.within(c, func() { c.object.ParamChanged(decl.Name) })
	}
	c.sim.endChange()
}

// ParamValue converts a Go value to what a parameter holds, as [Param.Set] does.
func (s *Simulation) ParamValue(decl *ParamDecl, value any) (any, error) {
	if text, ok := value.(ValueText); ok {
		return s.parseValue(decl, text)
	}
	seconds, isTime := s.secondsIn(value)
	if isTime && decl.Seconds != 0 {
		amount := seconds / decl.Seconds
		// The division leaves 9ms just short of 9.
		if whole := math.Round(amount); decl.Type == IntParam && math.Abs(amount-whole) <= 1e-15*math.Abs(whole) {
			return int64(whole), nil
		}
		value, isTime = amount, false
	}
	_, isXML := value.(*XML)
	switch v := reflect.ValueOf(value); {
	case decl.Type == ObjectParam, decl.Type == XMLParam && isXML:
		return value, nil
	case isTime:
	case decl.Type == BoolParam && v.Kind() == reflect.Bool:
		return v.Bool(), nil
	case decl.Type == StringParam && v.Kind() == reflect.String:
		if enum, ok := decl.Properties.Find("enum", ""); ok && !slices.Contains(enum.Values(""), v.String()) {
			return nil, fmt.Errorf("parameter %s cannot be %q; choose one of %s", decl.Name, v.String(), strings.Join(enum.Values(""), ", "))
		}
		return v.String(), nil
	case decl.Type == IntParam && (v.CanInt() || v.CanUint()):
		return v.Convert(reflect.TypeFor[int64]()).Int(), nil
	case decl.Type == DoubleParam && (v.CanInt() || v.CanUint() || v.CanFloat()):
		return v.Convert(reflect.TypeFor[float64]()).Float(), nil
	}
	return nil, fmt.Errorf("parameter %s is %s and cannot take the %T %v; give it %s", decl.Name, decl.describe(), value, value, decl.goTypes())
}

func (s *Simulation) secondsIn(value any) (float64, bool) {
	switch t := value.(type) {
	case Time:
		return s.settings.Resolution.Seconds(t), true
	case time.Duration:
		return t.Seconds(), true
	}
	return 0, false
}

func (d *ParamDecl) describe() string {
	if d.Unit != "" {
		return fmt.Sprintf("of type %s @unit(%s)", d.Type, d.Unit)
	}
	return "of type " + string(d.Type)
}

func (d *ParamDecl) goTypes() string {
	switch {
	case d.Seconds != 0:
		return "a module.Time or a float64"
	case d.Type == IntParam:
		return "an int"
	case d.Type == DoubleParam:
		return "a float64"
	case d.Type == XMLParam:
		return "a *module.XML"
	case d.Type == ObjectParam:
		return "a slice, a map, a struct or any"
	}
	return "a " + string(d.Type)
}
