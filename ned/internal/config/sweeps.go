package config

import (
	"iter"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// Keys yields the entries that may turn out to apply to nothing: parameters, per-object options and
// the seeds of generators. With each it tells whether the value has an iteration variable.
func (c *Config) Keys() iter.Seq2[*Entry, bool] {
	isLoop := func(name string) bool { return name != repetition && slices.Contains(c.loopNames(), name) }
	return func(yield func(*Entry, bool) bool) {
		for i, e := range c.entries {
			isKey := e.kind == parameterEntry || e.kind == objectOptionEntry || e.SeededGenerator() >= 0
			if isKey && !yield(e, slices.ContainsFunc(c.templates[i].variables(), isLoop)) {
				return
			}
		}
	}
}

// A Sweep is an iteration variable that multiplies the runs.
type Sweep struct {
	Name, Title string
	Pos         source.Pos
	Entries     []*Entry // that use it, or use a variable that depends on it
	Remedy      string   // the end of a hint: how to give it one value
}

// Sweeps returns the variables that take several values. It leaves out one that only other sections use.
func (c *Config) Sweeps() (sweeps []Sweep) {
	for slot, it := range c.loops {
		if it.name == repetition || it.leader != "" || !c.varies(slot) {
			continue
		}
		sweep, names := Sweep{Name: it.name, Title: it.String(), Pos: it.pos}, []string{it.name}
		if isIdentifier(it.name) {
			sweep.Remedy = "; to run only one value, use --set " + it.name + "=VALUE"
		}
		isNamed := func(name string) bool { return slices.Contains(names, name) }
		for _, inner := range c.loops[slot+1:] {
			if slices.ContainsFunc(inner.dependencies(), isNamed) {
				names = append(names, inner.name)
			}
		}
		for i, e := range c.entries {
			if slices.ContainsFunc(c.templates[i].variables(), isNamed) {
				sweep.Entries = append(sweep.Entries, e)
			}
		}
		if !isNamed(repetition) && (len(sweep.Entries) > 0 || !c.doc.mentions(it.name)) {
			sweeps = append(sweeps, sweep)
		}
	}
	return sweeps
}

func (c *Config) varies(slot int) bool {
	for i := slot; i < len(c.table); i += len(c.loops) {
		if c.table[i] != c.table[slot] {
			return true
		}
	}
	return false
}

func (d *Document) mentions(variable string) bool {
	return slices.ContainsFunc(d.sections, func(s *section) bool {
		return slices.ContainsFunc(s.entries, func(e *Entry) bool {
			return strings.Contains(e.Text, "$") && slices.Contains(parseDollarNames(e.Text).variables(), variable)
		})
	})
}

// Searches reports whether a configuration looks at the entries of a section: its own, or those of a base.
func (d *Document) Searches(configuration, sectionName string) bool {
	order, _ := d.searchOrder(configuration)
	return slices.ContainsFunc(order, func(s *section) bool { return s.name == sectionName })
}

// IsBase reports whether another section extends the named one, and so may complete it.
func (d *Document) IsBase(name string) bool {
	return slices.ContainsFunc(d.sections[1:], func(s *section) bool {
		e := s.own("extends")
		return name == General || e != nil && slices.Contains(words(e.Unquoted()), name)
	})
}
