package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// scanner splits text into tokens, dropping blanks and comments.
type scanner struct {
	text     string
	at       int
	braces   int // how many are open, which bounds the grammar's recursion
	reserved func(word string) bool
}

// maxTokens bounds the memory of a parse, which holds all tokens at once.
const maxTokens = 1 << 24

func tokenize(text string, reserved func(string) bool) *lexer.PeekingLexer {
	if len(text) > maxTokens {
		(&scanner{text: text, reserved: reserved}).refuseBeyond(maxTokens)
	}
	tokens, _ := lexer.Upgrade(&scanner{text: text, reserved: reserved}) // Next reports by fail
	return tokens
}

func (s *scanner) refuseBeyond(most int) {
	for range most {
		s.skipBlanks()
		if s.scan() == lexer.EOF {
			return
		}
	}
	s.skipBlanks()
	if s.at < len(s.text) {
		fail(s.at, "use loops, or split it into several files", "the text has more than %d words and signs", most)
	}
}

// Next implements lexer.Lexer.
func (s *scanner) Next() (lexer.Token, error) {
	s.skipBlanks()
	start := s.at
	kind := s.scan()
	return lexer.Token{Type: kind, Value: s.text[start:s.at], Pos: lexer.Position{Offset: start}}, nil
}

func (s *scanner) peek(ahead int) byte {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return 0
}

func (s *scanner) skipWhile(accept func(byte) bool) {
	for s.at < len(s.text) && accept(s.text[s.at]) {
		s.at++
	}
}

func (s *scanner) skipBlanks() {
	for {
		s.skipWhile(isBlank)
		if s.peek(0) == '\\' && s.peek(1) == '\n' { // needless, but a habit from ini files
			s.at += 2
			continue
		}
		if s.peek(0) != '/' || s.peek(1) != '/' {
			return
		}
		if n := strings.IndexByte(s.text[s.at:], '\n'); n >= 0 {
			s.at += n
		} else {
			s.at = len(s.text)
		}
	}
}

func (s *scanner) scan() lexer.TokenType {
	start := s.at
	switch c := s.peek(0); {
	case s.at == len(s.text):
		return lexer.EOF
	case isLetter(c):
		s.skipWhile(isNameByte)
		if s.reserved(s.text[start:s.at]) {
			return tokKeyword
		}
		return tokName
	case isDigit(c), c == '.' && isDigit(s.peek(1)):
		s.number()
		return tokNumber
	case c == '"', c == '\'':
		s.quoted()
		return tokString
	case c == '@':
		s.property()
		return tokProperty
	}
	s.punctuation()
	return tokPunct
}

func (s *scanner) number() {
	if s.peek(0) == '0' && s.peek(1)|0x20 == 'x' && isHexDigit(s.peek(2)) {
		s.at += 2
		s.skipWhile(isHexDigit)
		return
	}
	s.skipWhile(isDigit)
	if s.peek(0) == '.' && isDigit(s.peek(1)) {
		s.at++
		s.skipWhile(isDigit)
	}
	signed := s.peek(1) == '+' || s.peek(1) == '-'
	if s.peek(0)|0x20 == 'e' && (isDigit(s.peek(1)) || signed && isDigit(s.peek(2))) {
		s.at += 2
		s.skipWhile(isDigit)
	}
}

func (s *scanner) quoted() {
	start, quote := s.at, s.peek(0)
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		switch s.text[s.at] {
		case quote:
			s.at++
			return
		case '\\':
			s.at++
		}
	}
	hint := "close it with " + string(quote) + ", or end the line with a backslash to continue it"
	if strings.ContainsAny(s.text[start:min(s.at, len(s.text))], curlyQuotes) {
		hint = "a curly quote does not close it: use a straight " + string(quote)
	}
	fail(start, hint, "unterminated string")
}

var longPunctuation = [...]string{
	"<-->", "-->", "<--", "<=>", "..", "++", "::", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "##", "=~",
}

func (s *scanner) punctuation() {
	rest := s.text[s.at:]
	for _, p := range longPunctuation {
		if rest[0] == p[0] && strings.HasPrefix(rest, p) {
			s.at += len(p)
			return
		}
	}
	if strings.HasPrefix(rest, "/*") {
		fail(s.at, "start each line of a comment with //", "NED has no /* */ comments")
	}
	if strings.IndexByte(";,.:=(){}[]<>+-*/%^&|#!~?$", rest[0]) < 0 {
		s.strayCharacter()
	}
	switch rest[0] {
	case '{':
		s.braces++
		if s.braces > MaxNesting {
			fail(s.at, "", "braces are nested more than %d levels deep", MaxNesting)
		}
	case '}':
		s.braces--
	}
	s.at++
}

const curlyQuotes = "“”„‟‘’‚«»″´`"

// strayCharacter explains a character that starts no token. Most come from
// text that was copied out of a slide or a word processor.
func (s *scanner) strayCharacter() {
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case strings.ContainsRune(curlyQuotes, r):
		fail(s.at, `replace it with a straight quote: "`, "curly quote %c in place of a straight one", r)
	case strings.ContainsRune("–—−‐‑", r):
		fail(s.at, "type it again as - (or as -- in an arrow)", "typographic dash %c in place of a minus sign", r)
	case strings.ContainsRune("→←↔⟶⟵⟷", r):
		fail(s.at, "the arrows are -->, <-- and <-->", "typographic arrow %c", r)
	case r == 'µ', r == 'μ':
		fail(s.at, "write u for micro, as in 10us", "unexpected character %c", r)
	case unicode.IsSpace(r), unicode.Is(unicode.Cf, r):
		fail(s.at, "replace it with an ordinary space", "invisible character %U, such as a non-breaking space", r)
	case unicode.IsLetter(r):
		fail(s.at, "names are made of ASCII letters, digits and _", "unexpected character %c", r)
	}
	fail(s.at, "", "unexpected character %q", r)
}

func isBlank(c byte) bool    { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isHexDigit(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isLetter(c byte) bool   { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }
func isNameByte(c byte) bool { return isLetter(c) || isDigit(c) }
