package config

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A Filter selects runs. It is a list of numbers and ranges such as "0,3..5", or a condition such
// as "$load > 0.5 && $repetition < 3". It is not safe for concurrent use.
type Filter struct {
	ranges    []runRange
	condition *condition
}

type runRange struct {
	first, last int
	open        bool // it has no last
}

// ParseFilter reads a filter for runs that have the given variables, besides the predefined ones.
func ParseFilter(text string, variables []string) (*Filter, error) {
	text = strings.TrimSpace(text)
	if text == "" || text == "*" {
		return &Filter{}, nil
	}
	if strings.Trim(text, "0123456789,.- ") == "" {
		ranges, err := parseRanges(text)
		return &Filter{ranges: ranges}, err
	}
	known := slices.Concat(variables, predefined)
	f := &Filter{condition: newCondition(markVariables(text, known), func(string) bool { return true })}
	for _, name := range f.Variables() {
		if !slices.Contains(known, name) {
			return nil, source.Errorf(source.Pos{}, "the run filter has an unknown variable %q", name).
				WithHint("the runs have %s", phrase.List(ownVariables(variables), 20)).Suggest(name, known)
		}
	}
	return f, nil
}

func ownVariables(names []string) []string {
	own := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(predefined, name) })
	return append(own, repetition)
}

// Variables returns the variables that the filter looks at. A list of numbers looks at runnumber.
func (f *Filter) Variables() []string {
	switch {
	case f.condition != nil:
		return f.condition.template.variables()
	case f.ranges != nil:
		return []string{"runnumber"}
	}
	return nil
}

// Takes reports whether the filter selects a run. It does not if the run lacks one of its variables.
func (f *Filter) Takes(number int, variable func(name string) (string, bool)) (bool, error) {
	if f.condition == nil {
		return f.ranges == nil || slices.ContainsFunc(f.ranges, func(r runRange) bool {
			return r.first <= number && (r.open || number <= r.last)
		}), nil
	}
	complete := true
	selected, err := f.condition.holds(func(name string) string {
		value, ok := variable(name)
		complete = complete && ok
		return value
	})
	if err != nil && complete {
		return false, source.Errorf(source.Pos{}, "bad run filter: %s", phrase.Printable(err.Error())).
			WithHint("write numbers such as 0,3..5, or a condition in single quotes such as '$repetition < 3'")
	}
	return selected && complete, nil
}

// Filter returns the numbers of the runs that a filter selects, in ascending order.
func (c *Config) Filter(text string) ([]int, error) {
	f, err := ParseFilter(text, c.loopNames())
	if err != nil {
		return nil, err
	}
	for _, r := range f.ranges {
		if highest := max(r.first, r.last); highest >= c.NumRuns() {
			return nil, fmt.Errorf("there is no run %d: configuration %s has %d, numbered from 0", highest, c.name, c.NumRuns())
		}
	}
	var numbers []int
	for i := range c.NumRuns() {
		selected, err := f.Takes(i, c.Run(i).Variable)
		if err != nil {
			return nil, err
		}
		if selected {
			numbers = append(numbers, i)
		}
	}
	if len(numbers) == 0 && f.condition != nil {
		return nil, source.Errorf(source.Pos{}, "no run of %s matches %s", c.name, text).WithHint("nedsim runs lists the runs and their variables")
	}
	return numbers, nil
}

// markVariables lets a filter be typed without what a shell would eat: it puts a $ before the names
// of variables, and quotes round a bare word that one is compared with.
func markVariables(filter string, known []string) string {
	var out strings.Builder
	for rest := filter; rest != ""; {
		token := leadingWord(rest)
		if rest[0] == '"' {
			token = rest[:max(stringEnd(rest, 0), 1)]
		} else if token == "" {
			token = rest[:1]
		}
		rest = rest[len(token):]
		before := strings.TrimSpace(out.String())
		switch {
		case !isIdentifier(token), strings.HasSuffix(before, "$"), strings.HasSuffix(before, "{"), strings.HasPrefix(rest, "("):
		case slices.Contains(known, token):
			token = "$" + token
		case isConstant(token), before != "" && isDigit(before[len(before)-1]): // true, or a unit
		case strings.HasSuffix(before, "=") && !strings.HasSuffix(before, "<=") && !strings.HasSuffix(before, ">="):
			token = quote(token)
		default:
			token = "$" + token // reported as unknown
		}
		out.WriteString(token)
	}
	return out.String()
}

func parseRanges(filter string) (ranges []runRange, _ error) {
	syntax := regexp.MustCompile(`^(?:(\d+)|(\d*)\s*\.\.\s*(\d*)|(\d+)\s*-\s*(\d*))$`)
	for _, item := range splitItems(filter) {
		parts := syntax.FindStringSubmatch(item)
		if parts == nil {
			return nil, source.Errorf(source.Pos{}, "%q is neither a run number nor a range", item).WithHint("write them as in 0,3..5,8..")
		}
		first, last := parts[1]+parts[2]+parts[4], parts[1]+parts[3]+parts[5]
		r := runRange{first: runNumber(first), last: runNumber(last), open: last == ""}
		if r.last < r.first && !r.open {
			return nil, errors.New("the range of runs " + item + " ends before it starts")
		}
		ranges = append(ranges, r)
	}
	return ranges, nil
}

// runNumber gives 0 for no digits, and the largest int for too many.
func runNumber(digits string) int {
	n, _ := strconv.ParseUint(digits, 10, 64)
	return int(min(n, math.MaxInt))
}
