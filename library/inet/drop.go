package inet

import "github.com/nedsim/nedsim/module"

// A Reason says why a packet was dropped. It becomes part of the names of results, and a model may add its own.
type Reason string

// The reasons for which this library drops packets.
const (
	QueueOverflow           Reason = "QueueOverflow"
	Congestion              Reason = "Congestion" // by active queue management
	InterfaceDown           Reason = "InterfaceDown"
	NoCarrier               Reason = "NoCarrier"
	IncorrectlyReceived     Reason = "IncorrectlyReceived"
	NotAddressedToUs        Reason = "NotAddressedToUs"
	AddressResolutionFailed Reason = "AddressResolutionFailed"
	ForwardingDisabled      Reason = "ForwardingDisabled"
	HopLimitReached         Reason = "HopLimitReached"
	NoInterfaceFound        Reason = "NoInterfaceFound"
	NoRouteFound            Reason = "NoRouteFound"
	NoProtocolFound         Reason = "NoProtocolFound"
	NoPortFound             Reason = "NoPortFound"
	TooBig                  Reason = "TooBig"
	LifetimeExpired         Reason = "LifetimeExpired" // a fragment waited too long for the others
	NodeDown                Reason = "NodeDown"
)

// Drop ends the life of a packet that will not reach its destination. The loss is
// counted for the network and the flow, and m emits the signal packetDropped.
func (p *Packet) Drop(m *module.Module, reason Reason) {
	p.pool.network.dropped[reason]++
	if m.Logging(module.LogInfo) {
		m.Infof("drops %s from %v to %v: %s", p.message.Name(), p.IP.Source, p.IP.Destination, reason)
	}
	if m.Listened("packetDropped") {
		p.pool.network.dropping = reason
		m.Signal("packetDropped").EmitMessage(p.message)
	}
	p.release()
}
