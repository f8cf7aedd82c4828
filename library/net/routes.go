package net

import (
	"maps"
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/topology"
)

// A networkMap is what all routers of a simulation know of the network.
type networkMap struct {
	costs   *topology.Costs        // nil when the network has changed
	hosts   map[int]*module.Module // by address; a deleted host stays, and has no path
	metric  string
	version int // counts the surveys, so that a router sees that its table is out of date
}

// update surveys the network if that is due.
func (n *networkMap) update(asker *forwarder) {
	if n.costs != nil {
		return
	}
	root := asker.Simulation().Root()
	if n.hosts == nil {
		n.hosts = map[int]*module.Module{}
		root.OnChange(root, n.networkChanged)
	}
	n.version++
	n.metric = asker.Param("metric").Text()
	routers := map[*module.Module]bool{}
	for m := range root.Modules() {
		if f, ok := m.Object().(*forwarder); ok {
			if own := f.Param("metric").Text(); own != n.metric {
				f.Fail(`metric is %q here and %q in %s, so packets could go in circles; set "**.metric" for all`, own, n.metric, asker)
			}
			routers[f.Parent()] = true
		}
	}
	marked := topology.HasProperty("networkNode")
	graph := topology.Extract(root, func(m *module.Module) bool { return routers[m] || marked(m) })
	maps.DeleteFunc(n.hosts, func(_ int, host *module.Module) bool { return !host.Deleted() })
	for _, node := range graph.Nodes() {
		if !routers[node] && node.HasParam("address") {
			n.addHost(node)
		}
	}
	n.costs = graph.Weigh(func(link topology.Link) float64 {
		if !routers[link.From.Owner()] {
			return math.Inf(1) // hosts do not forward
		}
		return cost(link, n.metric)
	})
}

func (n *networkMap) networkChanged(change module.Change) {
	// The metrics delay and datarate have the name of the parameter that they read.
	if change.Kind != module.ParamSet || slices.Contains([]string{"disabled", "address", "metric", n.metric}, change.Param) {
		n.costs = nil
	}
}

func (n *networkMap) addHost(host *module.Module) {
	address := host.Param("address").Int()
	if other := n.hosts[address]; other != nil && !other.Deleted() {
		host.Fail("%s has the address %d too; give each host its own, as in address = index", other, address)
	}
	n.hosts[address] = host
}

func cost(link topology.Link, metric string) float64 {
	sum := 1e-12 // were a link free, two routers could each send a packet to the other
	if metric == "hops" {
		sum = 1
	}
	for channel := range link.Channels() {
		switch {
		case channel.HasParam("disabled") && channel.Param("disabled").Bool():
			return math.Inf(1)
		case metric == "delay" && channel.HasParam("delay"):
			sum += channel.ToSeconds(channel.Param("delay").Time())
		case metric == "datarate" && channel.HasParam("datarate") && channel.Param("datarate").Float() > 0:
			sum += 1e6 / channel.Param("datarate").Float()
		}
	}
	return sum
}
