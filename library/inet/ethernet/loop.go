package ethernet

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// loopSearch walks the running switches that are joined by live links.
type loopSearch struct {
	path    []*inet.Node
	visited map[*inet.Node]bool
}

// checkedSwitches spares each switch of a large LAN its own search before the first event.
type checkedSwitches struct{ visited map[*inet.Node]bool }

// refuseLoop fails the run if a flooded frame could circle, which it would do for ever.
func (r *relay) refuseLoop() {
	search := loopSearch{visited: map[*inet.Node]bool{}}
	if r.Simulation().Events() == 0 {
		checked := module.Shared[checkedSwitches](r.Simulation())
		if checked.visited == nil {
			checked.visited = search.visited
		}
		search.visited = checked.visited
	}
	if search.visited[r.Node] || !r.Node.Up() {
		return
	}
	if loop := search.from(r.Node, nil); loop != nil {
		var names []string
		for _, n := range loop {
			names = append(names, n.ShortPath())
		}
		r.Fail("the switches form a loop (%s), in which flooded frames would circle for ever; "+
			"spanning trees are outside nedsim's subset of INET, so remove or disable one of these links, or use routers", strings.Join(names, " - "))
	}
}

func (s *loopSearch) from(n *inet.Node, entry *inet.Interface) (loop []*inet.Node) {
	s.visited[n], s.path = true, append(s.path, n)
	for _, port := range n.Interfaces() {
		peer := port.Peer()
		if port == entry || peer == nil || !port.Link().Wire().LinkUp() || !relays(peer.Node()) {
			continue
		}
		if at := slices.Index(s.path, peer.Node()); at >= 0 {
			return append(s.path[at:], peer.Node())
		}
		if !s.visited[peer.Node()] {
			if loop = s.from(peer.Node(), peer); loop != nil {
				return loop
			}
		}
	}
	s.path = s.path[:len(s.path)-1]
	return nil
}

// relays reports whether a node is a switch that runs, or is about to.
func relays(n *inet.Node) bool {
	return n.IsSwitch() && (n.Up() || n.Simulation().Events() == 0 && n.StartsUp())
}
