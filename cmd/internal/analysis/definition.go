package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
)

// A definition says how to compute a derived result from a run's results.
type definition struct {
	name, unit string // the unit may be ""
	text       string // all of it, for messages
	terms      []term
}

// A term is a piece of a NED expression, or an operand whose value takes its place.
type term struct {
	text     string
	variable string        // a variable or option of the run
	results  resultPattern // or the results that function reduces to one number
	function string        // "" if they must be just one
	argument string        // of quantile and cdf
}

func (t term) hasResults() bool { return t.results.Pattern != nil }

func (t term) needsSamples() bool { return t.function == "quantile" || t.function == "cdf" }

const identifier = `[\pL_][\pL\pN_]*`

var (
	definitionHead   = lazy.Regexp(`^(` + identifier + `)\s*(?:\(([^()]*)\))?\s*=`)
	numberToken      = lazy.Regexp(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[A-Za-z]*`)
	variableToken    = lazy.Regexp(`^\$(?:\{([\w-]+)\}|(\w+))`)
	variableAnywhere = lazy.Regexp(`\$(?:\{\w+\}|\w+)`)
	functionToken    = lazy.Regexp(`^(` + identifier + `)\s*\(`)
	resultToken      = lazy.Regexp(`^(?:"([^"]*)"|` + identifier + `(?:\[\d+\]|[.:][\pL\pN_]+)*)`)
)

// parseDefinitions reads text such as "loss = dropped:count / created:count; goodput (bps) = ...".
func parseDefinitions(texts ...string) (list []*definition, err error) {
	for text := range strings.FieldsFuncSeq(strings.Join(texts, ";"), func(r rune) bool { return r == ';' || r == '\n' }) {
		text = strings.TrimSpace(text)
		if text == "" {
			continue
		}
		head := definitionHead().FindStringSubmatch(text)
		if head == nil {
			return nil, fmt.Errorf("%q defines no result; write NAME = EXPRESSION, as in 'loss = sum(dropped:count) / sum(created:count)'", text)
		}
		d := &definition{name: head[1], unit: strings.TrimSpace(head[2]), text: text}
		if slices.ContainsFunc(list, func(other *definition) bool { return other.name == d.name }) {
			return nil, fmt.Errorf("the derived result %s is defined twice; give one another name", d.name)
		}
		for rest := text[len(head[0]):]; rest != ""; {
			t, err := nextTerm(rest)
			if err != nil {
				return nil, d.fault(err)
			}
			d.terms, rest = append(d.terms, t), rest[len(t.text):]
		}
		list = append(list, d)
	}
	return list, nil
}

func (d *definition) fault(err error) error { return fmt.Errorf("cannot derive %q: %w", d.text, err) }

func nextTerm(text string) (t term, err error) {
	if number := numberToken().FindString(text); number != "" {
		return term{text: number}, nil
	}
	if parts := variableToken().FindStringSubmatch(text); parts != nil {
		return term{text: parts[0], variable: parts[1] + parts[2]}, nil
	}
	if parts := functionToken().FindStringSubmatch(text); parts != nil {
		return callTerm(parts[1], parts[0], text)
	}
	parts := resultToken().FindStringSubmatch(text)
	switch {
	case parts == nil:
		return term{text: text[:1]}, nil
	case slices.Contains([]string{"true", "false", "nan", "inf"}, parts[0]):
		return term{text: parts[0]}, nil
	}
	t.text = parts[0]
	t.results, err = compilePattern(strings.Trim(t.text, `"`))
	return t, err
}

// callTerm reads the call of a function over results. Of any other it takes only the opening.
func callTerm(function, opening, text string) (t term, err error) {
	arguments, length := splitArguments(text[len(opening):])
	t = term{text: text[:len(opening)+length], function: function}
	_, reduces := reductions[function]
	switch {
	case !reduces && !t.needsSamples(), len(arguments) == 2 && (function == "min" || function == "max"):
		return term{text: opening}, nil
	case arguments == nil:
		return t, fmt.Errorf("%s has no closing parenthesis", opening)
	case reduces && len(arguments) != 1:
		return t, fmt.Errorf("%s takes one pattern of results, as in %[1]s(busy:timeavg)", function)
	case t.needsSamples() && len(arguments) != 2:
		return t, fmt.Errorf("%s takes a statistic and a number, as in quantile(waitingTime, 0.95) or cdf(waitingTime, 20s)", function)
	case t.needsSamples():
		t.argument = arguments[1]
	}
	t.results, err = compilePattern(strings.Trim(arguments[0], `"`))
	return t, err
}

// splitArguments reads up to the closing parenthesis, and returns nil if there is none.
func splitArguments(text string) (arguments []string, length int) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == ')':
			return append(arguments, strings.TrimSpace(text[start:i])), i + 1
		case c == ',' && depth == 0:
			arguments, start = append(arguments, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return nil, 0
}
