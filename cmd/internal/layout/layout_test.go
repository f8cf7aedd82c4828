package layout

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module/display"
)

func distance(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func TestVectorArrangements(t *testing.T) {
	for text, want := range map[string][]Point{
		"p=10,20,row,30":    {{10, 20}, {40, 20}, {70, 20}, {100, 20}},
		"p=10,20,c,30":      {{10, 20}, {10, 50}, {10, 80}, {10, 110}},
		"p=10,20,m,2,30,40": {{10, 20}, {40, 20}, {10, 60}, {40, 60}},
		"p=0,0,ring,50":     {{50, 0}, {0, 50}, {50, 100}, {100, 50}},
		"p=10,20":           {{10, 20}, {10, 100}, {10, 180}, {10, 260}},
	} {
		nodes := make([]Node, 4)
		for i := range nodes {
			nodes[i] = Node{display.Parse(text), "host", i}
		}
		for i, p := range Arrange(nodes, nil) {
			assert.InDelta(t, 0, distance(p, want[i]), 1e-9, "%s, member %d", text, i)
		}
	}
}

func TestFlowReadsFromLeftToRight(t *testing.T) {
	const sink, dispatcher, source, server = 0, 1, 2, 3
	p := Arrange(make([]Node, 4), []Edge{{source, dispatcher}, {dispatcher, server}, {server, dispatcher}, {dispatcher, sink}})
	assert.Less(t, p[source].X, p[dispatcher].X)
	assert.Less(t, p[dispatcher].X, p[server].X)
	assert.Less(t, p[dispatcher].X, p[sink].X)
}

func TestFreeNodeGoesBetweenPinnedNeighbours(t *testing.T) {
	p := Arrange([]Node{{Display: display.Parse("p=0,0")}, {Display: display.Parse("p=NaN,1")}, {Display: display.Parse("p=400,0")}, {}}, []Edge{{0, 1}, {1, 2}, {7, 1}})
	assert.Equal(t, []Point{{0, 0}, {200, 0}, {400, 0}, {0, 100}}, p)
}

func TestRingIsRound(t *testing.T) {
	var edges []Edge
	for i := range 12 {
		edges = append(edges, Edge{i, (i + 1) % 12})
	}
	p := Arrange(make([]Node, 12), edges)
	for i := range 6 {
		assert.InEpsilon(t, distance(p[0], p[6]), distance(p[i], p[i+6]), 0.05)
	}
}

func TestLargeGraphsAreRepeatableAndUncrowded(t *testing.T) {
	const n = 2500
	var mesh, star []Edge
	for i := 1; i < n; i++ {
		star = append(star, Edge{0, i})
		if i%50 > 0 {
			mesh = append(mesh, Edge{i - 1, i}, Edge{i, i - 1})
		}
		if i >= 50 {
			mesh = append(mesh, Edge{i - 50, i}, Edge{i, i - 50})
		}
	}
	for name, edges := range map[string][]Edge{"mesh": mesh, "star": star, "unconnected": nil} {
		p := Arrange(make([]Node, n), edges)
		require.Equal(t, p, Arrange(make([]Node, n), edges), name)
		closest := math.Inf(1)
		for i := range p {
			for _, q := range p[:i] {
				closest = min(closest, distance(p[i], q))
			}
		}
		assert.Greater(t, closest, gap-2, name)
		if name == "mesh" {
			for _, e := range edges {
				require.Less(t, distance(p[e.From], p[e.To]), 3*Spacing, "the mesh is folded")
			}
		}
	}
}

func TestEmptyGraph(t *testing.T) { assert.Empty(t, Arrange(nil, nil)) }
