package record

import (
	"math"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
)

func batchMeans(c *Context) Recorder {
	return estimating(c, (*stats.Series).BatchMeans)
}

func steadyState(c *Context) Recorder {
	r := estimating(c, (*stats.Series).SteadyState)
	finish := r.Finish
	r.Finish = func(end kernel.Time, result Info, sink Sink) {
		finish(end, result, sink)
		e := r.Estimate(end)
		if e.Transient {
			e.Warmup = math.NaN()
		}
		sink.AddScalar(Scalar{result.part("warmup").inUnit("s"), e.Warmup})
	}
	return r
}

// estimating returns a recorder of a mean with its confidence interval.
func estimating(c *Context, method func(*stats.Series, float64) stats.Estimate) Recorder {
	f := follower{series: new(stats.Series), level: c.Level, resolution: c.Component.Simulation().Resolution()}
	estimate := func(now kernel.Time) stats.Estimate {
		// The value now holding counts, on a copy so that asking changes nothing.
		ended := f
		ended.series = f.series.Clone()
		ended.collect(now, math.NaN())
		return method(ended.series, c.Confidence)
	}
	return Recorder{
		Collect:  f.collect,
		Estimate: estimate,
		Finish: func(end kernel.Time, result Info, sink Sink) {
			e := estimate(end)
			if doubt := doubtAbout(e); doubt != "" {
				c.Component.Warnf("%s: %s; run longer", result.Name, doubt)
			}
			result.Attrs = append(slices.Clip(result.Attrs),
				Attr{"confidence", strconv.FormatFloat(c.Confidence, 'g', -1, 64)},
				Attr{"batches", strconv.Itoa(e.Batches)},
				Attr{"reliable", strconv.FormatBool(e.Reliable())})
			sink.AddScalar(Scalar{result.part("mean"), e.Mean})
			sink.AddScalar(Scalar{result.part("low"), e.Low})
			sink.AddScalar(Scalar{result.part("high"), e.High})
		},
	}
}

func doubtAbout(e stats.Estimate) string {
	switch {
	case e.Batches == 0:
		return "there are too few samples for a confidence interval"
	case e.Transient:
		return "MSER-5 finds no end to the warm-up in the first half of the run, so there may be no steady state"
	case e.Correlated:
		return "the batches are still correlated, so the confidence interval is too narrow"
	}
	return ""
}

// A follower feeds a series with samples, or with a level over time.
type follower struct {
	series     *stats.Series
	level      bool
	held       stats.TimeAverage
	resolution kernel.Resolution
}

func (f *follower) collect(t kernel.Time, x float64) {
	if !f.level {
		f.series.Add(f.resolution.Seconds(t), x)
	} else if ended, held, ok := f.held.Set(int64(t), x); ok {
		duration := kernel.Time(held)
		f.series.Hold(f.resolution.Seconds(t-duration), f.resolution.Seconds(duration), ended)
	}
}
