package subset

import (
	"errors"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func init() {
	ned.RegisterFunction("hasVisualizer", func() bool { return true })
	ned.RegisterFunction("moduleListByPath", moduleListByPath)
	ned.RegisterFunction("moduleListByNedType", moduleListByNedType)
}

// moduleListByPath returns the modules whose full path fits one of the patterns, as a list of addresses.
func moduleListByPath(c *module.Component, texts ...string) (string, error) {
	var patterns []*pattern.Pattern
	for _, text := range texts {
		p, err := pattern.Compile(text)
		if err != nil {
			return "", err
		}
		patterns = append(patterns, p)
	}
	return moduleList(c, func(m *module.Module) bool {
		path := m.Path()
		return slices.ContainsFunc(patterns, func(p *pattern.Pattern) bool { return p.Match(path) })
	})
}

// moduleListByNedType is moduleListByPath for the qualified names of types.
func moduleListByNedType(c *module.Component, types ...string) (string, error) {
	return moduleList(c, func(m *module.Module) bool { return slices.Contains(types, m.Type().Name) })
}

func moduleList(c *module.Component, wanted func(*module.Module) bool) (string, error) {
	if c == nil {
		return "", errors.New("there are no modules outside a network; use the function in a parameter's value")
	}
	var paths []string
	for m := range c.Simulation().Root().Modules() {
		if wanted(m) {
			paths = append(paths, m.Path())
		}
	}
	return strings.Join(paths, " "), nil
}
