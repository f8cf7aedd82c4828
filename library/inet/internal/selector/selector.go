// Package selector matches names against a list of patterns, such as "eth0 ppp*".
package selector

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A Selector matches what any of its patterns matches.
type Selector []*pattern.Pattern

// Parse reads patterns that are separated by spaces.
func Parse(text string) (Selector, error) {
	var s Selector
	for word := range strings.FieldsSeq(text) {
		p, err := pattern.Compile(word)
		if err != nil {
			return nil, err
		}
		s = append(s, p)
	}
	return s, nil
}

// OfParam reads a string parameter. The run fails if it has a malformed pattern.
func OfParam(m *module.Module, name string) Selector {
	s, err := Parse(m.Param(name).Text())
	if err != nil {
		subset.FailParam(m, name, "%w", err)
	}
	return s
}

// Match reports whether a pattern matches one of the names.
func (s Selector) Match(names ...string) bool {
	return slices.ContainsFunc(s, func(p *pattern.Pattern) bool { return slices.ContainsFunc(names, p.Match) })
}
