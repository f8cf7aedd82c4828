package pattern

import (
	"iter"
	"math"
	"slices"
	"strings"
)

// LastName returns the name after the last dot of every matching path, if the pattern spells it out.
func (p *Pattern) LastName() (string, bool) {
	n := len(p.elements)
	if n == 0 || p.elements[n-1].kind != literal {
		return "", false
	}
	text := p.elements[n-1].text
	dot := strings.LastIndexByte(text, '.')
	return text[dot+1:], dot >= 0 || n == 1
}

// MayEndIn reports whether the pattern could match a path whose last name is name.
func (p *Pattern) MayEndIn(name string) bool {
	for i, e := range slices.Backward(p.elements) {
		if e.kind == doubleStar {
			return match(p.elements[i:], name)
		}
		if dot := strings.LastIndexByte(e.text, '.'); e.kind == literal && dot >= 0 {
			rest, ok := strings.CutPrefix(name, e.text[dot+1:])
			return ok && match(p.elements[i+1:], rest)
		}
	}
	return p.Match(name)
}

// Names returns the names that the pattern spells out in full: every matching path has each of
// them between two dots, or at its start or end.
func (p *Pattern) Names() []string {
	var names []string
	for i, e := range p.elements {
		if e.kind != literal {
			continue
		}
		pieces := strings.Split(e.text, ".")
		if i < len(p.elements)-1 {
			pieces = pieces[:len(pieces)-1]
		}
		if i > 0 && len(pieces) > 0 {
			pieces = pieces[1:]
		}
		names = append(names, pieces...)
	}
	return names
}

// A Range is the numbers from Low to High.
type Range struct{ Low, High int64 }

// Numbers returns ranges such that, for each, every matching path has a whole run of digits whose
// value lies in it. Ranges without an upper bound are left out.
func (p *Pattern) Numbers() []Range {
	var ranges []Range
	for i, e := range p.elements {
		if e.kind == number && e.high < math.MaxInt64 && e.low <= e.high && i > 0 {
			if before := p.elements[i-1]; before.kind == literal && digits(before.text[len(before.text)-1:]) == "" {
				ranges = append(ranges, Range{e.low, e.high})
			}
		}
		if e.kind != literal {
			continue
		}
		// A wildcard next to the literal could add digits at either end.
		text := e.text
		if i > 0 {
			text = strings.TrimLeft(text, allDigits)
		}
		if i < len(p.elements)-1 {
			text = strings.TrimRight(text, allDigits)
		}
		for n := range NumbersIn(text) {
			ranges = append(ranges, Range{n, n})
		}
	}
	return ranges
}

const allDigits = "0123456789"

// NumbersIn yields the value of each whole run of digits in text.
func NumbersIn(text string) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for i := 0; i < len(text); i++ {
			if run := digits(text[i:]); run != "" {
				if !yield(parseNumber(run)) {
					return
				}
				i += len(run)
			}
		}
	}
}

// Covers reports whether p surely matches every path that q matches. It may miss a rare case.
func (p *Pattern) Covers(q *Pattern) bool {
	wide, narrow := p.symbols(), q.symbols()
	reached := make([]bool, len(narrow)+1)
	reached[0] = true
	for _, w := range wide {
		next := make([]bool, len(reached))
		for i, ok := range reached {
			switch {
			case w.kind == star || w.kind == doubleStar:
				next[i] = ok || i > 0 && next[i-1] && (w.kind == doubleStar || narrow[i-1].withinName())
			case ok && i < len(narrow):
				if n := w.takes(narrow[i:]); n > 0 {
					next[i+n] = true
				}
			}
		}
		reached = next
		if !slices.Contains(reached, true) {
			return false
		}
	}
	return reached[len(narrow)]
}

// symbols returns the elements with literals cut into single characters.
func (p *Pattern) symbols() []element {
	var symbols []element
	for _, e := range p.elements {
		if e.kind != literal {
			symbols = append(symbols, e)
			continue
		}
		for _, char := range strings.Split(e.text, "") {
			symbols = append(symbols, element{kind: literal, text: char})
		}
	}
	return symbols
}

// withinName reports whether e never matches a dot.
func (e element) withinName() bool {
	return e.kind == star || e.kind != doubleStar && e.width(".") == 0
}

// takes returns how many of the leading symbols e covers.
func (e element) takes(symbols []element) int {
	first := symbols[0]
	switch {
	case e == first,
		e.kind == number && first.kind == number && e.low <= first.low && first.high <= e.high,
		e.kind != number && first.kind == literal && e.width(first.text) == len(first.text):
		return 1
	case e.kind != number:
		return 0
	}
	var text strings.Builder
	for _, s := range symbols {
		if s.kind != literal {
			return 0 // a wildcard might add digits
		}
		text.WriteString(s.text)
		if digits(s.text) == "" {
			break
		}
	}
	return e.width(text.String())
}
