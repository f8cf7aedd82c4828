package syntax

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// Comment returns the documentation of the type, parameter, gate or property
// whose name is at pos: the comment lines right above it, then the comment
// after its semicolon. Lines that start with //# are private and left out.
func Comment(pos source.Pos) string {
	text := pos.File.Text
	start := strings.LastIndexByte(text[:pos.Offset], '\n') + 1
	indent := indentOf(text[start:])
	var lines []string
	if !strings.ContainsAny(text[start:pos.Offset], ";{") {
		lines = commentAbove(text[:start], indent)
	}
	lines = append(lines, commentAfter(text[pos.Offset:], indent)...)
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") })
	for i, line := range lines {
		lines[i] = strings.TrimRight(strings.TrimPrefix(line, " "), " \t/")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

func commentText(line string) (string, bool) {
	return strings.CutPrefix(line[indentOf(line):], "//")
}

// commentAbove stops at a comment that is indented further than the
// declaration, as that continues the remark on the previous one.
func commentAbove(before string, indent int) (lines []string) {
	for before != "" {
		start := strings.LastIndexByte(before[:len(before)-1], '\n') + 1
		line := before[start : len(before)-1]
		comment, ok := commentText(line)
		if !ok || indentOf(line) > indent {
			break
		}
		lines, before = append(lines, comment), before[:start]
	}
	slices.Reverse(lines)
	return lines
}

// commentAfter is given text that has been parsed, so scanning it cannot fail.
func commentAfter(text string, indent int) (lines []string) {
	s := &scanner{text: text, reserved: isKeyword}
	for assigned := false; ; {
		t, _ := s.Next()
		assigned = assigned || t.Value == "="
		if t.EOF() || t.Value == "{" && !assigned {
			return nil
		}
		if t.Value == ";" {
			break
		}
	}
	for line := range strings.SplitSeq(text[s.at:], "\n") {
		comment, ok := commentText(line)
		if !ok || lines != nil && indentOf(line) <= indent {
			break
		}
		lines = append(lines, comment)
	}
	return lines
}
