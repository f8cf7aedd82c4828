package config

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// An Entry is one key with its value. Within a Run it is immutable and its address identifies it.
type Entry struct {
	ID      int    // tells the entries of a document apart, also in different runs
	Section string // "--set" for the command line
	Key     string
	Text    string // the value; in a Run, with variables replaced
	KeyPos  source.Pos
	Pos     source.Pos // of the value

	kind                entryKind
	form                form
	line                int // of the value, from 0
	includeDepth        int
	intText, doubleText string           // see As
	provisional         bool             // it may turn out to be a field of an object, once the NED types are known
	name                string           // the key's last name, unless that has wildcards; "rng-0" for **.rng-0
	pattern             *pattern.Pattern // the whole key
	owner               *pattern.Pattern // the key before name
	items               *iteration       // of a variable in a TOML vars table
}

type entryKind uint8

const (
	parameterEntry entryKind = iota
	optionEntry
	objectOptionEntry
	variableEntry    // a TOML vars item, or a --set that replaces a variable's values
	unmatchableEntry // can match nothing
)

// A form says how an entry's text is read when a string is wanted.
type form uint8

const (
	expression      form = iota // ini: strings are quoted
	literal                     // a TOML string: the text as it is
	commandLineText             // --set: the text as it is, unless it starts with a quote
)

// IsParameter reports whether the key is that of a parameter rather than an option.
func (e *Entry) IsParameter() bool { return e.kind == parameterEntry }

// Pattern returns the compiled key of a parameter or per-object option.
func (e *Entry) Pattern() *pattern.Pattern { return e.pattern }

// Owner returns the compiled key of a per-object option, without the option's name.
func (e *Entry) Owner() *pattern.Pattern { return e.owner }

// LastName returns the last name of the key, or "" if it has wildcards.
func (e *Entry) LastName() string { return e.name }

// Expression returns the value in NED syntax, for a parameter that is a string or is not.
// It is "default" for the NED default, and "" for an empty value.
func (e *Entry) Expression(forString bool) string {
	if forString && e.isPlainText() {
		return quote(e.Text)
	}
	return strings.TrimSpace(e.Text)
}

// As returns the entry as a parameter of a NED type reads it. From a million on, the whole numbers
// of a range are ints for an int, and doubles for a double, so that dividing them loses nothing.
func (e *Entry) As(paramType string) *Entry {
	text := e.Text
	switch paramType {
	case "int":
		text = cmp.Or(e.intText, text)
	case "double":
		text = cmp.Or(e.doubleText, text)
	}
	if text == e.Text {
		return e
	}
	read := *e
	read.Text = text
	return &read
}

func (e *Entry) isPlainText() bool {
	return e.form == literal ||
		e.form == commandLineText && e.Text != "default" && !strings.HasPrefix(e.Text, `"`) && !strings.HasPrefix(e.Text, "“")
}

// Parse parses Expression(forString). Places in the result are in the entry's file; where
// variables were replaced or lines joined, messages show the line as it came out.
func (e *Entry) Parse(forString bool) (syntax.Expr, error) {
	text := e.Expression(forString)
	return syntax.ParseExpr(text, e.place(text))
}

// place returns a position at which text stands, on the line of the entry's value.
func (e *Entry) place(text string) source.Pos {
	if !e.Pos.IsValid() {
		return source.NewFile(e.Key, text).At(0)
	}
	file := e.Pos.File
	if strings.HasPrefix(file.Text[e.Pos.Offset:], text) {
		return e.Pos
	}
	before := file.Text[strings.LastIndexByte(file.Text[:e.Pos.Offset], '\n')+1 : e.Pos.Offset]
	if e.form == literal {
		before = strings.TrimRight(before, `"'`)
	}
	excerpt := &source.File{Name: file.Name, Text: before + text, LinesBefore: e.line}
	return excerpt.At(len(before))
}

// Unquoted returns the value of an option whose quotes are optional, such as network or typename.
func (e *Entry) Unquoted() string {
	text := e.Text
	if e.form == literal || !isQuoted(text) {
		return text
	}
	if plain, err := strconv.Unquote(text); err == nil {
		return plain
	}
	return text[1 : len(text)-1]
}

// Errorf returns an error at the entry's value. The message starts with the key.
func (e *Entry) Errorf(format string, args ...any) *source.Error {
	err := source.Errorf(e.Pos, format, args...)
	err.Message, err.Hint = e.Key+": "+err.Message, typoHint(e.Text)
	return err
}

// isQuoted reports whether text is exactly one double-quoted string.
func isQuoted(text string) bool {
	return strings.HasPrefix(text, `"`) && stringEnd(text, 0) == len(text)
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

func quote(text string) string { return `"` + escapes.Replace(text) + `"` }

const curlyQuotes = "“”„‘’«»"

// typoHint names what a word processor or a foreign keyboard habit did to text, if anything.
func typoHint(text string) string {
	var outside strings.Builder
	for i := range topLevel(text) {
		outside.WriteByte(text[i])
	}
	if strings.ContainsAny(outside.String(), curlyQuotes) {
		return `these are curly quotes; write straight ones: "`
	}
	found := regexp.MustCompile(`\d+(,\d+)+`).FindString(outside.String())
	switch decimal := strings.Replace(found, ",", ".", 1); {
	case regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`).MatchString(found):
		return "a number has no commas; write " + strings.ReplaceAll(found, ",", "") + ", or a point if a decimal comma was meant"
	case strings.Contains(decimal, ","):
		return "for a run with each of these values write ${" + found + "}"
	case found != "":
		return "if this is a decimal comma, write " + decimal + "; for a run with each of two values, ${" + found + "}"
	}
	return ""
}

// CheckQuotes refuses curly quotes round the value of an option, where they would become part of a name.
func (e *Entry) CheckQuotes() error {
	if first, _ := utf8.DecodeRuneInString(e.Text); strings.ContainsRune(curlyQuotes, first) {
		return e.Errorf("%s is not in proper quotes", e.Text)
	}
	return nil
}
