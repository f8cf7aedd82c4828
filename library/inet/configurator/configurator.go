// Package configurator gives every interface an address and every node its routes, as the XML parameter config says.
package configurator

import (
	"embed"
	"slices"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/selector"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[configurator]("inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator")
}

type configurator struct {
	module.Module
	config          *module.XML `ned:"config"`
	assignAddresses bool        `ned:"assignAddresses"`
	disjointSubnets bool        `ned:"assignDisjunctSubnetAddresses"`
	staticRoutes    bool        `ned:"addStaticRoutes"`
	defaultRoutes   bool        `ned:"addDefaultRoutes"`
	subnetRoutes    bool        `ned:"addSubnetRoutes"`
	directRoutes    bool        `ned:"addDirectRoutes"`
	minLinkWeight   float64     `ned:"minLinkWeight"`
	ecmp            bool        `ned:"ecmp"`
	recompute       bool        `ned:"recomputeRoutes"`
	recomputeDelay  module.Time `ned:"recomputeDelay"`

	nodes    []*inet.Node
	segments []*segment
	onLink   map[*inet.Interface]*segment
	subnets  []takenPrefix
	policies []*policy
	graph    *graph
	timer    *module.Message
}

// inCharge is the simulation's one configurator.
type inCharge struct{ *configurator }

func (c *configurator) Initialize() {
	subset.Check(&c.Module)
	first := module.Shared[inCharge](c.Simulation())
	if first.configurator != nil {
		c.Fail("the network already has the configurator %s; keep one, which configures all nodes", first.Path())
	}
	first.configurator = c
	if c.recomputeDelay < 0 {
		subset.FailParam(&c.Module, "recomputeDelay", "it must not be negative")
	}
}

func (c *configurator) Stages() int { return inet.StageAddresses + 1 }

func (c *configurator) InitializeStage(stage int) {
	if stage != inet.StageAddresses {
		return
	}
	elements := c.elementsByTag()
	c.nodes = inet.Nodes(c.Simulation())
	c.findSegments()
	c.configureInterfaces(elements["interface"])
	for _, e := range elements["route"] {
		c.addRoute(e)
	}
	c.readPolicies(elements["autoroute"])
	if c.staticRoutes {
		c.computeRoutes()
		c.watchForFailures()
	}
	c.dump()
}

func (c *configurator) elementsByTag() map[string][]subset.Element {
	root, byTag := subset.Element{XML: c.config, Reader: &c.Module}, map[string][]subset.Element{}
	tags := []string{"interface", "route", "autoroute"}
	if slices.Contains(tags, root.Tag) {
		root.Fail("this element must be inside <config>")
	}
	for _, e := range root.Elements() {
		if !slices.Contains(tags, e.Tag) {
			e.FailTag(tags...)
		}
		byTag[e.Tag] = append(byTag[e.Tag], e)
	}
	return byTag
}

func (c *configurator) watchForFailures() {
	if !c.recompute {
		return
	}
	c.timer = c.NewMessage("recomputeRoutes")
	changed := func() {
		if !c.timer.IsScheduled() && c.Simulation().Events() > 0 {
			c.ScheduleAfter(c.timer, c.recomputeDelay)
		}
	}
	root := c.Simulation().Root()
	root.Subscribe("nodeUp", func(*module.Signal, float64) { changed() })
	c.OnChange(root, func(change module.Change) {
		if change.From != nil || change.Kind == module.ModuleDeleted {
			changed()
		}
	})
}

func (c *configurator) HandleMessage(*module.Message) {
	c.Infof("recomputes the routes")
	c.computeRoutes()
}

// selectorOf reads an attribute with patterns. It returns nil, which matches everything here, if that is missing or empty.
func selectorOf(e subset.Element, attribute string) selector.Selector {
	s, err := selector.Parse(e.Get(attribute))
	if err != nil {
		e.Fail("%s: %w", attribute, err)
	}
	return s
}

// selectsNode takes a path with or without the network's name.
func selectsNode(s selector.Selector, n *inet.Node) bool {
	return s == nil || s.Match(n.ShortPath(), n.Path())
}

// selectsInterface takes the same, followed by a name such as eth0.
func selectsInterface(s selector.Selector, i *inet.Interface) bool {
	return s == nil || s.Match(i.Node().ShortPath()+"."+i.Name(), i.Node().Path()+"."+i.Name(), i.Module().Path())
}

func (c *configurator) warnOfNoMatch(e subset.Element) {
	c.Warnf("%s selects nothing; check its patterns against the nodes' paths, such as host[*] or **.router*", e.Where())
}
