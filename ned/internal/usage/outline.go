package usage

import (
	"fmt"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// An outline is the paths of the networks so far, with one element standing for each vector.
// It is where near misses come from.
type outline struct {
	networks map[string]bool
	parts    []*part
	known    map[partKey]bool
	visits   int
	absences []absence
	likes    map[string]bool // the general paths of what takes a type name
}

// A part is a module, a channel, or the place of a channel on a connection that has none.
type part struct {
	partKey
	path  string // of the instance that stands for the others
	sizes string // of the vectors on that path, in words
}

type partKey struct {
	general string // the path with [*] for each index
	of      *module.Type
}

const (
	mostParts  = 2_000
	mostVisits = 200_000
)

func newOutline() outline {
	return outline{networks: map[string]bool{}, known: map[partKey]bool{}, likes: map[string]bool{}}
}

func (o *outline) add(root *module.Component) {
	if root.Parent() == nil {
		o.networks[root.Name()] = true
	}
	var previous *module.Component
	walk(root, func(c *module.Component) bool {
		isNextElement := previous != nil && c.Index() > 0 && c.Parent() == previous.Parent() && c.Type() == previous.Type()
		previous = c
		// Elements of one type may still differ inside, so they are looked at while there is time.
		if isNextElement && o.visits > mostVisits/20 || o.visits > mostVisits {
			return false
		}
		o.addPart(c.Path(), c.Type(), c)
		if m := c.AsModule(); m != nil {
			o.addPlainConnections(m)
		}
		return true
	})
}

func (o *outline) addPlainConnections(m *module.Module) {
	for g := range m.AllGates() {
		if g.Next() != nil && g.Channel() == nil && g.Index() <= 0 {
			o.addPart(g.Path()+".channel", nil, &m.Component)
		}
	}
}

func (o *outline) addPart(path string, of *module.Type, c *module.Component) {
	o.visits++
	key := partKey{general: AnyIndex(path), of: of}
	if o.known[key] || len(o.parts) == mostParts {
		return
	}
	var sizes []string
	for ; c.Parent() != nil; c = &c.Parent().Component {
		if size, isVector := c.Parent().VectorSize(c.Name()); isVector {
			sizes = append(sizes, fmt.Sprintf("%s has %s", c.Name(), phrase.Plural(size, "element")))
		}
	}
	o.known[key] = true
	o.parts = append(o.parts, &part{key, path, strings.Join(sizes, " and ")})
}

// matching returns the parts that a pattern matches, whatever its indices are.
func (o *outline) matching(owner string) (parts []*part) {
	general := compile(AnyIndex(owner))
	for _, p := range o.parts {
		if general.Match(p.path) {
			parts = append(parts, p)
		}
	}
	return parts
}

// key returns a pattern for the part, as a user would write it.
func (p *part) key() string {
	if dot := strings.IndexByte(p.general, '.'); dot >= 0 {
		return "*" + p.general[dot:]
	}
	return "*"
}

// likeness scores how many of the names in a pattern are in a path, or nearly so.
func likeness(pattern, path string) (score int) {
	wanted, names := strings.Split(withoutIndices(pattern), "."), strings.Split(withoutIndices(path), ".")
	for _, w := range wanted {
		best := 0
		w = strings.ToLower(strings.Trim(w, "*"))
		for _, name := range names {
			name = strings.ToLower(name)
			switch {
			case w == "":
			case w == name:
				best = 8
			case phrase.Nearest(w, []string{name}) != "" || strings.HasPrefix(w, name) || strings.HasPrefix(name, w):
				best = max(best, 4)
			}
		}
		score += best
	}
	if len(wanted) == len(names) {
		score++
	}
	return score
}
