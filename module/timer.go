package module

import "github.com/nedsim/nedsim/kernel"

// ScheduleAfter makes a message come back to m after a delay, as a self-message.
func (m *Module) ScheduleAfter(msg *Message, delay Time) {
	s := m.sim
	now := s.clock.Now()
	if !m.owns(msg) || delay|(now+delay) < 0 {
		m.mustOwn(msg, "schedule")
		m.failDelay(now, delay, "schedule", msg)
	}
	msg.arrival, msg.sender, msg.sent = nil, m, now
	s.clock.Queue().Insert(&msg.event, int64(now+delay), msg.priority)
}

// ScheduleAt makes a message come back to m at a time, which may be now.
func (m *Module) ScheduleAt(msg *Message, at Time) {
	if at < m.Now() {
		m.mustOwn(msg, "schedule")
		m.Fail("cannot schedule %q for t=%ss: %w; add Now to a delay, or use ScheduleAfter", msg.name, m.sim.format(at), kernel.ErrPast)
	}
	m.ScheduleAfter(msg, at-m.Now())
}

// Cancel takes back a self-message. It does nothing if that is not scheduled.
func (m *Module) Cancel(msg *Message) {
	if msg == nil || msg.holder != m || msg.IsScheduled() && !msg.IsSelf() {
		m.failOwnership(msg, "cancel")
	}
	m.sim.clock.Queue().Cancel(&msg.event)
}

// Reschedule is ScheduleAfter for a message that may already be scheduled.
func (m *Module) Reschedule(msg *Message, delay Time) {
	m.Cancel(msg)
	m.ScheduleAfter(msg, delay)
}
