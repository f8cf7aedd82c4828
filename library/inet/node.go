package inet

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// The stages of initialization after Initialize, in which interfaces and protocols join their node.
const (
	StageAddresses = 1 // the configurator assigns addresses and routes
	StageStart     = 2 // each node that is up calls Start
)

// A Node is the Go side of a host, router or switch. It joins the layers inside.
type Node struct {
	module.Module
	// Routes is the routing table.
	Routes RoutingTable

	layer        NetworkLayer
	transports   []transport
	addrs        []Addr
	interfaces   []*Interface
	network      *network
	up, isSwitch bool
	forwarding   bool
	status       *module.Signal `ned:"nodeUp"`
}

// A NetworkLayer takes packets from above and below: IPv4 in a host or router, and the relay in a switch.
type NetworkLayer interface {
	Send(p *Packet)
	Receive(p *Packet)
	// Reject drops a packet that Receive passed up, and tells its sender why. If by is nil, the layer itself drops it.
	Reject(p *Packet, by *module.Module, reason Reason)
}

// A Transport is a protocol above IP.
type Transport interface {
	// Receive takes a packet for this node, whose length is that of the transport's header and data.
	Receive(p *Packet)
	// ReceiveError is told of a packet that did not arrive. It must not keep e.
	ReceiveError(e *ICMPError)
}

type transport struct {
	protocol Protocol
	Transport
}

// Lifecycle is for a module in a node that works only while the node is up. The node finds such modules by itself.
type Lifecycle interface {
	// Start is called when addresses have been assigned, and at each later startup. Lower layers come first.
	Start()
	// Stop is called at a shutdown or crash, upper layers first. After a crash nothing may be sent.
	Stop(crashed bool)
}

func init() { module.Register[Node]("inet.node.base.NodeBase") }

// NodeOf returns the node that is or contains a module. The run fails if there is none.
func NodeOf(m *module.Module) *Node {
	n := nodeAround(m)
	if n == nil {
		m.Fail("%s works only inside a node; make it a submodule of a StandardHost or Router, such as one of its app[]", m.Type().Name)
	}
	return n
}

func nodeAround(m *module.Module) *Node {
	for ; m != nil; m = m.Parent() {
		if n, ok := m.Object().(*Node); ok {
			return n
		}
	}
	return nil
}

// Initialize enters the node into the network.
func (n *Node) Initialize() {
	subset.Check(&n.Module)
	n.network = networkOf(n.Simulation())
	n.network.nodes = append(n.network.nodes, n)
	n.Routes.node = n
	_, n.isSwitch = n.Type().Properties.Find("switch", "")
}

// Stages includes StageStart.
func (n *Node) Stages() int { return StageStart + 1 }

// InitializeStage starts the node, unless its status says otherwise.
func (n *Node) InitializeStage(stage int) {
	if stage != StageStart {
		return
	}
	if n.StartsUp() {
		n.Startup()
	} else {
		n.status.EmitBool(false)
	}
}

// HandleMessage is never called, as messages go to the modules inside.
func (n *Node) HandleMessage(*module.Message) {}

// Up reports whether the node is running.
func (n *Node) Up() bool { return n.up }

// StartsUp reports whether the node is running when the simulation begins.
func (n *Node) StartsUp() bool {
	status := n.Submodule("status", -1)
	return status == nil || strings.EqualFold(status.Param("initialStatus").Text(), "up")
}

// IsSwitch reports whether the node relays frames, and so is no hop to IP.
func (n *Node) IsSwitch() bool { return n.isSwitch }

// Startup starts a node that is down.
func (n *Node) Startup() {
	if n.up {
		return
	}
	n.up = true
	for _, member := range n.members() {
		member.Start()
	}
	n.status.EmitBool(true)
}

// Shutdown stops a node that is up, in good order or by a crash.
func (n *Node) Shutdown(crash bool) {
	if !n.up {
		return
	}
	for _, member := range slices.Backward(n.members()) {
		member.Stop(crash)
	}
	n.up = false
	n.status.EmitBool(false)
}

func (n *Node) members() (members []Lifecycle) {
	for m := range n.Modules() {
		if member, ok := m.Object().(Lifecycle); ok {
			members = append(members, member)
		}
	}
	return members
}

// ShortPath returns the path without the network's name, as a configuration writes it.
func (n *Node) ShortPath() string {
	_, path, _ := strings.Cut(n.Path(), ".")
	return path
}

// SetNetworkLayer says who takes the packets of the node's transports and interfaces.
func (n *Node) SetNetworkLayer(layer NetworkLayer) { n.layer = layer }

// Forwards reports whether the node passes on datagrams for others.
func (n *Node) Forwards() bool { return n.forwarding }

// SetForwarding changes that.
func (n *Node) SetForwarding(forwarding bool) { n.forwarding = forwarding }

// Register makes t receive the node's packets of a protocol.
func (n *Node) Register(protocol Protocol, t Transport) {
	if n.Transport(protocol) != nil {
		n.Fail("two modules handle %v; a node has room for one", protocol)
	}
	n.transports = append(n.transports, transport{protocol, t})
}

// Transport returns who has registered for a protocol, or nil.
func (n *Node) Transport(protocol Protocol) Transport {
	for i := range n.transports {
		if n.transports[i].protocol == protocol {
			return n.transports[i].Transport
		}
	}
	return nil
}

// Send hands a packet to IP. It never calls a transport back: what the node sends to itself arrives in a later event.
func (n *Node) Send(p *Packet) { n.layer.Send(p) }

// Reject drops a packet that a transport has received, and answers with an ICMP error if the reason has one.
func (n *Node) Reject(p *Packet, by *module.Module, reason Reason) { n.layer.Reject(p, by, reason) }

// Owns reports whether an address is the node's own.
func (n *Node) Owns(a Addr) bool {
	return slices.Contains(n.addrs, a) || a.IsLoopback()
}

// SourceFor returns the address from which the node sends to a destination, and the MTU
// of the first link. If there is no route, ok is false and the address is the node's first.
func (n *Node) SourceFor(destination Addr) (source Addr, mtu int, ok bool) {
	const loopbackMTU = 65535
	if n.Owns(destination) {
		return destination, loopbackMTU, true
	}
	if hops := n.Routes.Lookup(destination); len(hops) > 0 {
		return hops[0].Interface.addr, hops[0].Interface.MTU, true
	}
	const leastMTU = 576
	return n.firstAddr(), leastMTU, false
}

func (n *Node) firstAddr() Addr {
	for _, i := range n.interfaces {
		if i.addr != 0 {
			return i.addr
		}
	}
	return 0
}
