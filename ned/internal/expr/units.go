package expr

import (
	"math"
	"strings"

	"github.com/nedsim/nedsim/kernel/units"
)

func isUnit(name string) bool { return units.Find(name) != nil }

func isLogarithmic(name string) bool {
	if len(name) < 2 || !strings.HasPrefix(name, "dB") && !strings.HasPrefix(name, "decibel") {
		return false
	}
	return isUnit(name)
}

// A conversion takes numbers from one unit to another. The zero conversion changes nothing.
type conversion struct{ from, to *units.Unit }

func findConversion(from, to string) (conversion, bool) {
	if from == to {
		return conversion{}, true
	}
	f, t := units.Find(from), units.Find(to)
	if f == nil || t == nil || f.Family != t.Family {
		return conversion{}, false
	}
	if f.Scale == t.Scale && f.Decibels == t.Decibels {
		return conversion{}, true
	}
	return conversion{f, t}, true
}

func (k conversion) isIdentity() bool { return k.from == nil }

func (k conversion) isLinear() bool {
	return k.isIdentity() || k.from.Decibels == 0 && k.to.Decibels == 0
}

func (k conversion) apply(x float64) float64 {
	if k.from == nil {
		return x
	}
	return k.change(x)
}

func (k conversion) change(x float64) float64 {
	if k.from.Decibels != 0 {
		x = pow(10, x/k.from.Decibels)
	}
	x = k.from.Rescale(x, k.to)
	if k.to.Decibels != 0 {
		x = float64(k.to.Decibels * log10(x))
	}
	return x
}

// ratio returns how many of the new unit make one of the old, if that is a whole number.
func (k conversion) ratio() (float64, bool) {
	if k.isIdentity() {
		return 1, true
	}
	inexact := k.from.Scale / k.to.Scale
	whole := math.Round(inexact)
	if whole > 1e14 { // the error exceeds a half here, but all such ratios end in zeros
		whole = math.Round(inexact/1e6) * 1e6
	}
	return whole, k.isLinear() && math.Abs(inexact-whole) < 1e-15*whole
}

// scaleInt multiplies n by a ratio, and reports whether the result fits.
func scaleInt(n int64, ratio float64) (int64, bool) {
	if ratio >= 1<<63 {
		return 0, n == 0
	}
	return multiply(n, int64(ratio))
}

// A meeting is the unit in which two ints can both stay ints, and their factors.
type meeting struct {
	unit        string
	left, right float64
}

// meet chooses the smaller of two units or, for such as KiB and kB, the largest that divides both.
func meet(left, right string) (meeting, bool) {
	in := func(unit string) (meeting, bool) {
		l, leftOK := wholeRatio(left, unit)
		r, rightOK := wholeRatio(right, unit)
		return meeting{unit, l, r}, leftOK && rightOK
	}
	if m, ok := in(left); ok {
		return m, true
	}
	if m, ok := in(right); ok {
		return m, ok
	}
	best, largest := meeting{}, 0.0
	for _, row := range units.Family(left) {
		if m, ok := in(row.Symbol); ok && row.Scale > largest {
			best, largest = m, row.Scale
		}
	}
	return best, largest > 0
}

func wholeRatio(from, to string) (float64, bool) {
	k, ok := findConversion(from, to)
	if !ok {
		return 0, false
	}
	return k.ratio()
}

// ConvertUnit converts x, and reports whether the two units are convertible.
func ConvertUnit(x float64, from, to string) (float64, bool) {
	k, ok := findConversion(from, to)
	return k.apply(x), ok
}
