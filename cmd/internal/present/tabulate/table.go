// Package tabulate lays results out as tables: for reading, on a terminal or in LaTeX or
// Markdown, and for other programs, as tidy CSV or JSON.
package tabulate

import (
	"fmt"
	"io"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// A Table is laid out for reading.
type Table struct {
	Title   string
	Columns []Column
	Cells   [][]string
}

// A Column is the head of a Table's column.
type Column struct {
	Name      string
	Numeric   bool
	Breakable bool // its cells may take several lines
}

// addColumn appends a column with a cell for each row, unless all would be empty.
func addColumn[Row any](t *Table, rows []Row, column Column, cell func(Row) string) {
	if !slices.ContainsFunc(rows, func(r Row) bool { return cell(r) != "" }) {
		return
	}
	if t.Cells == nil {
		t.Cells = make([][]string, len(rows))
	}
	t.Columns = append(t.Columns, column)
	for i, r := range rows {
		t.Cells[i] = append(t.Cells[i], cell(r))
	}
}

// lines returns the head and the cells, each passed through escape.
func (t Table) lines(escape func(string) string) [][]string {
	lines := make([][]string, 1+len(t.Cells))
	for _, c := range t.Columns {
		lines[0] = append(lines[0], escape(c.Name))
	}
	for i, cells := range t.Cells {
		for _, cell := range cells {
			lines[i+1] = append(lines[i+1], escape(cell))
		}
	}
	return lines
}

// The formats of tables for reading.
const (
	Text     = "text"
	Markdown = "markdown"
	LaTeX    = "latex"
)

// Formats lists them.
var Formats = []string{Text, Markdown, LaTeX}

// A printer writes headings and tables in one format, with an empty line between them.
type printer struct {
	out     io.Writer
	format  string
	window  int // the width of the terminal, or 0
	started bool
}

func newPrinter(w io.Writer, format string) *printer {
	p := &printer{out: w, format: format}
	if file, ok := w.(*os.File); ok {
		p.window, _, _ = term.GetSize(int(file.Fd())) // 0 for what is no terminal
	}
	return p
}

func (p *printer) separate() {
	if p.started {
		fmt.Fprintln(p.out)
	}
	p.started = true
}

func (p *printer) paragraph(text string) {
	p.separate()
	switch p.format {
	case Markdown:
		text = escapeMarkdown(text)
	case LaTeX:
		text = "% " + phrase.Printable(text)
	default:
		text = phrase.Printable(text)
	}
	fmt.Fprintln(p.out, text)
}

func (p *printer) table(t Table) {
	p.separate()
	switch p.format {
	case Markdown:
		t.writeMarkdown(p.out)
	case LaTeX:
		t.writeLaTeX(p.out)
	default:
		t.writeText(p.out, p.window)
	}
}
