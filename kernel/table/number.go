package table

import (
	"regexp"
	"strconv"
	"strings"
)

// grouped matches a number whose one mark could also set off thousands.
var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

// Number returns the number in a cell, which may be NaN or infinite.
func (t *Table) Number(row Row, column int) (float64, error) {
	if !row.Has(column) {
		return 0, t.Errorf(row, "there is nothing in column %d; fill it in, and mind that columns count from 0", column)
	}
	cell := row.Cells[column]
	x, ok := parseNumber(cell)
	if !ok {
		return 0, t.Errorf(row, "%.40q is not a number; write a plain number such as 2.5", cell)
	}
	if strings.Contains(cell, ",") != t.decimalCommas && grouped.MatchString(cell) {
		return 0, t.Errorf(row, "%q could have decimals or thousands; save all numbers with decimal points and no other mark, as in 1234.5", cell)
	}
	return x, nil
}

func parseNumber(cell string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(strings.Replace(cell, ",", ".", 1), "\u2212", "-", 1), 64)
	return x, err == nil
}

func isNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok
}

// showsDecimalCommas takes semicolons as a sign of them, since that is why spreadsheets use semicolons.
func showsDecimalCommas(rows []Row, separator byte) bool {
	for _, row := range rows {
		for _, cell := range row.Cells {
			if strings.Contains(cell, ",") && isNumber(cell) && (separator == ';' || !grouped.MatchString(cell)) {
				return true
			}
		}
	}
	return false
}
