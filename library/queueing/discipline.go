package queueing

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// A discipline decides which waiting job is next.
type discipline uint8

const (
	fifo discipline = iota
	lifo
	randomOrder
	byClass
	shortestFirst
	processorSharing // only in a Facility
)

var disciplineNames = []string{"fifo", "lifo", "random", "priority", "sjf", "ps"}

// disciplineOf reads the parameter discipline, which may be any up to last.
func disciplineOf(m *module.Module, last discipline) discipline {
	return discipline(choice(m, "discipline", disciplineNames[:last+1]...))
}

// choice returns which of the names a string parameter is.
func choice(m *module.Module, param string, names ...string) int {
	name := m.Param(param).Text()
	i := slices.Index(names, name)
	if i < 0 {
		m.Fail("there is no %s %q; choose one of %s", param, name, strings.Join(names, ", "))
	}
	return i
}
