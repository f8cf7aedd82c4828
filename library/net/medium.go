package net

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type sharedMedium struct {
	module.Module
	out      *module.Gate   `ned:"out"`
	datarate float64        `ned:"datarate"`
	offered  *module.Signal `ned:"offered"`
	carried  *module.Signal `ned:"carried"`

	quietAt module.Time     // the end of all that is in the air
	alone   *module.Message // the packet in the air, while nothing has hit it
}

func init() { module.Register[sharedMedium]("nedsim.net.SharedMedium") }

func (m *sharedMedium) Initialize() { check.Positive(&m.Module, "datarate") }

func (m *sharedMedium) ParamChanged(string) { m.Initialize() }

func (m *sharedMedium) HandleMessage(packet *module.Message) {
	if packet.IsSelf() {
		m.end(packet, packet.ArrivalTime()-packet.SendingTime())
		return
	}
	duration := m.FromSeconds(float64(packet.Bits()) / m.datarate)
	// Times decide, not the order of events, so a packet that starts as another ends hits nothing.
	if m.Now() >= m.quietAt {
		m.alone = packet
	} else {
		packet.SetDamaged(true)
		if m.alone != nil {
			m.alone.SetDamaged(true)
			m.alone = nil
		}
	}
	m.ScheduleAfter(packet, duration)
	m.quietAt = max(m.quietAt, m.Now()+duration)
}

func (m *sharedMedium) end(packet *module.Message, duration module.Time) {
	m.offered.EmitTime(duration)
	if packet.Damaged() {
		m.carried.Emit(0)
	} else {
		m.carried.EmitTime(duration)
	}
	if m.alone == packet {
		m.alone = nil
	}
	m.Send(packet, m.out)
}
