package configurator

import (
	"cmp"
	"math/bits"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
)

// addRoute enters a <route> element into the tables of the nodes that it selects.
func (c *configurator) addRoute(e subset.Element) {
	e.Allow("hosts", "destination", "netmask", "gateway", "interface", "metric")
	metric, err := strconv.Atoi(cmp.Or(e.Get("metric"), "0"))
	if err != nil {
		e.Fail("metric=%q must be a whole number", e.Get("metric"))
	}
	hosts, matched := selectorOf(e, "hosts"), false
	for _, n := range c.nodes {
		if !n.IsSwitch() && selectsNode(hosts, n) {
			n.Routes.Add(inet.Route{Prefix: prefixOf(e, n), Hop: c.hopOf(e, n), Metric: metric})
			matched = true
		}
	}
	if !matched {
		c.warnOfNoMatch(e)
	}
}

func isAny(text string) bool { return text == "" || text == "*" || text == "0.0.0.0" }

func prefixOf(e subset.Element, n *inet.Node) (p inet.Prefix) {
	var err error
	if destination := e.Get("destination"); !isAny(destination) {
		p.Bits = 32
		p.Addr, err = n.Resolve(destination)
		e.Check(err)
	}
	switch text := e.Get("netmask"); {
	case text == "":
	case text == "*":
		p.Bits = 0
	case strings.HasPrefix(text, "/"):
		p.Bits, err = strconv.Atoi(text[1:])
		if err != nil || p.Bits < 0 || p.Bits > 32 {
			e.Fail("netmask=%q must be from /0 to /32, or dotted", text)
		}
	default:
		netmask, err := inet.ParseAddr(text)
		e.Check(err)
		p.Bits = bits.OnesCount32(uint32(netmask))
		if p.Mask() != netmask {
			e.Fail("%q is no netmask; its bits must be ones and then zeros, as in 255.255.240.0", text)
		}
	}
	p.Addr &= p.Mask()
	return p
}

// hopOf takes the interface from the gateway, or the gateway's address from the interface, where one is enough.
func (c *configurator) hopOf(e subset.Element, n *inet.Node) inet.Hop {
	candidates, gateway := n.Interfaces(), e.Get("gateway")
	if name := e.Get("interface"); name != "" {
		_, err := n.Resolve(n.Path() + "%" + name)
		if n.Interface(name) == nil {
			e.Check(err)
			e.Fail("a route cannot lead to %s; name an interface to a link", name)
		}
		candidates = []*inet.Interface{n.Interface(name)}
	}
	if isAny(gateway) {
		if len(candidates) != 1 {
			e.Fail("the route of %s needs a gateway or an interface", n.ShortPath())
		}
		return inet.Hop{Interface: candidates[0]}
	}
	addr, err := n.Resolve(gateway)
	e.Check(err)
	target := n.InterfaceWith(addr)
	wholeNode := target != nil && addr.String() != gateway && !strings.ContainsAny(gateway, "%>")
	for _, i := range candidates {
		for _, other := range c.onLink[i].members {
			if other != i && (other == target || wholeNode && other.Node() == target.Node()) {
				return inet.Hop{Interface: i, Gateway: other.Addr()}
			}
		}
	}
	from := n.ShortPath()
	if len(candidates) == 1 {
		from = candidates[0].String()
	}
	e.Fail("the gateway %s is not on a link of %s; name a neighbour (dumpAddresses lists the addresses)", gateway, from)
	return inet.Hop{}
}
