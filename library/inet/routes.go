package inet

import (
	"cmp"
	"slices"
)

// A Hop is a way out of a node.
type Hop struct {
	Interface *Interface
	Gateway   Addr // the next router, or 0 if the destination itself is on the link
}

// A Route leads to the addresses of a prefix.
type Route struct {
	Prefix Prefix
	Hop
	Metric int // of routes with the same prefix, the lowest wins
}

// A RouteSource works out routes when they are first needed, so that a large
// network never holds those that it does not use. The configurator is one.
type RouteSource interface {
	// RouteFrom returns the equally good hops to a destination, if any, and the length of the prefix that they are for.
	RouteFrom(n *Node, destination Addr) (hops []Hop, bits int)
}

// A RoutingTable chooses the route with the longest prefix. If several have
// the same, an added route comes first, then an interface's own subnet, then the source's.
type RoutingTable struct {
	known map[Addr][]Hop // the answers since the last change
	// recent repeats some of them, each at a place that its address gives, which is quicker than the map.
	// Only a busy table has it.
	recent  *[1 << recentBits]answer
	lookups int

	node   *Node
	routes []Route // best first
	source RouteSource
	// NoSubnets leaves out the route that each interface has to its own subnet.
	NoSubnets bool
}

const recentBits = 8

type answer struct {
	destination Addr
	hops        []Hop // nil if the place is empty
}

// Add enters a route.
func (t *RoutingTable) Add(r Route) {
	at, _ := slices.BinarySearchFunc(t.routes, r, func(old, added Route) int {
		return cmp.Or(added.Prefix.Bits-old.Prefix.Bits, cmp.Compare(old.Metric, added.Metric), -1)
	})
	t.routes = slices.Insert(t.routes, at, r)
	t.Changed()
}

// Remove takes out the added routes for a prefix.
func (t *RoutingTable) Remove(prefix Prefix) {
	t.routes = slices.DeleteFunc(t.routes, func(r Route) bool { return r.Prefix == prefix })
	t.Changed()
}

// Added returns the routes from Add, longest prefix first. The slice must not be changed.
func (t *RoutingTable) Added() []Route { return t.routes }

// SetSource says who supplies further routes.
func (t *RoutingTable) SetSource(source RouteSource) {
	t.source = source
	t.Changed()
}

// Changed makes the table forget its answers. A source calls it when its routes change.
func (t *RoutingTable) Changed() { t.known, t.recent, t.lookups = nil, nil, 0 }

// Lookup returns the equally good hops to a destination, or none. The slice must not be changed.
func (t *RoutingTable) Lookup(destination Addr) []Hop {
	if t.recent == nil {
		t.lookups++
		if t.lookups > 4<<recentBits {
			t.recent = new([1 << recentBits]answer)
		}
		return t.remembered(destination)
	}
	const golden = 0x9e3779b9 // Fibonacci hashing
	place := &t.recent[uint32(destination)*golden>>(32-recentBits)]
	if place.destination != destination || place.hops == nil {
		*place = answer{destination, t.remembered(destination)}
	}
	return place.hops
}

func (t *RoutingTable) remembered(destination Addr) []Hop {
	hops, ok := t.known[destination]
	if !ok {
		if t.known == nil {
			t.known = map[Addr][]Hop{}
		}
		hops = t.search(destination)
		t.known[destination] = hops
	}
	return hops
}

func (t *RoutingTable) search(destination Addr) (hops []Hop) {
	longest := -1
	for _, r := range t.routes {
		if r.Prefix.Contains(destination) {
			hops, longest = []Hop{r.Hop}, r.Prefix.Bits
			break
		}
	}
	for _, i := range t.node.interfaces {
		if !t.NoSubnets && i.addr != 0 && i.carrier && i.subnet.Bits > longest && i.subnet.Contains(destination) {
			hops, longest = []Hop{{Interface: i}}, i.subnet.Bits
		}
	}
	if t.source != nil {
		if computed, bits := t.source.RouteFrom(t.node, destination); len(computed) > 0 && bits > longest {
			return computed
		}
	}
	return hops
}
