package configurator

import (
	"cmp"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet"
)

// A subnet is the interfaces of a segment whose rules let them share a prefix. Usually that is all of them.
type subnet struct {
	segment *segment
	members []member
	network template // the bits that any member fixes
	clashes inet.Addr
	netmask template
}

type member struct {
	*inet.Interface
	*rule
}

func mask(bits int) inet.Addr { return inet.Prefix{Bits: bits}.Mask() }

// prefixLengths returns those that a netmask allows, longest first. 31 and 32 must be asked for.
func prefixLengths(netmask template) (lengths []int) {
	longest := 30
	if netmask.fixed&0xff != 0 {
		longest = 32
	}
	for bits := longest; bits >= 0; bits-- {
		if netmask.allows(mask(bits)) {
			lengths = append(lengths, bits)
		}
	}
	return lengths
}

// admit adds an interface, unless its rule contradicts those of the members.
func (n *subnet) admit(i *inet.Interface, r *rule) bool {
	if len(n.members) == 0 || n.members[len(n.members)-1].rule != r {
		netmask := template{n.netmask.value | r.netmask.value, n.netmask.fixed | r.netmask.fixed}
		clashes := n.clashes | (n.network.value^r.address.value)&n.network.fixed&r.address.fixed
		agree := (n.netmask.value^r.netmask.value)&n.netmask.fixed&r.netmask.fixed == 0
		if !agree || clashes != 0 && !slices.ContainsFunc(prefixLengths(netmask), func(bits int) bool { return clashes&mask(bits) == 0 }) {
			return false
		}
		n.network = template{n.network.value | r.address.value, n.network.fixed | r.address.fixed}
		n.netmask, n.clashes = netmask, clashes
	}
	n.members = append(n.members, member{i, r})
	return true
}

// hasChoice reports whether the configurator may choose where the subnet lies.
func (n *subnet) hasChoice() bool {
	lengths := prefixLengths(n.netmask)
	return len(lengths) == 0 || mask(lengths[0])&^n.network.fixed != 0
}

// A plan is the addresses that have been given out.
type plan struct {
	taken   []takenPrefix // in ascending order, and disjoint
	resume  map[search]inet.Addr
	lengths map[template][]int
}

type takenPrefix struct {
	inet.Prefix
	segment *segment
}

// A search is for a prefix of some length that fits a template.
type search struct {
	network template
	bits    int
}

// numberSubnets gives each subnet the longest prefix that has room, at the lowest free address.
func (c *configurator) numberSubnets(subnets []*subnet) {
	p := plan{resume: map[search]inet.Addr{}, lengths: map[template][]int{}}
	var later []*subnet
	for _, n := range subnets {
		if n.hasChoice() {
			later = append(later, n)
		} else {
			c.number(&p, n)
		}
	}
	for _, n := range later {
		c.number(&p, n)
	}
	c.subnets = p.taken
}

func (c *configurator) number(p *plan, n *subnet) {
	const privateNetwork = 10 << 24
	if n.network.fixed>>24 == 0 {
		n.network = template{n.network.value | privateNetwork, n.network.fixed | 0xff<<24}
	}
	if p.lengths[n.netmask] == nil {
		p.lengths[n.netmask] = prefixLengths(n.netmask)
	}
	var rival *segment
	for _, bits := range p.lengths[n.netmask] {
		if n.clashes&mask(bits) != 0 || int64(len(n.members)) > 1<<(32-bits) {
			continue
		}
		prefix, inTheWay := p.find(search{template{n.network.value & mask(bits), n.network.fixed & mask(bits)}, bits})
		if inTheWay == nil && n.assign(prefix) {
			p.take(prefix, n.segment)
			return
		}
		rival = cmp.Or(rival, inTheWay)
		if inTheWay != nil && !c.disjointSubnets && n.assign(prefix) {
			n.segment.shared, inTheWay.shared = true, true
			return
		}
	}
	n.explainFailure(rival, c.disjointSubnets)
}

