package configurator

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/selector"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A policy is an <autoroute> element: who gets routes to what, and what paths cost.
type policy struct {
	sources, destinations selector.Selector
	metric                string
	nodes, links          []setCost
	*paths
}

// A setCost is a <node> or <link> element.
type setCost struct {
	selector.Selector
	cost float64
}

var metrics = []string{"hopCount", "delay", "dataRate", "errorRate"}

func (c *configurator) readPolicies(elements []subset.Element) {
	for _, e := range elements {
		e.Allow("sourceHosts", "destinationInterfaces", "metric")
		p := &policy{
			sources: selectorOf(e, "sourceHosts"), destinations: selectorOf(e, "destinationInterfaces"),
			metric: cmp.Or(e.Get("metric"), metrics[0]),
		}
		if !slices.Contains(metrics, p.metric) {
			e.Fail("there is no metric %q; choose one of %s", p.metric, strings.Join(metrics, ", "))
		}
		if !c.anyNode(p.sources) || !c.anyInterface(p.destinations) {
			c.warnOfNoMatch(e)
		}
		for _, child := range e.Elements() {
			c.readCost(p, child)
		}
		c.policies = append(c.policies, p)
	}
	if len(c.policies) == 0 {
		c.policies = []*policy{{metric: metrics[0]}}
	}
}

func (c *configurator) readCost(p *policy, e subset.Element) {
	var matches bool
	switch e.Tag {
	case "node":
		e.Allow("hosts", "cost")
		hosts := selectorOf(e, "hosts")
		p.nodes, matches = append(p.nodes, setCost{hosts, costOf(e)}), c.anyNode(hosts)
	case "link":
		e.Allow("interfaces", "cost")
		interfaces := selectorOf(e, "interfaces")
		p.links, matches = append(p.links, setCost{interfaces, costOf(e)}), c.anyInterface(interfaces)
	default:
		e.FailTag("node", "link")
	}
	if !matches {
		c.warnOfNoMatch(e)
	}
}

func (c *configurator) anyNode(s selector.Selector) bool {
	return slices.ContainsFunc(c.nodes, func(n *inet.Node) bool { return selectsNode(s, n) })
}

func (c *configurator) anyInterface(s selector.Selector) bool {
	return slices.ContainsFunc(c.nodes, func(n *inet.Node) bool {
		return slices.ContainsFunc(n.Interfaces(), func(i *inet.Interface) bool { return selectsInterface(s, i) })
	})
}

func costOf(e subset.Element) float64 {
	text := e.Need("cost")
	if text == "infinite" {
		return math.Inf(1)
	}
	cost, err := strconv.ParseFloat(text, 64)
	if err != nil || !(cost >= 0) {
		e.Fail("cost=%q must be a number that is not negative, or infinite", text)
	}
	return cost
}

// nodeCost is for passing through a node.
func (p *policy) nodeCost(n *inet.Node) float64 {
	if !n.Forwards() && !n.IsSwitch() {
		return math.Inf(1)
	}
	for _, set := range p.nodes {
		if selectsNode(set.Selector, n) {
			return set.cost
		}
	}
	return 0
}

// linkCost is for sending from an interface to its peer. A channel that has nothing to measure costs least.
func (p *policy) linkCost(from, to *inet.Interface, least float64) float64 {
	for _, set := range p.links {
		if selectsInterface(set.Selector, from) || selectsInterface(set.Selector, to) {
			return set.cost
		}
	}
	if p.metric == "hopCount" {
		return 1
	}
	cost := 0.0
	for g := from.Link().Wire(); g != nil; g = g.Next() {
		if channel := g.Channel(); channel != nil {
			cost += p.channelCost(channel)
		}
	}
	if cost == 0 || p.metric == "errorRate" {
		cost += least
	}
	return cost
}

func (p *policy) channelCost(channel *module.Component) float64 {
	param := func(name string) float64 {
		if !channel.HasParam(name) {
			return 0
		}
		return channel.Param(name).Float()
	}
	switch {
	case p.metric == "delay":
		return param("delay")
	case p.metric == "errorRate":
		// Costs add where chances of success multiply.
		const packetBits = 1024 * 8
		return -math.Log1p(-param("per")) - float64(packetBits*math.Log1p(-param("ber")))
	case param("datarate") > 0:
		return 1 / param("datarate")
	}
	return 0
}
