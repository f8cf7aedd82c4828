package campaign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// leastRepetitions is where a Replication starts. With fewer, the variance is so
// uncertain that it would often stop on an interval that is narrow by luck.
const leastRepetitions = 10

// A Replication adds repetitions to each point until its intervals reach a goal.
//
// It works in rounds. How many repetitions a round adds depends only on the results
// of the rounds before it, so the answer does not depend on the number of cores,
// and a second pass over the same files arrives at the same place.
type Replication struct {
	Goal       *Goal
	Confidence float64
	Budget     int     // the most repetitions of a point
	Points     []Point // each with all the repetitions of the configuration, which are the start
}

// A PointResult is what became of one point.
type PointResult struct {
	Outcomes []Outcome
	Verdict  *Verdict // nil if one of its runs is not complete
}

// Run passes rounds of runs to execute, which is a Campaign's Run or Collect.
func (r Replication) Run(ctx context.Context, execute func(context.Context, []ned.Run) []Outcome) ([]PointResult, error) {
	results := make([]PointResult, len(r.Points))
	wanted := make([]int, len(r.Points))
	for i, point := range r.Points {
		wanted[i] = min(max(len(point), leastRepetitions), r.Budget)
	}
	for {
		round, err := r.nextRound(results, wanted)
		if len(round) == 0 {
			return results, err
		}
		outcomes := execute(ctx, round)
		var failure error
		for i := range results {
			result := &results[i]
			added := wanted[i] - len(result.Outcomes)
			if added == 0 {
				continue
			}
			result.Outcomes, result.Verdict, outcomes = append(result.Outcomes, outcomes[:added]...), nil, outcomes[added:]
			if failure == nil && ctx.Err() == nil && len(With(Complete, result.Outcomes)) == wanted[i] {
				wanted[i], failure = r.assess(ctx, r.Points[i], result)
			}
		}
		if err := cmp.Or(ctx.Err(), failure); err != nil {
			return results, err
		}
	}
}

func (r Replication) nextRound(results []PointResult, wanted []int) (round []ned.Run, err error) {
	for i, point := range r.Points {
		last := point[len(point)-1]
		for n := len(results[i].Outcomes); n < wanted[i]; n++ {
			if n < len(point) {
				round = append(round, point[n])
				continue
			}
			further, err := last.Repeat(last.Repetition + 1 + n - len(point))
			if err != nil {
				return nil, err
			}
			round = append(round, further)
		}
	}
	return round, nil
}

// assess sets the verdict, and returns how many repetitions the point should have next.
func (r Replication) assess(ctx context.Context, point Point, result *PointResult) (wanted int, err error) {
	have := len(result.Outcomes)
	study, err := analysis.Load(ctx, Files(result.Outcomes), analysis.Filter{}, r.Confidence)
	if err != nil {
		return have, err
	}
	candidates, err := r.choose(study.AllRows())
	if err != nil {
		return have, err
	}
	verdict, err := r.Goal.judge(r.Goal.withValues(candidates))
	if err != nil {
		return have, err
	}
	verdict.Subject, verdict.Effort = strings.Join(assignments(point[0]), ", "), "after "+phrase.Plural(have, "repetition")
	result.Verdict = verdict
	first := result.Outcomes[0].Fingerprint
	if verdict.excess == 0 && !slices.ContainsFunc(result.Outcomes, func(o Outcome) bool { return o.Fingerprint != first }) {
		verdict.Reached, verdict.Doubt = false, "the repetitions are identical"
		return have, nil
	}
	if verdict.Reached {
		return have, nil
	}
	// The width falls with the square root of the number. The estimate is rough, so at most double.
	needed := math.Ceil(float64(have) * min(verdict.excess*verdict.excess, 2))
	return min(max(int(needed), have+1+have/10), r.Budget), nil
}

// choose returns, for each pattern, the means that it matches or, if there are none, all that it matches.
func (r Replication) choose(rows []analysis.Row) (candidates []candidate, err error) {
	matchers := r.Goal.matchers
	if len(matchers) == 0 {
		matchers = append(matchers, func(_, _ string) bool { return true })
	}
	for i, matches := range matchers {
		matched := slices.DeleteFunc(slices.Clone(rows), func(row analysis.Row) bool { return !matches(row.Series.Module, row.Series.Name) })
		if means := slices.DeleteFunc(slices.Clone(matched), func(row analysis.Row) bool { return !row.Series.IsMean() }); len(means) > 0 {
			matched = means
		}
		if len(matched) == 0 && len(r.Goal.patterns) == 0 {
			return nil, errors.New("--precision has nothing to measure: the runs record no scalar results")
		}
		if len(matched) == 0 {
			return nil, fmt.Errorf("--select %q chooses no result; \"nedsim summary --all\" lists them", r.Goal.patterns[i])
		}
		for _, row := range matched {
			candidates = append(candidates, candidate{module: row.Series.Module, name: row.Series.Name, unit: row.Series.Unit, Interval: row.Interval})
		}
	}
	return candidates, nil
}
