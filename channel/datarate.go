package channel

import (
	"math"

	"github.com/nedsim/nedsim/module"
)

// Datarate carries one packet at a time, for its length over the data rate, and
// may damage it. A message without a length only takes the delay.
type Datarate struct {
	module.Component

	// What every packet touches comes first.
	freeAt   module.Time
	outer    module.TransmissionChannel // the type that embeds this one, or this one itself
	delay    module.Time                `ned:"delay"`
	datarate float64                    `ned:"datarate"`
	ber      float64                    `ned:"ber"`
	per      float64                    `ned:"per"`
	sent     *module.Signal             `ned:"messageSent"`
	busy     *module.Signal             `ned:"channelBusy,optional"`
	disabled bool                       `ned:"disabled"`

	reportedBusy bool           // the last value of channelBusy
	reportedAt   module.Time    // the start of the last transmission that it told of
	discarded    *module.Signal `ned:"messageDiscarded"`
}

// Initialize checks the parameters.
func (c *Datarate) Initialize() {
	c.check()
	c.busy.Emit(0)
}

// Finish brings the signal channelBusy up to the end of the run.
func (c *Datarate) Finish() {
	switch now := c.Now(); {
	case c.reportedAt > now:
	case c.reportedBusy && c.freeAt > now:
		c.busy.Emit(1)
	default:
		c.reportFree()
		c.busy.Emit(0)
	}
}

// reportFree emits the end of the last transmission. That is no event, and the
// sender may move it, so it is emitted only afterwards.
func (c *Datarate) reportFree() {
	if c.reportedBusy {
		c.reportedBusy = false
		c.busy.EmitAt(max(c.freeAt, c.reportedAt), 0)
	}
}

func (c *Datarate) reportBusy(from module.Time) {
	c.reportFree()
	c.reportedBusy, c.reportedAt = true, from
	c.busy.EmitAt(from, 1)
}

func (c *Datarate) check() {
	switch {
	case c.delay < 0:
		c.Fail("the delay is %gs; it must not be negative", c.ToSeconds(c.delay))
	case !(c.datarate >= 0):
		c.Fail("the datarate is %gbps; it must be positive, or 0 for no limit", c.datarate)
	case !(c.ber >= 0 && c.ber <= 1):
		c.Fail("ber is %g; it must be a probability, from 0 to 1", c.ber)
	case !(c.per >= 0 && c.per <= 1):
		c.Fail("per is %g; it must be a probability, from 0 to 1", c.per)
	}
}

// ParamChanged checks the parameters again. A change affects only later packets.
func (c *Datarate) ParamChanged(string) { c.check() }

// FreeAt implements [module.TransmissionChannel].
func (c *Datarate) FreeAt() module.Time { return c.freeAt }

// SetFreeAt implements [module.AdjustableChannel].
func (c *Datarate) SetFreeAt(t module.Time) { c.freeAt = t }

// Duration implements [module.TransmissionChannel]. A type that embeds Datarate
// can override it, to add a preamble for example, and Transmit then uses that.
func (c *Datarate) Duration(msg *module.Message) module.Time {
	if c.datarate == 0 {
		return 0
	}
	return c.FromSeconds(float64(msg.Bits()) / c.datarate)
}

// Transmit implements [module.Channel].
func (c *Datarate) Transmit(msg *module.Message, at module.Time) (module.Time, bool) {
	if msg.IsPacket() && at < c.freeAt {
		c.Fail("cannot send packet %q: the channel is busy until t=%ss; wait for the gate's FreeAt, or queue packets in a nedsim.net.Transmitter",
			msg.Name(), c.Simulation().Resolution().Format(c.freeAt))
	}
	if c.disabled {
		c.discarded.EmitMessage(msg)
		return 0, false
	}
	var duration module.Time
	if msg.IsPacket() {
		if c.outer == nil {
			c.outer = c.Object().(module.TransmissionChannel)
		}
		duration = c.outer.Duration(msg)
		if c.busy.Heard() {
			c.reportBusy(at)
		}
		c.freeAt = c.add(at, duration)
		if c.ber != 0 || c.per != 0 {
			c.damage(msg)
		}
	}
	c.sent.EmitMessage(msg)
	return c.add(duration, c.delay), true
}

func (c *Datarate) add(a, b module.Time) module.Time {
	if b|(a+b) < 0 {
		c.failToAdd(a, b)
	}
	return a + b
}

func (c *Datarate) failToAdd(a, b module.Time) {
	_, err := c.Simulation().Resolution().Add(a, b)
	c.Fail("%w", err)
}

func (c *Datarate) damage(msg *module.Message) {
	if c.ber != 0 && c.Random().Float64() < 1-math.Pow(1-c.ber, float64(msg.Bits())) {
		msg.SetDamaged(true)
	}
	if c.per != 0 && c.Random().Float64() < c.per {
		msg.SetDamaged(true)
	}
}
