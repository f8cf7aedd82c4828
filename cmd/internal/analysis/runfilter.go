package analysis

import (
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/ned"
)

// chooseRuns applies -c and -r.
func (s *Source) chooseRuns(all []*Run) (runs []*Run, err error) {
	if len(all) == 0 {
		return nil, nil
	}
	if s.runFilter, err = ned.ParseRunFilter(s.Filter.Runs, VarNames(group(all))); err != nil {
		return nil, err
	}
	for _, run := range all {
		if len(s.Configs) > 0 && !slices.Contains(s.Configs, run.Config()) {
			continue
		}
		taken, err := s.runFilter.Takes(run.Number(), run.operand)
		if err != nil {
			return nil, err
		}
		if taken {
			runs = append(runs, run)
		}
	}
	return runs, nil
}

// ChoosesRepetitions reports whether the filter may tell the repetitions of a point apart.
func (s *Source) ChoosesRepetitions() bool {
	return slices.ContainsFunc(s.runFilter.Variables(), func(name string) bool {
		return name == "repetition" || name == "runnumber" || name == "seedset"
	})
}

// operand spells the value of a variable, or of an attribute such as repetition, for an expression.
func (r *Run) operand(name string) (string, bool) {
	v, ok := r.Vars.Find(name)
	if !ok {
		v.Value, ok = r.Attrs[name]
	}
	if _, _, isNumber := ParseQuantity(v.Value); v.IsString || !isNumber && v.Value != "true" && v.Value != "false" && v.Value != "inf" {
		return strconv.Quote(v.Value), ok
	}
	return v.Value, ok
}
