package configurator

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/selector"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
)

// A rule is an <interface> element.
type rule struct {
	subset.Element
	hosts, names, towards selector.Selector
	address, netmask      template
	mtu                   int  // or 0
	unnumbered            bool // it has address=""
	matched               bool
}

// A template is an address in which some bytes are x, and so are left to the configurator.
type template struct{ value, fixed inet.Addr }

func (t template) allows(a inet.Addr) bool { return (a^t.value)&t.fixed == 0 }

func readTemplate(e subset.Element, attribute string) (t template) {
	text := e.Get(attribute)
	if text == "" {
		return t
	}
	parts := strings.Split(text, ".")
	for _, part := range parts {
		t.value, t.fixed = t.value<<8, t.fixed<<8
		number, err := strconv.ParseUint(part, 10, 8)
		if len(parts) != 4 || err != nil && part != "x" {
			e.Fail("%s=%q must be four parts, each a number from 0 to 255 or an x, as in 10.0.x.x", attribute, text)
		}
		if err == nil {
			t.value, t.fixed = t.value|inet.Addr(number), t.fixed|0xff
		}
	}
	return t
}

func readRule(e subset.Element) *rule {
	flags := []string{"add-static-route", "add-default-route", "add-subnet-route"}
	e.Allow(append([]string{"hosts", "names", "towards", "among", "address", "netmask", "mtu", "metric"}, flags...)...)
	for _, flag := range flags {
		if value, ok := e.Attr(flag); ok && value != "true" {
			e.Fail("%s=%q is outside nedsim's subset of INET; choose the nodes with <autoroute sourceHosts=...>", flag, value)
		}
	}
	r := &rule{
		Element: e, hosts: selectorOf(e, "hosts"), names: selectorOf(e, "names"), towards: selectorOf(e, "towards"),
		address: readTemplate(e, "address"), netmask: readTemplate(e, "netmask"),
	}
	if among := selectorOf(e, "among"); among != nil {
		if r.hosts != nil || r.towards != nil {
			e.Fail("among stands for both hosts and towards; leave those out")
		}
		r.hosts, r.towards = among, among
	}
	if len(prefixLengths(r.netmask)) == 0 {
		e.Fail("%q is no netmask; its bits must be ones and then zeros, as in 255.255.240.0", e.Get("netmask"))
	}
	address, given := e.Attr("address")
	r.unnumbered = given && address == ""
	if text, ok := e.Attr("mtu"); ok {
		mtu, err := strconv.ParseUint(text, 10, 16)
		if err != nil || mtu < 68 {
			e.Fail("mtu=%q must be a number of bytes from 68 to 65535", text)
		}
		r.mtu = int(mtu)
	}
	return r
}

func (r *rule) selects(i *inet.Interface, s *segment) bool {
	if r.names != nil && !r.names.Match(i.Name()) || !selectsNode(r.hosts, i.Node()) {
		return false
	}
	leadsTo := func(other *inet.Interface) bool {
		return other != nil && other.Node() != i.Node() && selectsNode(r.towards, other.Node())
	}
	return r.towards == nil || leadsTo(i.Peer()) || slices.ContainsFunc(s.members, leadsTo)
}

// configureInterfaces applies to each interface the first rule that selects it.
func (c *configurator) configureInterfaces(elements []subset.Element) {
	var rules []*rule
	for _, e := range elements {
		rules = append(rules, readRule(e))
	}
	var subnets []*subnet
	for _, s := range c.segments {
		first := len(subnets)
		for _, i := range s.members {
			r := firstSelecting(rules, i, s)
			if r == nil {
				continue
			}
			if r.mtu != 0 {
				i.MTU = r.mtu
			}
			if r.unnumbered || slices.ContainsFunc(subnets[first:], func(n *subnet) bool { return n.admit(i, r) }) {
				continue
			}
			added := &subnet{segment: s}
			added.admit(i, r)
			subnets = append(subnets, added)
		}
	}
	c.warnOfIdleRules(rules)
	if c.assignAddresses {
		c.numberSubnets(subnets)
	}
}

func firstSelecting(rules []*rule, i *inet.Interface, s *segment) *rule {
	for _, r := range rules {
		if r.selects(i, s) {
			r.matched = true
			return r
		}
	}
	return nil
}

// warnOfIdleRules passes over a last rule for "all the rest", of which there may be none.
func (c *configurator) warnOfIdleRules(rules []*rule) {
	for _, r := range rules {
		selectsAny := func(s *segment) bool {
			return slices.ContainsFunc(s.members, func(i *inet.Interface) bool { return r.selects(i, s) })
		}
		if !r.matched && len(c.segments) > 0 && !slices.ContainsFunc(c.segments, selectsAny) {
			c.warnOfNoMatch(r.Element)
		}
	}
}
