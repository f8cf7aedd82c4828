package config

import (
	"slices"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// entryIndex holds a configuration's entries by their last names. The runs share it.
type entryIndex struct {
	entries    []*Entry
	parameters map[string][]int
	options    map[string][]int
	wild       []int // parameter keys with wildcards in the last name

	mutex  sync.RWMutex
	tables map[tableKey]*table
}

type tableKey struct {
	option      bool
	name, owner string
}

// A table is the entries that could set one name. It is made when a build first asks for it.
type table struct {
	key       tableKey
	members   []int // places in the entries
	index     index
	universal bool // the first member matches every path
}

func (x *entryIndex) init(entries []*Entry) {
	x.entries, x.parameters, x.options = entries, map[string][]int{}, map[string][]int{}
	x.tables = map[tableKey]*table{}
	for i, e := range entries {
		switch {
		case e.kind == objectOptionEntry:
			x.options[e.name] = append(x.options[e.name], i)
		case e.kind != parameterEntry:
		case e.owner != nil:
			x.parameters[e.name] = append(x.parameters[e.name], i)
		default:
			x.wild = append(x.wild, i)
		}
	}
}

// table returns nil if no entry could match.
func (x *entryIndex) table(key tableKey) *table {
	x.mutex.RLock()
	t, ok := x.tables[key]
	x.mutex.RUnlock()
	if !ok {
		t = x.newTable(key)
		x.mutex.Lock()
		x.tables[key] = t
		x.mutex.Unlock()
	}
	return t
}

func (x *entryIndex) newTable(key tableKey) *table {
	members := slices.Clone(x.options[key.name])
	if !key.option {
		members = slices.Clone(x.parameters[key.name])
		for _, i := range x.wild {
			if x.entries[i].pattern.MayEndIn(key.name) {
				members = append(members, i)
			}
		}
		slices.Sort(members)
	}
	if key.owner != "" {
		last := key.owner[strings.LastIndexByte(key.owner, '.')+1:]
		members = slices.DeleteFunc(members, func(i int) bool {
			owner := x.entries[i].owner
			return owner != nil && !owner.MayEndIn(last)
		})
	}
	if len(members) == 0 {
		return nil
	}
	patterns := make([]*pattern.Pattern, len(members))
	for k, i := range members {
		patterns[k] = x.entries[i].owner
		if patterns[k] == nil {
			patterns[k] = x.entries[i].pattern
		}
	}
	t := &table{key: key, members: members, index: newIndex(patterns)}
	if owner := x.entries[members[0]].owner; owner != nil {
		// With the owner's name known, **.name and **.*:mean match whatever path comes before it.
		tail, anyPath := strings.CutPrefix(owner.String(), "**.")
		t.universal = owner.String() == "**" || anyPath && key.owner != "" && !strings.Contains(tail+key.owner, ".")
	}
	return t
}
