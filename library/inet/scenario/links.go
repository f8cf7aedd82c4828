package scenario

import (
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// gateOf finds a gate such as pppg[1], pppg$o[1] or out. For a whole inout gate it returns the half that goes one way.
func gateOf(e subset.Element, m *module.Module, attribute string, way module.Direction) (found *module.Gate, whole bool) {
	name := e.Need(attribute)
	var names []string
	for g := range m.AllGates() {
		if g.Direction() != way {
			continue
		}
		if g.FullName() == name || g.String() == name {
			return g, g.OtherHalf() != nil && !strings.Contains(name, "$")
		}
		names = append(names, g.String())
	}
	if len(names) == 0 {
		names = []string{"none"}
	}
	e.Fail("%s has no %v gate %s; it has %s (numEthInterfaces and numPppInterfaces give a node spare ones)", m.Path(), way, name, phrase.List(names, 10))
	return nil, false
}

// connectionsOf returns the gates at which the connections that an element names begin.
// It names them by src-gate, or by dest-module for all between the two modules.
func connectionsOf(e subset.Element) (starts []*module.Gate) {
	source := moduleOf(e, "src-module")
	add := func(g *module.Gate, bothWays bool) {
		if g.Next() != nil {
			starts = append(starts, g)
		}
		if bothWays && g.OtherHalf().Previous() != nil {
			starts = append(starts, g.OtherHalf().Previous())
		}
	}
	if _, byModule := e.Attr("dest-module"); !byModule || e.Get("src-gate") != "" {
		add(gateOf(e, source, "src-gate", module.Out))
		return starts
	}
	destination := moduleOf(e, "dest-module")
	for g := range source.AllGates() {
		if g.Direction() == module.Out && g.Next() != nil && g.Next().Owner() == destination {
			add(g, g.OtherHalf() != nil)
		}
	}
	return starts
}

func disconnect(e subset.Element) func() {
	e.Allow("t", "src-module", "src-gate", "dest-module", "dest-gate")
	starts := connectionsOf(e)
	return func() {
		if len(starts) == 0 {
			e.Reader.Warnf("%s finds nothing connected there", e.Where())
		}
		for _, g := range starts {
			e.Reader.Disconnect(g)
		}
	}
}

func connect(e subset.Element) func() {
	e.Allow("t", "src-module", "src-gate", "dest-module", "dest-gate", "channel-type")
	from, wholeFrom := gateOf(e, moduleOf(e, "src-module"), "src-gate", module.Out)
	to, wholeTo := gateOf(e, moduleOf(e, "dest-module"), "dest-gate", module.In)
	if wholeFrom != wholeTo {
		e.Fail("one gate is a whole inout gate and the other is not; name both whole, or one half of each, as in pppg$o[0] and pppg$i[1]")
	}
	spec := module.ChannelSpec{Type: e.Get("channel-type"), Params: map[string]any{}}
	for _, param := range e.Elements() {
		if param.Tag != "param" {
			param.FailTag("param")
		}
		param.Allow("name", "value", "expr")
		spec.Params[param.Need("name")] = valueOf(param, false)
	}
	return func() {
		defer blame(e)
		if wholeFrom {
			e.Reader.ConnectPorts(module.Port{In: from.OtherHalf(), Out: from}, module.Port{In: to, Out: to.OtherHalf()}, spec)
		} else {
			e.Reader.Connect(from, to, spec)
		}
	}
}

// blame, when deferred, adds the element's place to a failure.
func blame(e subset.Element) {
	recovered := recover()
	if failure, ok := recovered.(*module.Error); ok {
		e.Check(failure.Err)
	}
	if recovered != nil {
		panic(recovered)
	}
}
