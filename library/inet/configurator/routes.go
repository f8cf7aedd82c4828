package configurator

import "github.com/nedsim/nedsim/library/inet"

// computeRoutes takes a snapshot of the network, from which RouteFrom answers until the next one.
func (c *configurator) computeRoutes() {
	started := c.Simulation().Events() > 0
	c.graph = newGraph(c.nodes, func(i *inet.Interface) bool {
		n := i.Node()
		switch {
		case n.Deleted() || i.Addr() == 0 && !n.IsSwitch():
			return false
		case !c.recompute:
			return true
		case started:
			return i.Carrier() && n.Up()
		}
		return i.Carrier() && n.StartsUp()
	})
	for _, p := range c.policies {
		p.paths = newPaths(c.graph, p, c.minLinkWeight)
	}
	for _, n := range c.nodes {
		n.Routes.SetSource(c)
	}
}

// RouteFrom implements [inet.RouteSource].
func (c *configurator) RouteFrom(n *inet.Node, destination inet.Addr) ([]inet.Hop, int) {
	target := c.interfaceFor(n, destination)
	for _, p := range c.policies {
		if !selectsNode(p.sources, n) {
			continue
		}
		if gateway := c.defaultGateway(n); gateway != nil {
			own := n.Interfaces()[0]
			if c.directRoutes && own.Subnet().Contains(destination) {
				return []inet.Hop{{Interface: own}}, own.Subnet().Bits
			}
			return []inet.Hop{{Interface: own, Gateway: gateway.Addr()}}, 0
		}
		if target == nil || target.Node() == n || !selectsInterface(p.destinations, target) {
			continue
		}
		if hops := p.firstHops(c.graph.index[n], c.graph.index[target.Node()]); len(hops) > 0 {
			if !c.ecmp {
				hops = hops[:1]
			}
			return hops, c.prefixLength(target, destination)
		}
	}
	return nil, 0
}

func (c *configurator) prefixLength(target *inet.Interface, destination inet.Addr) int {
	if target.Addr() == destination && (!c.subnetRoutes || c.onLink[target].shared) {
		return 32
	}
	return target.Subnet().Bits
}

// interfaceFor returns the interface with an address. For one that nobody has, it returns a router on that subnet, or nil.
func (c *configurator) interfaceFor(n *inet.Node, a inet.Addr) *inet.Interface {
	if i := n.InterfaceWith(a); c.onLink[i] != nil {
		return i
	}
	if s := holder(c.subnets, inet.Prefix{Addr: a, Bits: 32}); s != nil && c.subnetRoutes {
		for _, i := range s.members {
			if i.Node().Forwards() && i.Addr() != 0 && i.Subnet().Contains(a) {
				return i
			}
		}
	}
	return nil
}

// defaultGateway returns the router of a node that has one interface, on a link with one router. Otherwise it returns nil.
func (c *configurator) defaultGateway(n *inet.Node) *inet.Interface {
	if !c.defaultRoutes || len(n.Interfaces()) != 1 || n.IsSwitch() {
		return nil
	}
	own := n.Interfaces()[0]
	if gateway := c.onLink[own].onlyGateway(); gateway != nil && own.Addr() != 0 && gateway.Addr() != 0 {
		return gateway
	}
	return nil
}
