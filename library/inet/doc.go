// Package inet is what the Internet protocols have in common: addresses, packets,
// nodes with their interfaces and routes, and the count of flows and losses.
// Each protocol is a package below this one. docs/internet.md is the guide.
//
// The layers of a node call each other, so a packet costs an event only when it
// crosses a link. On its way down and up it passes
//
//	a transport    [Pool.New], then [Node.Send]
//	the network    finds a route in [Node.Routes], then [Interface.Transmit]
//	a link         queues and sends it, and at the far end calls [Interface.Deliver]
//	the network    forwards it, or calls [Transport.Receive]
//
// Whoever is handed a packet owns it, and must pass it on, [Packet.Delete] it or [Packet.Drop] it.
package inet
