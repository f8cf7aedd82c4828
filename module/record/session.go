package record

import (
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

// A Session is the [module.Output] that package ned gives a simulation. It applies
// the recording options. It is for loaders: models reach it through this package's functions.
type Session interface {
	Sink
	// AddSamples records one of two forms of a result, as the option warmup-rule says.
	AddSamples(whole, afterWarmup Statistic)
	// AddFromTemplate does the work of [NewStatistic].
	AddFromTemplate(c *module.Component, name string, template module.Property, signal string) error
}

// A Watcher is a [Sink] that follows confidence intervals while a run goes on, in
// order to end it when they are narrow enough.
type Watcher interface {
	Sink
	// Confidence returns the level of all intervals, such as 0.95.
	Confidence() float64
	// Wants is asked about each result that is a mean, avg or timeavg. If it
	// reports true, the statistic also records batchmeans, weighted like that
	// result, unless it has batchmeans or mser5 already.
	Wants(module, name string) bool
	// Watch is given each batchmeans and mser5 result, such as
	// "waitingTime:batchmeans", with a function that estimates it up to the
	// present. Call that between events; it changes no result.
	Watch(result Info, estimate func() stats.Estimate)
}
