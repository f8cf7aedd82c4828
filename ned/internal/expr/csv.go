package expr

import (
	"strings"

	"github.com/nedsim/nedsim/kernel/table"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// CSV implements [module.CSVObject].
func (c *Collection) CSV() (name, text string, ok bool) {
	if c == nil || c.csv == nil {
		return "", "", false
	}
	return c.csv.Name, c.csv.Text, true
}

// parseCSV follows OMNeT++. What that refuses may still be a file as RFC 4180 has it,
// with a line break or a last backslash inside quotes.
func (s *site) parseCSV(_ *component, f *source.File) Value {
	rows, err := s.splitLines(f, false, func(item string, _ source.Pos) Value { return csvValue(item) })
	if err != nil {
		rows = s.splitRecords(f)
	}
	if rows == nil {
		Throw(err)
	}
	rows.csv = f
	return rows.value()
}

func (s *site) parseExtendedCSV(c *component, f *source.File) Value {
	rows, err := s.splitLines(f, true, func(item string, at source.Pos) Value { return s.evaluateAt(c, item, at) })
	if err != nil {
		Throw(err)
	}
	return rows.value()
}

// splitRecords returns the rows that package table finds, or nil if it refuses the text.
func (s *site) splitRecords(f *source.File) *Collection {
	records, err := table.Split(f.Name, f.Text)
	if err != nil || !strings.Contains(f.Text, `"`) {
		return nil
	}
	rows := new(Collection)
	for _, record := range records {
		if len(record.Cells) == 1 && !record.Has(0) {
			continue
		}
		row := new(Collection)
		for _, cell := range record.Cells {
			row.add(csvValue(cell), s.at)
		}
		rows.add(row.value(), s.at)
	}
	return rows
}

// splitLines returns an array with a row for each line, which is an array of the values of its trimmed items.
func (s *site) splitLines(f *source.File, expressions bool, value func(item string, at source.Pos) Value) (*Collection, error) {
	rows, next := new(Collection), 0
	for line := range strings.Lines(f.Text) {
		offset := next
		next += len(line)
		if trimSpace(line) == "" || table.IsComment(line) {
			continue
		}
		row := new(Collection)
		for start := 0; start <= len(line); {
			start = len(line) - len(strings.TrimLeftFunc(line[start:], isSpace))
			length := itemLength(line[start:], expressions)
			if length < 0 {
				return nil, source.Errorf(f.At(offset+start), "a quote in this item is not closed").WithHint("end the item with the same quote")
			}
			row.add(value(trimSpace(line[start:start+length]), f.At(offset+start)), s.at)
			start += length + 1
		}
		rows.add(row.value(), s.at)
	}
	return rows, nil
}

// itemLength finds the comma that ends an item, and returns -1 if a quote is
// left open. In plain data only an item that starts with a quote has strings, so
// that an apostrophe is harmless; expressions also have commas inside brackets.
func itemLength(text string, expressions bool) int {
	quotes := expressions || text != "" && isQuote(text[0])
	var quote byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case quotes && isQuote(c):
			quote = c
		case c == ',' && depth <= 0:
			return i
		case expressions && strings.IndexByte("([{", c) >= 0:
			depth++
		case expressions && strings.IndexByte(")]}", c) >= 0:
			depth--
		}
	}
	if quote != 0 {
		return -1
	}
	return len(text)
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func csvValue(item string) Value {
	switch {
	case item == "true" || item == "false":
		return BoolValue(item == "true")
	case len(item) >= 2 && isQuote(item[0]) && item[len(item)-1] == item[0]:
		e, _ := syntax.ParseExpr(item, source.Pos{})
		if text, ok := e.(*syntax.String); ok {
			return StringValue(text.Value)
		}
		// Spreadsheets double a quote, and leave a backslash as it is.
		return StringValue(strings.ReplaceAll(item[1:len(item)-1], item[:1]+item[:1], item[:1]))
	}
	if v, ok := parseNumber(item); ok && v.text == "" {
		return v
	}
	return StringValue(item)
}
