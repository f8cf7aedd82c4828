// Package meter keeps the protocols' default statistics in plain counters. The signals are emitted too,
// but as nobody listens by default, they cost next to nothing. See [record.Keeper].
package meter

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A Tally counts packets and their bytes.
type Tally struct{ Packets, Bytes int64 }

// Add counts a packet.
func (t *Tally) Add(p *inet.Packet) {
	t.Packets++
	t.Bytes += int64(p.Bytes())
}

// Result returns the value of a recording mode, and whether a Tally has it.
func (t Tally) Result(mode string) (float64, bool) {
	switch mode {
	case "count":
		return float64(t.Packets), true
	case "sum(packetBytes)":
		return float64(t.Bytes), true
	}
	return 0, false
}

// Drops counts a module's dropped packets by reason.
type Drops []drop

type drop struct {
	reason inet.Reason
	Tally
}

// Add counts a packet.
func (d *Drops) Add(p *inet.Packet, reason inet.Reason) {
	for i := range *d {
		if (*d)[i].reason == reason {
			(*d)[i].Add(p)
			return
		}
	}
	*d = append(*d, drop{reason, Tally{1, int64(p.Bytes())}})
}

// For returns the count for one reason.
func (d Drops) For(reason inet.Reason) Tally {
	for _, counted := range d {
		if counted.reason == reason {
			return counted.Tally
		}
	}
	return Tally{}
}

// A Module is a protocol in a node. It keeps the statistics packetDropREASON.
type Module struct {
	module.Module
	Node   *inet.Node
	warmup module.Time
	drops  Drops
}

// Initialize finds the node, and refuses parameters that are outside the subset.
func (m *Module) Initialize() {
	subset.Check(&m.Module)
	m.Node, m.warmup = inet.NodeOf(&m.Module), m.Simulation().WarmupPeriod()
}

// HandleMessage is for modules that are only called, and have no timers.
func (m *Module) HandleMessage(msg *module.Message) {
	m.Fail("cannot handle the message %q: the layers of a node call each other, and take no messages", msg.Name())
}

// Counting reports whether the warm-up is over.
func (m *Module) Counting() bool { return m.Now() >= m.warmup }

// Count emits a packet and counts it.
func (m *Module) Count(t *Tally, s *module.Signal, p *inet.Packet) {
	s.EmitMessage(p.Message())
	if m.Counting() {
		t.Add(p)
	}
}

// Drop counts and drops a packet.
func (m *Module) Drop(p *inet.Packet, reason inet.Reason) {
	if m.Counting() {
		m.drops.Add(p, reason)
	}
	p.Drop(&m.Module, reason)
}

// Dropped returns the count for one reason.
func (m *Module) Dropped(reason inet.Reason) Tally { return m.drops.For(reason) }

// KeptScalar implements [record.Keeper].
func (m *Module) KeptScalar(result string) (float64, bool) {
	name, mode, _ := strings.Cut(result, ":")
	if reason, ok := strings.CutPrefix(name, "packetDrop"); ok && reason != "" && reason != "ped" {
		return m.drops.For(inet.Reason(reason)).Result(mode)
	}
	return 0, false
}

// KeptStatistic implements [record.Keeper].
func (m *Module) KeptStatistic(string) (record.Statistic, bool) { return record.Statistic{}, false }

var detail = []record.Attr{{Name: "importance", Value: "low"}}

// RecordDetails records scalars that the table of results shows only on request.
func (m *Module) RecordDetails(details ...Detail) {
	sink, ok := m.Simulation().Output().(record.Sink)
	if !ok {
		return
	}
	path := m.Path()
	for _, d := range details {
		sink.AddScalar(record.Scalar{Info: record.Info{Module: path, Name: d.Name, Attrs: detail}, Value: d.Value})
	}
}

// A Detail is a scalar for RecordDetails.
type Detail struct {
	Name  string
	Value float64
}
