package record

import (
	"strconv"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
)

const mostFrequencies = 1000

func builtinRecorders() map[string]func(*Context) Recorder {
	histogram := func(c *Context) Recorder { return summarising(c, c.TimeWeighted, newHistogram(c)) }
	return map[string]func(*Context) Recorder{
		"stats":                 func(c *Context) Recorder { return summarising(c, c.TimeWeighted, nil) },
		"histogram":             histogram,
		"psquare":               histogram,
		"ksplit":                histogram,
		"timeWeightedHistogram": func(c *Context) Recorder { return summarising(c, true, newHistogram(c)) },
		"p50":                   Percentile(50),
		"p90":                   Percentile(90),
		"p95":                   Percentile(95),
		"p99":                   Percentile(99),
		"frequencies":           frequencies,
		"rate":                  rate,
		"errorNan":              checkForNaN,
		"batchmeans":            batchMeans,
		"mser5":                 steadyState,
	}
}

func newHistogram(c *Context) *stats.Histogram {
	bins, _ := strconv.Atoi(c.Attr("numBins")) // 0 is the default
	return &stats.Histogram{MaxBins: bins}
}

func summarising(c *Context, overTime bool, histogram *stats.Histogram) Recorder {
	d := &distribution{weighted: overTime, histogram: histogram}
	return weighing(c, overTime, d.add, func(result Info, sink Sink) { sink.AddStatistic(d.statistic(result)) })
}

// Percentile returns the recorder that a @statistic calls p75 for 75, or p99.9 for 99.9.
func Percentile(percent float64) func(*Context) Recorder {
	p := percent / 100
	return func(c *Context) Recorder {
		var q stats.Quantiles
		return weighing(c, c.Level, q.Add, func(result Info, sink Sink) { sink.AddScalar(Scalar{result, q.Quantile(p)}) })
	}
}

// frequencies records each distinct value's share of the samples, or of the time.
func frequencies(c *Context) Recorder {
	var q stats.Quantiles
	return weighing(c, c.Level, q.Add, func(result Info, sink Sink) {
		values, weights, ok := q.Frequencies()
		if !ok || len(values) > mostFrequencies {
			c.Component.Warnf("%s: there are more than %d distinct values, so none is recorded; use histogram", result.Name, mostFrequencies)
			return
		}
		total := 0.0
		for _, weight := range weights {
			total += weight
		}
		for i, value := range values {
			sink.AddScalar(Scalar{result.part(strconv.FormatFloat(value, 'g', -1, 64)).inUnit(""), weights[i] / total})
		}
	})
}

// rate records the samples per second from the warm-up to the end of the run.
func rate(c *Context) Recorder {
	var summary stats.Summary
	start := max(c.Warmup, c.Component.Now())
	return Recorder{
		Collect: func(t kernel.Time, x float64) {
			if t >= start {
				summary.Add(x)
			}
		},
		Finish: func(end kernel.Time, result Info, sink Sink) {
			sink.AddScalar(Scalar{result.inUnit("Hz"), float64(summary.Count()) / c.Component.ToSeconds(max(end-start, 0))})
		},
	}
}

// checkForNaN records nothing.
func checkForNaN(c *Context) Recorder {
	check := errorNaN(c).Apply
	return Recorder{Collect: func(t kernel.Time, x float64) { check(t, x) }}
}

// part names one of several results of a recorder.
func (i Info) part(name string) Info {
	i.Name += "." + name
	return i
}

// inUnit replaces the statistic's unit, for a result that does not share it.
func (i Info) inUnit(unit string) Info {
	var attrs []Attr
	for _, attr := range i.Attrs {
		if attr.Name != "unit" {
			attrs = append(attrs, attr)
		}
	}
	if unit != "" {
		attrs = append(attrs, Attr{"unit", unit})
	}
	i.Attrs = attrs
	return i
}
