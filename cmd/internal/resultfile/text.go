package resultfile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nedsim/nedsim/module/record"
)

func (p *part) writeHeader(h Header) {
	p.line("version 3")
	p.line("run", h.ID)
	names := append(slices.Collect(maps.Keys(h.Attrs)), "status")
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if name != "status" {
			p.line("attr", name, h.Attrs[name])
			continue
		}
		p.buffer = append(p.buffer, "attr status "...)
		p.statusAt = p.offset()
		p.buffer = append(append(p.buffer, paddedStatus(running)...), '\n')
	}
	for _, v := range h.Vars {
		p.line("itervar", v.Name, v.Value)
	}
	for _, entry := range h.Entries {
		p.line("config", entry.Name, entry.Value)
	}
	p.line("")
}

// paddedStatus has one length for all statuses, which can so replace each other.
func paddedStatus(status Status) []byte { return fmt.Appendf(nil, "%-*s", len(Interrupted), status) }

// line writes the keyword as it is, and then the tokens.
func (p *part) line(keyword string, tokens ...string) {
	p.buffer = append(appendTokens(p.buffer, keyword, tokens...), '\n')
	p.flushIfFull()
}

func appendTokens(b []byte, keyword string, tokens ...string) []byte {
	b = append(b, keyword...)
	for _, token := range tokens {
		b = appendToken(append(b, ' '), token)
	}
	return b
}

func appendAttrs(b []byte, attrs []record.Attr) []byte {
	for _, attr := range attrs {
		b = append(appendTokens(b, "attr", attr.Name, attr.Value), '\n')
	}
	return b
}

// appendToken quotes text if a reader would not otherwise take it as one word.
func appendToken(b []byte, text string) []byte {
	if rest := text[plainPrefix(text):]; text != "" && (rest == "" || !strings.ContainsFunc(rest, needsQuotes)) {
		return append(b, text...)
	}
	b = append(b, '"')
	for {
		plain := plainPrefix(text)
		b, text = append(b, text[:plain]...), text[plain:]
		if text == "" {
			break
		}
		r, size := utf8.DecodeRuneInString(text)
		if i := strings.IndexRune("\"\\\n\r\t\b\f", r); i >= 0 {
			b = append(b, '\\', `"\nrtbf`[i])
		} else if unprintable(r) {
			for _, c := range []byte(text[:size]) {
				b = fmt.Appendf(b, `\x%02x`, c)
			}
		} else {
			b = append(b, text[:size]...)
		}
		text = text[size:]
	}
	return append(b, '"')
}

// plainBytes are the ASCII characters that need no quotes. A large network has millions of tokens, nearly all of these.
var plainBytes = func() (plain [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		plain[c] = !needsQuotes(c)
	}
	return plain
}()

func plainPrefix(text string) int {
	for i := range len(text) {
		if !plainBytes[text[i]] {
			return i
		}
	}
	return len(text)
}

func needsQuotes(r rune) bool {
	if r < utf8.RuneSelf {
		return r <= ' ' || r == '"' || r == '\'' || r == '\\' || r == 0x7f
	}
	return unicode.IsSpace(r) || unprintable(r)
}

// unprintable covers what is no UTF-8, and all that some tool takes for a line break.
func unprintable(r rune) bool {
	return unicode.IsControl(r) || r == utf8.RuneError || r == '\u2028' || r == '\u2029'
}
