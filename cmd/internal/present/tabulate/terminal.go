package tabulate

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// writeText lines the columns up. In a window of the given width, if that is not 0, it
// continues long names on further lines, and never breaks a number.
func (t Table) writeText(w io.Writer, window int) {
	if t.Title != "" {
		fmt.Fprintln(w, phrase.Printable(t.Title))
	}
	lines := t.lines(phrase.Printable)
	widths := make([]int, len(t.Columns))
	for i, c := range t.Columns {
		if c.Numeric {
			alignPoints(lines[1:], i)
		}
		for _, cells := range lines {
			widths[i] = max(widths[i], utf8.RuneCountInString(cells[i]))
		}
	}
	if window > 0 {
		t.narrow(widths, window)
	}
	for _, cells := range lines {
		for slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			var line strings.Builder
			for i, width := range widths {
				var part string
				part, cells[i] = breakName(cells[i], width)
				if !t.Columns[i].Numeric {
					width = -width
				}
				fmt.Fprintf(&line, "  %*s", width, part)
			}
			fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
		}
	}
}

// narrow takes from the widest column of names until the table fits, or they would be unreadable.
func (t Table) narrow(widths []int, window int) {
	const narrowest = 14
	excess := -window
	for _, width := range widths {
		excess += 2 + width
	}
	for ; excess > 0; excess-- {
		widest := -1
		for i, c := range t.Columns {
			if c.Breakable && widths[i] > narrowest && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return
		}
		widths[widest]--
	}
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
