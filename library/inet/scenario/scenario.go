// Package scenario is the ScenarioManager, which changes a running network as an XML script says.
package scenario

import (
	"embed"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[manager]("inet.common.scenario.ScenarioManager")
}

type manager struct {
	module.Module
	script *module.XML `ned:"script"`
}

// A command looks up what an element names, and returns the change for the caller to make.
// So a script can be tried before the run, and a mistake does not wait for its time.
type command func(e subset.Element) (change func())

var commands = map[string]command{
	"set-param":         setParam,
	"set-channel-param": setChannelParam,
	"connect":           connect,
	"disconnect":        disconnect,
	"initiate":          initiate,
	"startup":           operation,
	"shutdown":          operation,
	"crash":             operation,
}

func commandOf(e subset.Element) command {
	if commands[e.Tag] == nil {
		e.FailTag(append(slices.Sorted(maps.Keys(commands)), "at")...)
	}
	return commands[e.Tag]
}

// steps returns the commands of an <at>, or else the element itself.
func steps(e subset.Element) []subset.Element {
	if e.Tag == "at" {
		e.Allow("t")
		return e.Elements()
	}
	return []subset.Element{e}
}

func (m *manager) Initialize() {
	root := subset.Element{XML: m.script, Reader: &m.Module}
	if root.Tag == "at" || commands[root.Tag] != nil {
		root.Fail("this element must be inside <scenario>")
	}
	for _, e := range root.Elements() {
		for _, step := range steps(e) {
			commandOf(step)(step)
			if _, timed := step.Attr("t"); timed && e.Tag == "at" {
				step.Fail("the <at> around it gives the time; leave out t")
			}
		}
		timer := m.NewMessage(e.Tag)
		timer.SetPayload(e)
		m.ScheduleAt(timer, m.timeOf(e))
	}
}

// timeOf takes a plain number as seconds.
func (m *manager) timeOf(e subset.Element) module.Time {
	text := strings.TrimSpace(e.Need("t"))
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	seconds, err := m.Simulation().ParamValue(&module.ParamDecl{Name: "t", Type: module.DoubleParam, Unit: "s", Seconds: 1}, module.ValueText(text))
	if err != nil || !(seconds.(float64) >= 0) {
		e.Fail("t=%q is no time from 0s on; write it as in 10 or 1.5s", e.Get("t"))
	}
	t, err := m.Simulation().Resolution().Ticks(seconds.(float64))
	e.Check(err)
	return t
}

func (m *manager) HandleMessage(timer *module.Message) {
	for _, step := range steps(module.PayloadOf[subset.Element](timer)) {
		m.Infof("carries out %s", step.Where())
		commandOf(step)(step)()
	}
	m.Delete(timer)
}

// moduleOf finds the module whose path is an attribute.
func moduleOf(e subset.Element, attribute string) *module.Module {
	path := e.Need(attribute)
	if found := e.Reader.Find(path); found != nil {
		return found
	}
	var paths []string
	for m := range e.Reader.Simulation().Root().Modules() {
		_, short, _ := strings.Cut(m.Path(), ".")
		paths = append(paths, short)
	}
	if near := phrase.Nearest(path, paths); near != "" {
		e.Fail("there is no module %q; did you mean %q?", path, near)
	}
	e.Fail("there is no module %q; give a path such as host[0] or router.ppp[1].queue", path)
	return nil
}

func operation(e subset.Element) func() {
	e.Allow("t", "module")
	return operate(e, e.Tag)
}

func initiate(e subset.Element) func() {
	e.Allow("t", "module", "operation")
	name := strings.ToLower(e.Need("operation"))
	name = strings.TrimSuffix(name, "operation")
	for _, prefix := range []string{"inet::", "module", "node"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return operate(e, name)
}

func operate(e subset.Element, name string) func() {
	m := moduleOf(e, "module")
	node, ok := m.Object().(*inet.Node)
	if !ok {
		e.Fail("%s is no node, and only whole nodes start and stop; to take a link down, set its channel's disabled", m.Path())
	}
	switch name {
	case "startup", "start":
		return node.Startup
	case "shutdown", "stop", "crash":
		return func() { node.Shutdown(name == "crash") }
	}
	e.Fail("the operation %q is unknown, or outside nedsim's subset of INET; there are startup, shutdown and crash", e.Get("operation"))
	return nil
}
