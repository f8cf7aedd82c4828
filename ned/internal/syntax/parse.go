package syntax

import (
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/nedsim/nedsim/ned/internal/source"
)

var grammar = sync.OnceValue(func() *participle.Parser[File] {
	return participle.MustBuild[File](
		participle.Lexer(nedLexer{}), participle.UseLookahead(0), participle.ParseTypeWith(parseOperand))
})

// nedLexer describes the scanner to participle.
type nedLexer struct{}

func (nedLexer) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF}
}

func (nedLexer) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return &scanner{text: string(text), reserved: isKeyword}, err
}

// ParseFile parses a NED file. It reports the first mistake as a *source.Error.
// A file whose only fault is a name that OMNeT++ 6 has since reserved is returned with OnlyOld set.
func ParseFile(src *source.File) (*File, error) {
	file, err := parse(src, isKeyword)
	problem, failed := errors.AsType[*source.Error](err)
	if !failed {
		return file, nil
	}
	if !slices.ContainsFunc(newKeywords, func(word string) bool { return strings.Contains(problem.Pos.Line(), word) }) {
		return nil, err
	}
	file, oldErr := parse(src, wasKeyword)
	if oldErr != nil {
		return nil, err
	}
	problem.Hint = strings.TrimPrefix(problem.Hint+DialectHint, ";\nor, ")
	file.OnlyOld = problem
	return file, nil
}

// DialectHint ends the hint of an error that the older dialect would cure.
const DialectHint = ";\nor, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5"

func parse(src *source.File, reserved func(string) bool) (_ *File, err error) {
	defer catch(&err, src.At)
	tokens := tokenize(src.Text, reserved)
	start := tokens.MakeCheckpoint()
	file, err := grammar().ParseFromLexer(tokens)
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		tokens.LoadCheckpoint(start)
		diagnose(src.Text, cursor{tokens}, unexpected.Unexpected.Pos.Offset)
	} else if err != nil { // participle's limit on repetition
		fail(tokens.Peek().Pos.Offset, "use loops, or split it into several types", "a section has more than %d entries", participle.MaxIterations)
	}
	file.Source = src
	finisher{src}.file(file)
	return file, nil
}
