package inet

import (
	"maps"
	"reflect"
	"slices"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A network is what the nodes of one simulation share.
type network struct {
	created, delivered int64
	dropped            map[Reason]int64
	dropping           Reason // of the last packetDropped signal

	sim     *module.Simulation
	warmup  module.Time
	nodes   []*Node
	byAddr  map[Addr]*Interface
	pools   map[reflect.Type]any
	flows   []*Flow
	lastMAC MAC
}

func networkOf(sim *module.Simulation) *network {
	n := module.Shared[network](sim)
	if n.sim == nil {
		const firstMAC = 0x0AAA00000000 // locally administered
		*n = network{
			sim: sim, warmup: sim.WarmupPeriod(), lastMAC: firstMAC,
			dropped: map[Reason]int64{}, byAddr: map[Addr]*Interface{}, pools: map[reflect.Type]any{},
		}
		sim.Root().AtFinish(n.record)
	}
	return n
}

// Nodes returns the nodes of a simulation in declaration order, once they are initialized. The slice must not be changed.
func Nodes(sim *module.Simulation) []*Node { return networkOf(sim).nodes }

// record accounts for every packet of the run, warm-up included.
func (n *network) record() {
	sink, ok := n.sim.Output().(record.Sink)
	if !ok {
		return
	}
	out := results{sink, n.sim.Root().Path()}
	n.recordFlows(out)
	underWay := n.created - n.delivered
	out.add("packetsCreated", float64(n.created), "", "packets made, with copies and fragments", low)
	out.add("packetsDelivered", float64(n.delivered), "", "packets that reached their destination", low)
	for _, reason := range slices.Sorted(maps.Keys(n.dropped)) {
		importance := high
		if reason == NotAddressedToUs { // a flooded copy, and no loss
			importance = low
		}
		out.add("packetsDropped"+string(reason), float64(n.dropped[reason]), "", "packets dropped: "+string(reason), importance)
		underWay -= n.dropped[reason]
	}
	out.add("packetsUnderWay", float64(underWay), "", "packets on links or waiting at the end", low)
}

// results records scalars under one path, with the attributes that tables and charts go by.
type results struct {
	sink record.Sink
	path string
}

// How early a result comes in the table and the report.
const (
	high = "high"
	low  = "low"
)

func (r results) add(name string, value float64, unit, title, importance string) {
	attrs := []record.Attr{{Name: "title", Value: title}, {Name: "importance", Value: importance}}
	if unit != "" {
		attrs = append(attrs, record.Attr{Name: "unit", Value: unit})
	}
	r.sink.AddScalar(record.Scalar{Info: record.Info{Module: r.path, Name: name, Attrs: attrs}, Value: value})
}
