package ethernet

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// A table remembers behind which port each station was last heard.
type table struct {
	meter.Module
	agingTime module.Time `ned:"agingTime"`
	stations  map[inet.MAC]station
}

type station struct {
	port  *inet.Interface
	heard module.Time
}

// A relay passes each frame to the port of its destination, or to all others if that is unknown.
type relay struct {
	meter.Module
	table *table
}

func init() {
	module.Register[table]("inet.linklayer.ethernet.common.MacForwardingTable")
	module.Register[relay]("inet.linklayer.ethernet.common.MacRelayUnit")
}

func (t *table) Initialize() {
	t.Module.Initialize()
	if entries, _ := t.Param("forwardingTable").Value().([]any); len(entries) > 0 {
		subset.FailParam(&t.Module.Module, "forwardingTable", "static entries are outside nedsim's subset of INET; leave it empty, and the switch learns")
	}
	t.stations = map[inet.MAC]station{}
}

func (t *table) learn(address inet.MAC, port *inet.Interface) {
	t.stations[address] = station{port, t.Now()}
}

func (t *table) portOf(address inet.MAC) *inet.Interface {
	s, known := t.stations[address]
	if !known || t.Now()-s.heard >= t.agingTime {
		return nil
	}
	return s.port
}

func (r *relay) Initialize() {
	r.Module.Initialize()
	r.table = module.As[*table](r.Find("^.macTable"))
	r.Node.SetNetworkLayer(r)
	r.OnChange(r.Parent(), func(c module.Change) {
		if c.Kind == module.GatesConnected || c.Param == "disabled" {
			r.refuseLoop()
		}
	})
}

func (r *relay) Start() { r.refuseLoop() }

func (r *relay) Stop(bool) { clear(r.table.stations) }

func (r *relay) Receive(frame *inet.Packet) {
	r.table.learn(frame.Link.Source, frame.Arrival)
	switch port := r.table.portOf(frame.Link.Destination); {
	case port == frame.Arrival:
		r.Drop(frame, inet.NotAddressedToUs)
	case port != nil && port.Carrier():
		port.Transmit(frame)
	default:
		r.flood(frame)
	}
}

// flood sends copies on all ports but the last, which gets the frame itself.
func (r *relay) flood(frame *inet.Packet) {
	var last *inet.Interface
	for _, port := range r.Node.Interfaces() {
		if port == frame.Arrival || !port.Carrier() {
			continue
		}
		if last != nil {
			last.Transmit(frame.Duplicate(&r.Module.Module))
		}
		last = port
	}
	if last == nil {
		r.Drop(frame, inet.NoInterfaceFound)
		return
	}
	last.Transmit(frame)
}

func (r *relay) Send(*inet.Packet) { r.Fail("a switch has no IP layer to send with; use a Router") }

func (r *relay) Reject(p *inet.Packet, _ *module.Module, reason inet.Reason) { r.Drop(p, reason) }
