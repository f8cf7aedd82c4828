package config

import (
	"regexp"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// An iniLine is a line of the file together with those that final backslashes join to it.
type iniLine struct {
	text   string
	start  int   // offset in the file
	number int   // from 0
	joints []int // offsets in text at which a backslash and a line break were deleted
}

// locate returns the offset in the file and the line number of text[i].
func (l iniLine) locate(i int) (offset, number int) {
	joined := 0
	for joined < len(l.joints) && l.joints[joined] <= i {
		joined++
	}
	return l.start + i + 2*joined, l.number + joined
}

func (l iniLine) withoutIndent() iniLine {
	n := indent(l.text)
	l.text, l.start = l.text[n:], l.start+n
	for i := range l.joints {
		l.joints[i] -= n
	}
	return l
}

// nextLine reads the line that starts at an offset, and returns where the one after it starts.
func nextLine(text string, start, number int) (iniLine, int) {
	line := iniLine{start: start, number: number}
	var joined strings.Builder
	for {
		piece, _, _ := strings.Cut(text[min(start, len(text)):], "\n")
		start += len(piece) + 1
		piece, goesOn := strings.CutSuffix(piece, `\`)
		if !goesOn && line.joints == nil {
			line.text = piece
			return line, start
		}
		joined.WriteString(piece)
		if !goesOn {
			line.text = joined.String()
			return line, start
		}
		line.joints = append(line.joints, joined.Len())
	}
}

type iniReader struct {
	*reader
	file     *source.File
	line     iniLine
	current  *section
	headings map[string]source.Pos
	entry    *Entry   // the one that an indented line would continue
	more     []string // its further lines
	afterGap bool     // only white space has come since an empty line
}

func (r *reader) readINI(file *source.File, into *section) {
	p := &iniReader{reader: r, file: file, current: into, headings: map[string]source.Pos{}}
	for start, number := 0, 0; start < len(file.Text) && !r.errs.Full(); number += 1 + len(p.line.joints) {
		p.line, start = nextLine(file.Text, start, number)
		r.errs.Add(p.readLine())
	}
	p.endEntry()
}

func (p *iniReader) at(i int) source.Pos {
	offset, _ := p.line.locate(i)
	return p.file.At(offset)
}

func (p *iniReader) readLine() error {
	if p.line.text == "" {
		p.endEntry()
		p.afterGap = true
		return nil
	}
	isBlank := strings.TrimSpace(p.line.text) == ""
	afterGap := p.afterGap
	p.afterGap = afterGap && isBlank
	text, err := p.withoutComment()
	switch {
	case afterGap && !isBlank && indent(p.line.text) > 0 && !p.oldDialect:
		return p.unexpectedIndentation()
	case err != nil:
		p.endEntry()
		p.entry = &Entry{} // swallows the lines that continue the bad one
		return err
	case strings.TrimSpace(text) == "":
		if p.entry != nil {
			p.more = append(p.more, "")
		}
		return nil
	case indent(text) > 0 && p.oldDialect && (p.entry == nil || startsStatement().MatchString(text)):
		p.line = p.line.withoutIndent()
	case indent(text) > 0:
		return p.continueEntry(text)
	}
	p.endEntry()
	text = strings.TrimSpace(text)
	if text[0] == '[' {
		return p.readHeading(text)
	}
	if name, ok := strings.CutPrefix(text, "include"); ok && indent(name) > 0 && !strings.HasPrefix(name[indent(name):], "=") {
		p.include(strings.Trim(strings.TrimSpace(name), `"`), p.at(len("include")+indent(name)), p.current)
		return nil
	}
	return p.readEntry(text)
}

func (p *iniReader) withoutComment() (string, error) {
	text := p.line.text
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '#':
			return text[:i], nil
		case '"':
			end := stringEnd(text, i)
			if end >= 0 {
				i = end - 1
				continue
			}
			err := source.Errorf(p.at(i), "the string is not closed")
			if strings.ContainsAny(text, curlyQuotes) {
				return "", err.WithHint(`the line has curly quotes; write straight ones: "`)
			}
			return "", err.WithHint(`add a ", or end the line with \ to go on in the next`)
		}
	}
	return text, nil
}

