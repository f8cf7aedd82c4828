package pattern

import (
	"strings"
	"unicode/utf8"
)

// Match reports whether the pattern matches the whole of path. It takes time in proportion to the
// product of their lengths at worst.
func (p *Pattern) Match(path string) bool { return match(p.elements, path) }

// match carries, from element to element, the ascending offsets at which the path may go on.
func match(elements []element, path string) bool {
	if n := len(elements); n > 0 && elements[n-1].kind == literal {
		var ok bool
		if path, ok = strings.CutSuffix(path, elements[n-1].text); !ok {
			return false
		}
		// A number takes all the digits at its place, also those that the literal wanted.
		if n > 1 && elements[n-2].kind == number && digits(elements[n-1].text) != "" {
			return false
		}
		elements = elements[:n-1]
	}
	if len(elements) == 1 && elements[0].kind == doubleStar {
		return true
	}
	var first, second [64]int32
	offsets, next := append(first[:0], 0), second[:0]
	for i := range elements {
		offsets, next = elements[i].advance(path, offsets, next[:0]), offsets
		if len(offsets) == 0 {
			return false
		}
	}
	return int(offsets[len(offsets)-1]) == len(path)
}

// advance appends to next every offset at which e can end if it starts at one of offsets.
func (e *element) advance(path string, offsets, next []int32) []int32 {
	reached := -1
	for _, offset := range offsets {
		at := int(offset)
		if e.kind != star && e.kind != doubleStar {
			if n := e.width(path[at:]); n > 0 && at+n > reached {
				reached = at + n
				next = append(next, int32(reached))
			}
			continue
		}
		for ; at > reached && at <= len(path); at++ {
			reached = at
			if at == len(path) || utf8.RuneStart(path[at]) {
				next = append(next, int32(at))
			}
			if e.kind == star && at < len(path) && path[at] == '.' {
				break
			}
		}
	}
	return next
}

// width returns how many bytes e, which is no star, takes from the start of text; 0 is no match.
func (e *element) width(text string) int {
	switch e.kind {
	case literal:
		if strings.HasPrefix(text, e.text) {
			return len(e.text)
		}
	case number:
		if d := digits(text); d != "" {
			if n := parseNumber(d); e.low <= n && n <= e.high {
				return len(d)
			}
		}
	default:
		if r, size := utf8.DecodeRuneInString(text); e.accepts(r) {
			return size
		}
	}
	return 0
}

func (e *element) accepts(r rune) bool {
	if e.kind == oneChar {
		return r != '.'
	}
	for bounds := e.text; bounds != ""; {
		low, n := utf8.DecodeRuneInString(bounds)
		high, m := utf8.DecodeRuneInString(bounds[n:])
		if low <= r && r <= high {
			return e.kind == set
		}
		bounds = bounds[n+m:]
	}
	return e.kind == negatedSet
}
