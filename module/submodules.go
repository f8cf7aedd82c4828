package module

import (
	"cmp"
	"iter"
	"slices"
)

// inner holds the submodules of a compound module.
type inner struct {
	groups []*group
	byName map[string]*group // nil while there are few groups
}

// A group is a scalar submodule or a vector of them, which may have holes.
type group struct {
	name   string
	vector bool
	size   int // of a vector, with its holes
	// members are in the order of their indices. Those that were removed stay until they are half
	// of the list, which is then replaced and not changed, because a loop may be going through it.
	members []*Module
	removed int
}

func (m *Module) group(name string) *group {
	if m.inner == nil {
		return nil
	}
	if m.inner.byName != nil {
		return m.inner.byName[name]
	}
	for _, g := range m.inner.groups {
		if g.name == name {
			return g
		}
	}
	return nil
}

func (m *Module) addGroup(name string, vector bool) *group {
	if m.inner == nil {
		m.inner = new(inner)
	}
	in, added := m.inner, &group{name: name, vector: vector}
	in.groups = append(in.groups, added)
	const fewGroups = 12
	switch {
	case in.byName != nil:
		in.byName[name] = added
	case len(in.groups) > fewGroups:
		in.byName = map[string]*group{}
		for _, g := range in.groups {
			in.byName[g.name] = g
		}
	}
	return added
}

// search returns the position in members that an index has, or would have.
func (g *group) search(index int) (at int, found bool) {
	if index < len(g.members) && g.members[index].Index() == index {
		return index, true
	}
	return slices.BinarySearchFunc(g.members, index, func(m *Module, index int) int { return cmp.Compare(m.Index(), index) })
}

// add puts an element into a vector.
func (g *group) add(m *Module) {
	g.size = max(g.size, m.Index()+1)
	if len(g.members) == 0 || g.members[len(g.members)-1].index < m.index {
		g.members = append(g.members, m)
	} else if at, found := g.search(m.Index()); found {
		g.members[at] = m
	} else {
		g.members = slices.Insert(g.members, at, m)
	}
}

func (m *Module) removeSubmodule(sub *Module) {
	sub.extras().removed = true
	in, g := m.inner, m.group(sub.name)
	if !g.vector {
		delete(in.byName, g.name)
		at := slices.Index(in.groups, g)
		in.groups = slices.Concat(in.groups[:at], in.groups[at+1:]) // a loop may be going through the old list
		return
	}
	g.removed++
	if 2*g.removed > len(g.members) {
		g.members, g.removed = slices.DeleteFunc(slices.Clone(g.members), (*Module).removed), 0
	}
}

func (m *Module) removed() bool { return m.extra != nil && m.extra.removed }

// Submodule returns the submodule name[index], or with index -1 the scalar submodule name. It returns nil if there is none.
func (m *Module) Submodule(name string, index int) *Module {
	g := m.group(name)
	if g == nil || g.vector != (index >= 0) {
		return nil
	}
	if !g.vector {
		return g.members[0]
	}
	if at, found := g.search(index); found && (g.removed == 0 || !g.members[at].removed()) {
		return g.members[at]
	}
	return nil
}

// VectorSize returns the size of a submodule vector, and whether there is such a vector.
// Deleting an element leaves a hole, and its index is not used again.
func (m *Module) VectorSize(name string) (int, bool) {
	if g := m.group(name); g != nil && g.vector {
		return g.size, true
	}
	return 0, false
}

// Submodules yields the direct submodules in declaration order. The loop may create and delete modules.
func (m *Module) Submodules() iter.Seq[*Module] {
	return func(yield func(*Module) bool) {
		if m.inner == nil {
			return
		}
		for _, g := range m.inner.groups {
			for _, sub := range g.members {
				if (!m.sim.anyDeleted || !sub.removed()) && !yield(sub) {
					return
				}
			}
		}
	}
}
