package queueing

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
)

type leastLoadSwitch struct {
	RuleSwitch
	avoidFull  bool `ned:"avoidFull"`
	randomTies bool `ned:"randomTies"`

	measure loadMeasure
	best    []int // kept to spare an allocation for each job
}

type loadMeasure uint8

const (
	freeServerFirst loadMeasure = iota
	jobsPerServer
	jobsWaiting
	jobsPresent
)

func init() { module.Register[leastLoadSwitch]("nedsim.queueing.LeastLoadSwitch") }

func (s *leastLoadSwitch) Initialize() {
	s.RuleSwitch.Initialize()
	s.ParamChanged("rule")
	for i := range s.Outputs() {
		s.limitedStation(i) // a wrong connection shows before the first job
	}
}

func (s *leastLoadSwitch) ParamChanged(string) {
	s.measure = loadMeasure(choice(&s.Module, "rule", "freeServer", "perServer", "fewestWaiting", "fewest"))
}

func (s *leastLoadSwitch) limitedStation(output int) LimitedStation {
	station, ok := s.Station(output).(LimitedStation)
	if !ok {
		s.Fail("%s leads to %s, which does not tell how many servers it has; connect it to a Queue, Facility, Dispatcher or Delay, "+
			"or give its Go type the methods of queueing.LimitedStation", s.out[output], s.out[output].End().Owner())
	}
	return station
}

func (s *leastLoadSwitch) Route(*module.Message) int {
	var lowest [3]float64
	for i := range s.Outputs() {
		load := s.load(s.limitedStation(i))
		switch comparison := slices.Compare(load[:], lowest[:]); {
		case i == 0 || comparison < 0:
			lowest, s.best = load, append(s.best[:0], i)
		case comparison == 0:
			s.best = append(s.best, i)
		}
	}
	if s.randomTies && len(s.best) > 1 {
		return s.best[s.Random().IntN(len(s.best))]
	}
	return s.best[0]
}

// load returns three numbers, of which each decides where those before it are equal.
func (s *leastLoadSwitch) load(station LimitedStation) (load [3]float64) {
	waiting, inService := station.Jobs()
	working, idle := station.Servers()
	if s.avoidFull && station.Full() {
		load[0] = 1
	}
	if s.measure == freeServerFirst && idle == 0 {
		load[1] = 1
	}
	switch {
	case s.measure == jobsWaiting:
		load[2] = float64(waiting)
	case s.measure == jobsPresent:
		load[2] = float64(waiting + inService)
	case working == 0:
		load[2] = math.Inf(1)
	default:
		load[2] = float64(waiting+inService) / float64(working)
	}
	return load
}
