package syntax

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

func isNumber(t *lexer.Token) bool {
	return t.Type == tokNumber || t.Value == "inf" || t.Value == "nan"
}

// number parses a number or a quantity of several terms.
func (p *exprParser) number() Expr {
	n := &Number{node: p.here()}
	for {
		t := p.next()
		unit := ""
		if p.peek().Type == tokName {
			unit = p.next().Value
		} else if len(n.Terms) > 0 {
			if n.Terms[0].Unit == "to" {
				fail(n.at.Offset, "a range is written 0..3", `"to" is not an operator`)
			}
			fail(t.Pos.Offset, "each part of a quantity has one, as in 1h 30min", "%s has no unit", t.Value)
		}
		n.Terms = append(n.Terms, term(t, unit))
		if unit == "" || !isNumber(p.peek()) {
			return n
		}
	}
}

func term(t *lexer.Token, unit string) Term {
	digits, base := t.Value, 10
	if len(digits) > 2 && digits[1]|0x20 == 'x' {
		digits, base = digits[2:], 16
	}
	if base == 16 || !strings.ContainsAny(digits, ".eEn") {
		n, err := strconv.ParseInt(digits, base, 64)
		if err == nil {
			return Term{IsInt: true, Int: n, Float: float64(n), Unit: unit}
		}
		if base == 16 || unit == "" {
			fail(t.Pos.Offset, "an int has 64 bits; write a larger number as a double, such as 1e20",
				"%.40s is too large for an int", t.Value)
		}
	}
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		fail(t.Pos.Offset, "write inf for infinity", "%.40s is too large for a double", t.Value)
	}
	return Term{Float: x, Unit: unit}
}

func stringValue(t *lexer.Token) string {
	value, bad := unescape(t.Value)
	if bad >= 0 {
		fail(t.Pos.Offset+bad, `write \\ for a backslash; the escapes are \n \t \r \f \b \xHH and the string's own quote`,
			"unknown escape in a string")
	}
	return value
}

// unescape decodes a quoted string. bad is the offset of a wrong escape, or -1.
func unescape(quoted string) (value string, bad int) {
	text := quoted[1 : len(quoted)-1]
	if !strings.Contains(text, `\`) {
		return text, -1
	}
	out := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' {
			out = append(out, text[i])
			continue
		}
		i++
		c := text[i]
		switch k := strings.IndexByte(`ntrfb\`, c); {
		case k >= 0:
			out = append(out, "\n\t\r\f\b\\"[k])
		case c == quoted[0]:
			out = append(out, c)
		case c == '\n':
		case c == 'x' && i+1 < len(text) && isHexDigit(text[i+1]):
			end := i + 2
			if end < len(text) && isHexDigit(text[end]) {
				end++
			}
			b, _ := strconv.ParseUint(text[i+1:end], 16, 8)
			out, i = append(out, byte(b)), end-1
		default:
			return "", i
		}
	}
	return string(out), -1
}

// object parses {key: value, ...}.
func (p *exprParser) object(at node, class string) Expr {
	m := &Map{node: at, Class: class}
	seen := map[string]bool{}
	p.expect("{", "")
	p.list("}", true, func() {
		t := p.peek()
		key := p.key()
		if seen[key] {
			fail(t.Pos.Offset, "remove or rename one of them", "duplicate key %q", key)
		}
		seen[key] = true
		p.expect(":", " after the key")
		m.Keys, m.Values = append(m.Keys, key), append(m.Values, p.enclosed())
	})
	return m
}

func (p *exprParser) key() string {
	switch t := p.peek(); {
	case t.Type == tokString:
		return stringValue(p.next())
	case t.Type == tokNumber:
		first := p.tokens.RawCursor()
		p.next()
		for p.peek().Type == tokName || p.peek().Type == tokNumber && p.behind(1).Type == tokName { // a quantity
			p.next()
		}
		return spell(p.tokens.Range(first, p.tokens.RawCursor()))
	case isWord(t):
		return p.next().Value
	}
	p.unexpected("a key")
	return ""
}
