package queueing

import (
	"math"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type rateSource struct {
	Source
	batchSize module.Volatile[int] `ned:"batchSize"`

	rates     *timetable
	per       float64 // in ticks
	perPeriod float64 // the integral of the rates
}

func init() { module.Register[rateSource]("nedsim.queueing.RateSource") }

func (s *rateSource) Initialize() {
	s.readRates()
	s.Source.Initialize()
	s.restart()
}

func (s *rateSource) readRates() {
	check.Positive(&s.Module, "per")
	s.rates, s.per = readTimetable(&s.Module, "rates"), s.Param("per").Float()/s.ToSeconds(1)
	if s.rates.period > 0 {
		s.perPeriod = s.rates.integral()
	}
}

// restart draws the next arrival anew, which a Poisson process allows at any time.
func (s *rateSource) restart() {
	s.timer.Stop()
	if s.timer.More() {
		s.timer.Wait(s.NextGap())
	}
}

func (s *rateSource) ParamChanged(name string) {
	check.Fixed(&s.Module, name, "interArrivalTime")
	s.Source.ParamChanged(name)
	switch name {
	case "rates", "per", "period", "timeUnit":
		s.readRates()
		s.restart()
	}
}

func (s *rateSource) HandleMessage(*module.Message) {
	size := s.batchSize.Get()
	if size < 0 {
		s.Fail("batchSize gave %d; use values from 0 up", size)
	}
	for range size {
		if !s.send() {
			return
		}
	}
	s.timer.Wait(s.NextGap())
}

// NextGap goes forward until the integral of the rate reaches an exponential draw.
func (s *rateSource) NextGap() module.Time {
	needed, t := s.Random().Exponential(s.per), max(s.Now(), s.timer.Beginning())
	if period := float64(s.rates.period); period > 0 {
		whole := math.Floor(needed / s.perPeriod)
		if !(whole*period < float64(module.Forever-t)) { // also if all rates are 0
			return module.Forever
		}
		needed -= float64(whole * s.perPeriod)
		t += module.Time(whole) * s.rates.period
	}
	for t != module.Forever {
		row, until := s.rates.at(t)
		rate, length := s.rates.values[row], float64(until-t)
		if rate > 0 && needed < rate*length {
			return t + min(module.Time(max(0, needed)/rate+0.5), until-t-1) - s.Now()
		}
		needed -= float64(rate * length)
		t = until
	}
	return module.Forever
}
