package config

import (
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/ned/internal/source"
)

const (
	maxWarnings = 50
	// maxComparisons keeps the search for hidden lines quick in a generated file with thousands of
	// similar patterns. Beyond it only repeated keys are found.
	maxComparisons = 50_000
)

func (d *Document) warn(warning error) {
	if len(d.warnings) < maxWarnings {
		d.warnings = append(d.warnings, warning)
	}
}

// hiddenEntries warns of each entry that can never win, because an earlier one of the section
// matches everything that it does.
func (s *section) hiddenEntries() []error {
	var patterned []*Entry
	var patterns []*pattern.Pattern
	for _, e := range s.entries {
		if e.pattern != nil {
			patterned, patterns = append(patterned, e), append(patterns, e.pattern)
		}
	}
	x := newIndex(patterns)
	var warnings []error
	firstWithKey := map[string]*Entry{}
	seen, comparisons := 0, 0
	for _, e := range s.entries {
		earlier := firstWithKey[e.Key]
		if earlier == nil && e.kind != variableEntry {
			firstWithKey[e.Key] = e
		}
		if e.pattern != nil {
			if earlier == nil && comparisons < maxComparisons {
				// A key contains the terms of every pattern that covers it, so the index finds those.
				// Only earlier ones count: taking a later one merely ends the search.
				first := x.first(e.Key, 0, func(i int) bool {
					comparisons++
					return i >= seen || patterned[i].hides(e)
				})
				if first >= 0 && first < seen {
					earlier = patterned[first]
				}
			}
			seen++
		}
		if earlier != nil && earlier.hides(e) && len(warnings) < maxWarnings {
			warnings = append(warnings, e.HiddenBy(earlier))
		}
	}
	return warnings
}

// HiddenBy returns the warning for an entry that never wins.
func (e *Entry) HiddenBy(earlier *Entry) *source.Error {
	remedy := "move this line above that one, or remove it"
	if e.Key == earlier.Key {
		remedy = "keep only one of the two lines"
	}
	return source.Errorf(e.KeyPos, "%s has no effect: %s at %s always matches first", e.Key, earlier.Key, earlier.KeyPos).
		WithHint("the first match wins; %s", remedy)
}

// Overrides reports whether an entry that beats a later one is meant to: the later one is in a base
// section or an included file, or is a fallback for further paths.
func (e *Entry) Overrides(later *Entry) bool {
	_, below, _ := strings.Cut(e.Key, ".")
	_, laterBelow, _ := strings.Cut(later.Key, ".")
	isFallback := strings.Contains(later.Key, "**") || below != laterBelow && strings.ContainsAny(laterBelow, "*?{") || strings.Contains(laterBelow, "..")
	return e.Section != later.Section || e.includeDepth < later.includeDepth || isFallback && !e.hides(later)
}

func (e *Entry) hides(later *Entry) bool {
	const longestKey = 500
	switch {
	case e.kind != later.kind || e.kind == unmatchableEntry:
		return false
	case e.includeDepth < later.includeDepth:
		return false // overriding what a file includes is deliberate
	case e.kind == parameterEntry && e.Text == "default":
		return false // it is skipped for a parameter without a default
	case e.Key == later.Key:
		return true
	case e.name != "" && e.name != later.name, len(e.Key)+len(later.Key) > longestKey:
		return false
	}
	return e.pattern.Covers(later.pattern)
}
