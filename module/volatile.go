package module

import "reflect"

// A Volatile is a field for a parameter that is evaluated each time it is read,
// such as a service time drawn from a distribution. T is as for a plain field.
type Volatile[T any] struct {
	read  func(*Component) T
	owner *Component
}

// Get evaluates the parameter.
func (v *Volatile[T]) Get() T { return v.read(v.owner) }

// volatileField is what binding needs of any Volatile[T].
type volatileField interface {
	valueType() reflect.Type
	// bind points the field at a parameter. Instances mostly have the same
	// formula, so memo keeps the last reader for the next one.
	bind(p Param, memo *readerMemo)
}

// isVolatile is false for a struct that only embeds a Volatile.
func isVolatile(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[volatileField]()) && t.PkgPath() == reflect.TypeFor[Port]().PkgPath()
}

type readerMemo struct {
	formula *Formula
	reader  any
}

func (*Volatile[T]) valueType() reflect.Type { return reflect.TypeFor[T]() }

func (v *Volatile[T]) bind(p Param, memo *readerMemo) {
	v.owner = p.owner
	formula := p.Formula()
	if formula == nil {
		var value T
		p.store(reflect.ValueOf(&value).Elem())
		v.read = func(*Component) T { return value }
		return
	}
	if memo.formula != formula {
		*memo = readerMemo{formula, readerFor[T](p, formula)}
	}
	v.read = memo.reader.(func(*Component) T)
}

// readerFor avoids reflection for the types that hot code uses. The result must serve any component of p's type.
func readerFor[T any](p Param, formula *Formula) any {
	index, float, whole := p.index, formula.Float, formula.Int
	if float == nil && whole != nil {
		float = func(c *Component) float64 { return float64(whole(c)) }
	}
	switch any((*T)(nil)).(type) {
	case *Time:
		if float != nil {
			return timeReader(p, float)
		}
	case *float64:
		if float != nil {
			return float
		}
	case *int64:
		if whole != nil {
			return whole
		}
	case *int:
		if whole != nil {
			return func(c *Component) int { return int(whole(c)) }
		}
	case *bool:
		return func(c *Component) bool { return formula.Value(c).(bool) }
	}
	return func(c *Component) (value T) {
		Param{c, index}.store(reflect.ValueOf(&value).Elem())
		return value
	}
}

func timeReader(p Param, float func(*Component) float64) func(*Component) Time {
	index, unit := p.index, p.Decl().Seconds
	perSecond := float64(p.owner.sim.ticksPerSecond())
	rounding := &p.owner.layout.paramRounding[index]
	return func(c *Component) Time {
		// Param.ticks, with its common case spelt out to save a call.
		seconds := float64(float(c) * unit)
		if ticks := float64(seconds*perSecond) + 0.5; ticks >= fewTicks && ticks < 1<<63 {
			rounding.count(seconds)
			return Time(ticks)
		}
		return Param{c, index}.ticks(seconds)
	}
}
