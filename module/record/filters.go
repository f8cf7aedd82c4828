package record

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

func builtinFilters() map[string]func(*Context) Filter {
	return map[string]func(*Context) Filter{
		"count":      counting(func(x float64) (counted, fires bool) { return !math.IsNaN(x), true }),
		"totalCount": counting(func(float64) (counted, fires bool) { return true, true }),
		"nanCount":   counting(func(x float64) (counted, fires bool) { return math.IsNaN(x), math.IsNaN(x) }),
		"constant0":  constant(0),
		"constant1":  constant(1),

		"sum":            runningSum,
		"min":            running((*stats.Summary).Min),
		"max":            running((*stats.Summary).Max),
		"avg":            running((*stats.Summary).Mean),
		"stddev":         running((*stats.Summary).StdDev),
		"variance":       running((*stats.Summary).Variance),
		"mean":           runningMean,
		"timeavg":        runningTimeAverage,
		"sumPerDuration": sumPerDuration,

		"last":             passing(func(*Context, kernel.Time, float64) bool { return true }),
		"identity":         passing(func(*Context, kernel.Time, float64) bool { return true }),
		"skipNan":          passing(func(_ *Context, _ kernel.Time, x float64) bool { return !math.IsNaN(x) }),
		"warmup":           passing(func(c *Context, t kernel.Time, _ float64) bool { return t >= c.Warmup }),
		"errorNan":         errorNaN,
		"removeRepeats":    removeRepeats,
		"time":             sampleTime,
		"interarrivalTime": interarrivalTime,

		"packetBits":  ofMessage("packetBits", packetBits),
		"packetBytes": ofMessage("packetBytes", packetBytes),
		"messageAge":  ofMessage("messageAge", messageAge),
	}
}

func counting(judge func(float64) (counted, fires bool)) func(*Context) Filter {
	return func(*Context) Filter {
		count := 0.0
		return Filter{
			Apply: func(_ kernel.Time, x float64) (float64, bool) {
				counted, fires := judge(x)
				if counted {
					count++
				}
				return count, fires
			},
			Announce: func() float64 { return count },
		}
	}
}

func constant(value float64) func(*Context) Filter {
	return func(*Context) Filter {
		return Filter{
			Apply:    func(kernel.Time, float64) (float64, bool) { return value, true },
			Announce: func() float64 { return value },
		}
	}
}

func runningSum(*Context) Filter {
	sum := 0.0
	return Filter{
		Apply: func(_ kernel.Time, x float64) (float64, bool) {
			if math.IsNaN(x) {
				return 0, false
			}
			sum += x
			return sum, true
		},
		Announce: func() float64 { return sum },
	}
}

func running(result func(*stats.Summary) float64) func(*Context) Filter {
	return func(*Context) Filter {
		var summary stats.Summary
		return Filter{Apply: func(_ kernel.Time, x float64) (float64, bool) {
			summary.Add(x)
			return result(&summary), !math.IsNaN(x)
		}}
	}
}

func runningMean(c *Context) Filter {
	if c.TimeWeighted {
		return runningTimeAverage(c)
	}
	return running((*stats.Summary).Mean)(c)
}

func runningTimeAverage(*Context) Filter {
	var level stats.TimeAverage
	return Filter{Apply: func(t kernel.Time, x float64) (float64, bool) {
		level.Set(int64(t), x)
		area, duration := level.Until(int64(t))
		return area / float64(duration), duration > 0
	}}
}

func sumPerDuration(c *Context) Filter {
	sum := 0.0
	return Filter{Apply: func(t kernel.Time, x float64) (float64, bool) {
		if math.IsNaN(x) {
			return 0, false
		}
		sum += x
		if t == c.Warmup {
			return math.NaN(), true
		}
		return sum / c.Component.ToSeconds(t-c.Warmup), true
	}}
}

func passing(keep func(*Context, kernel.Time, float64) bool) func(*Context) Filter {
	return func(c *Context) Filter {
		return Filter{Apply: func(t kernel.Time, x float64) (float64, bool) { return x, keep(c, t, x) }}
	}
}

func removeRepeats(*Context) Filter {
	var before float64
	var seen bool
	return Filter{Apply: func(_ kernel.Time, x float64) (float64, bool) {
		repeated := seen && (x == before || math.IsNaN(x) && math.IsNaN(before))
		before, seen = x, true
		return x, !repeated
	}}
}

func sampleTime(c *Context) Filter {
	return Filter{Apply: func(t kernel.Time, _ float64) (float64, bool) { return c.Component.ToSeconds(t), true }}
}

func interarrivalTime(c *Context) Filter {
	var previous kernel.Time
	var seen bool
	return Filter{Apply: func(t kernel.Time, _ float64) (float64, bool) {
		gap, ok := max(t-previous, 0), seen
		previous, seen = t, true
		return c.Component.ToSeconds(gap), ok
	}}
}

func errorNaN(c *Context) Filter {
	return Filter{Apply: func(_ kernel.Time, x float64) (float64, bool) {
		if math.IsNaN(x) {
			c.Component.Fail("statistic %s: errorNan got a value that is NaN; mend what emits it, or leave such values out with skipNan", c.Name)
		}
		return x, true
	}}
}

func ofMessage(name string, measure func(*Context, *module.Message) float64) func(*Context) Filter {
	return func(c *Context) Filter {
		return Filter{Apply: func(kernel.Time, float64) (float64, bool) {
			if c.Signal == nil {
				return 0, false
			}
			msg := c.Signal.Message()
			if msg == nil {
				c.Component.Fail("statistic %s: %s needs a message, but the signal %s carries a number; emit it with EmitMessage", c.Name, name, c.Signal.Name())
			}
			return measure(c, msg), true
		}}
	}
}

func packetBits(_ *Context, msg *module.Message) float64 { return float64(msg.Bits()) }

func packetBytes(_ *Context, msg *module.Message) float64 { return float64(msg.Bytes()) }

func messageAge(c *Context, msg *module.Message) float64 {
	return c.Component.ToSeconds(c.Component.Now() - msg.CreationTime())
}
