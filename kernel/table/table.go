// Package table reads CSV files of numbers as people, spreadsheets, pandas and R save them.
//
// It finds the separator and the heading, skips titles, comments and empty
// rows, and reads decimal commas. What could mean two things is an error.
package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Table is rows of cells below an optional heading.
type Table struct {
	Name    string   // of the file, for messages
	Heading []string // nil if there is none
	Rows    []Row

	decimalCommas bool // some number can only have one
}

// A Row is one record. Its columns count from 0.
type Row struct {
	Line  int // where it starts, from 1
	Cells []string
}

// Has reports whether a column is there and not blank.
func (r Row) Has(column int) bool {
	return 0 <= column && column < len(r.Cells) && r.Cells[column] != ""
}

// Parse reads CSV text that has been decoded, as by package textfile.
func Parse(name, text string) (*Table, error) {
	rows, separator, err := split(name, text)
	if err != nil {
		return nil, err
	}
	t := New(name, rows)
	t.decimalCommas = showsDecimalCommas(t.Rows, separator)
	if t.Heading == nil {
		return t, nil
	}
	for _, row := range t.Rows {
		if row.width() > len(t.Heading) {
			return nil, t.Errorf(row, "the row has more columns than the heading; %s", t.remedyForWideRows())
		}
	}
	return t, nil
}

// remedyForWideRows knows that R's write.table gives the row numbers no cell in the heading.
// To add a heading for them would make them data.
func (t *Table) remedyForWideRows() string {
	const decimalCommas = " or, if the numbers have decimal commas, save them with points, as in 2.5"
	if countsFrom(1, t.firstColumn()) {
		return "if the first holds row numbers, save the file with row.names=FALSE in R; otherwise give each column a heading" + decimalCommas
	}
	return "give each column a heading" + decimalCommas
}

func (t *Table) firstColumn() []string {
	cells := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		cells[i] = row.Cells[0]
	}
	return cells
}

// New makes a table of rows that are already split. It finds the heading, and leaves out titles and empty rows.
func New(name string, rows []Row) *Table {
	t := &Table{Name: name}
	headingWidth, afterGap := 0, false
	for i, row := range rows {
		switch width := row.width(); {
		case width == 0:
			afterGap = true
		case len(t.Rows) > 0 || !isText(row, rows[i+1:], headingWidth):
			t.Rows = append(t.Rows, row)
		case width > headingWidth || width == headingWidth && afterGap:
			t.Heading, headingWidth, afterGap = row.Cells, width, false
		}
	}
	return t
}

// width is the number of columns without the blank ones at the end.
func (r Row) width() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == "" {
		n--
	}
	return n
}

// isText reports whether a row that is above all data is a title or a heading.
func isText(row Row, below []Row, headingWidth int) bool {
	if !slices.ContainsFunc(row.Cells, looksLikeData) {
		return true
	}
	at := slices.IndexFunc(below, func(r Row) bool { return r.width() > 0 })
	if at < 0 || headingWidth >= max(2, row.width()) {
		return false
	}
	next, first := below[at], slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	switch {
	case first == 1 && countsFrom(0, row.Cells[1:]): // pandas numbers the columns that have no name
		return next.Has(0)
	case !looksLikeData(row.Cells[first]): // as in "load,1,2,4"
		return row.width() > headingWidth && next.Has(first) && isNumber(next.Cells[first])
	}
	// A title such as "2024 jobs" has the heading below it.
	return row.width() == 1 && !isNumber(row.Cells[0]) && next.width() > 1 && !slices.ContainsFunc(next.Cells, looksLikeData)
}

// looksLikeData is also true of data in the wrong form, such as "2ms" or "#N/A", which must not pass as a heading.
func looksLikeData(cell string) bool {
	return isNumber(cell) || strings.IndexAny(cell, "0123456789+-.") == 0 || missingValue.MatchString(cell)
}

func countsFrom(start int, cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// HasIndex reports whether the first column looks like the row index that pandas
// and R write: it has no name, the next has one, and it holds whole numbers.
func (t *Table) HasIndex() bool {
	if len(t.Heading) < 2 || t.Heading[0] != "" && !strings.HasPrefix(t.Heading[0], "Unnamed: 0") || t.Heading[1] == "" {
		return false
	}
	return !slices.ContainsFunc(t.Rows, func(row Row) bool {
		_, err := strconv.ParseUint(row.Cells[0], 10, 64)
		return err != nil
	})
}

// DropIndex removes the row index, if there is one. It is an error if the numbers
// there do not count up from 0 or 1, because they might then be data.
func (t *Table) DropIndex() error {
	if !t.HasIndex() {
		return nil
	}
	index := t.firstColumn()
	if t.Heading[0] == "" && !countsFrom(0, index) && !countsFrom(1, index) {
		return t.Errorf(t.Rows[0], "the first column has no heading, and could be data or a row index; "+
			"give it a heading, or save the file with index=False in pandas or row.names=FALSE in R")
	}
	t.Heading = t.Heading[1:]
	for i := range t.Rows {
		t.Rows[i].Cells = t.Rows[i].Cells[1:]
	}
	return t.DropIndex() // a file that was read and saved again has two
}

// Errorf returns an error that starts with the place of a row.
func (t *Table) Errorf(row Row, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", t.Name, row.Line, fmt.Sprintf(format, args...))
}
