package module

import (
	"math"
	"time"

	"github.com/nedsim/nedsim/kernel"
)

// Time is an instant or a duration in ticks. A tick is by default a picosecond,
// so convert with [Component.FromSeconds] or [Component.FromDuration], and not with a cast.
type Time = kernel.Time

// Forever is the latest time there is.
const Forever = kernel.Forever

// Now returns the present simulated time.
func (c *Component) Now() Time { return c.sim.clock.Now() }

// FromSeconds returns the time that is nearest to a number of seconds. The user is
// warned if ticks are so coarse that rounding distorts what a type of module converts.
func (c *Component) FromSeconds(seconds float64) Time {
	t, err := c.sim.settings.Resolution.Ticks(seconds)
	if err != nil {
		c.Fail("%w", err)
	}
	r := &c.layout.rounding
	r.count(seconds)
	// Less than a picosecond is more likely what is left of a subtraction than a time that is meant.
	if t < fewTicks && seconds >= 1e-12 {
		r.add(c, "", seconds, t)
	}
	return t
}

// FromDuration converts a time.Duration. A cast would take its nanoseconds for ticks.
func (c *Component) FromDuration(d time.Duration) Time {
	// Whole seconds go apart, because a float64 does not hold all the digits of a long duration.
	whole, rest := Time(d/time.Second), d%time.Second
	c.FromSeconds(float64(whole)) // fails on an overflow
	return whole*c.sim.ticksPerSecond() + c.FromSeconds(rest.Seconds())
}

func (s *Simulation) ticksPerSecond() Time {
	t, _ := s.settings.Resolution.Ticks(1) // every resolution holds a second
	return t
}

// ToSeconds returns a time in seconds.
func (c *Component) ToSeconds(t Time) float64 { return c.sim.settings.Resolution.Seconds(t) }

// Dbl is ToSeconds as OMNeT++'s dbl() rounds it: ticks times the length of a
// tick. That can be off in the last bit, so use it only to match a C++ model's numbers.
func (c *Component) Dbl(t Time) float64 {
	return float64(float64(t) * math.Pow10(c.sim.settings.Resolution.Exponent()))
}
