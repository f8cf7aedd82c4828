package scenario

import (
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

func setParam(e subset.Element) func() {
	e.Allow("t", "module", "par", "value", "expr")
	return setter(e, &moduleOf(e, "module").Component)
}

// setChannelParam changes both directions of an inout gate, unless $o names one.
func setChannelParam(e subset.Element) func() {
	e.Allow("t", "src-module", "src-gate", "dest-module", "dest-gate", "par", "value", "expr")
	moduleOf(e, "src-module")
	each := func(found []*module.Gate) (changes []func()) {
		for _, g := range found {
			if g.Channel() != nil {
				changes = append(changes, setter(e, g.Channel()))
			}
		}
		return changes
	}
	changes := each(connectionsOf(e))
	return func() {
		if len(changes) == 0 {
			e.Fail("there is no connection with a channel there at this time")
		}
		for _, change := range changes {
			change()
		}
	}
}

// setter checks a parameter and its new value.
func setter(e subset.Element, c *module.Component) func() {
	name := e.Need("par")
	if !c.HasParam(name) {
		var names []string
		for _, p := range c.Type().Params {
			names = append(names, p.Name)
		}
		e.Fail("%s has no parameter %q; it has %s", c.Path(), name, phrase.List(names, 20))
	}
	param := c.Param(name)
	if !param.Decl().Mutable {
		e.Fail("the parameter %s of %s cannot change during a run, as it is not @mutable", name, c.Type().Name)
	}
	value := valueOf(e, param.Decl().Type == module.StringParam)
	_, err := c.Simulation().ParamValue(param.Decl(), value)
	e.Check(err)
	return func() { param.Set(value) }
}

// valueOf reads the attribute expr or value. A value for a string needs no quotes.
func valueOf(e subset.Element, isString bool) module.ValueText {
	if text, ok := e.Attr("expr"); ok {
		return module.ValueText(text)
	}
	text := e.Need("value")
	if isString && !strings.HasPrefix(text, `"`) {
		text = strconv.Quote(text)
	}
	return module.ValueText(text)
}
