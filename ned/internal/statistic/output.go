package statistic

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// Scalar implements [module.Output].
func (s *Session) Scalar(c *module.Component, name string, value float64, unit string) {
	s.AddScalar(record.Scalar{Info: record.Info{Module: c.Path(), Name: name, Attrs: unitAttr(unit)}, Value: value})
}

func unitAttr(unit string) []record.Attr {
	if unit == "" {
		return nil
	}
	return []record.Attr{{Name: "unit", Value: unit}}
}

// Vector implements [module.Output]. Samples during the warm-up are dropped, and a vector without any is left out.
func (s *Session) Vector(c *module.Component, name string) func(float64) {
	info := record.Info{Module: c.Path(), Name: name}
	if !s.options.vectors.isOn(info.Module, name) {
		return nil
	}
	collect := s.vectorInput(c, s.declareVector(info, true))
	return func(value float64) {
		if now := s.sim.Now(); now >= s.warmup {
			collect(now, value)
		}
	}
}

// AddParam implements [record.Sink].
func (s *Session) AddParam(p record.Param) { s.sink.AddParam(p) }

// AddScalar implements [record.Sink].
func (s *Session) AddScalar(r record.Scalar) { (&switchedSink{Session: s, stem: r.Name}).AddScalar(r) }

// AddStatistic implements [record.Sink].
func (s *Session) AddStatistic(r record.Statistic) {
	(&switchedSink{Session: s, stem: r.Name}).AddStatistic(r)
}

// AddVector implements [record.Sink].
func (s *Session) AddVector(v record.Vector) record.VectorWriter {
	if s.options.vectors.isOn(v.Module, v.Name) {
		return s.declareVector(v.Info, false)
	}
	return func(uint64, kernel.Time, float64) error { return nil }
}

// A switchedSink applies the recording switches to the results of one recorder.
// A key may name a result, such as "x:batchmeans.low", or all of the recorder's
// by their stem, "x:batchmeans".
type switchedSink struct {
	*Session
	stem   string
	copies *record.Results // if not nil, it also gets what is recorded
}

func (s *switchedSink) AddScalar(r record.Scalar) {
	if !s.options.scalars.isOn(r.Module, r.Name, s.stem) {
		return
	}
	s.sink.AddScalar(r)
	if s.copies != nil {
		s.copies.AddScalar(r)
	}
}

func (s *switchedSink) AddStatistic(r record.Statistic) {
	if !s.options.scalars.isOn(r.Module, r.Name, s.stem) {
		return
	}
	if !s.options.bins.isOn(r.Module, r.Name, s.stem) {
		r.Bins = nil
	}
	s.sink.AddStatistic(r)
	if s.copies != nil {
		s.copies.AddStatistic(r)
	}
}

// declareVector starts a vector that is switched on, as its other options say.
func (s *Session) declareVector(info record.Info, onlyIfUsed bool) record.VectorWriter {
	o := s.options
	vector := record.Vector{Info: info, Resolution: s.sim.Resolution(), EventNumbers: o.eventNumbers.isOn(info.Module, info.Name)}
	var write record.VectorWriter
	if !onlyIfUsed && o.emptyVectors.isOn(info.Module, info.Name) {
		write = s.sink.AddVector(vector)
	} else {
		write = s.onFirstSample(vector)
	}
	if within := o.intervalsOf(info.Module, info.Name); len(within) > 0 {
		return within.restrict(write)
	}
	return write
}

func (s *Session) onFirstSample(vector record.Vector) record.VectorWriter {
	var write record.VectorWriter
	return func(event uint64, t kernel.Time, value float64) error {
		if write == nil {
			write = s.sink.AddVector(vector)
		}
		return write(event, t, value)
	}
}

func (s *Session) vectorInput(c *module.Component, write record.VectorWriter) input {
	return func(t kernel.Time, value float64) {
		if err := write(s.sim.Events(), t, value); err != nil {
			c.Fail("%w", err)
		}
	}
}

// vectorListener is vectorInput straight from a signal. It also calls next, unless that is nil.
//
//go:noinline
func (t target) vectorListener(write record.VectorWriter, next module.Listener) module.Listener {
	sim, c, d := t.session.sim, t.component, t.declaration
	var latest kernel.Time
	return func(s *module.Signal, value float64) {
		now := s.Time()
		if now < latest || math.IsNaN(value) {
			d.checkLevel(s, int64(now-latest))
		}
		latest = now
		if err := write(sim.Events(), now, value); err != nil {
			c.Fail("%w", err)
		}
		if next != nil {
			next(s, value)
		}
	}
}
