package topology

import (
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/nedsim/nedsim/module"
)

// Costs is a graph whose links have been given costs.
type Costs struct {
	graph      *Graph
	neighbours [][]graph.Node // by node, in the order of its gates
	cheapest   map[[2]int64]costedLink
	incoming   [][]costedLink // by node; made by the first call of To
}

type costedLink struct {
	Link
	cost float64
	from int64
}

// Weigh gives each link a cost, or 1 if cost is nil. A link that costs +Inf is
// never used. The run fails if a cost is negative or NaN.
func (g *Graph) Weigh(cost func(Link) float64) *Costs {
	c := &Costs{graph: g, neighbours: make([][]graph.Node, len(g.nodes)), cheapest: map[[2]int64]costedLink{}}
	for from, links := range g.links {
		for _, link := range links {
			costed := costedLink{link, 1, int64(from)}
			if cost != nil {
				costed.cost = cost(link)
			}
			c.add(costed)
		}
	}
	return c
}

func (c *Costs) add(link costedLink) {
	if !(link.cost >= 0) {
		link.From.Owner().Fail("the link from gate %s costs %g; costs must be 0 or more", link.From, link.cost)
	}
	from, to := link.from, c.graph.ids[link.To.Owner()]
	ends := [2]int64{from, to}
	rival, parallel := c.cheapest[ends]
	if math.IsInf(link.cost, 1) || parallel && rival.cost <= link.cost {
		return
	}
	if !parallel {
		c.neighbours[from] = append(c.neighbours[from], simple.Node(to))
	}
	c.cheapest[ends] = link
}

// Paths holds the shortest paths from one node to all others.
type Paths struct {
	costs *Costs
	from  *module.Module
	tree  path.Shortest
}

// From finds the shortest paths from a node, by Dijkstra's algorithm. The run fails if it is no node.
func (c *Costs) From(node *module.Module) *Paths {
	return &Paths{c, node, path.DijkstraFrom(simple.Node(c.graph.idOf(node)), searchable{c})}
}

func (g *Graph) idOf(node *module.Module) int64 {
	id, ok := g.ids[node]
	if !ok {
		node.Fail("this module is not in the graph; select it when you call Extract")
	}
	return id
}

// To returns the links of a shortest path to a node, and its cost. Without a path the cost is +Inf.
func (p *Paths) To(node *module.Module) (links []Link, cost float64) {
	if node == p.from {
		return nil, 0
	}
	id, ok := p.costs.graph.ids[node]
	if !ok {
		return nil, math.Inf(1)
	}
	nodes, cost := p.tree.To(id)
	for i := 1; i < len(nodes); i++ {
		links = append(links, p.costs.cheapest[[2]int64{nodes[i-1].ID(), nodes[i].ID()}].Link)
	}
	return links, cost
}

// searchable shows Costs to gonum. Its own graph types would list neighbours in map order.
type searchable struct{ *Costs }

func (s searchable) From(id int64) graph.Nodes { return iterator.NewOrderedNodes(s.neighbours[id]) }

func (s searchable) Weight(from, to int64) (float64, bool) {
	link, ok := s.cheapest[[2]int64{from, to}]
	return link.cost, ok
}

func (s searchable) Edge(from, to int64) graph.Edge {
	if _, ok := s.Weight(from, to); !ok {
		return nil
	}
	return simple.Edge{F: simple.Node(from), T: simple.Node(to)}
}
