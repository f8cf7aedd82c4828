// Package pattern matches module paths against the wildcard patterns of configuration keys and
// NED assignments.
//
//	?        one character other than a dot
//	*        any run of them
//	**       any run of characters, dots too
//	{a-fx}   one character of a set; {^a-f} one outside it
//	{3..12}  all the digits at that place, as a number in a range; a bound may be left out
//	[0..2]   an index in a range
//	\c       the character c itself
package pattern

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Pattern is a compiled pattern. It is immutable.
type Pattern struct {
	text     string
	elements []element
}

type kind uint8

const (
	literal kind = iota
	oneChar
	star
	doubleStar
	set
	negatedSet
	number
)

type element struct {
	kind      kind
	text      string // of a literal; for a set, the first and last character of each range
	low, high int64  // of a number
}

// Compile parses a pattern.
func Compile(text string) (*Pattern, error) {
	p := &Pattern{text: text}
	var pending strings.Builder
	flush := func() {
		if pending.Len() > 0 {
			p.elements = append(p.elements, element{kind: literal, text: pending.String()})
			pending.Reset()
		}
	}
	add := func(e element) {
		flush()
		p.elements = append(p.elements, e)
	}
	for rest := text; rest != ""; {
		used := 1
		switch rest[0] {
		case '?':
			add(element{kind: oneChar})
		case '*':
			used = len(rest) - len(strings.TrimLeft(rest, "*"))
			if used == 1 {
				add(element{kind: star})
			} else {
				add(element{kind: doubleStar})
			}
		case '[':
			pending.WriteByte('[')
			if e, n := parseRange(rest[1:], ']'); n > 0 {
				add(e)
				used += n
			}
		case '{':
			e, n := parseRange(rest[1:], '}')
			if n == 0 {
				e, n = parseSet(rest[1:])
			}
			if n == 0 {
				return nil, fmt.Errorf("the pattern %q has a { without a }", text)
			}
			add(e)
			used += n + 1
		case '\\':
			used = min(2, len(rest))
			pending.WriteByte(rest[used-1])
		default:
			pending.WriteByte(rest[0])
		}
		rest = rest[used:]
	}
	flush()
	return p, nil
}

// parseRange reads "3..12" before the byte end and returns its length, or 0 if there is no range.
func parseRange(text string, end byte) (element, int) {
	low := digits(text)
	rest, ok := strings.CutPrefix(text[len(low):], "..")
	high := digits(rest)
	if !ok || len(rest) == len(high) || rest[len(high)] != end {
		return element{}, 0
	}
	e := element{kind: number, low: parseNumber(low), high: math.MaxInt64}
	if high != "" {
		e.high = parseNumber(high)
	}
	return e, len(low) + len("..") + len(high)
}

// parseSet reads "a-fx" before a closing brace and returns its length, or 0 if the brace is missing.
func parseSet(text string) (element, int) {
	e, start := element{kind: set}, 0
	if strings.HasPrefix(text, "^") {
		e.kind, start = negatedSet, 1
	}
	// The first character belongs to the set even if it is a brace.
	_, first := utf8.DecodeRuneInString(text[start:])
	length := strings.IndexByte(text[start+first:], '}')
	if length < 0 {
		return e, 0
	}
	end := start + first + length
	var bounds []rune
	for chars := []rune(text[start:end]); len(chars) > 0; {
		if len(chars) >= 3 && chars[1] == '-' {
			bounds, chars = append(bounds, chars[0], chars[2]), chars[3:]
		} else {
			bounds, chars = append(bounds, chars[0], chars[0]), chars[1:]
		}
	}
	e.text = string(bounds)
	return e, end
}

// digits returns the digits that text starts with.
func digits(text string) string {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return text[:n]
}

// parseNumber gives 0 for no digits and the largest int64 for too many.
func parseNumber(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 64)
	return n
}

// String returns the pattern as it was written.
func (p *Pattern) String() string { return p.text }
