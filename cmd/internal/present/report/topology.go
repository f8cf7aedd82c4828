package report

import (
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/layout"
	"github.com/nedsim/nedsim/module"
)

const (
	maxNetworks = 5 // the network, and the insides of a few compound types
	maxModules  = 2000
	maxLinks    = 10000
)

// A topology is the inside of one compound module.
type topology struct {
	modules []*module.Module
	links   []link
}

// A link stands for all connections between two modules.
type link struct {
	layout.Edge
	bothWays bool
}

// drawNetworks draws the network, and one instance of each compound type in it.
func drawNetworks(root *module.Module) (pictures []picture, excuse string) {
	drawn := map[string]bool{}
	for queue := []*module.Module{root}; len(queue) > 0 && len(pictures) < maxNetworks; queue = queue[1:] {
		parent := queue[0]
		t := topology{modules: slices.Collect(parent.Submodules())}
		if len(t.modules) == 0 {
			continue
		}
		var edges []layout.Edge
		if len(t.modules) <= maxModules {
			edges = t.connect()
		}
		if len(t.modules) > maxModules || len(t.links) > maxLinks {
			excuse = fmt.Sprintf("%s, with %d submodules, is too large to draw.", parent.Path(), len(t.modules))
		} else {
			caption := parent.Path()
			if parent != root {
				caption += " (" + parent.Type().Name + ")"
			}
			pictures = append(pictures, picture{SVG: t.svg(layout.Arrange(t.nodes(), edges)), Caption: caption})
		}
		for _, m := range t.modules {
			if name := m.Type().Name; !drawn[name] {
				drawn[name], queue = true, append(queue, m)
			}
		}
	}
	return pictures, excuse
}

// connect finds the links, and returns an edge for each direction of each.
func (t *topology) connect() (edges []layout.Edge) {
	index := map[*module.Module]int{}
	for i, m := range t.modules {
		index[m] = i
	}
	known := map[layout.Edge]int{}
	for from, m := range t.modules {
		for gate := range m.AllGates() {
			if gate.Next() == nil {
				continue
			}
			to, inside := index[gate.Next().Owner()]
			edge := layout.Edge{From: from, To: to}
			if _, seen := known[edge]; seen || !inside || to == from {
				continue
			}
			edges, known[edge] = append(edges, edge), len(t.links)
			if back, ok := known[layout.Edge{From: to, To: from}]; ok {
				t.links[back].bothWays = true
			} else {
				t.links = append(t.links, link{Edge: edge})
			}
		}
	}
	return edges
}

func (t *topology) nodes() []layout.Node {
	nodes := make([]layout.Node, len(t.modules))
	for i, m := range t.modules {
		nodes[i] = layout.NodeOf(m)
	}
	return nodes
}
