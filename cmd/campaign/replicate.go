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
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// leastRepetitions is where adding repetitions starts. With fewer, the variance is so
// uncertain that a point would often stop on an interval that is narrow by luck.
const leastRepetitions = 10

// A replication is the repetitions of one point so far.
type replication struct {
	point    Part // those of the configuration
	wanted   int
	outcomes []Outcome
	verdict  *Verdict // nil if a run is not complete
}

// replicate adds repetitions to each point until its intervals reach the goal. It fills
// in the report, and returns the points that are not complete.
//
// It works in rounds. How many repetitions a round adds depends only on the results
// of the rounds before it, so the answer does not depend on the number of cores,
// and a second pass over the same files arrives at the same place.
func (c *Campaign) replicate(ctx context.Context, outcomesOf outcomesFunc, report *Report) (open []Part, err error) {
	var points []*replication
	for _, point := range c.parts {
		points = append(points, &replication{point: point, wanted: min(max(len(point), leastRepetitions), c.options.MaxRepetitions)})
	}
	for err == nil && slices.ContainsFunc(points, func(p *replication) bool { return p.wanted > len(p.outcomes) }) {
		err = c.addRound(ctx, outcomesOf, points)
	}
	for _, p := range points {
		report.Outcomes = append(report.Outcomes, p.outcomes...)
		if p.verdict == nil {
			open = append(open, p.point)
		} else {
			report.Verdicts = append(report.Verdicts, *p.verdict)
		}
	}
	return open, err
}

func (c *Campaign) addRound(ctx context.Context, outcomesOf outcomesFunc, points []*replication) (failure error) {
	var round []ned.Run
	for _, p := range points {
		for i := len(p.outcomes); i < p.wanted; i++ {
			run, err := p.point.repetition(i)
			if err != nil {
				return err
			}
			round = append(round, run)
		}
	}
	outcomes := outcomesOf(ctx, round)
	for _, p := range points {
		added := p.wanted - len(p.outcomes)
		if added == 0 {
			continue
		}
		p.outcomes, p.verdict, outcomes = append(p.outcomes, outcomes[:added]...), nil, outcomes[added:]
		if failure == nil && ctx.Err() == nil && len(with(Complete, p.outcomes)) == p.wanted {
			failure = c.assess(ctx, p)
		}
	}
	return cmp.Or(ctx.Err(), failure)
}

// assess sets a point's verdict, and how many repetitions it should have next.
func (c *Campaign) assess(ctx context.Context, p *replication) error {
	study, err := analysis.Load(ctx, filesOf(p.outcomes), c.options.filter(), c.options.Confidence)
	if err != nil {
		return err
	}
	candidates, err := c.goal.choose(study.AllRows())
	if err != nil {
		return err
	}
	if p.verdict, err = c.goal.judge(candidates); err != nil {
		return err
	}
	have, v := len(p.outcomes), p.verdict
	v.subject, v.effort = strings.Join(assignments(p.point[0]), ", "), "after "+phrase.Plural(have, "repetition")
	sameEvents := !slices.ContainsFunc(p.outcomes, func(o Outcome) bool { return o.Fingerprint != p.outcomes[0].Fingerprint })
	second, _ := p.point.repetition(1) // it has been executed
	switch {
	case v.Doubt == notVaried && sameEvents && second.SeedSet == p.point[0].SeedSet:
		v.Doubt = "the repetitions are identical, as they all have one seed-set"
	case v.stalled && sameEvents && !slices.ContainsFunc(p.outcomes, func(o Outcome) bool { return o.random }):
		v.Doubt = deterministic
	case !v.Reached:
		// The width falls with the square root of the number. The estimate is rough, so at most double.
		needed := math.Ceil(float64(have) * min(v.excess*v.excess, 2))
		p.wanted = min(max(int(needed), have+1+have/10), c.options.MaxRepetitions)
	}
	if v.stalled && p.wanted > have {
		c.warnOfStall(v)
	}
	return nil
}

// warnOfStall speaks once, and only in a campaign that executes its runs itself.
func (c *Campaign) warnOfStall(v *Verdict) {
	if c.output != nil && !c.toldOfStall && c.options.LogLevel >= module.LogWarn {
		c.toldOfStall = true
		fmt.Fprintln(c.options.Log, v.stallWarning())
	}
}

// choose returns, for each pattern, the means that it matches or, if there are none, all that it matches.
func (g *goal) choose(rows []analysis.Row) (candidates []candidate, err error) {
	matchers := g.matchers
	if len(matchers) == 0 {
		matchers = append(matchers, func(_, _ string) bool { return true })
	}
	for i, matches := range matchers {
		matched := slices.DeleteFunc(slices.Clone(rows), func(row analysis.Row) bool { return !matches(row.Series.Module, row.Series.Name) })
		if means := slices.DeleteFunc(slices.Clone(matched), func(row analysis.Row) bool { return !row.Series.IsMean() }); len(means) > 0 {
			matched = means
		}
		if len(matched) == 0 && len(g.patterns) == 0 {
			return nil, errors.New("--precision has nothing to measure: the runs record no scalar results")
		}
		if len(matched) == 0 {
			return nil, fmt.Errorf("--select %q chooses no result; \"nedsim summary --all\" lists them", g.patterns[i])
		}
		for _, row := range matched {
			candidates = append(candidates, candidate{module: row.Series.Module, name: row.Series.Name, unit: row.Series.Unit, Interval: row.Interval})
		}
	}
	return candidates, nil
}
