package tabulate

import (
	"bufio"
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// A tidyTable writes rows as CSV, or as a JSON array of objects.
type tidyTable struct {
	out     *bufio.Writer
	json    bool
	columns []string
	openers []string // what comes before each column's cell
	rows    int64
}

func (t *tidyTable) prepare() {
	for i, name := range t.columns {
		opener := ","
		if i == 0 {
			opener = ""
		}
		if t.json {
			opener += jsonString(name) + ":"
		}
		t.openers = append(t.openers, opener)
	}
}

// write keeps the header back until there is a row.
func (t *tidyTable) write(r row) error {
	before, after := "", "\n"
	switch {
	case t.json && t.rows == 0:
		before, after = "[\n{", "}"
	case t.json:
		before, after = ",\n{", "}"
	case t.rows == 0:
		head := t.newRow()
		for _, name := range t.columns {
			head = head.text(name)
		}
		before = string(head.cells) + "\n"
	}
	t.rows++
	// The writer remembers its first error.
	_, _ = t.out.WriteString(before)
	_, _ = t.out.Write(r.cells)
	_, err := t.out.WriteString(after)
	return err
}

func (t *tidyTable) close() error {
	if t.json {
		_, _ = t.out.WriteString("\n]\n")
	}
	return t.out.Flush()
}

// A row is the text of its first cells. Each method returns it with one more, so
// that a common start is formatted once; such rows share memory, so each must be
// written before the next is made.
type row struct {
	table  *tidyTable
	cells  []byte
	filled int
}

func (t *tidyTable) newRow() row { return row{table: t} }

func (r row) raw(cell string) row {
	r.cells = append(append(r.cells, r.table.openers[r.filled]...), cell...)
	r.filled++
	return r
}

func (r row) missing() row {
	if r.table.json {
		return r.raw("null")
	}
	return r.raw("")
}

// count takes a negative number for a missing one.
func (r row) count(n int64) row {
	if n < 0 {
		return r.missing()
	}
	r = r.raw("")
	r.cells = strconv.AppendInt(r.cells, n, 10)
	return r
}

func (r row) number(x float64) row {
	if r.table.json && (math.IsNaN(x) || math.IsInf(x, 0)) {
		return r.missing()
	}
	r = r.raw("")
	r.cells = appendNumber(r.cells, x)
	return r
}

// exact keeps all digits of a time, which may be more than a float64 holds.
func (r row) exact(written []byte, x float64) row {
	if !isDecimal(written) {
		return r.number(x)
	}
	r = r.raw("")
	r.cells = append(r.cells, written...)
	return r
}

// isDecimal reports whether text is a number such as -0.25, which JSON allows as it is.
func isDecimal(text []byte) bool {
	if len(text) > 0 && text[0] == '-' {
		text = text[1:]
	}
	points := 0
	for i, c := range text {
		if c == '.' && i > 0 && i < len(text)-1 {
			points++
		} else if c < '0' || c > '9' {
			return false
		}
	}
	return len(text) > 0 && points <= 1 && (text[0] != '0' || len(text) == 1 || text[1] == '.')
}

// value writes the value of a variable or parameter. A string stays one, however it reads.
func (r row) value(v analysis.Var) row {
	switch x, unit, isNumber := analysis.ParseQuantity(v.Value); {
	case !isNumber || unit != "" && r.table.json:
	case unit != "":
		return r.raw(v.Value) // no spreadsheet takes -90dBm for a formula
	case !v.IsString:
		return r.exact([]byte(v.Value), x)
	case !r.table.json:
		return r.raw(`"` + v.Value + `"`)
	}
	return r.text(v.Value)
}

func (r row) text(text string) row {
	if r.table.json {
		return r.raw(jsonString(text))
	}
	return r.raw(Cell(text))
}

// Cell returns text as a field of a CSV file. It marks with an apostrophe what a
// spreadsheet would take for a formula, and it also quotes semicolons and tabs,
// at which some spreadsheets start a new cell.
func Cell(text string) string {
	if start := strings.TrimLeft(text, " "); start != "" && strings.ContainsAny(start[:1], "=+-@\t\r\n") {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\t\"\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
