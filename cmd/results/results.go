// Package results reads result files, nedsim's and OMNeT++'s, and estimates each result across
// the repetitions of a point, as "nedsim summary" does.
package results

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// Options choose runs and results, as the flags of "nedsim summary" do. The zero value takes
// every result of every complete run.
type Options struct {
	Configs    []string // names of configurations
	Runs       string   // numbers and ranges, as in "0,4..7", or a condition such as "load > 0.5"
	Select     []string // patterns, such as "waitingTime:mean"
	Derive     []string // further results, such as "loss = sum(dropped:count) / sum(created:count)"
	Confidence float64  // of the intervals; 0 stands for 0.95
	Incomplete bool     // also take failed and interrupted runs, and what is left of damaged files
}

// A Study is what a set of result files holds.
type Study struct {
	Estimates []Estimate // point by point
	Runs      []Run
	Warnings  []string // on what was left out or looks wrong
}

// An Estimate is the mean of one result over the repetitions of one point, with its Student-t
// interval. With only one repetition, Low and High are those that the run recorded for
// a batchmeans or mser5 result, and otherwise NaN.
type Estimate struct {
	Config             string
	Vars               map[string]string // the point: the values of the variables
	Module, Name, Unit string
	stats.Interval
	Values []float64 // of the repetitions; those that have none, or NaN, are left out
}

// A Run is one repetition of one point.
type Run struct {
	Config             string
	Vars               map[string]string
	Number, Repetition int

	source *analysis.Source
	run    *analysis.Run
}

// Read reads .sca and .vec files, and the folders that hold them. A damaged file is an
// error, unless the options take what is incomplete.
func Read(ctx context.Context, o Options, paths ...string) (*Study, error) {
	if len(paths) == 0 {
		return nil, errors.New("results.Read needs a file or folder")
	}
	if !(o.Confidence >= 0 && o.Confidence < 1) {
		return nil, fmt.Errorf("%g is no confidence level; give one below 1, such as 0.95", o.Confidence)
	}
	source, err := analysis.Open(ctx, paths, analysis.Filter{Configs: o.Configs, Runs: o.Runs, Select: o.Select, Derive: o.Derive, Incomplete: o.Incomplete})
	if source == nil {
		return nil, err
	}
	var loaded *analysis.Study
	if err == nil {
		loaded, err = source.Load(ctx, o.Confidence)
	}
	if err := errors.Join(damage(source), err); err != nil {
		return nil, err
	}
	if len(o.Select) > 0 && len(loaded.Series) == 0 && !slices.ContainsFunc(source.Runs(), (*analysis.Run).HasVectors) {
		return nil, source.NothingSelected("results", loaded.Names)
	}
	return newStudy(loaded), nil
}

// damage returns the faults in files, unless the user takes what is left.
func damage(source *analysis.Source) error {
	if source.Incomplete {
		return nil
	}
	return errors.Join(source.Problems...)
}

func newStudy(loaded *analysis.Study) *Study {
	s := &Study{Warnings: slices.Clone(loaded.Warnings)}
	for _, problem := range loaded.Problems {
		s.Warnings = append(s.Warnings, problem.Error())
	}
	for _, run := range loaded.Runs() {
		s.Runs = append(s.Runs, Run{run.Config(), toMap(run.Vars), run.Number(), run.Repetition(), loaded.Source, run})
	}
	for _, row := range loaded.AllRows() {
		s.Estimates = append(s.Estimates, Estimate{
			Config: row.Group.Config, Vars: toMap(row.Group.Vars), Module: row.Series.Module, Name: row.Series.Name, Unit: row.Series.Unit,
			Interval: row.BestInterval(), Values: loaded.Values(row),
		})
	}
	return s
}

func toMap(vars analysis.Vars) map[string]string {
	values := make(map[string]string, len(vars))
	for _, v := range vars {
		values[v.Name] = v.Value
	}
	return values
}

// Load reads the run's selected parameters, scalars, statistics and vectors into memory.
// The runs of one Study must not be loaded concurrently.
func (r Run) Load(ctx context.Context) (*record.Results, error) {
	source, runs, results := r.source, []*analysis.Run{r.run}, &record.Results{}
	err := source.Results(ctx, runs, func(*analysis.Run) resultfile.Receiver {
		return resultfile.Receiver{
			Param:     func(p record.Param) error { return keep(source, p.Info, p, results.AddParam) },
			Scalar:    func(s record.Scalar) error { return keep(source, s.Info, s, results.AddScalar) },
			Statistic: func(s record.Statistic) error { return keep(source, s.Info, s, results.AddStatistic) },
		}
	})
	if err != nil {
		return nil, err
	}
	err = source.Vectors(ctx, runs, func(_ *analysis.Run, v record.Info) func(resultfile.Sample) error {
		if !source.Selects(v.Module, v.Name) {
			return nil
		}
		series := &record.Series{Info: v}
		results.Vectors = append(results.Vectors, series)
		return func(s resultfile.Sample) error {
			series.Points = append(series.Points, record.Point{Event: uint64(max(s.Event, 0)), Time: s.Time, Value: s.Value})
			return nil
		}
	})
	if err == nil && (!source.Whole(r.run, false) || !source.Whole(r.run, true)) {
		err = errors.Join(source.Problems...)
	}
	if err != nil {
		return nil, err
	}
	return results, nil
}

func keep[Result any](source *analysis.Source, info record.Info, result Result, add func(Result)) error {
	if source.Selects(info.Module, info.Name) {
		add(result)
	}
	return nil
}
