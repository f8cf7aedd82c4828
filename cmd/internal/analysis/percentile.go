package analysis

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// percentileMode splits a name or pattern such as "waitingTime:p99.9".
var percentileMode = lazy.Regexp(`^(.+):p(\d\d?(?:\.\d+)?)$`)

// addPercentiles computes each percentile that a pattern asks for, and a run did not record,
// from the statistic's vector or histogram.
func (l *loader) addPercentiles(ctx context.Context) error {
	for _, p := range slices.Concat(l.patterns, l.operands) {
		parts := percentileMode().FindStringSubmatch(p.String())
		if parts == nil {
			continue
		}
		statistic, err := compilePattern(parts[1])
		if err != nil {
			return err
		}
		for _, run := range l.Runs() {
			if err := l.addPercentile(ctx, run, statistic, parts[2]); err != nil {
				return err
			}
		}
		if !l.hasMatch(p) && l.hasMatch(statistic) {
			l.Warnf("%s", needsSamples("p"+parts[2], statistic))
		}
	}
	return nil
}

func (l *loader) hasMatch(p resultPattern) bool {
	return slices.ContainsFunc(l.all, func(s *Series) bool { return s.matches(p) })
}

// needsSamples says how to record what a quantile is computed from.
func needsSamples(what string, statistic resultPattern) string {
	return fmt.Sprintf("%s needs a vector or histogram of %s; record one, as with **.%s.result-recording-modes = +vector",
		what, statistic, baseOf(statistic.String()))
}

func (l *loader) addPercentile(ctx context.Context, run *Run, statistic resultPattern, percent string) error {
	var made []*Series
	var samples []*stats.Quantiles
	err := l.Samples(ctx, run, func(r record.Info) Adder {
		if !statistic.matchSamples(r) {
			return nil
		}
		series := l.series(r, baseOf(r.Name)+":p"+percent, r.Attr("unit"))
		if _, recorded := find(l.values[run], series); recorded {
			return nil
		}
		made, samples = append(made, series), append(samples, &stats.Quantiles{})
		return samples[len(samples)-1].Add
	})
	if err != nil || !l.Whole(run, true) {
		return err
	}
	share, _ := strconv.ParseFloat(percent, 64)
	for i, series := range made {
		l.addComputed(run, value{series: series, x: samples[i].Quantile(share / 100)})
	}
	return nil
}
