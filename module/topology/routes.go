package topology

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// Routes holds the shortest paths from all nodes to one target.
type Routes struct {
	graph *Graph
	cost  []float64
	next  []*costedLink
}

// To finds the shortest paths to a node. The run fails if it is no node.
//
// Among equally short paths it chooses as OMNeT++'s cTopology does. The search
// spreads from the target along incoming links, in the order in which their
// modules were created, and a node keeps the first shortest path that reaches it.
func (c *Costs) To(target *module.Module) *Routes {
	count, id := len(c.graph.nodes), c.graph.idOf(target)
	if c.incoming == nil {
		c.findIncoming()
	}
	r := &Routes{c.graph, slices.Repeat([]float64{math.Inf(1)}, count), make([]*costedLink, count)}
	r.cost[id] = 0
	waiting := &frontier{{node: id}}
	for reached := 1; waiting.Len() > 0; {
		nearest := heap.Pop(waiting).(visit)
		if nearest.cost > r.cost[nearest.node] {
			continue // a shorter path was found meanwhile
		}
		for i := range c.incoming[nearest.node] {
			link := &c.incoming[nearest.node][i]
			if cost := nearest.cost + link.cost; cost < r.cost[link.from] {
				r.cost[link.from], r.next[link.from] = cost, link
				heap.Push(waiting, visit{link.from, cost, reached})
				reached++
			}
		}
	}
	return r
}

func (c *Costs) findIncoming() {
	nodes := c.graph.nodes
	c.incoming = make([][]costedLink, len(nodes))
	for from, neighbours := range c.neighbours {
		for _, to := range neighbours {
			c.incoming[to.ID()] = append(c.incoming[to.ID()], c.cheapest[[2]int64{int64(from), to.ID()}])
		}
	}
	for _, links := range c.incoming {
		slices.SortFunc(links, func(a, b costedLink) int { return cmp.Compare(nodes[a.from].ID(), nodes[b.from].ID()) })
	}
}

// Next returns the first link of a node's path to the target. There is none for the target itself.
func (r *Routes) Next(node *module.Module) (link Link, ok bool) {
	id, ok := r.graph.ids[node]
	if !ok || r.next[id] == nil {
		return Link{}, false
	}
	return r.next[id].Link, true
}

// Cost returns the cost of a node's path to the target, or +Inf if it has none.
func (r *Routes) Cost(node *module.Module) float64 {
	if id, ok := r.graph.ids[node]; ok {
		return r.cost[id]
	}
	return math.Inf(1)
}

// A frontier is a heap of the nodes to visit: the nearest first, and among those the first reached.
// The search is not gonum's because that leaves the order of ties open.
type frontier []visit

type visit struct {
	node  int64
	cost  float64
	order int
}

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(v any)   { *f = append(*f, v.(visit)) }

func (f frontier) Less(i, j int) bool {
	return f[i].cost < f[j].cost || f[i].cost == f[j].cost && f[i].order < f[j].order
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
