package analysis

import (
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/kernel/units"
)

var quantity = lazy.Regexp(`^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) ?([A-Za-z]*)$`)

// ParseQuantity splits a value such as "0.5" or "100ms".
func ParseQuantity(value string) (x float64, unit string, ok bool) {
	parts := quantity().FindStringSubmatch(value)
	if parts == nil {
		return 0, "", false
	}
	x, err := strconv.ParseFloat(parts[1], 64)
	return x, parts[2], err == nil
}

// HandyUnit returns the unit in which values up to the given size read best, such as ms for
// 0.02 s, and the factor that converts them to it.
func HandyUnit(unit string, size float64) (handy string, factor float64) {
	if amount, isRate := strings.CutSuffix(unit, "/s"); isRate && size > 0 && size < 0.5 {
		per := "h"
		if size*60 >= 1 {
			per = "min"
		}
		factor, _ = RateFactor(unit, amount+"/"+per)
		return amount + "/" + per, factor
	}
	own := units.Find(unit)
	if own == nil || own.Decibels != 0 || !(size > 0) || size >= 0.5 && size < 1000 {
		return unit, 1
	}
	var best *units.Unit
	for _, u := range units.Family(unit) {
		if isHandy(u, own) && own.Rescale(size, u) >= leastIn(u) && (best == nil || u.Scale > best.Scale) {
			best = u
		}
	}
	if best == nil || best == own {
		return unit, 1
	}
	return best.Symbol, own.Rescale(1, best)
}

// RateFactor converts between two rates of the same thing, such as 1/s and 1/h.
func RateFactor(from, to string) (factor float64, ok bool) {
	amount, fromTime, _ := strings.Cut(from, "/")
	toTime, sameAmount := strings.CutPrefix(to, amount+"/")
	factor, ok = units.Rescale(1, toTime, fromTime)
	return factor, ok && sameAmount && units.Base(fromTime) == "s"
}

// isHandy reports whether u is a usual unit of time, or own with another decimal prefix.
func isHandy(u, own *units.Unit) bool {
	const prefixes = "fpnumkMGT"
	stem := func(symbol string) string {
		if len(symbol) > 1 && strings.Contains(prefixes, symbol[:1]) && units.Find(symbol[1:]) != nil {
			return symbol[1:]
		}
		return symbol
	}
	return u.Decibels == 0 && (u.Family == "time" || stem(u.Symbol) == stem(own.Symbol))
}

// leastIn is the smallest size that is given in a unit. Half an hour reads better as 30 min.
func leastIn(u *units.Unit) float64 {
	if u.Family == "time" && u.Scale > 1 {
		return 3
	}
	return 1
}
