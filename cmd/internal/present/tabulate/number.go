package tabulate

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/units"
)

// Percent returns "95%" for 0.95.
func Percent(share float64) string { return strconv.FormatFloat(100*share, 'g', 10, 64) + "%" }

// formatNumber shows whole numbers in full, and others to six digits.
func formatNumber(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case size >= 1e5 && size < 1e15:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// formatWithin rounds x to the second significant digit of the half-width of
// an interval, since further digits are noise. It has an exponent if the mean needs one.
func formatWithin(x, mean, halfWidth float64) string {
	if !(halfWidth > 0) || math.IsInf(halfWidth, 0) || math.IsNaN(x) || math.IsInf(x, 0) || halfWidth < 1e-12*math.Abs(mean) {
		return formatNumber(x)
	}
	place := int(math.Floor(math.Log10(halfWidth))) - 1
	if size := max(math.Abs(mean), halfWidth); size < 1e-5 || size >= 1e15 {
		return strconv.FormatFloat(x, 'e', int(math.Floor(math.Log10(max(math.Abs(x), halfWidth))))-place, 64)
	}
	return strconv.FormatFloat(x, 'f', max(0, -place), 64)
}

// jsonNumber writes NaN and the infinities, which JSON lacks, as null.
func jsonNumber(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "null"
	}
	return string(appendNumber(nil, x))
}

// appendNumber appends the shortest text that reads back as x, in the spelling
// that pandas, R, gnuplot and MATLAB share.
func appendNumber(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case math.IsInf(x, 1):
		return append(text, "Inf"...)
	case size >= 1e-4 && size < 1e15:
		return strconv.AppendFloat(text, x, 'f', -1, 64)
	}
	return strconv.AppendFloat(text, x, 'g', -1, 64)
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

// tableUnit keeps the unit that a result was recorded in, unless its numbers would be hard to read.
func tableUnit(unit string, size float64) (string, float64) {
	if size >= 1e-3 && (size < 1e5 || units.Base(unit) == "s") {
		return unit, 1
	}
	return analysis.HandyUnit(unit, size)
}
