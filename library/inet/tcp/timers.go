package tcp

import (
	"slices"

	"github.com/nedsim/nedsim/module"
)

type timer uint8

const (
	handshakeTimer timer = iota
	retransmitTimer
	persistTimer
	pacingTimer
	ackTimer
	timeWaitTimer
	timerCount
)

// timers are all of a connection's timers behind one event. Nearly every segment postpones or stops a timer,
// and that only changes a number here: the event stays where it is, finds nothing due, and moves on.
type timers struct {
	due   [timerCount]module.Time // Forever if stopped
	alarm module.Time             // of the event; no later than any of them
}

func (t *timers) init() {
	t.alarm = module.Forever
	for i := range t.due {
		t.due[i] = module.Forever
	}
}

func (t *timers) running(which timer) bool { return t.due[which] != module.Forever }

func (c *connection) startTimer(which timer, delay module.Time) {
	c.timers.due[which] = c.now + min(delay, module.Forever-c.now)
	c.setAlarm(c.timers.due[which])
}

func (c *connection) stopTimer(which timer) { c.timers.due[which] = module.Forever }

func (c *connection) stopTimers() {
	for which := range timerCount {
		c.stopTimer(which)
	}
}

func (c *connection) setAlarm(at module.Time) {
	if at < c.timers.alarm {
		c.timers.alarm = at
		c.carrier.wakeAt(at)
	}
}

// wake handles the timers that are due (RFC 9293, 3.10.8).
func (c *connection) wake() {
	for which := range timerCount {
		if c.timers.due[which] > c.now {
			continue
		}
		c.stopTimer(which)
		switch which {
		case handshakeTimer:
			c.end(ErrTimedOut)
		case retransmitTimer:
			c.retransmissionTimeout()
		case persistTimer:
			c.persistTimeout()
		case pacingTimer:
			c.output()
		case ackTimer:
			c.sendAck()
		case timeWaitTimer:
			c.end(nil)
		}
	}
	c.timers.alarm = module.Forever
	c.setAlarm(slices.Min(c.timers.due[:]))
}
