package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// The kinds of token. A token's Value is its text exactly as written.
const (
	tokName lexer.TokenType = iota + 1
	tokKeyword
	tokNumber
	tokString
	tokProperty // from the @ to the closing parenthesis
	tokPunct
)

func isKeyword(word string) bool {
	switch word {
	case "allowunconnected", "ask", "channel", "channelinterface", "connections", "const",
		"default", "extends", "for", "gates", "if", "import", "inout", "input", "like",
		"module", "moduleinterface", "network", "output", "package", "parameters",
		"property", "simple", "submodules", "types", "volatile":
		return true
	}
	return isExprKeyword(word) || isFunctionKeyword(word)
}

// newKeywords were ordinary names in OMNeT++ 4 and 5.
var newKeywords = []string{"exists", "null", "nullptr", "object", "parent", "undefined"}

func wasKeyword(word string) bool { return isKeyword(word) && !slices.Contains(newKeywords, word) }

// isExprKeyword tells the words that are reserved outside NED files too.
func isExprKeyword(word string) bool {
	switch word {
	case "exists", "false", "index", "inf", "nan", "null", "nullptr", "parent",
		"sizeof", "this", "true", "typename", "undefined":
		return true
	}
	return false
}

func isFunctionKeyword(word string) bool {
	switch word {
	case "bool", "double", "int", "object", "string", "xml", "xmldoc":
		return true
	}
	return false
}

func isWord(t *lexer.Token) bool { return t.Type == tokName || t.Type == tokKeyword }

func endOf(t *lexer.Token) int { return t.Pos.Offset + len(t.Value) }

// describe names a token for a message.
func describe(t *lexer.Token) string {
	switch {
	case t.EOF():
		return "the end of the text"
	case t.Type == tokString:
		return "a string"
	case t.Type == tokProperty:
		name, _, _ := strings.Cut(t.Value, "(")
		return fmt.Sprintf("the property %.40s", strings.TrimSpace(name))
	}
	return fmt.Sprintf("%.40q", t.Value)
}

// A mistake is a syntax error on its way up, as a panic, to Parse's caller.
// The pieces that participle calls do not know their file, so it has an offset.
type mistake struct {
	offset        int
	message, hint string
}

func fail(offset int, hint, format string, args ...any) {
	panic(mistake{offset, fmt.Sprintf(format, args...), hint})
}

// catch is deferred to turn a mistake into an error.
func catch(err *error, locate func(offset int) source.Pos) {
	switch m := recover().(type) {
	case nil:
	case mistake:
		*err = &source.Error{Pos: locate(m.offset), Message: m.message, Hint: m.hint}
	default:
		panic(m)
	}
}

// spell joins tokens as they were written, with one blank for every gap.
func spell(tokens []lexer.Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && endOf(&tokens[i-1]) < t.Pos.Offset {
			text.WriteByte(' ')
		}
		text.WriteString(t.Value)
	}
	return text.String()
}
