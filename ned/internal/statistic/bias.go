package statistic

import (
	"fmt"
	"math"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/config"
)

// A warmupRule is a value of the option warmup-rule.
type warmupRule uint8

const (
	carryRule warmupRule = iota
	omnetppRule
	// comparedRule is the default of an ini file: OMNeT++'s rule, with a warning where the other gives other results.
	comparedRule
)

func readWarmupRule(run *config.Run) (warmupRule, error) {
	e := run.Option("warmup-rule")
	file, _ := run.Variable("inifile")
	switch {
	case e == nil && strings.HasSuffix(strings.ToLower(file), ".ini"):
		return comparedRule, nil
	case e == nil || e.Unquoted() == "carry":
		return carryRule, nil
	case e.Unquoted() == "omnetpp":
		return omnetppRule, nil
	}
	return 0, e.Errorf("there is no rule %q", e.Unquoted()).WithHint("the rules are carry and omnetpp")
}

// isBiased reports whether OMNeT++'s rule has moved a result by more than 1%, or to NaN.
func isBiased(recorded, right float64) bool {
	return recorded != right && !math.IsNaN(right) && !(math.Abs(recorded-right) <= 0.01*math.Abs(right))
}

func (s *Session) compareScalar(result record.Info, recorded, right float64) {
	if isBiased(recorded, right) {
		s.biased = append(s.biased, fmt.Sprintf("%s.%s is %s but should be %s", result.Module, result.Name, briefly(recorded), briefly(right)))
	}
}

func (s *Session) compareStatistic(recorded, right record.Statistic, fields ...string) {
	var is, should []string
	for _, field := range fields {
		if isBiased(recorded.Field(field), right.Field(field)) {
			is = append(is, field+" "+briefly(recorded.Field(field)))
			should = append(should, field+" "+briefly(right.Field(field)))
		}
	}
	if len(is) > 0 {
		s.biased = append(s.biased, fmt.Sprintf("%s.%s has %s but should have %s",
			recorded.Module, recorded.Name, strings.Join(is, ", "), strings.Join(should, ", ")))
	}
}

func briefly(x float64) string { return strings.ToLower(fmt.Sprintf("%.6g", x)) }

// compareResults compares what a recorder gave under the two rules.
func (s *Session) compareResults(recorded, right *record.Results) {
	for _, r := range right.Scalars {
		value, ok := recorded.Scalar(r.Module, r.Name)
		if !ok {
			value = 0 // as for the frequency of a value that never occurred
		}
		s.compareScalar(r.Info, value, r.Value)
	}
	for _, r := range right.Statistics {
		if statistic, ok := recorded.Statistic(r.Module, r.Name); ok {
			s.compareStatistic(statistic, r, "mean", "min", "max")
		}
	}
}

// AddSamples implements [record.Session].
func (s *Session) AddSamples(whole, afterWarmup record.Statistic) {
	if s.rule == carryRule {
		s.AddStatistic(afterWarmup)
		if afterWarmup.Field("count") == 0 && whole.Field("count") > 0 {
			s.sim.Root().Warnf("%s.%s is empty, as all its values came during the warm-up; to keep them, call its FollowWarmup(false)", whole.Module, whole.Name)
		}
		return
	}
	s.AddStatistic(whole)
	if s.rule == comparedRule && afterWarmup.Field("count") > 0 && s.options.scalars.isOn(whole.Module, whole.Name) {
		s.compareStatistic(whole, afterWarmup, "count", "mean")
	}
}

// warnOfWarmup runs after all results have been recorded.
func (s *Session) warnOfWarmup(network *module.Component) {
	const shown = 6
	end := network.Now()
	switch {
	case end < s.warmup:
		network.Warnf("the run ended at %gs, within the warmup-period of %gs, so its statistics have no samples; run longer or shorten the warm-up",
			network.ToSeconds(end), network.ToSeconds(s.warmup))
	case len(s.biased) > 0:
		network.Warnf("OMNeT++'s rule for the warm-up biases %s: %s; set warmup-rule = carry for the right values, or warmup-rule = omnetpp to keep these",
			phrase.Plural(len(s.biased), "result"), phrase.List(s.biased, shown))
	}
}
