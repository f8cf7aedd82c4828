// Package channel holds the built-in channels ned.IdealChannel, ned.DelayChannel
// and ned.DatarateChannel. A custom channel can embed one of them and override Transmit,
// or the Duration of a [Datarate].
//
// The last two emit the signals messageSent and messageDiscarded, with the message.
// The last also emits channelBusy: 1 for the start of a transmission and 0 for its end.
package channel

import "github.com/nedsim/nedsim/module"

func init() {
	module.RegisterChannel[Ideal]("ned.IdealChannel")
	module.RegisterChannel[Delay]("ned.DelayChannel")
	module.RegisterChannel[Datarate]("ned.DatarateChannel")
}

// Ideal passes every message on at once.
type Ideal struct{ module.Component }

// Transmit implements [module.Channel].
func (c *Ideal) Transmit(*module.Message, module.Time) (module.Time, bool) { return 0, true }

// Steady implements [module.SteadyChannel]. It is false for a type that embeds Ideal.
func (c *Ideal) Steady() bool { return c.Object() == any(c) }
