package table

import (
	"fmt"
	"regexp"
	"strings"
)

const blanks = " \t\u00a0"

var (
	separatorLine = regexp.MustCompile(`^"?sep=([,;|\t])`) // as Excel knows it

	// missingValue matches what spreadsheets, R and pandas write for a number that is missing.
	missingValue = regexp.MustCompile(`^(#(N/A|NAME\?|(VALUE|DIV/0|REF|NUM|NULL)!)|NA|N/A|n/a|None|NULL|null)[ ]*([,;\t\n]|$)`)
)

// IsComment reports whether a line is a comment: it starts with #, and not with a spreadsheet's #N/A or the like.
func IsComment(line string) bool {
	return strings.HasPrefix(line, "#") && !missingValue.MatchString(line)
}

// Split cuts CSV text into rows of trimmed cells, leaving out comments. Quotes
// follow RFC 4180. The separator is a comma, a semicolon or a tab, whichever
// gives the most numbers, unless a first line such as "sep=;" names it.
func Split(name, text string) ([]Row, error) {
	rows, _, err := split(name, text)
	return rows, err
}

func split(name, text string) (rows []Row, separator byte, err error) {
	s := splitter{rest: text, line: 1}
	if named := separatorLine.FindStringSubmatch(text); named != nil {
		s.separator = named[1][0]
		s.skipLine()
	} else {
		s.separator = guessSeparator(text)
	}
	for s.rest != "" {
		row, ok := s.row()
		if !ok {
			return nil, 0, fmt.Errorf("%s:%d: a quote is not closed; end the cell with a quote, and double any quote inside it", name, s.line)
		}
		rows = append(rows, row)
	}
	return rows, s.separator, nil
}

func guessSeparator(text string) byte {
	const sample = 100 // rows
	best, most := byte(','), 0
	// A comma may be a decimal comma, so the others win a tie.
	for _, separator := range []byte(",;\t") {
		s, numbers, used := splitter{rest: text, separator: separator}, 0, false
		for range sample {
			row, _ := s.row()
			used = used || len(row.Cells) > 1
			for _, cell := range row.Cells {
				if isNumber(cell) {
					numbers++
				}
			}
		}
		if separator == ',' || used && numbers >= most {
			best, most = separator, numbers
		}
	}
	return best
}

// A splitter does the work of encoding/csv, which either refuses a stray quote
// or lets an unclosed one swallow the rest of the file.
type splitter struct {
	rest      string
	line      int
	separator byte
}

func (s *splitter) skipLine() {
	_, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
}

// row returns false if a quote is not closed.
func (s *splitter) row() (Row, bool) {
	for IsComment(s.rest) {
		s.skipLine()
	}
	row := Row{Line: s.line}
	for {
		cell, ok := s.cell()
		if !ok {
			return Row{}, false
		}
		row.Cells = append(row.Cells, strings.Trim(cell, blanks+"\r"))
		if s.rest == "" || s.rest[0] == '\n' {
			s.skipLine()
			return row, true
		}
		s.rest = s.rest[1:]
	}
}

// cell reads up to the next separator or the end of the row.
func (s *splitter) cell() (string, bool) {
	text := s.skipBlanks(s.rest)
	if text != "" && (text[0] == '"' || text[0] == '\'') {
		quote := text[:1]
		inside, after, closed := cutQuoted(text[1:], quote)
		after = s.skipBlanks(after)
		lineBreaks := strings.Count(inside, "\n")
		endsCell := after == "" || after[0] == s.separator || after[0] == '\n'
		switch {
		case closed && endsCell && (quote == `"` || lineBreaks == 0):
			s.rest = after
			s.line += lineBreaks
			return strings.ReplaceAll(inside, quote+quote, quote), true
		case quote == `"` && (!closed || lineBreaks > 0):
			return "", false
		}
	}
	end := 0
	for end < len(text) && text[end] != s.separator && text[end] != '\n' {
		end++
	}
	s.rest = text[end:]
	return text[:end], true
}

func (s *splitter) skipBlanks(text string) string {
	if s.separator == '\t' {
		return strings.TrimLeft(text, " \r")
	}
	return strings.TrimLeft(text, " \t\r")
}

// cutQuoted cuts text at the first quote that is not doubled.
func cutQuoted(text, quote string) (inside, after string, closed bool) {
	for at := 0; ; at += 2 {
		next := strings.Index(text[at:], quote)
		if next < 0 {
			return "", "", false
		}
		at += next
		if !strings.HasPrefix(text[at+1:], quote) {
			return text[:at], text[at+1:], true
		}
	}
}
