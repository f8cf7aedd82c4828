package module

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

var (
	timeType = reflect.TypeFor[Time]()
	xmlType  = reflect.TypeFor[*XML]()
)

// checkParamType reports whether a Go type can hold a parameter.
func checkParamType(decl *ParamDecl, t reflect.Type) error {
	zero := reflect.Zero(t)
	var fits bool
	switch {
	case t == timeType:
		fits = decl.Seconds != 0
	case t.Kind() == reflect.Interface:
		fits = t.NumMethod() == 0 || t == reflect.TypeFor[Expression]() && decl.Type == ObjectParam
	case t == xmlType:
		fits = decl.Type == XMLParam
	case t.Kind() == reflect.Bool:
		fits = decl.Type == BoolParam
	case t.Kind() == reflect.String:
		fits = decl.Type == StringParam
	case t.PkgPath() == "time": // a Duration would silently count seconds as nanoseconds
	case zero.CanInt(), zero.CanUint():
		fits = decl.Type == IntParam
	case zero.CanFloat():
		fits = decl.Type == IntParam || decl.Type == DoubleParam
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Map, t.Kind() == reflect.Struct:
		fits = decl.Type == ObjectParam
	}
	if fits {
		return nil
	}
	if t == timeType && (decl.Type == DoubleParam || decl.Type == IntParam) && decl.Unit == "" {
		return fmt.Errorf("parameter %s has no unit of time, so it cannot be read as a module.Time; add @unit(s) in the NED file", decl.Name)
	}
	return fmt.Errorf("parameter %s is %s and cannot be read as %v; use %s", decl.Name, decl.describe(), t, decl.goTypes())
}

// decode copies a parameter's value, or a part of an object, into a Go variable.
func (c *Component) decode(value any, into reflect.Value) error {
	if value == nil {
		into.SetZero()
		return nil
	}
	from, want := reflect.ValueOf(value), into.Type()
	if quantity, ok := value.(Quantity); ok && want == timeType && quantity.Unit == "s" {
		t, err := c.sim.settings.Resolution.Ticks(quantity.Value)
		into.SetInt(int64(t))
		return err
	} else if ok && !from.Type().AssignableTo(want) {
		return fmt.Errorf("%g%s has a unit, which the Go type %v would lose; use module.Quantity, or module.Time for a time",
			quantity.Value, quantity.Unit, want)
	}
	list, isList := value.([]any)
	fields, isMap := value.(map[string]any)
	switch {
	case from.Type().AssignableTo(want):
		into.Set(from)
	case want == reflect.TypeFor[Expression]():
		return fmt.Errorf("%v is not a formula; write expr(...) around it", value)
	case want == timeType:
		return fmt.Errorf("%v is not a time; give it a unit, as in 2s", value)
	case from.CanInt() && (into.CanInt() && !into.OverflowInt(from.Int()) ||
		into.CanUint() && from.Int() >= 0 && !into.OverflowUint(uint64(from.Int()))),
		(from.CanInt() || from.CanFloat()) && into.CanFloat(),
		from.Kind() == want.Kind() && (from.Kind() == reflect.String || from.Kind() == reflect.Bool):
		into.Set(from.Convert(want))
	case isList && want.Kind() == reflect.Slice:
		return c.decodeList(list, into)
	case isMap && want.Kind() == reflect.Map && want.Key().Kind() == reflect.String:
		return c.decodeMap(fields, into)
	case isMap && want.Kind() == reflect.Struct:
		return c.decodeStruct(fields, into)
	default:
		return fmt.Errorf("%v does not fit the Go type %v; change the value or the field", value, want)
	}
	return nil
}

func (c *Component) decodeList(list []any, into reflect.Value) error {
	into.Set(reflect.MakeSlice(into.Type(), len(list), len(list)))
	for i, item := range list {
		if err := c.decode(item, into.Index(i)); err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	return nil
}

func (c *Component) decodeMap(fields map[string]any, into reflect.Value) error {
	into.Set(reflect.MakeMap(into.Type()))
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		item := reflect.New(into.Type().Elem()).Elem()
		if err := c.decode(fields[key], item); err != nil {
			return fmt.Errorf("key %q: %w", key, err)
		}
		into.SetMapIndex(reflect.ValueOf(key).Convert(into.Type().Key()), item)
	}
	return nil
}

// decodeStruct matches keys to exported fields, ignoring case.
func (c *Component) decodeStruct(fields map[string]any, into reflect.Value) error {
	into.SetZero()
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		field := into.FieldByNameFunc(func(name string) bool { return strings.EqualFold(name, key) })
		if !field.CanSet() {
			return fmt.Errorf("%v has no exported field for the key %q; mend the key or add the field", into.Type(), key)
		}
		if err := c.decode(fields[key], field); err != nil {
			return fmt.Errorf("key %q: %w", key, err)
		}
	}
	return nil
}