var looksLikeEntry = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s+[\w*?.\[\]{}$:-]*[.-][\w*-]+\s*=($|[^=~])`)
})

// startsStatement finds the entries, headings and includes that the older dialect lets be indented.
var startsStatement = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s+([\w*?{][\w*?.\[\]{}$:^-]*\s*=($|[^=~])|\[General\]|\[Config\s|include\s)`)
})

const oldDialectHint = "; or, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5"

func (p *iniReader) unexpectedIndentation() error {
	p.entry = &Entry{} // swallows further indented lines
	return source.Errorf(p.at(indent(p.line.text)), "an indented line, even a comment, continues the entry above it, but there is none").
		WithHint("remove the indentation, or the blank line above" + oldDialectHint)
}

func (p *iniReader) continueEntry(text string) error {
	if p.entry == nil {
		return p.unexpectedIndentation()
	}
	if p.entry.Key != "" && looksLikeEntry().MatchString(text) {
		p.doc.warn(source.Errorf(p.at(indent(text)), "this line is indented, so it is part of the value of %s", p.entry.Key).
			WithHint("remove the indentation to make it an entry" + oldDialectHint))
	}
	p.more = append(p.more, strings.TrimRight(text, " \t"))
	return nil
}

// endEntry adds the indented lines to the value, each on a line of its own so that places stay right.
func (p *iniReader) endEntry() {
	if e := p.entry; e != nil && len(p.more) > 0 {
		text := e.Text + "\n" + strings.Join(p.more, "\n")
		if blank := text[:indent(text)]; e.Text == "" && blank != text {
			e.line += strings.Count(blank, "\n")
			e.Pos = p.firstTextAfter(e.Pos)
		}
		e.Text = strings.TrimSpace(text)
	}
	p.entry, p.more = nil, p.more[:0]
}

// firstTextAfter skips white space and comments.
func (p *iniReader) firstTextAfter(pos source.Pos) source.Pos {
	for pos.IsValid() {
		pos = pos.Add(indent(p.file.Text[pos.Offset:]))
		comment, _, _ := strings.Cut(p.file.Text[pos.Offset:], "\n")
		if !strings.HasPrefix(comment, "#") {
			break
		}
		pos = pos.Add(len(comment))
	}
	return pos
}

func (p *iniReader) readHeading(text string) error {
	name, ok := strings.CutSuffix(text[1:], "]")
	if !ok {
		return source.Errorf(p.at(0), "a heading must end in ]").WithHint("as in [General] or [Config Name]")
	}
	name = strings.TrimSpace(name)
	if rest, ok := strings.CutPrefix(name, "Config"); ok && indent(rest) > 0 {
		name = strings.TrimSpace(rest)
	}
	if err := checkSectionName(name, p.at(1)); err != nil {
		return err
	}
	p.current = p.section(name)
	if first, ok := p.headings[name]; ok {
		line, _ := first.LineColumn()
		return source.Errorf(p.at(0), "section %s appears twice in this file", name).
			WithHint("merge it with the one on line %d, or rename it", line)
	}
	p.headings[name] = p.at(0)
	return nil
}

func (p *iniReader) readEntry(text string) error {
	key, value, ok := strings.Cut(text, "=")
	if !ok || key == "" {
		err := source.Errorf(p.at(0), "expected KEY = VALUE, a [Section] heading or an include")
		if isForeignComment(text) {
			err.Hint = commentHint
		} else if key != "" {
			err.Hint = "add the =, or indent the line if it continues the one above"
		}
		p.entry = &Entry{}
		return err
	}
	offset, number := p.line.locate(len(key) + 1 + indent(value))
	p.entry = &Entry{
		Key: strings.TrimSpace(key), KeyPos: p.at(0),
		Text: strings.TrimSpace(value), Pos: p.file.At(min(offset, len(p.file.Text))), line: number,
	}
	p.add(p.current, p.entry)
	return nil
}

const commentHint = "a comment starts with #"

func isForeignComment(text string) bool {
	return strings.HasPrefix(text, ";") || strings.HasPrefix(text, "//")
}
