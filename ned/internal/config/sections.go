package config

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// maxAncestors bounds the work of linearizing, which grows with the cube of the number of bases.
const maxAncestors = 200

func checkSectionName(name string, pos source.Pos) error {
	if strings.HasPrefix(name, "-") || !isIdentifier(strings.ReplaceAll(name, "-", "_")) {
		return source.Errorf(pos, "%q cannot be the name of a section", name).
			WithHint("start with a letter or _, and go on with letters, digits, _ and -")
	}
	return nil
}

func (d *Document) sectionNames() []string {
	names := make([]string, len(d.sections))
	for i, s := range d.sections {
		names[i] = s.name
	}
	return names
}

// checkBases reports what is wrong with extends in any section, chosen or not.
func (d *Document) checkBases() error {
	var errs source.List
	l := linearizer{doc: d, done: map[*section][]*section{}}
	for _, s := range d.sections {
		if _, err := l.order(s); err != nil && !errs.Full() {
			errs.Add(err)
		}
	}
	return errs.Err()
}

// A linearizer works out in which order sections are searched.
type linearizer struct {
	doc   *Document
	done  map[*section][]*section
	chain []string
}

// order returns s and its ancestors by C3 linearization: each comes before its bases, and bases
// keep the order in which they are listed.
func (l *linearizer) order(s *section) ([]*section, error) {
	if order, ok := l.done[s]; ok {
		return order, nil
	}
	l.chain = append(l.chain, s.name)
	defer func() { l.chain = l.chain[:len(l.chain)-1] }()
	// A section that fails is reported once: from then on it counts as having no bases.
	order := []*section{s}
	defer func() { l.done[s] = order }()

	bases, err := l.bases(s)
	if err != nil {
		return nil, err
	}
	var lists [][]*section
	for _, base := range bases {
		list, err := l.order(base)
		if err != nil {
			return nil, err
		}
		lists = append(lists, list)
	}
	merged, ok := merge(append(lists, bases))
	switch {
	case len(merged) > maxAncestors:
		return nil, tooManyAncestors(s)
	case !ok:
		return nil, s.own("extends").Errorf("the bases of %s cannot be put in one order", s.name).
			WithHint("name each base once, before any section that it extends itself, and in the same order everywhere")
	}
	order = append(order, merged...)
	return order, nil
}

func tooManyAncestors(s *section) error {
	return s.own("extends").Errorf("%s has more than %d base sections, direct or not", s.name, maxAncestors)
}

func (l *linearizer) bases(s *section) ([]*section, error) {
	general, e := l.doc.sections[0], s.own("extends")
	var names []string
	if e != nil {
		names = words(e.Unquoted())
	}
	switch {
	case s == general && e != nil:
		return nil, e.Errorf("General cannot extend another section").WithHint("every section falls back on General")
	case s == general:
		return nil, nil
	case len(names) == 0:
		return []*section{general}, nil
	case len(names)+len(l.chain) > maxAncestors+1:
		return nil, tooManyAncestors(s)
	}
	bases := make([]*section, len(names))
	for i, name := range names {
		if first := slices.Index(l.chain, name); first >= 0 {
			return nil, e.Errorf("sections extend each other in a cycle: %s -> %s", strings.Join(l.chain[first:], " -> "), name)
		}
		bases[i] = l.doc.byName[name]
		if bases[i] == nil || name == CommandLine {
			return nil, e.Errorf("%s extends %q, but there is no such section", s.name, name).Suggest(name, l.doc.sectionNames())
		}
	}
	return bases, nil
}

// merge takes, again and again, the first head of a list that is in no list's tail.
func merge(lists [][]*section) (merged []*section, ok bool) {
	inTails := map[*section]int{}
	for _, list := range lists {
		for _, s := range list[min(1, len(list)):] {
			inTails[s]++
		}
	}
	for len(merged) <= maxAncestors {
		lists = slices.DeleteFunc(lists, func(list []*section) bool { return len(list) == 0 })
		free := slices.IndexFunc(lists, func(list []*section) bool { return inTails[list[0]] == 0 })
		if free < 0 {
			break
		}
		next := lists[free][0]
		merged = append(merged, next)
		for i, list := range lists {
			if list[0] == next {
				lists[i] = list[1:]
				if len(list) > 1 {
					inTails[list[1]]--
				}
			}
		}
	}
	return merged, len(lists) == 0
}
