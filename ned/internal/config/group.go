package config

import (
	"iter"
	"maps"
	"slices"
)

// A Group is the entries of a run that could set one parameter or per-object option. Ask for it
// once per name and keep it: when it is nil, or has an entry for All, no path need be built.
// Every method works on a nil Group. A path here is that of the owner, without the name itself.
type Group struct {
	run     *Run
	entries []*Entry
	table   *table
}

// Params returns the entries that could set a parameter of the given name, or nil.
func (r *Run) Params(name string) *Group { return r.group(tableKey{name: name}) }

// ObjectOption returns the entries for a per-object option such as "typename" or "rng-0", or nil.
func (r *Run) ObjectOption(name string) *Group { return r.group(tableKey{option: true, name: name}) }

// ObjectOptionNames returns the per-object options that have entries, sorted.
func (r *Run) ObjectOptionNames() []string {
	return slices.Sorted(maps.Keys(r.config.byName.options))
}

func (r *Run) group(key tableKey) *Group {
	t := r.config.byName.table(key)
	if t == nil {
		return nil
	}
	return &Group{run: r, entries: r.Entries(), table: t}
}

// Named narrows the group to owners that lie inside the network and have the given last name, such
// as the result "delay:mean".
func (g *Group) Named(owner string) *Group {
	if g == nil {
		return nil
	}
	key := g.table.key
	key.owner = owner
	return g.run.group(key)
}

// All returns the first entry if it matches every path, as **.name does, and else nil.
func (g *Group) All() *Entry {
	if g == nil || !g.table.universal {
		return nil
	}
	return g.entries[g.table.members[0]]
}

// First returns the entry that wins for the owner with the given path, or nil.
func (g *Group) First(path string) *Entry {
	if k := g.next(path, 0); k >= 0 {
		return g.entries[g.table.members[k]]
	}
	return nil
}

// Members yields the entries in search order.
func (g *Group) Members() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for k := 0; g != nil && k < len(g.table.members) && yield(g.entries[g.table.members[k]]); {
			k++
		}
	}
}

// Matches yields every entry that matches, in search order.
func (g *Group) Matches(path string) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for k := g.next(path, 0); k >= 0 && yield(g.entries[g.table.members[k]]); {
			k = g.next(path, k+1)
		}
	}
}

func (g *Group) next(path string, start int) int {
	if g == nil {
		return -1
	}
	return g.table.index.first(path, start, func(k int) bool {
		e := g.entries[g.table.members[k]]
		if e.owner != nil {
			return e.owner.Match(path)
		}
		return e.pattern.Match(path + "." + g.table.key.name)
	})
}
