package inet

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// These are the filters that INET's networks name in their own statistics.
func init() {
	record.RegisterLibraryFilter("packetLength", ofMessage(func(_ *record.Context, _ module.Time, msg *module.Message) (float64, bool) {
		return float64(msg.Bits()), true
	}))
	record.RegisterLibraryFilter("dataAge", ofMessage(func(c *record.Context, now module.Time, msg *module.Message) (float64, bool) {
		if p, ok := msg.Payload().(*Packet); ok {
			return c.Component.ToSeconds(now - p.Created), true
		}
		if data, ok := msg.Payload().(interface{ CreationTime() module.Time }); ok { // a piece of a TCP stream
			return c.Component.ToSeconds(now - data.CreationTime()), true
		}
		return c.Component.ToSeconds(now - msg.CreationTime()), true
	}))
	record.RegisterLibraryFilter("throughput", throughput)
	for _, reason := range []Reason{
		QueueOverflow, Congestion, InterfaceDown, NoCarrier, IncorrectlyReceived, NotAddressedToUs, AddressResolutionFailed,
		ForwardingDisabled, HopLimitReached, NoInterfaceFound, NoRouteFound, NoProtocolFound, NoPortFound, TooBig, LifetimeExpired, NodeDown,
		"Undefined",
	} {
		record.RegisterLibraryFilter("packetDropReasonIs"+string(reason), ofMessage(func(_ *record.Context, _ module.Time, msg *module.Message) (float64, bool) {
			p, ok := msg.Payload().(*Packet)
			return 1, ok && p.pool.network.dropping == reason
		}))
	}
}

func ofMessage(apply func(*record.Context, module.Time, *module.Message) (float64, bool)) func(*record.Context) record.Filter {
	return func(c *record.Context) record.Filter {
		return record.Filter{Apply: func(now module.Time, _ float64) (float64, bool) {
			if c.Signal == nil {
				return 0, false
			}
			if c.Signal.Message() == nil {
				c.Component.Fail("statistic %s needs packets, but the signal %s carries a number; emit it with EmitMessage", c.Name, c.Signal.Name())
			}
			return apply(c, now, c.Signal.Message())
		}}
	}
}

// throughput gives the bits per second since its last value, with the first packet that comes 0.1 s or more after it.
func throughput(c *record.Context) record.Filter {
	interval := c.Component.FromSeconds(0.1)
	since, bits := module.Time(-1), int64(0)
	return ofMessage(func(c *record.Context, now module.Time, msg *module.Message) (float64, bool) {
		if since < 0 {
			since = now
			return 0, false
		}
		bits += msg.Bits()
		if now-since < max(interval, 1) {
			return 0, false
		}
		rate := float64(bits) / c.Component.ToSeconds(now-since)
		since, bits = now, 0
		return rate, true
	})(c)
}
