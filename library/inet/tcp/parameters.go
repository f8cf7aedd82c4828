package tcp

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

const (
	leastMSS = maxOptionsLength + 1
	mostMSS  = math.MaxUint16 - inet.IPHeaderBytes - fixedLength
)

// load checks the parameters of a Tcp module, and completes the settings that are bound to them.
func (s *settings) load(m *module.Module) {
	subset.Check(m)
	subset.InRange(m, "mss", int(s.MSS), leastMSS, mostMSS)
	subset.InRange(m, "windowScalingFactor", s.ScalingFactor, -1, maxWindowScale)
	check.Positive(m, "advertisedWindow", "dupthresh", "initialSsthresh", "delayedAckTimeout", "initialRto", "minRto")
	check.NotNegative(m, "msl", "maxRetransmissions")
	subset.InRange(m, "initialWindowSegments", int(s.InitialSegments), -1, math.MaxUint16)
	if s.MaxRTO < s.MinRTO {
		subset.FailParam(m, "maxRto", "%gs is less than minRto; raise it", m.ToSeconds(s.MaxRTO))
	}
	if gain := m.Param("dctcpGamma").Float(); !(gain > 0 && gain <= 1) {
		subset.FailParam(m, "dctcpGamma", "%g is no weight; it must be above 0 and at most 1", gain)
	}
	if s.Scaling && s.Buffer>>s.windowScale() == 0 {
		subset.FailParam(m, "windowScalingFactor", "%d rounds the advertisedWindow of %d down to 0; lower it, or set it to -1",
			s.ScalingFactor, s.Buffer)
	}
	s.newAlgorithm = algorithmOf(m)
	s.second, s.random, s.fail = 1/m.ToSeconds(1), m.Random, m.Fail
	s.param = func(name string) float64 {
		if p := m.Param(name); p.Decl().Type != module.BoolParam {
			return p.Float()
		} else if p.Bool() {
			return 1
		}
		return 0
	}
}

func algorithmOf(m *module.Module) func(*congestion.State) congestion.Algorithm {
	const param = "tcpAlgorithmClass"
	name := m.Param(param).Text()
	create := congestion.Lookup(name)
	if create != nil {
		return create
	}
	if slices.Contains([]string{"TcpVegas", "TcpWestwood", "DumbTcp"}, name) {
		subset.Refuse(m, param, congestion.Names()...)
	}
	if near := phrase.Nearest(name, congestion.Names()); near != "" {
		subset.FailParam(m, param, "there is no congestion control %q; did you mean %q?", name, near)
	}
	subset.FailParam(m, param, "there is no congestion control %q; choose from %s, or add it with congestion.Register",
		name, phrase.List(congestion.Names(), 20))
	return nil
}

// doubts returns what to tell the user about settings that do not do what they seem to.
func (s *settings) doubts(m *module.Module) (doubts []string) {
	if !s.Scaling && s.Buffer > maxWindow {
		doubts = append(doubts, "advertisedWindow is above 65535, which is all that TCP can advertise without scaling; set windowScalingSupport = true")
	}
	if s.Scaling && s.Buffer>>s.windowScale() > maxWindow+1 {
		doubts = append(doubts, "advertisedWindow is more than windowScalingFactor lets TCP advertise; lower the one or raise the other")
	}
	if !s.ECN && m.Param("tcpAlgorithmClass").Text() == "DcTcp" {
		doubts = append(doubts, "DcTcp gets no marks and acts as TcpNewReno; set ecnWillingness = true at both ends")
	}
	return doubts
}
