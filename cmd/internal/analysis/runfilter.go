package analysis

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// A runFilter is -r as the command run takes it, held against result files in
// place of a model: numbers and ranges, or else a condition on variables.
type runFilter struct {
	ranges  [][2]int
	tokens  []string
	answers map[string]bool // by the condition with values filled in
}

var (
	runRange       = regexp.MustCompile(`^(\d+)$|^(\d*)\s*(?:\.\.|-)\s*(\d*)$`)
	conditionToken = regexp.MustCompile(`"(?:\\.|[^"\\])*"|\$\{\w+\}|\$\w+|\d[\w.]*(?:[-+]\d+)?(?: [A-Za-z]+)?|\w+\(?|[<>=!]=|=~|&&|\|\||\S`)
	variableToken  = regexp.MustCompile(`^(?:\$\{?\w+\}?|[A-Za-z_]\w*)$`)
)

func compileRunFilter(text string) (f runFilter, err error) {
	if text = strings.TrimSpace(text); text == "" || text == "*" {
		return f, nil
	}
	if strings.Trim(text, "0123456789,.- ") != "" {
		return runFilter{tokens: conditionToken.FindAllString(text, -1), answers: map[string]bool{}}, nil
	}
	for item := range strings.SplitSeq(text, ",") {
		parts := runRange.FindStringSubmatch(strings.TrimSpace(item))
		if parts == nil {
			return f, fmt.Errorf("%q is neither a run number nor a range; write them as in 0,4..7", item)
		}
		low, _ := strconv.Atoi(parts[1] + parts[2])
		high, err := strconv.Atoi(parts[1] + parts[3])
		if err != nil {
			high = math.MaxInt
		}
		f.ranges = append(f.ranges, [2]int{low, high})
	}
	return f, nil
}

// ChoosesRepetitions reports whether the filter may tell the repetitions of a point apart.
func (f runFilter) ChoosesRepetitions() bool {
	return len(f.ranges) > 0 || slices.ContainsFunc(f.tokens, func(token string) bool {
		return slices.Contains([]string{"repetition", "runnumber", "seedset"}, strings.Trim(token, "${}"))
	})
}

// takes is false for a run that lacks a variable of the condition, as one of another configuration may.
func (f runFilter) takes(run *Run) (bool, error) {
	if f.tokens == nil {
		return f.ranges == nil || slices.ContainsFunc(f.ranges, func(r [2]int) bool { return r[0] <= run.Number() && run.Number() <= r[1] }), nil
	}
	text, ok := f.fill(run)
	if answer, known := f.answers[text]; known || !ok {
		return answer, nil
	}
	value, err := evaluate(text)
	answer, ok := value.(bool)
	if !ok {
		reason := "it is neither true nor false"
		if err != nil {
			line, _, _ := strings.Cut(err.Error(), "\n")
			_, reason, _ = strings.Cut(line, " ") // without the place
		}
		return false, fmt.Errorf("-r: cannot evaluate %s: %s; write numbers such as 0,4..7, or a condition in single quotes such as 'load > 0.5'", phrase.Printable(text), reason)
	}
	f.answers[text] = answer
	return answer, nil
}

// fill makes the condition an expression. The $ may be left out, and so may the quotes round a word after == or !=.
func (f runFilter) fill(run *Run) (text string, ok bool) {
	tokens := slices.Clone(f.tokens)
	for i, token := range tokens {
		if token == "=" {
			tokens[i] = "=="
		}
		if !variableToken.MatchString(token) || isLiteral(token) {
			continue
		}
		if tokens[i], ok = run.operand(strings.Trim(token, "${}")); ok {
			continue
		}
		if token[0] == '$' || i == 0 || tokens[i-1] != "==" && tokens[i-1] != "!=" {
			return "", false
		}
		tokens[i] = strconv.Quote(token)
	}
	return strings.Join(tokens, " "), true
}

// operand spells the value of a variable, or of an attribute such as repetition, for an expression.
func (r *Run) operand(name string) (string, bool) {
	v, ok := r.Vars.Find(name)
	value := v.Value
	if !ok {
		value, ok = r.Attrs[name]
	}
	if v.IsString || !isLiteral(value) {
		value = strconv.Quote(value)
	}
	return value, ok
}

func isLiteral(text string) bool {
	_, _, isNumber := ParseQuantity(text)
	return isNumber || text == "true" || text == "false" || text == "inf"
}

// InUnit evaluates a quantity such as "2ms". NED's expressions do the work, since they know all units.
func InUnit(quantity, unit string) (float64, bool) {
	ratio, _ := evaluate(fmt.Sprintf("(%s) / 1.0%s", quantity, unit))
	x, ok := ratio.(float64)
	return x, ok
}

func evaluate(text string) (any, error) {
	expression, err := ned.ParseExpression(text, 0)
	if err != nil {
		return nil, err
	}
	value, err := expression.Eval()
	if err != nil {
		return nil, err
	}
	return value.Plain(), nil
}
