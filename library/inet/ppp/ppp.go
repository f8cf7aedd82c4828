// Package ppp is the Point-to-Point Protocol (RFC 1661): framing only, with no negotiation.
package ppp

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/internal/wire"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[ppp]("inet.linklayer.ppp.Ppp")
	module.Register[wire.Interface]("inet.linklayer.ppp.PppInterface")
}

// A frame has a flag, an address, a control byte, and two bytes each of protocol and checksum (RFC 1662).
var framing = wire.Framing{Name: "PPP", Overhead: 7}

type ppp struct{ wire.Link }

func (l *ppp) Initialize() {
	l.Open(l, &framing)
	l.Inspect()
}

func (l *ppp) HandleMessage(msg *module.Message) {
	if frame := l.Arrival(msg); frame != nil {
		l.PassUp(frame)
	}
}

func (l *ppp) Finish() {
	l.RecordDetails(meter.Detail{Name: "transmissionState:timeavg", Value: l.Utilization()})
}
