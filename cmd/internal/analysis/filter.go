package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// DefaultConfidence is the confidence level of intervals unless the user gives one.
const DefaultConfidence = 0.95

// ParseConfidence reads a confidence level written as 95%, 95 or 0.95.
func ParseConfidence(text string) (float64, error) {
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	level, err := strconv.ParseFloat(number, 64)
	if percent || level > 1 {
		level /= 100
	}
	if err != nil || !(level > 0 && level < 1) {
		return 0, fmt.Errorf("%q is no confidence level; give one below 100%%, such as 95%% or 0.95", text)
	}
	return level, nil
}

// A Filter chooses runs and results. The zero Filter takes all that is whole.
type Filter struct {
	Configs    []string
	Runs       string   // numbers and ranges, as in "0,4..7", or a condition on variables
	Select     []string // patterns of results
	Derive     []string // definitions of further results, as in "loss = dropped:count / created:count"
	Incomplete bool     // also take interrupted and failed runs, and what is left of truncated files
}

// Check reports a Filter that is badly written.
func (f Filter) Check() error {
	_, err := f.compile()
	return err
}

// Matcher returns the test of whether the filter's patterns select a result.
func (f Filter) Matcher() (func(module, name string) bool, error) {
	s, err := f.compile()
	if err != nil {
		return nil, err
	}
	return s.Selects, nil
}

type selector struct {
	Filter
	runFilter
	patterns []resultPattern
}

func (f Filter) compile() (*selector, error) {
	runs, err := compileRunFilter(f.Runs)
	if err != nil {
		return nil, err
	}
	s := &selector{Filter: f, runFilter: runs}
	for _, text := range f.Select {
		p, err := compilePattern(text)
		if err != nil {
			return nil, err
		}
		s.patterns = append(s.patterns, p)
	}
	return s, nil
}

func (s *selector) chooseRuns(all []*Run) (runs []*Run, err error) {
	for _, run := range all {
		if len(s.Configs) > 0 && !slices.Contains(s.Configs, run.Config()) {
			continue
		}
		if taken, err := s.takes(run); err != nil {
			return nil, err
		} else if taken {
			runs = append(runs, run)
		}
	}
	return runs, nil
}

// Selects reports whether the filter's patterns take a result.
func (s *selector) Selects(module, name string) bool {
	return len(s.patterns) == 0 || matchesAny(s.patterns, module, name)
}

// A resultPattern is matched against "module.name". It may leave out the leading modules,
// and the name's ":mode" or ".field".
type resultPattern struct{ *pattern.Pattern }

func compilePattern(text string) (resultPattern, error) {
	if text == "" {
		return resultPattern{}, fmt.Errorf("an empty pattern selects nothing; try a name such as %q", "waitingTime:mean")
	}
	p, err := pattern.Compile(text)
	if err != nil {
		err = fmt.Errorf("the pattern %q: %w", text, err)
	}
	return resultPattern{p}, err
}

func matchesAny(patterns []resultPattern, module, name string) bool {
	return slices.ContainsFunc(patterns, func(p resultPattern) bool { return p.match(module, name) })
}

func (p resultPattern) match(module, name string) bool {
	inMode := false
	for i, c := range name {
		inMode = inMode || c == ':'
		if (c == ':' || c == '.' && (inMode || isField(name[i+1:]))) && p.matchWhole(module, name[:i]) {
			return true
		}
	}
	return p.matchWhole(module, name)
}

// matchWhole is match for a pattern that must reach the end of the name.
func (p resultPattern) matchWhole(module, name string) bool {
	path := module + "." + name
	for start := range len(module) + 2 {
		if (start == 0 || path[start-1] == '.') && p.Match(path[start:]) {
			return true
		}
	}
	return false
}
