package queueing

import (
	"math"

	"github.com/nedsim/nedsim/module"
)

type shortestQueueSwitch struct{ RuleSwitch }

func init() { module.Register[shortestQueueSwitch]("nedsim.queueing.ShortestQueueSwitch") }

func (s *shortestQueueSwitch) Initialize() {
	s.RuleSwitch.Initialize()
	for i := range s.Outputs() {
		s.Station(i) // a wrong connection shows before the first job
	}
}

func (s *shortestQueueSwitch) Route(*module.Message) (index int) {
	fewest := math.MaxInt
	for i := range s.Outputs() {
		if waiting, inService := s.Station(i).Jobs(); waiting+inService < fewest {
			index, fewest = i, waiting+inService
		}
	}
	return index
}
