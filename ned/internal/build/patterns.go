package build

import (
	"iter"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A rule is one pattern assignment.
type rule struct {
	*syntax.Param
	pattern *pattern.Pattern
	order   int
}

// A block is the pattern assignments of one type or body.
type block struct {
	byLastName map[string][]*rule
	wild       []*rule // their last name has wildcards
	sets       map[string]*ruleSet
}

// A ruleSet is the rules of a block that could set one name. Those that start
// with a plain name are filed under it, so a generated file with a pattern for
// each submodule takes linear time.
type ruleSet struct {
	byFirstName map[string][]*rule
	others      []*rule
}

// A patternScope is an ancestor that has patterns. The scopes form a list from the inside out.
type patternScope struct {
	*block
	context context
	depth   int
	outer   *patternScope
}

type scopedRules struct {
	*patternScope
	*ruleSet
}

// block returns the patterns among some lines, or nil.
func (b *Builder) block(p *plan, lines []*syntax.Param) *block {
	if !slices.ContainsFunc(lines, func(line *syntax.Param) bool { return line.Head.IsPattern }) {
		return nil
	}
	if known := b.blocks[lines[0]]; known != nil {
		return known
	}
	k := &block{byLastName: map[string][]*rule{}, sets: map[string]*ruleSet{}}
	for i, line := range lines {
		if !line.Head.IsPattern {
			continue
		}
		compiled, err := pattern.Compile(line.Head.Text)
		if err != nil {
			p.note(source.Errorf(line.Head.Pos, "%v", err))
		} else if name, ok := compiled.LastName(); ok {
			k.byLastName[name] = append(k.byLastName[name], &rule{line, compiled, i})
		} else {
			k.wild = append(k.wild, &rule{line, compiled, i})
		}
	}
	b.blocks[lines[0]] = k
	return k
}

// addPatterns puts a block of p's own before those that it already passes down.
func (p *plan) addPatterns(k *block, inBody bool) {
	if k != nil {
		p.below = &patternScope{k, p.context(inBody), p.depth, p.below}
	}
}

// patternsFor returns the rules that could set a name, from the inside out.
func (h *patternScope) patternsFor(name string) (found []scopedRules) {
	for ; h != nil; h = h.outer {
		if set := h.rulesFor(name); set != nil {
			found = append(found, scopedRules{h, set})
		}
	}
	return found
}

func (k *block) rulesFor(name string) *ruleSet {
	set, known := k.sets[name]
	if known {
		return set
	}
	rules := slices.Clone(k.byLastName[name])
	for _, r := range k.wild {
		if name != "typename" && r.pattern.MayEndIn(name) {
			rules = append(rules, r)
		}
	}
	slices.SortFunc(rules, func(x, y *rule) int { return x.order - y.order })
	if len(rules) > 0 {
		set = &ruleSet{byFirstName: map[string][]*rule{}}
	}
	for _, r := range rules {
		if first, rest, _ := strings.Cut(r.Head.Text, "."); strings.ContainsAny(first, "*{") || strings.HasPrefix(rest, ".") {
			set.others = append(set.others, r)
		} else {
			set.byFirstName[first] = append(set.byFirstName[first], r)
		}
	}
	k.sets[name] = set
	return set
}

// matches yields the patterns that match the full path of a parameter, in the order in which they count.
func matches(patterns []scopedRules, path string) iter.Seq[origin] {
	return func(yield func(origin) bool) {
		for _, scoped := range patterns {
			below := path
			for range scoped.depth + 1 {
				_, below, _ = strings.Cut(below, ".")
			}
			first, _, _ := strings.Cut(below, ".")
			for x, y := scoped.byFirstName[first], scoped.others; len(x)+len(y) > 0; x = x[1:] {
				if len(x) == 0 || len(y) > 0 && y[0].order < x[0].order {
					x, y = y, x
				}
				if x[0].pattern.Match(below) && !yield(origin{value: x[0].Value, patternScope: scoped.patternScope}) {
					return
				}
			}
		}
	}
}
