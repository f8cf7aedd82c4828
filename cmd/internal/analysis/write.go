package analysis

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// WriteTable prints the estimates for a terminal, at most limit rows for each
// configuration, or all if limit is 0. It prints nothing if there are none.
func (s *Study) WriteTable(w io.Writer, limit int) error {
	out := bufio.NewWriter(w)
	separator := ""
	for _, groups := range ByConfig(s.Groups) {
		lists, omitted := s.Excerpt(groups, limit)
		if len(lists) == 0 {
			continue
		}
		fmt.Fprintf(out, "%s%s\n", separator, phrase.Printable(s.Heading(groups)))
		separator = "\n"
		if len(groups) == 1 {
			s.ResultTable(slices.Concat(lists...)).write(out)
		} else {
			for _, rows := range lists {
				s.SweepTable(groups, rows).write(out)
			}
		}
		if omitted > 0 {
			fmt.Fprintf(out, "\n%s not shown: see \"nedsim summary\" with --select PATTERN or --all.\n", phrase.Plural(omitted, "more row"))
		}
	}
	return out.Flush()
}

func (t Table) write(w io.Writer) {
	fmt.Fprintln(w)
	if t.Title != "" {
		fmt.Fprintln(w, phrase.Printable(t.Title))
	}
	head := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		head[i] = c.Name
		if c.Numeric {
			t.alignPoints(i)
		}
	}
	lines := append([][]string{head}, t.Cells...)
	widths := make([]int, len(head))
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], utf8.RuneCountInString(phrase.Printable(cell)))
		}
	}
	for _, cells := range lines {
		var line strings.Builder
		for i, cell := range cells {
			width := -widths[i]
			if t.Columns[i].Numeric {
				width = widths[i]
			}
			fmt.Fprintf(&line, "  %*s", width, phrase.Printable(cell))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// alignPoints pads the numbers of a column so that their decimal points line up.
func (t Table) alignPoints(column int) {
	fraction := func(number string) int { return len(strings.TrimLeft(number, "-0123456789")) }
	longest := 0
	for _, cells := range t.Cells {
		longest = max(longest, fraction(cells[column]))
	}
	for _, cells := range t.Cells {
		cells[column] += strings.Repeat(" ", longest-fraction(cells[column]))
	}
}

// WriteJSON prints all estimates as an array, one to a line.
func (s *Study) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	separator := "\n"
	fmt.Fprint(out, "[")
	for _, r := range s.AllRows() {
		vars, _ := r.Group.Vars.MarshalJSON()
		fmt.Fprintf(out, `%s{"config":%s,"vars":%s,"module":%s,"name":%s,"unit":%s,"n":%d,"mean":%s,"low":%s,"high":%s`,
			separator, JSONString(r.Group.Config), vars, JSONString(r.Series.Module), JSONString(r.Series.Name), JSONString(r.Series.Unit),
			r.N, jsonNumber(r.Mean), jsonNumber(r.Low), jsonNumber(r.High))
		if !math.IsNaN(r.Expected) {
			fmt.Fprintf(out, `,"expected":%s`, jsonNumber(r.Expected))
		}
		fmt.Fprint(out, "}")
		separator = ",\n"
	}
	fmt.Fprint(out, "\n]\n")
	return out.Flush()
}

// WriteNotes prints the Problems and Warnings.
func (s *Source) WriteNotes(w io.Writer) {
	for _, problem := range s.Problems {
		fmt.Fprintln(w, phrase.Printable(problem.Error()))
	}
	for _, warning := range s.Warnings {
		fmt.Fprintln(w, "warning:", phrase.Printable(warning))
	}
}
