package inet

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// ResolveParam returns the address that a string parameter names, as [Node.Resolve] does. The run fails if there is none.
func ResolveParam(m *module.Module, name string) Addr {
	addr, err := NodeOf(m).Resolve(m.Param(name).Text())
	if err != nil {
		subset.FailParam(m, name, "%w", err)
	}
	return addr
}

// ResolveParamList is ResolveParam for any number of names, separated by spaces.
func ResolveParamList(m *module.Module, name string) (addrs []Addr) {
	for word := range strings.FieldsSeq(m.Param(name).Text()) {
		addr, err := NodeOf(m).Resolve(word)
		if err != nil {
			subset.FailParam(m, name, "%w", err)
		}
		addrs = append(addrs, addr)
	}
	return addrs
}

// Resolve returns the address that a name stands for. Addresses exist from StageStart on. The forms are
//
//	10.0.0.1        a dotted address
//	host[2]         the first address of a node
//	router%ppp1     that of one interface
//	router>host[2]  that of the interface towards a neighbour
func (n *Node) Resolve(name string) (Addr, error) {
	name = strings.TrimSuffix(strings.TrimSpace(name), "(ipv4)")
	switch {
	case name == "":
		return 0, errors.New("the address is empty; give the path of a node, such as host[0], or a dotted address")
	case strings.Contains(name, ":") || strings.HasSuffix(name, ")"):
		return 0, fmt.Errorf("%q is no IPv4 address, and only IPv4 is in nedsim's subset of INET", name)
	case name[0] >= '0' && name[0] <= '9':
		addr, err := ParseAddr(name)
		if addr.IsMulticast() {
			return 0, fmt.Errorf("%v is a multicast address, and multicast is outside nedsim's subset of INET; send to each node, or broadcast", addr)
		}
		return addr, err
	}
	path, qualifier := name, ""
	if at := strings.IndexAny(name, "%>"); at >= 0 {
		path, qualifier = name[:at], name[at:]
	}
	node, err := n.nodeAt(path)
	if err != nil {
		return 0, err
	}
	addr, err := node.addrOf(qualifier)
	if addr == 0 && err == nil {
		err = fmt.Errorf("%s has no IP address; the network needs an Ipv4NetworkConfigurator with an <interface> that selects it", name)
	}
	return addr, err
}

func (n *Node) nodeAt(path string) (*Node, error) {
	m := n.Find(path)
	if m == nil {
		var paths []string
		for _, other := range n.network.nodes {
			paths = append(paths, other.ShortPath())
		}
		if near := phrase.Nearest(path, paths); near != "" {
			return nil, fmt.Errorf("there is no node %q; did you mean %q?", path, near)
		}
		return nil, fmt.Errorf("there is no node %q; the nodes are %s", path, phrase.List(paths, 8))
	}
	node, ok := m.Object().(*Node)
	if !ok {
		return nil, fmt.Errorf("%s is a %s, and not a node; name a host or router", path, m.Type().Name)
	}
	return node, nil
}

// addrOf takes what follows the node's path in a name.
func (n *Node) addrOf(qualifier string) (Addr, error) {
	switch {
	case qualifier == "":
		return n.firstAddr(), nil
	case qualifier == "%lo0":
		return Loopback, nil
	case qualifier == "%routerId":
		var highest Addr
		for _, i := range n.interfaces {
			highest = max(highest, i.addr)
		}
		return highest, nil
	case qualifier[0] == '>':
		return n.addrTowards(qualifier[1:])
	}
	if i := n.Interface(qualifier[1:]); i != nil {
		return i.addr, nil
	}
	names := []string{"lo0"}
	for _, i := range n.interfaces {
		names = append(names, i.Name())
	}
	return 0, fmt.Errorf("%s has no interface %q; it has %s", n.ShortPath(), qualifier[1:], phrase.List(names, 8))
}

func (n *Node) addrTowards(path string) (Addr, error) {
	neighbour, err := n.nodeAt(path)
	if err != nil {
		return 0, err
	}
	for _, i := range n.interfaces {
		if peer := i.Peer(); peer != nil && peer.node == neighbour {
			return i.addr, nil
		}
	}
	for _, i := range n.interfaces { // through switches
		for _, other := range neighbour.interfaces {
			if i.addr != 0 && i.subnet == other.subnet {
				return i.addr, nil
			}
		}
	}
	return 0, fmt.Errorf("%s has no link to %s; name a neighbour, or an interface as in %[1]s%%eth0", n.ShortPath(), path)
}