func (n *subnet) explainFailure(rival *segment, disjoint bool) {
	seen := map[inet.Addr]member{}
	for _, m := range n.members {
		if m.address.fixed != inet.Broadcast {
			continue
		}
		other := cmp.Or(seen[m.address.value].Interface, m.Node().InterfaceWith(m.address.value))
		if other != nil {
			m.Fail("%v and %v would both have the address %v; put an x in it, or select one interface with names or towards", other, m.Interface, m.address.value)
		}
		seen[m.address.value] = m
	}
	first := n.members[0]
	if rival != nil && disjoint {
		first.Fail("the link of %v needs a subnet of its own, but that of %v has taken all that address=%q netmask=%q allows; "+
			"put an x in the network's part of the address, or set assignDisjunctSubnetAddresses = false",
			first.Interface, rival.members[0], first.Get("address"), first.Get("netmask"))
	}
	first.Fail("address=%q netmask=%q leaves no room for the %s on the link of %v, as a subnet's lowest and highest addresses are reserved; "+
		"use a shorter netmask, or more x", first.Get("address"), first.Get("netmask"), phrase.Plural(len(n.members), "interface"), first.Interface)
}

// next counts up in the free bits of an address, and reports false when they are used up.
func next(a, free inet.Addr) (inet.Addr, bool) {
	return a&^free | ((a|^free)+1)&free, a&free != free
}

// find returns the lowest free prefix. If there is none, it returns the lowest of all and a segment that has it.
func (p *plan) find(s search) (inet.Prefix, *segment) {
	free := mask(s.bits) &^ s.network.fixed
	for a, more := max(p.resume[s], s.network.value), true; more; a, more = next(a, free) {
		p.resume[s] = a
		if candidate := (inet.Prefix{Addr: a, Bits: s.bits}); holder(p.taken, candidate) == nil {
			return candidate, nil
		}
	}
	lowest := inet.Prefix{Addr: s.network.value, Bits: s.bits}
	return lowest, holder(p.taken, lowest)
}

func position(taken []takenPrefix, a inet.Addr) int {
	at, _ := slices.BinarySearchFunc(taken, a, func(t takenPrefix, a inet.Addr) int { return cmp.Compare(t.Last(), a) })
	return at
}

// holder returns a segment whose subnet overlaps a prefix, or nil.
func holder(taken []takenPrefix, prefix inet.Prefix) *segment {
	if at := position(taken, prefix.Addr); at < len(taken) && taken[at].Addr <= prefix.Last() {
		return taken[at].segment
	}
	return nil
}

func (p *plan) take(prefix inet.Prefix, s *segment) {
	p.taken = slices.Insert(p.taken, position(p.taken, prefix.Addr), takenPrefix{prefix, s})
}

// assign gives the members their addresses in a prefix, if there is one for each. Those that have no choice come first.
func (n *subnet) assign(prefix inet.Prefix) bool {
	chosen, used := make([]inet.Addr, len(n.members)), map[inet.Addr]bool{}
	if prefix.Bits < 31 {
		used[prefix.Addr], used[prefix.Last()] = true, true
	}
	resume := map[*rule]inet.Addr{}
	for _, hasChoice := range [...]bool{false, true} {
		for k, m := range n.members {
			free := ^prefix.Mask() &^ m.address.fixed
			if hasChoice != (free != 0) {
				continue
			}
			a, more := max(resume[m.rule], prefix.Addr|m.address.value&^prefix.Mask()), true
			for more && (used[a] || m.Node().InterfaceWith(a) != nil) {
				a, more = next(a, free)
			}
			if !more {
				return false
			}
			chosen[k], used[a], resume[m.rule] = a, true, a
		}
	}
	for k, m := range n.members {
		if a := chosen[k]; a>>24 == 0 || a.IsLoopback() || a>>28 >= 0xe {
			m.Fail("%v is a reserved address, and no interface can have it; choose another, such as 10.x.x.x", a)
		}
		m.SetAddr(chosen[k], prefix.Bits)
	}
	return true
}
