package queueing

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/table"
	"github.com/nedsim/nedsim/module"
)

// A paramTable is an object parameter that is a CSV file, a list of rows or a flat list, which is one column.
type paramTable struct {
	*table.Table
	owner    *module.Module
	list     [][]any // the cells with their units; nil for a CSV file
	timeUnit float64 // of plain numbers, in seconds
}

// readTable reads a parameter of which the given columns will be used.
func readTable(m *module.Module, name string, columns ...int) *paramTable {
	t := &paramTable{Table: m.Param(name).Table(), owner: m, timeUnit: m.Param("timeUnit").Float()}
	if t.Table == nil {
		t.readList(name)
		return t
	}
	if t.HasIndex() {
		t.skipIndex(columns)
	}
	if slices.Contains(columns, 0) && t.mayHaveNamedIndex() {
		m.Warnf("column 0 of %s is read as data, but %q looks like a row index; "+
			"if it is one, remove it or choose other columns, and if not, give it another heading", t.Name, t.Heading[0])
	}
	return t
}

// indexHeadings are what pandas' reset_index, R's read.csv and people call a column of row numbers.
var indexHeadings = regexp.MustCompile(`(?i)^(index|level_0|x(\.\d+)?|id|row|nr|no)\.?$`)

// mayHaveNamedIndex reports whether the first of several columns has such a heading, and counts up by one.
func (t *paramTable) mayHaveNamedIndex() bool {
	if len(t.Heading) < 2 || len(t.Rows) < 2 || !indexHeadings.MatchString(t.Heading[0]) {
		return false
	}
	first, _ := strconv.Atoi(t.Rows[0].Cells[0])
	for i, row := range t.Rows {
		if row.Cells[0] != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

func (t *paramTable) readList(name string) {
	var rows []table.Row
	for i, item := range items(t.owner, name) {
		cells, ok := item.([]any)
		if !ok {
			cells = []any{item}
		}
		row := table.Row{Line: i + 1}
		for _, cell := range cells {
			if quantity, ok := cell.(module.Quantity); ok {
				cell = fmt.Sprint(quantity.Value, quantity.Unit)
			}
			row.Cells = append(row.Cells, strings.TrimSpace(fmt.Sprint(cell)))
		}
		rows, t.list = append(rows, row), append(t.list, cells)
	}
	t.Table = table.New(name, rows)
}

// skipIndex leaves out the row index, unless the columns were chosen so as to pass over it.
func (t *paramTable) skipIndex(columns []int) {
	if !slices.Contains(columns, 0) {
		t.owner.Warnf("the first column of %s looks like a row index, and counts as column 0 here, which makes %q column 1; "+
			"to leave no doubt, save the file with index=False in pandas or row.names=FALSE in R", t.Name, t.Heading[1])
	} else if err := t.DropIndex(); err != nil {
		t.owner.Fail("%w", err)
	}
}

func (t *paramTable) fail(row table.Row, format string, args ...any) {
	if t.list != nil {
		t.owner.Fail("row %d of %s: %s", row.Line, t.Name, fmt.Sprintf(format, args...))
	}
	t.owner.Fail("%w", t.Errorf(row, format, args...))
}

// checkColumn refuses to read the wrong column when the heading names the right one.
func (t *paramTable) checkColumn(name string, column int) {
	named := slices.IndexFunc(t.Heading, func(cell string) bool { return strings.EqualFold(cell, name) })
	if named >= 0 && column >= 0 && named != column {
		t.owner.Fail("%sColumn is %d, but the heading of %s has %[1]q in column %[4]d; set %[1]sColumn = %[4]d, or rename that column",
			name, column, t.Name, named)
	}
}

// number reads a cell that holds a finite number without a unit.
func (t *paramTable) number(row table.Row, column int) float64 {
	x, err := t.Number(row, column)
	switch {
	case err == nil && (math.IsNaN(x) || math.IsInf(x, 0)):
		t.fail(row, "column %d holds %s; write a finite number", column, row.Cells[column])
	case err != nil && t.list != nil:
		t.fail(row, "%s", strings.TrimPrefix(err.Error(), t.Errorf(row, "").Error()))
	case err != nil:
		t.owner.Fail("%w", err)
	}
	return x
}

// time reads a cell that is a time, or a plain number of the table's time unit.
func (t *paramTable) time(row table.Row, column int) module.Time {
	seconds, ok := t.seconds(row, column)
	if !ok {
		seconds = t.number(row, column) * t.timeUnit
	}
	if !(seconds >= 0) {
		t.fail(row, "column %d holds %s, where a time of 0s or more belongs", column, row.Cells[column])
	}
	return t.owner.FromSeconds(seconds)
}

// seconds reads a cell of a list that has a unit of time.
func (t *paramTable) seconds(row table.Row, column int) (float64, bool) {
	if t.list == nil || !row.Has(column) {
		return 0, false
	}
	quantity, _ := t.list[row.Line-1][column].(module.Quantity)
	return quantity.Value, quantity.Unit == "s"
}
