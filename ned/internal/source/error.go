package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// An Error is a mistake in the input: where it is, what is wrong and how to mend it.
type Error struct {
	Pos     Pos
	Message string
	Hint    string // may be empty, or have several lines
}

// Errorf returns an error at pos, which may be the zero Pos.
func Errorf(pos Pos, format string, args ...any) *Error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// WithHint sets the remedy and returns e.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Suggest sets the hint to "did you mean" if one of the candidates is near word, and returns e.
func (e *Error) Suggest(word string, candidates []string) *Error {
	if near := phrase.Nearest(word, candidates); near != "" {
		e.Hint = fmt.Sprintf("did you mean %q?", near)
	}
	return e
}

// Error prints the place and the message, then the line with a caret and the hint.
func (e *Error) Error() string {
	if !e.Pos.IsValid() {
		if e.Hint == "" {
			return e.Message
		}
		return e.Message + "\n  " + strings.ReplaceAll(e.Hint, "\n", "\n  ")
	}
	line, _ := e.Pos.LineColumn()
	number := fmt.Sprintf("%5d", line)
	before, after := excerpt(e.Pos.split())
	margin := "\n" + strings.Repeat(" ", len(number)) + " | " + blanked(before)
	text := fmt.Sprintf("%s: %s\n%s | %s%s%s^", e.Pos, e.Message, number, before, after, margin)
	if e.Hint != "" {
		text += " " + strings.ReplaceAll(e.Hint, "\n", margin+"  ")
	}
	return text
}

// excerpt shortens the two halves of a long line and makes them safe for a terminal.
func excerpt(before, after string) (string, string) {
	const reach = 100
	if runes := []rune(before); len(runes) > reach {
		before = "..." + string(runes[len(runes)-reach:])
	}
	if runes := []rune(after); len(runes) > reach {
		after = string(runes[:reach]) + "..."
	}
	printable := func(r rune) rune {
		if r != '\t' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}
	return strings.Map(printable, before), strings.Map(printable, after)
}

// blanked keeps tabs, so that the caret lines up whatever their width.
func blanked(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, text)
}

// MaxErrors is the number of errors that a List keeps.
const MaxErrors = 20

// A List collects the errors of one pass. The zero List is empty.
type List struct {
	errs    []error
	dropped int
}

// Add appends err unless it is nil or already there. The errors of another List are added one by one.
func (l *List) Add(err error) {
	if other, ok := err.(*List); ok { //nolint:errorlint // a wrapped List keeps its wrapper
		for _, e := range other.errs {
			l.Add(e)
		}
		l.dropped += other.dropped
		return
	}
	switch {
	case err == nil || l.has(err):
	case l.Full():
		l.dropped++
	default:
		l.errs = append(l.errs, err)
	}
}

func (l *List) has(err error) bool {
	added, ok := errors.AsType[*Error](err)
	if !ok {
		return false
	}
	for _, e := range l.errs {
		if old, ok := errors.AsType[*Error](e); ok && *old == *added {
			return true
		}
	}
	return false
}

// Len returns the number of errors added.
func (l *List) Len() int { return len(l.errs) + l.dropped }

// Full reports whether further errors would only be counted.
func (l *List) Full() bool { return len(l.errs) >= MaxErrors }

// Err returns nil, the only error, or a copy of the list.
func (l *List) Err() error {
	switch l.Len() {
	case 0:
		return nil
	case 1:
		return l.errs[0]
	}
	return &List{errs: append([]error(nil), l.errs...), dropped: l.dropped}
}

// Unwrap returns the errors that were kept.
func (l *List) Unwrap() []error { return l.errs }

func (l *List) Error() string {
	text := errors.Join(l.errs...)
	switch {
	case text == nil:
		return "no errors"
	case l.dropped > 0:
		return fmt.Sprintf("%v\n... and %d more", text, l.dropped)
	}
	return text.Error()
}
