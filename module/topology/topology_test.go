package topology_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/topology"
)

var (
	ports = []module.GateDecl{{Name: "in", Direction: module.In, Vector: true}, {Name: "out", Direction: module.Out, Vector: true}}
	node  = &module.Type{Name: "Node", Kind: module.CompoundKind, Gates: ports, Properties: module.Properties{{Name: "node"}}}
	box   = &module.Type{Name: "Box", Kind: module.CompoundKind, Gates: ports}
)

type network struct {
	*module.Builder
	root  *module.Module
	nodes []*module.Module
}

func newNetwork(t *testing.T, names ...string) *network {
	b, err := module.NewBuilder(module.Settings{StructureOnly: true})
	require.NoError(t, err)
	n := &network{Builder: b, root: b.Module(nil, box, "Net", -1)}
	for _, name := range names {
		n.nodes = append(n.nodes, b.Module(n.root, node, name, -1))
	}
	return n
}

func (n *network) newGate(m *module.Module, side module.Direction) *module.Gate {
	size := len(n.Gates(m, int(side), side))
	n.SetGateSize(m, int(side), size+1)
	return n.Gates(m, int(side), side)[size]
}

func (n *network) link(from, to int) topology.Link {
	link := topology.Link{From: n.newGate(n.nodes[from], module.Out), To: n.newGate(n.nodes[to], module.In)}
	n.Connect(link.From, link.To, nil)
	return link
}

func (n *network) graph() *topology.Graph {
	return topology.Extract(n.root, topology.HasProperty("node"))
}

func TestLinksPassThroughOtherModules(t *testing.T) {
	n := newNetwork(t, "a")
	rack := n.Module(n.root, box, "rack", -1)
	a, b := n.nodes[0], n.Module(rack, node, "b", -1)
	from, through, to := n.newGate(a, module.Out), n.newGate(rack, module.In), n.newGate(b, module.In)
	cable := n.Channel(through, &module.Type{Name: "Cable", Kind: module.ChannelKind}, "cable")
	n.Connect(from, through, nil)
	n.Connect(through, to, cable)
	n.newGate(a, module.Out) // leads nowhere

	g := n.graph()
	assert.Equal(t, []*module.Module{a, b}, g.Nodes())
	require.Equal(t, []topology.Link{{From: from, To: to}}, g.Links(a))
	assert.Empty(t, g.Links(b))
	assert.Empty(t, g.Links(rack))
	var channels []string
	for channel := range g.Links(a)[0].Channels() {
		channels = append(channels, channel.Name())
	}
	assert.Equal(t, []string{"cable"}, channels)
}

func TestShortestPaths(t *testing.T) {
	n := newNetwork(t, "a", "b", "c", "d")
	direct, slow, fast, onward, cut := n.link(0, 2), n.link(0, 1), n.link(0, 1), n.link(1, 2), n.link(2, 3)
	costs := map[topology.Link]float64{direct: 5, slow: 2, fast: 1, onward: 3, cut: math.Inf(1)}
	byCost := n.graph().Weigh(func(l topology.Link) float64 { return costs[l] })
	for _, c := range []struct {
		costs    *topology.Costs
		from, to int
		links    []topology.Link
		cost     float64
	}{
		{n.graph().Weigh(nil), 0, 3, []topology.Link{direct, cut}, 2},
		{n.graph().Weigh(nil), 0, 1, []topology.Link{slow}, 1},
		{byCost, 0, 2, []topology.Link{fast, onward}, 4},
		{byCost, 0, 3, nil, math.Inf(1)},
		{byCost, 3, 0, nil, math.Inf(1)},
		{byCost, 3, 3, nil, 0},
	} {
		links, cost := c.costs.From(n.nodes[c.from]).To(n.nodes[c.to])
		assert.Equal(t, c.links, links)
		assert.Equal(t, c.cost, cost)
	}
}

func TestTiesAlwaysGoTheSameWay(t *testing.T) {
	n := newNetwork(t, "a", "b", "c", "d", "e", "z")
	for middle := 1; middle <= 4; middle++ {
		n.link(0, middle)
		n.link(middle, 5)
	}
	for range 50 {
		links, _ := n.graph().Weigh(nil).From(n.nodes[0]).To(n.nodes[5])
		require.Equal(t, "b", links[0].To.Owner().Name())
	}
}

func TestRoutesBreakTiesFromTheTarget(t *testing.T) {
	n := newNetwork(t, "a", "b", "c", "d", "alone")
	for _, ends := range [][2]int{{0, 1}, {0, 2}, {2, 3}, {1, 3}} {
		n.link(ends[0], ends[1])
		n.link(ends[1], ends[0])
	}
	costs := n.graph().Weigh(nil)
	for from, gate := range []int{0, 0, 0, 1} {
		routes := costs.To(n.nodes[3-from])
		link, _ := routes.Next(n.nodes[from])
		assert.Equal(t, gate, link.From.Index(), from)
		assert.Equal(t, 2.0, routes.Cost(n.nodes[from]))
	}

	routes := n.graph().Weigh(func(l topology.Link) float64 {
		return map[string]float64{"a": 1, "b": 5, "c": 1, "d": 1}[l.From.Owner().Name()]
	}).To(n.nodes[0])
	link, _ := routes.Next(n.nodes[3])
	assert.Equal(t, "c", link.To.Owner().Name())
	for _, node := range []*module.Module{n.nodes[0], n.nodes[4], n.root} {
		_, ok := routes.Next(node)
		assert.False(t, ok)
	}
	assert.Equal(t, math.Inf(1), routes.Cost(n.nodes[4]))
}

func TestMisuseFailsTheRun(t *testing.T) {
	n := newNetwork(t, "a", "b")
	n.link(0, 1)
	err := n.Simulation().Call(func() { n.graph().Weigh(func(topology.Link) float64 { return -1 }) })
	assert.ErrorContains(t, err, "costs must be 0 or more")

	n = newNetwork(t)
	assert.ErrorContains(t, n.Simulation().Call(func() { n.graph().Weigh(nil).From(n.root) }), "not in the graph")
}
