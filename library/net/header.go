package net

import "github.com/nedsim/nedsim/module"

// A Header says where a packet is going, so that Routers can forward it. A *Header as
// a packet's payload counts like [SetHeader], and a TrafficGenerator gives it in both ways.
type Header struct {
	Source, Destination int // addresses
	Hops                int // routers passed so far
}

// Duplicate gives a copy of the packet a header of its own.
func (h *Header) Duplicate() any {
	dup := *h
	return &dup
}

var headerTag = module.NewTag[plainHeader]("header")

// plainHeader is a Header without the method Duplicate, which a value in a tag does not need.
type plainHeader Header

// HeaderOf returns a packet's header, and whether it has one.
func HeaderOf(packet *module.Message) (Header, bool) {
	if header, ok := packet.Payload().(*Header); ok {
		return *header, true
	}
	header, ok := headerTag.Get(packet)
	return Header(header), ok
}

// SetHeader gives a packet a header, and leaves room for a payload of yours.
func SetHeader(packet *module.Message, header Header) {
	headerTag.Set(packet, plainHeader(header))
	if payload, ok := packet.Payload().(*Header); ok {
		*payload = header
	}
}

func mustHaveHeader(m *module.Module, packet *module.Message) Header {
	header, ok := HeaderOf(packet)
	if !ok {
		m.Fail("%q has no destination; make it in a Host or a TrafficGenerator, or call net.SetHeader on it", packet.Name())
	}
	return header
}
