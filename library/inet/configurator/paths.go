package configurator

import (
	"container/heap"
	"math"
	"slices"

	"github.com/nedsim/nedsim/library/inet"
)

// A graph is the nodes and wires as they were when the routes were computed.
type graph struct {
	nodes []*inet.Node
	index map[*inet.Node]int32
	edges []edge
	first []int32 // node v has edges[first[v]:first[v+1]], in the order of the neighbours
}

type edge struct {
	from, to  *inet.Interface
	neighbour int32
}

func newGraph(nodes []*inet.Node, usable func(*inet.Interface) bool) *graph {
	g := &graph{nodes: nodes, index: make(map[*inet.Node]int32, len(nodes)), first: []int32{0}}
	for v, n := range nodes {
		g.index[n] = int32(v)
	}
	for v, n := range nodes {
		for _, i := range n.Interfaces() {
			peer := i.Peer()
			if peer == nil || !usable(i) || !usable(peer) {
				continue
			}
			if neighbour, known := g.index[peer.Node()]; known {
				g.edges = append(g.edges, edge{i, peer, neighbour})
			}
		}
		slices.SortStableFunc(g.edges[g.first[v]:], func(a, b edge) int { return int(a.neighbour - b.neighbour) })
		g.first = append(g.first, int32(len(g.edges)))
	}
	return g
}

// paths finds the cheapest paths of a graph under one policy. It searches from
// the destination, once for all sources, and only when a packet asks the way.
// Package topology would give one path for each pair, where ECMP needs all.
type paths struct {
	*graph
	out, in   []float64 // by edge: the cost of sending along it, and against it
	through   []float64 // by node
	distances map[int32][]float64
}

func newPaths(g *graph, p *policy, leastCost float64) *paths {
	made := &paths{graph: g, distances: map[int32][]float64{}}
	for _, e := range g.edges {
		made.out = append(made.out, p.linkCost(e.from, e.to, leastCost))
		made.in = append(made.in, p.linkCost(e.to, e.from, leastCost))
	}
	for _, n := range g.nodes {
		made.through = append(made.through, p.nodeCost(n))
	}
	return made
}

// firstHops returns how the cheapest paths between two nodes begin. The one by the neighbour that was declared first comes first.
func (p *paths) firstHops(from, to int32) []inet.Hop {
	// A node with one link shares the search of its neighbour.
	root := to
	if e := p.first[to]; p.first[to+1] == e+1 {
		root = p.edges[e].neighbour
		if math.IsInf(p.in[e], 1) || from != root && math.IsInf(p.through[root], 1) {
			return nil
		}
	}
	return p.follow(from, root, to, p.distancesTo(root))
}

// follow goes on through switches, as the gateway is the next node that has IP.
func (p *paths) follow(at, root, to int32, distance []float64) (hops []inet.Hop) {
	const rounding = 1 + 1e-12
	for e := p.first[at]; e < p.first[at+1] && !math.IsInf(distance[at], 1); e++ {
		via := p.edges[e]
		v := via.neighbour
		closer := distance[v] < distance[at] && p.out[e]+p.toll(v, root)+distance[v] <= distance[at]*rounding
		switch {
		case !closer && (at != root || v != to):
		case !p.nodes[v].IsSwitch():
			hops = append(hops, inet.Hop{Interface: via.from, Gateway: via.to.Addr()})
		default:
			for _, beyond := range p.follow(v, root, to, distance) {
				hops = append(hops, inet.Hop{Interface: via.from, Gateway: beyond.Gateway})
			}
		}
	}
	return hops
}

func (p *paths) toll(v, root int32) float64 {
	if v == root {
		return 0
	}
	return p.through[v]
}

// distancesTo is Dijkstra's algorithm, against the direction of travel.
func (p *paths) distancesTo(root int32) []float64 {
	if known := p.distances[root]; known != nil {
		return known
	}
	const mostKept = 1 << 25 // distances, which is 256 MiB
	if len(p.distances)*len(p.nodes) > mostKept {
		clear(p.distances)
	}
	distance := slices.Repeat([]float64{math.Inf(1)}, len(p.nodes))
	distance[root] = 0
	open := frontier{{root, 0}}
	for len(open) > 0 {
		nearest := heap.Pop(&open).(reached)
		if nearest.distance > distance[nearest.node] {
			continue
		}
		for e := p.first[nearest.node]; e < p.first[nearest.node+1]; e++ {
			v, d := p.edges[e].neighbour, p.in[e]+p.toll(nearest.node, root)+nearest.distance
			if d == nearest.distance {
				d = math.Nextafter(d, math.Inf(1)) // or links without cost could make a loop
			}
			if d < distance[v] {
				distance[v] = d
				if !math.IsInf(p.through[v], 1) {
					heap.Push(&open, reached{v, d})
				}
			}
		}
	}
	p.distances[root] = distance
	return distance
}

type reached struct {
	node     int32
	distance float64
}

// A frontier is a heap of nodes, the nearest first.
type frontier []reached

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(a, b int) bool { return f[a].distance < f[b].distance }
func (f frontier) Swap(a, b int)      { f[a], f[b] = f[b], f[a] }
func (f *frontier) Push(x any)        { *f = append(*f, x.(reached)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
