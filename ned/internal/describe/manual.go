package describe

import (
	"io"
	"strings"
	"text/tabwriter"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Manual writes the documentation of some types for a terminal.
func Manual(w io.Writer, types []*resolve.Type) error {
	p := newPrinter(w, nil)
	for i, t := range types {
		if i > 0 {
			p.printf("\n")
		}
		doc := newPage(t)
		p.printf("%s\n", doc.signature())
		if !t.Library {
			p.printf("    at %s\n", phrase.PrintableLines(t.Pos().String()))
		}
		if doc.comment != "" {
			p.printf("\n")
			for line := range strings.Lines(phrase.PrintableLines(doc.comment) + "\n") {
				p.printf("%s\n", strings.TrimRight("    "+line, " \n"))
			}
		}
		for _, list := range doc.tables {
			p.printf("\n%s\n", list.title)
			p.textTable(list)
		}
	}
	return p.Flush()
}

// textTable puts each comment under its row, as a line seldom has room for it.
func (p printer) textTable(t table) {
	prose := len(t.columns) - 1
	var aligned strings.Builder
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range t.rows {
		line := ""
		for _, i := range t.used() {
			if i != prose {
				line += row[i] + "\t"
			}
		}
		_, _ = io.WriteString(columns, line+"\n") // a strings.Builder does not fail
	}
	_ = columns.Flush()
	for i, line := range strings.Split(aligned.String(), "\n")[:len(t.rows)] {
		p.printf("    %s\n", strings.TrimRight(line, " "))
		if t.rows[i][prose] != "" {
			p.printf("        %s\n", t.rows[i][prose])
		}
	}
}

// Index writes a line for each type: its name and the first sentence of its comment.
func Index(w io.Writer, types []*resolve.Type) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	p := newPrinter(columns, nil)
	for _, t := range types {
		paragraph, _, _ := strings.Cut(syntax.Comment(t.Pos()), "\n\n")
		sentence, _, _ := strings.Cut(oneLine(paragraph), ". ")
		p.printf("%s\t%s\t%s\n", t.Def.Keyword, t.Name, strings.TrimSuffix(sentence, "."))
	}
	if err := p.Flush(); err != nil {
		return err
	}
	return columns.Flush()
}

// Markdown writes the documentation of some types, each under a third-level heading.
func Markdown(w io.Writer, types []*resolve.Type) error {
	p := newPrinter(w, nil)
	for i, t := range types {
		if i > 0 {
			p.printf("\n")
		}
		doc := newPage(t)
		p.printf("### %s\n\n%s\n", t.SimpleName(), code(doc.signature()))
		if doc.comment != "" {
			p.printf("\n%s\n", noHTML(phrase.PrintableLines(doc.comment)))
		}
		for _, list := range doc.tables {
			p.printf("\n")
			p.markdownTable(list)
		}
	}
	return p.Flush()
}

func (p printer) markdownTable(t table) {
	used := t.used()
	line := func(cell func(i int) string) {
		for _, i := range used {
			p.printf("| %s ", strings.ReplaceAll(cell(i), "|", `\|`))
		}
		p.printf("|\n")
	}
	line(func(i int) string { return t.columns[i] })
	line(func(int) string { return "---" })
	for _, row := range t.rows {
		line(func(i int) string {
			if i == len(row)-1 || row[i] == "" {
				return noHTML(row[i])
			}
			return code(row[i])
		})
	}
}

func code(text string) string {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// noHTML lets a comment use Markdown, but keeps tags outside code spans as text.
func noHTML(text string) string {
	lines := strings.Split(text, "\n")
	for k, line := range lines {
		parts := strings.Split(line, "`")
		simple := len(parts)%2 == 1 && !strings.Contains(line, "``") && !strings.Contains(line, "\\`")
		for i := range parts {
			if i%2 == 0 || !simple {
				parts[i] = strings.ReplaceAll(parts[i], "<", "&lt;")
			}
		}
		lines[k] = strings.Join(parts, "`")
	}
	return strings.Join(lines, "\n")
}
