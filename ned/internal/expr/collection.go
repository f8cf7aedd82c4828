package expr

import (
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A Collection is an immutable array or map. A nil *Collection is null.
type Collection struct {
	isMap  bool
	keys   []string // sorted
	items  []Value
	weight int // of all that is below, however often a part is shared

	csv *source.File // the text that readCSV or parseCSV made it of
}

func (v Value) collection() *Collection {
	c, _ := v.ref.(*Collection)
	return c
}

func (c *Collection) value() Value { return Value{tag: &tag{Object, c}} }

// weight is roughly the number of bytes that v takes to write out.
func (v Value) weight() int {
	const overhead = 8
	if c := v.collection(); c != nil {
		return overhead + c.weight
	}
	return overhead + len(v.text)
}

func (c *Collection) add(item Value, at source.Pos) {
	c.items = append(c.items, item)
	c.weight += item.weight()
	if c.weight > maxWeight {
		Throw(tooLarge(at, "array or map", maxWeight))
	}
}

// setKeys turns an array into a map, given the key of each item.
func (c *Collection) setKeys(keys []string) {
	c.isMap, c.keys = true, slices.Sorted(slices.Values(keys))
	sorted := make([]Value, len(keys))
	for i, key := range keys {
		place, _ := slices.BinarySearch(c.keys, key)
		sorted[place] = c.items[i]
		c.weight += len(key)
	}
	c.items = sorted
}

// export returns nil, a []any or a map[string]any of the converted items.
func (c *Collection) export(convert func(Value) any) any {
	if c == nil {
		return nil
	}
	if c.isMap {
		out := make(map[string]any, len(c.items))
		for i, item := range c.items {
			out[c.keys[i]] = convert(item)
		}
		return out
	}
	out := make([]any, len(c.items))
	for i, item := range c.items {
		out[i] = convert(item)
	}
	return out
}

// Plain returns a fresh []any or map[string]any of what Value.Plain gives.
func (c *Collection) Plain() any { return c.export(Value.Plain) }

// String spells the collection as a NED literal.
func (c *Collection) String() string { return c.value().String() }

// Plain returns v as ordinary Go data: nil, a bool, an int64, a float64, a
// module.Quantity in the base unit if it has a unit, a string, a *module.XML,
// a module.Expression, a []any or a map[string]any.
func (v Value) Plain() any {
	switch {
	case v.Unit() != "":
		base := units.Base(v.text)
		x, _ := ConvertUnit(v.Float(), v.text, base)
		return module.Quantity{Value: x, Unit: base}
	case v.Kind() == Object && v.deferred() == nil:
		return v.collection().Plain()
	}
	return v.Stored()
}

// fromPlain is the inverse of Plain, and also takes an int.
func fromPlain(plain any, depth int) Value {
	if depth > syntax.MaxNesting {
		Throw(source.Errorf(source.Pos{}, "a Go value holds itself, or is nested more than %d levels deep", syntax.MaxNesting))
	}
	switch x := plain.(type) {
	case nil:
		return null
	case bool, int64, float64, string:
		return FromStored(x, "")
	case int:
		return IntValue(int64(x), "")
	case module.Quantity:
		return quantity(x.Value, x.Unit)
	case *module.XML:
		if x == nil {
			return null
		}
		return xmlValue(x)
	case *deferred:
		return x.value()
	case *Collection:
		return x.value()
	case interface{ Plain() any }:
		return fromPlain(x.Plain(), depth+1)
	case []any:
		c := new(Collection)
		for _, item := range x {
			c.add(fromPlain(item, depth+1), source.Pos{})
		}
		return c.value()
	case map[string]any:
		c, keys := new(Collection), slices.Sorted(maps.Keys(x))
		for _, key := range keys {
			c.add(fromPlain(x[key], depth+1), source.Pos{})
		}
		c.setKeys(keys)
		return c.value()
	}
	panic(thrown{source.Errorf(source.Pos{}, "NED has no value for the Go type %T", plain).
		WithHint("use nil, bool, int, int64, float64, string, module.Quantity, *module.XML, []any or map[string]any")})
}

func (c *Collection) write(b *strings.Builder, digits int) {
	if c == nil {
		b.WriteString("null")
		return
	}
	brackets := "[]"
	if c.isMap {
		brackets = "{}"
	}
	b.WriteByte(brackets[0])
	for i, item := range c.items {
		if i > 0 {
			b.WriteString(", ")
		}
		if c.isMap {
			writeQuoted(b, c.keys[i])
			b.WriteString(": ")
		}
		item.write(b, digits)
	}
	b.WriteByte(brackets[1])
}

var collectionFunctions = map[string]function{
	"size": pure("o", func(_ *site, a []Value) Value { return IntValue(int64(len(a[0].collection().items)), "") }),
	"dup":  pure("o", func(_ *site, a []Value) Value { return a[0] }),
	"get":  pure("oa", get),
	"select": pure("ia*", func(s *site, a []Value) Value {
		return a[1+s.index(a[0].Int(), len(a)-1, "choices")]
	}),
}

func get(s *site, a []Value) Value {
	c := a[0].collection()
	if !c.isMap {
		return c.items[s.index(s.argument(a[1], 'i', 1).Int(), len(c.items), "items")]
	}
	key := s.argument(a[1], 's', 1)
	i, found := slices.BinarySearch(c.keys, key.text)
	if !found {
		Throw(s.errorf("%s has no key %s", a[0].describe(), key.brief()).Suggest(key.text, c.keys))
	}
	return c.items[i]
}

// index checks that i picks one of n things.
func (s *site) index(i int64, n int, things string) int {
	if i < 0 || i >= int64(n) {
		Throw(s.errorf("%s(): index %d is outside the %d %s", s.name, i, n, things).WithHint("indices count from 0"))
	}
	return int(i)
}
