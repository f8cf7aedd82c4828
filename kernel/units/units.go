// Package units is the table of the units of measurement that NED knows.
package units

import "slices"

// A Unit is a multiple of its family's base unit, or a logarithmic scale over such a multiple.
// All simulations share it, so it must not be changed.
type Unit struct {
	Symbol   string  // such as "ms"
	Family   string  // such as "time"; units of one family convert into each other
	Scale    float64 // how many base units make one of this; for a logarithmic unit, the reference level
	Decibels float64 // 10 or 20 for a logarithmic unit, and otherwise 0
}

var byName, byFamily = func() (map[string]*Unit, map[string][]*Unit) {
	named, grouped := map[string]*Unit{}, map[string][]*Unit{}
	for family, rows := range families {
		for _, row := range rows {
			u := &Unit{row.symbol, family, row.scale, row.decibels}
			grouped[family] = append(grouped[family], u)
			named[u.Symbol] = u
			if row.name != "" {
				named[row.name], named[row.name+"s"] = u, u
			}
		}
	}
	named["ton"] = named["t"]
	return named, grouped
}()

// Find returns a unit by its symbol, or by its long name in the singular or the plural. It is nil for an unknown unit.
func Find(name string) *Unit { return byName[name] }

// Family returns the units that the named one converts into, itself included. It is nil for an unknown unit.
func Family(name string) []*Unit { return slices.Clone(family(name)) }

func family(name string) []*Unit {
	if u := byName[name]; u != nil {
		return byFamily[u.Family]
	}
	return nil
}

// Base returns the symbol of the unit that the named one is a multiple of: "s" for "ms".
// An unknown unit is its own base.
func Base(name string) string {
	for _, u := range family(name) {
		if u.Scale == 1 && u.Decibels == 0 {
			return u.Symbol
		}
	}
	return name
}

// Rescale converts x from one unit into another. It reports false unless the two are the same, or
// linear units of one family.
func Rescale(x float64, from, to string) (float64, bool) {
	if from == to {
		return x, true
	}
	f, t := byName[from], byName[to]
	if f == nil || t == nil || f.Family != t.Family || f.Decibels != 0 || t.Decibels != 0 {
		return x, false
	}
	return f.Rescale(x, t), true
}

// Rescale converts x from u's scale to that of another unit. It goes through the base unit, in two
// roundings, because OMNeT++ does and the last bit can decide a comparison.
func (u *Unit) Rescale(x float64, to *Unit) float64 {
	if u.Scale == to.Scale {
		return x
	}
	return x * u.Scale / to.Scale
}
