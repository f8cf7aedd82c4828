package configurator

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// dump logs or writes what the parameters ask for.
func (c *configurator) dump() {
	for _, part := range []struct {
		param string
		log   func()
	}{{"dumpTopology", c.logTopology}, {"dumpLinks", c.logLinks}, {"dumpAddresses", c.logAddresses}, {"dumpRoutes", c.logRoutes}} {
		switch {
		case !c.Param(part.param).Bool():
		case c.Logging(module.LogInfo):
			part.log()
		default:
			c.Warnf("%s writes to the log at the level info, which is off; add --log info", part.param)
		}
	}
	if file := c.Param("dumpConfig").Text(); file != "" {
		if err := os.WriteFile(file, []byte(c.asXML()), 0o666); err != nil {
			subset.FailParam(&c.Module, "dumpConfig", "%w", err)
		}
	}
}

func (c *configurator) logTopology() {
	for _, n := range c.nodes {
		for _, i := range n.Interfaces() {
			if peer := i.Peer(); peer != nil {
				c.Infof("%v is wired to %v", i, peer)
			}
		}
	}
}

func (c *configurator) logLinks() {
	for k, s := range c.segments {
		c.Infof("link %d joins %v", k, s.members)
	}
}

func (c *configurator) logAddresses() {
	for _, i := range c.numbered() {
		c.Infof("%v has %v/%d", i, i.Addr(), i.Subnet().Bits)
	}
}

func (c *configurator) logRoutes() {
	for _, n := range c.nodes {
		for _, i := range n.Interfaces() {
			if i.Addr() != 0 && !n.Routes.NoSubnets {
				c.Infof("%s reaches %v on %s", n.ShortPath(), i.Subnet(), i.Name())
			}
		}
		for _, r := range c.routesOf(n) {
			via := ""
			if r.Gateway != 0 {
				via = fmt.Sprintf(" via %v", r.Gateway)
			}
			c.Infof("%s reaches %v on %s%s", n.ShortPath(), r.Prefix, r.Interface.Name(), via)
		}
	}
}

func (c *configurator) numbered() (all []*inet.Interface) {
	for _, n := range c.nodes {
		all = append(all, n.Interfaces()...)
	}
	return slices.DeleteFunc(all, func(i *inet.Interface) bool { return i.Addr() == 0 })
}

// routesOf spells out a node's written and computed routes.
func (c *configurator) routesOf(n *inet.Node) []inet.Route {
	routes := slices.Clone(n.Routes.Added())
	if !c.staticRoutes || n.IsSwitch() {
		return routes
	}
	known := map[inet.Prefix][]inet.Hop{}
	for _, s := range c.segments {
		for _, target := range s.members {
			hops, bits := c.RouteFrom(n, target.Addr())
			// What an added route or the node's own subnet hides is left out.
			if target.Addr() == 0 || len(hops) == 0 || !slices.Equal(hops, n.Routes.Lookup(target.Addr())) {
				continue
			}
			prefix := inet.Prefix{Addr: target.Addr() & mask(bits), Bits: bits}
			if slices.Equal(known[prefix], hops) || bits == target.Subnet().Bits && c.onLink[hops[0].Interface] == s && !n.Routes.NoSubnets {
				continue
			}
			if known[prefix] != nil {
				prefix = inet.Prefix{Addr: target.Addr(), Bits: 32}
			}
			known[prefix] = hops
			for _, hop := range hops {
				routes = append(routes, inet.Route{Prefix: prefix, Hop: hop})
			}
		}
	}
	return routes
}

// asXML returns a configuration that gives the same addresses and routes with addStaticRoutes = false.
func (c *configurator) asXML() string {
	var b strings.Builder
	b.WriteString("<config>\n")
	for _, i := range c.numbered() {
		fmt.Fprintf(&b, "    <interface hosts=%q names=%q address=\"%v\" netmask=\"%v\" mtu=\"%d\"/>\n",
			i.Node().ShortPath(), i.Name(), i.Addr(), i.Subnet().Mask(), i.MTU)
	}
	for _, n := range c.nodes {
		for _, r := range c.routesOf(n) {
			fmt.Fprintf(&b, "    <route hosts=%q destination=\"%v\" netmask=\"%v\" gateway=\"%v\" interface=%q metric=\"%d\"/>\n",
				n.ShortPath(), r.Prefix.Addr, r.Prefix.Mask(), r.Gateway, r.Interface.Name(), r.Metric)
		}
	}
	b.WriteString("</config>\n")
	return b.String()
}
