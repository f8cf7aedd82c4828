package tabulate

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// writeText lines the columns up. In a window of the given width, if that is not 0, it continues
// long names on further lines, and if need be the rows too. It never breaks a number.
func (t Table) writeText(w io.Writer, window int) {
	if t.Title != "" {
		fmt.Fprintln(w, phrase.Printable(t.Title))
	}
	lines, widths := t.layOut(window, true)
	if window > 0 && lineLength(widths) > window {
		lines, widths = t.layOut(window, false)
	}
	for _, cells := range lines {
		for from, indent := 0, ""; from < len(widths); indent = "  " {
			to := from + 1
			for to < len(widths) && (window == 0 || len(indent)+lineLength(widths[from:to+1]) <= window) {
				to++
			}
			numbers := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Numeric })
			if from < numbers && numbers < to && to < len(widths) { // a mean stays beside its interval
				to = numbers
			}
			writeCells(w, indent, t.Columns[from:to], cells[from:to], widths[from:to])
			from = to
		}
	}
}

func writeCells(w io.Writer, indent string, columns []Column, cells []string, widths []int) {
	for slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		var line strings.Builder
		for i, width := range widths {
			var part string
			part, cells[i] = breakName(cells[i], width)
			if !columns[i].Numeric {
				width = -width
			}
			fmt.Fprintf(&line, "  %*s", width, part)
		}
		fmt.Fprintln(w, strings.TrimRight(indent+line.String(), " "))
	}
}

// layOut returns the cells and the widths of the columns. Lining up the decimal points takes more room.
func (t Table) layOut(window int, linedUp bool) (lines [][]string, widths []int) {
	lines, widths = t.lines(phrase.Printable), make([]int, len(t.Columns))
	for i, c := range t.Columns {
		if c.Numeric && linedUp {
			alignPoints(lines[1:], i)
		}
		for _, cells := range lines {
			widths[i] = max(widths[i], utf8.RuneCountInString(cells[i]))
		}
	}
	if window > 0 {
		widths = t.narrow(widths, window)
	}
	return lines, widths
}

func lineLength(widths []int) (length int) {
	for _, width := range widths {
		length += 2 + width
	}
	return length
}

// narrow takes from the widest column of names until the table fits. If they would be
// unreadable before that, it only makes each fit on a line of its own.
func (t Table) narrow(widths []int, window int) []int {
	const narrowest = 14
	narrowed := slices.Clone(widths)
	for lineLength(narrowed) > window {
		widest := -1
		for i, c := range t.Columns {
			if c.Breakable && narrowed[i] > narrowest && (widest < 0 || narrowed[i] > narrowed[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			for i, c := range t.Columns {
				if c.Breakable {
					widths[i] = min(widths[i], max(narrowest, window-4))
				}
			}
			return widths
		}
		narrowed[widest]--
	}
	return narrowed
}

// breakName cuts off as much as fits, if possible where a part of the name begins.
func breakName(name string, width int) (part, rest string) {
	runes := []rune(name)
	if len(runes) <= width {
		return name, ""
	}
	end := width
	for i := width; i > 2; i-- {
		if runes[i] == ' ' || strings.ContainsRune(".:", runes[i]) && !strings.ContainsRune("0123456789", runes[min(i+1, len(runes)-1)]) {
			end = i
			break
		}
	}
	return string(runes[:end]), " " + strings.TrimLeft(string(runes[end:]), " ")
}

// alignPoints pads the numbers of a column so that their decimal points line up.
func alignPoints(lines [][]string, column int) {
	fraction := func(number string) int { return len(strings.TrimLeft(number, "-0123456789")) }
	longest := 0
	for _, cells := range lines {
		longest = max(longest, fraction(cells[column]))
	}
	for _, cells := range lines {
		cells[column] += strings.Repeat(" ", longest-fraction(cells[column]))
	}
}
