// Package ethernet is full-duplex Ethernet (IEEE 802.3) and the learning switch (IEEE 802.1D, without a spanning tree).
package ethernet

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/internal/wire"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[mac]("inet.linklayer.ethernet.basic.EthernetMac")
	module.Register[wire.Interface]("inet.linklayer.ethernet.EthernetInterface")
}

// headerAndChecksum is two addresses, the type, and the frame check sequence. It counts in the queue too.
const headerAndChecksum = 6 + 6 + 2 + 4

var framing = wire.Framing{Name: "Ethernet", Shortest: 64, Preamble: 8, Gap: 12}

type mac struct {
	wire.Link
	promiscuous bool `ned:"promiscuous"`
}

func (m *mac) Initialize() {
	m.Open(m, &framing)
	m.Interface().MAC = m.address()
	if bitrate := m.Parent().Param("bitrate").Float(); bitrate != 0 && m.Channel() != nil {
		m.Channel().Param("datarate").Set(bitrate)
	}
	m.Inspect()
	if m.Interface().Carrier() && m.Datarate() == 0 {
		m.Fail("the Ethernet link has no datarate; connect it with a channel such as Eth100M, or with EthernetLink and set the interface's bitrate")
	}
}

func (m *mac) address() inet.MAC {
	text := m.Parent().Param("address").Text()
	if text == "auto" || text == "" {
		return m.Node.NewMAC()
	}
	address, err := inet.ParseMAC(text)
	if err != nil {
		subset.FailParam(m.Parent(), "address", "%w", err)
	}
	const groupBit = 1 << 40
	if address == 0 || address&groupBit != 0 {
		subset.FailParam(m.Parent(), "address", "%v is no station's address; it must not be zero, and its first byte must be even", address)
	}
	return address
}

func (m *mac) Transmit(p *inet.Packet) {
	p.SetBytes(p.Bytes() + headerAndChecksum)
	m.Link.Transmit(p)
}

func (m *mac) HandleMessage(msg *module.Message) {
	frame := m.Arrival(msg)
	if frame == nil {
		return
	}
	to := frame.Link.Destination
	if m.promiscuous || to == m.Interface().MAC || to == inet.BroadcastMAC {
		m.PassUp(frame)
	} else {
		m.Drop(frame, inet.NotAddressedToUs)
	}
}

func (m *mac) Finish() {
	seconds, receiving := m.Measured(), 0.0
	if peer := m.Interface().Peer(); peer != nil {
		if far, ok := peer.Link().(*mac); ok {
			receiving = 100 * far.Utilization()
		}
	}
	m.RecordDetails(
		meter.Detail{Name: "simulated time", Value: m.ToSeconds(m.Now())},
		meter.Detail{Name: "full-duplex", Value: 1},
		meter.Detail{Name: "frames/sec sent", Value: float64(m.Sent.Packets) / seconds},
		meter.Detail{Name: "frames/sec rcvd", Value: float64(m.Received.Packets) / seconds},
		meter.Detail{Name: "bits/sec sent", Value: float64(8*m.Sent.Bytes) / seconds},
		meter.Detail{Name: "bits/sec rcvd", Value: float64(8*m.Received.Bytes) / seconds},
		meter.Detail{Name: "rx channel idle (%)", Value: 100 - receiving},
		meter.Detail{Name: "rx channel utilization (%)", Value: receiving},
	)
}
