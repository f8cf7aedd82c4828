package syntax

import (
	"errors"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// participle says where a parse failed, but gives what it expected only as prose. So the grammar
// is asked instead: which of some sample texts could have stood at that place?

const (
	aDefinition = "simple, module, network, channel, moduleinterface, channelinterface, import or package"
	aConnection = "a connection"
	aName       = "a name"
	aTypeName   = "the name of a type"
)

// samples are tried in order, so what ends an entry comes before what may optionally continue it.
var samples = []struct{ text, wanted string }{
	{"import", aDefinition},
	{"0", aValue},
	{"}", `"}"`},
	{";", `";"`},
	{"x++ -->", aConnection},
	{"x++", "a gate"},
	{"-->", "an arrow: -->, <-- or <-->"},
	{"]", `"]"`},
	{"> like", `">"`},
	{"..", `".."`},
	{"{", `"{"`},
	{":", `":"`},
	{"=", `"="`},
	{"< >", aTypeName},
	{"like", `"like"`},
	{"for", `"for" or "if"`},
	{"@p", "a property"},
}

// expectedAfter says in a reader's words what the grammar needs after the given tokens.
func expectedAfter(before []lexer.Token) string {
	for _, sample := range samples {
		if continues(before, sample.text) {
			return sample.wanted
		}
	}
	return aName
}

// continues reports whether the grammar takes the whole of text after the tokens.
func continues(before []lexer.Token, text string) (fits bool) {
	start := 0
	if len(before) > 0 {
		start = endOf(&before[len(before)-1]) + 1
	}
	end, all := start+len(text), tokenList(slices.Clone(before))
	for sample := tokenize(text, isKeyword); len(all) == len(before) || !all[len(all)-1].EOF(); {
		t := *sample.Next()
		t.Pos.Offset += start
		all = append(all, t)
	}
	defer func() {
		switch m := recover().(type) {
		case nil:
		case mistake:
			fits = m.offset >= end
		default:
			panic(m)
		}
	}()
	tokens, _ := lexer.Upgrade(&all)
	_, err := grammar().ParseFromLexer(tokens)
	unexpected, failed := errors.AsType[*participle.UnexpectedTokenError](err)
	return !failed || unexpected.Unexpected.Pos.Offset >= end
}

// A tokenList is a lexer.Lexer for tokens that end in EOF.
type tokenList []lexer.Token

func (l *tokenList) Next() (lexer.Token, error) {
	t := (*l)[0]
	*l = (*l)[1:]
	return t, nil
}
