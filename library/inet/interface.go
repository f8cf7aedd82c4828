package inet

import (
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/module"
)

// An Interface joins a node to a link.
type Interface struct {
	// MTU is the length of the longest datagram that the link carries.
	MTU int
	// MAC is the address on a shared link, and 0 on a point-to-point link.
	MAC MAC

	link    Link
	node    *Node
	addr    Addr
	carrier bool
	subnet  Prefix
	module  *module.Module
}

// A Link is the protocol that drives an interface, such as PPP or an Ethernet MAC.
type Link interface {
	// Transmit takes a packet whose LinkHeader is filled in, and queues, sends or drops it.
	Transmit(p *Packet)
	// Wire returns the output gate that leads to the other end, or nil for a radio.
	Wire() *module.Gate
}

// AddInterface gives the node an interface, which is named after its module: eth[0] is eth0. It has no carrier yet.
func (n *Node) AddInterface(m *module.Module, link Link, mtu int) *Interface {
	i := &Interface{MTU: mtu, link: link, node: n, module: m}
	n.interfaces = append(n.interfaces, i)
	return i
}

// Interfaces returns the node's interfaces, without the loopback. The slice must not be changed.
func (n *Node) Interfaces() []*Interface { return n.interfaces }

// Interface returns the interface with a name such as ppp0, or nil.
func (n *Node) Interface(name string) *Interface {
	for _, i := range n.interfaces {
		if i.Name() == name {
			return i
		}
	}
	return nil
}

// InterfaceWith returns the interface, of any node, that has an address, or nil.
func (n *Node) InterfaceWith(a Addr) *Interface { return n.network.byAddr[a] }

// NewMAC returns an address that has not been given out in this simulation.
func (n *Node) NewMAC() MAC {
	n.network.lastMAC++
	return n.network.lastMAC
}

// Name returns the name, such as eth0.
func (i *Interface) Name() string {
	if index := i.module.Index(); index >= 0 {
		return i.module.Name() + strconv.Itoa(index)
	}
	return i.module.Name()
}

// String returns the node and the name, as in router%eth0.
func (i *Interface) String() string { return i.node.ShortPath() + "%" + i.Name() }

// Node returns the node that has the interface.
func (i *Interface) Node() *Node { return i.node }

// Module returns the interface's module, such as eth[0].
func (i *Interface) Module() *module.Module { return i.module }

// Link returns the protocol that drives the interface.
func (i *Interface) Link() Link { return i.link }

// Addr returns the interface's address, or 0.
func (i *Interface) Addr() Addr { return i.addr }

// Subnet returns the addresses that are on the interface's link.
func (i *Interface) Subnet() Prefix { return i.subnet }

// IsBroadcast reports whether an address stands for every node on the interface's link.
func (i *Interface) IsBroadcast(a Addr) bool {
	const withoutBroadcast = 31 // RFC 3021
	return a == Broadcast || a == i.subnet.Last() && i.subnet.Bits < withoutBroadcast
}

// SetAddr gives the interface an address, in a subnet with a prefix of so many bits.
func (i *Interface) SetAddr(a Addr, bits int) {
	delete(i.node.network.byAddr, i.addr)
	i.node.addrs = append(slices.DeleteFunc(i.node.addrs, func(old Addr) bool { return old == i.addr }), a)
	i.addr, i.subnet = a, Prefix{a & Prefix{Bits: bits}.Mask(), bits}
	i.node.network.byAddr[a] = i
	i.node.Routes.Changed()
}

// Carrier reports whether the link is connected and enabled.
func (i *Interface) Carrier() bool { return i.carrier }

// SetCarrier is how a link reports that it has come up or gone down.
func (i *Interface) SetCarrier(carrier bool) {
	i.carrier = carrier
	i.node.Routes.Changed()
}

// Peer returns the interface at the other end of the wire, or nil.
func (i *Interface) Peer() *Interface {
	wire := i.link.Wire()
	if wire == nil {
		return nil
	}
	end := wire.End()
	if far, ok := end.Owner().Object().(interface{ Interface() *Interface }); ok && end.Direction() == module.In {
		return far.Interface()
	}
	return nil
}

// Transmit hands a packet to the link. Its LinkHeader must have a Type and, on a shared link, addresses.
func (i *Interface) Transmit(p *Packet) {
	p.Link.Length = uint16(p.Bytes())
	i.link.Transmit(p)
}

// Deliver passes a packet from the link up to the node.
func (i *Interface) Deliver(p *Packet) {
	p.Arrival = i
	i.node.layer.Receive(p)
}
