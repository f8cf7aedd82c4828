package record

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
)

// weighing returns a recorder that gives add each sample with its weight: the
// seconds for which it held if overTime, and otherwise 1.
func weighing(c *Context, overTime bool, add func(x, weight float64), finish func(Info, Sink)) Recorder {
	collect := func(_ kernel.Time, x float64) { add(x, 1) }
	if overTime {
		var level stats.TimeAverage
		resolution := c.Component.Simulation().Resolution()
		collect = func(t kernel.Time, x float64) {
			if ended, held, ok := level.Set(int64(t), x); ok {
				add(ended, resolution.Seconds(kernel.Time(max(held, 0))))
			}
		}
	}
	return Recorder{
		Collect: collect,
		Finish: func(end kernel.Time, result Info, sink Sink) {
			if overTime {
				collect(end, math.NaN())
			}
			finish(result, sink)
		},
	}
}
