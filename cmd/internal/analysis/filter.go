package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/ned"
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
	Windows    Windows  // for a Study of vectors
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
	patterns    []resultPattern
	definitions []*definition
	grid        grid
}

func (f Filter) compile() (_ *selector, err error) {
	s := &selector{Filter: f}
	if !strings.ContainsFunc(f.Runs, unicode.IsLetter) && !strings.Contains(f.Runs, "$") { // a condition must wait for the variables
		if _, err := ned.ParseRunFilter(f.Runs, nil); err != nil {
			return nil, err
		}
	}
	if s.definitions, err = parseDefinitions(f.Derive...); err != nil {
		return nil, err
	}
	if s.grid, err = f.Windows.compile(); err != nil {
		return nil, err
	}
	for _, text := range f.Select {
		p, err := compilePattern(text)
		if err != nil {
			return nil, err
		}
		s.patterns = append(s.patterns, p)
	}
	return s, nil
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

// MeansUnlessModeIsNamed takes "waitingTime" to ask for the mean, and not also for its maximum and count.
func (s *selector) MeansUnlessModeIsNamed(list []*Series) []*Series {
	means := map[*Series]bool{}
	for _, series := range PreferMeans(list) {
		means[series] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(series *Series) bool {
		return !means[series] && !slices.ContainsFunc(s.patterns, func(p resultPattern) bool {
			return strings.Contains(p.String(), ":") && series.matches(p)
		})
	})
}

// InOrderOfPatterns sorts series by the first pattern that selects them.
func (s *selector) InOrderOfPatterns(list []*Series) []*Series {
	place := func(series *Series) int {
		return slices.IndexFunc(s.patterns, series.matches)
	}
	return slices.SortedStableFunc(slices.Values(list), func(a, b *Series) int { return place(a) - place(b) })
}

// matches takes an average for its first member.
func (s *Series) matches(p resultPattern) bool {
	if s.Members != nil {
		s = s.Members[0]
	}
	return p.match(s.Module, s.Name)
}
