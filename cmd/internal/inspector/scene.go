package inspector

import (
	"hash/fnv"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/layout"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/display"
)

// A browser cannot usefully draw more than this.
const (
	mostNodes = 4000
	mostLinks = 12_000
)

// outside stands for the border of the scene, where a link or a message ends in no submodule.
const outside = -1

// A scene is the inside of one compound module.
type scene struct {
	Nodes   []node `json:"nodes"`
	Links   []link `json:"links"`
	Omitted int    `json:"omitted"` // submodules and links
}

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

type node struct {
	point
	ID       int                 `json:"id"`
	Name     string              `json:"name"`
	Type     string              `json:"type"`
	Compound bool                `json:"compound"`
	Display  map[string][]string `json:"display"`
}

type link struct {
	From    int                 `json:"from"`
	To      int                 `json:"to"`
	Title   string              `json:"title"`
	Display map[string][]string `json:"display"`
}

// nodeOf returns the ID of the submodule of scope that is or holds m.
func nodeOf(m, scope *module.Module) int {
	for ; m != nil; m = m.Parent() {
		if m.Parent() == scope {
			return m.ID()
		}
	}
	return outside
}

// containerOf returns the module inside which the connection from a gate runs.
func containerOf(from *module.Gate) *module.Module {
	if from.Direction() == module.Out {
		return from.Owner().Parent()
	}
	return from.Owner()
}

// A graph is what a scene shows.
type graph struct {
	scope   *module.Module
	members []*module.Module
	sources []*module.Gate // where the connections begin
	omitted int
}

func graphOf(scope *module.Module) graph {
	g, shown := graph{scope: scope}, map[*module.Module]bool{scope: true}
	for m := range scope.Submodules() {
		if len(g.members) == mostNodes {
			g.omitted++
			continue
		}
		g.members, shown[m] = append(g.members, m), true
	}
	for _, m := range append([]*module.Module{scope}, g.members...) {
		for gate := range m.AllGates() {
			switch {
			case gate.Next() == nil || containerOf(gate) != scope || !shown[gate.Next().Owner()]:
			case len(g.sources) == mostLinks:
				g.omitted++
			default:
				g.sources = append(g.sources, gate)
			}
		}
	}
	return g
}

// shape returns a name that changes when modules or connections come or go.
func (g graph) shape() string {
	text := strconv.AppendInt(nil, int64(g.scope.ID()), 36)
	for _, m := range g.members {
		text = strconv.AppendInt(append(text, ' '), int64(m.ID()), 36)
	}
	for _, gate := range g.sources {
		text = strconv.AppendInt(append(text, ','), int64(gate.Owner().ID()), 36)
		text = strconv.AppendInt(append(text, '>'), int64(gate.Next().Owner().ID()), 36)
	}
	hash := fnv.New64a()
	hash.Write(text)
	return strconv.FormatUint(hash.Sum64(), 36)
}

func (s *session) sceneOf(g graph, shape string) *scene {
	sc := &scene{Nodes: []node{}, Links: []link{}, Omitted: g.omitted}
	points, known := s.layouts[shape]
	if !known {
		const mostLayouts = 64
		if len(s.layouts) == mostLayouts {
			clear(s.layouts)
		}
		points = g.arrange()
		s.layouts[shape] = points
	}
	for i, m := range g.members {
		sc.Nodes = append(sc.Nodes, node{points[i], m.ID(), m.FullName(), m.Type().Name, hasSubmodules(m), tagsOf(&m.Component)})
	}
	for _, gate := range g.sources {
		l := link{nodeOf(gate.Owner(), g.scope), nodeOf(gate.Next().Owner(), g.scope), describeLink(gate), map[string][]string{}}
		if channel := gate.Channel(); channel != nil {
			l.Display = tagsOf(channel)
		}
		sc.Links = append(sc.Links, l)
	}
	return sc
}

func (g graph) arrange() []point {
	nodes, indices := make([]layout.Node, len(g.members)), map[*module.Module]int{}
	for i, m := range g.members {
		nodes[i], indices[m] = layout.NodeOf(m), i
	}
	var edges []layout.Edge
	for _, gate := range g.sources {
		if from, to := gate.Owner(), gate.Next().Owner(); from != g.scope && to != g.scope {
			edges = append(edges, layout.Edge{From: indices[from], To: indices[to]})
		}
	}
	points := make([]point, len(nodes))
	for i, p := range layout.Arrange(nodes, edges) {
		points[i] = point(p)
	}
	return points
}

func describeLink(from *module.Gate) string {
	text := from.Owner().FullName() + "." + from.String() + " → " + from.Next().Owner().FullName() + "." + from.Next().String()
	return strings.TrimSpace(text + "\n" + describeChannel(from.Channel()))
}

// describeChannel lists the parameters that are not off.
func describeChannel(channel *module.Component) string {
	if channel == nil {
		return ""
	}
	var parts []string
	for _, decl := range channel.Type().Params {
		if value := paramText(channel.Param(decl.Name)); value != "false" && value != "0"+decl.Unit {
			parts = append(parts, decl.Name+" "+value)
		}
	}
	return strings.Join(parts, ", ")
}

// tagsOf returns a component's display string as the page wants it: the arguments of each tag by its name.
func tagsOf(c *module.Component) map[string][]string {
	args := map[string][]string{}
	for _, tag := range display.Of(c) {
		args[tag.Name] = tag.Args
	}
	return args
}
