package analysis

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module/record"
)

// Results streams the scalars, statistics and parameters of the given runs to the receiver
// of each, whether the filter Selects them or not. Faults in files go to Problems.
func (s *Source) Results(ctx context.Context, runs []*Run, receiverOf func(*Run) resultfile.Receiver) error {
	return s.scan(ctx, runs, false, receiverOf)
}

// Vectors streams the vectors of the given runs likewise. For each, visit
// returns what receives its samples, or nil.
func (s *Source) Vectors(ctx context.Context, runs []*Run, visit func(*Run, record.Info) func(resultfile.Sample) error) error {
	return s.scan(ctx, runs, true, func(run *Run) resultfile.Receiver {
		return resultfile.Receiver{Vector: func(v record.Info) func(resultfile.Sample) error { return visit(run, v) }}
	})
}

// scan reads each file of the runs once.
func (s *Source) scan(ctx context.Context, runs []*Run, vectors bool, receiverOf func(*Run) resultfile.Receiver) error {
	var files []string
	wanted := map[string]map[string]*Run{}
	for _, run := range runs {
		for _, file := range run.filesOf(vectors) {
			if wanted[file] == nil {
				files, wanted[file] = append(files, file), map[string]*Run{}
			}
			wanted[file][run.ID] = run
		}
	}
	origins := map[*Run]map[seriesKey]string{}
	for _, file := range files {
		if !s.usable(file) {
			continue
		}
		err := resultfile.Read(ctx, file, func(header *resultfile.Header) *resultfile.Receiver {
			run := wanted[file][header.ID]
			if run == nil {
				return nil
			}
			receiver := receiverOf(run)
			if len(run.filesOf(vectors)) == 1 {
				return &receiver
			}
			if origins[run] == nil {
				origins[run] = map[seriesKey]string{}
			}
			return withoutCopies(receiver, file, origins[run])
		})
		if err := s.note(err); err != nil {
			return err
		}
	}
	return nil
}

// withoutCopies passes over the results that came from another file of the run, as they do
// when a merged or filtered file lies beside its originals. Origins holds the file of each.
func withoutCopies(to resultfile.Receiver, file string, origins map[seriesKey]string) *resultfile.Receiver {
	isNew := func(kind string, r record.Info) bool {
		key := seriesKey{r.Module, kind + r.Name}
		if origins[key] == "" {
			origins[key] = file
		}
		return origins[key] == file
	}
	return &resultfile.Receiver{
		Param:     onlyIf(to.Param, func(r record.Param) bool { return isNew("par ", r.Info) }),
		Scalar:    onlyIf(to.Scalar, func(r record.Scalar) bool { return isNew("scalar ", r.Info) }),
		Statistic: onlyIf(to.Statistic, func(r record.Statistic) bool { return isNew("statistic ", r.Info) }),
		Vector:    onlyIf(to.Vector, func(r record.Info) bool { return isNew("vector ", r) }),
	}
}

func onlyIf[In, Out any](f func(In) Out, wanted func(In) bool) func(In) Out {
	return func(in In) (out Out) {
		if f != nil && wanted(in) {
			out = f(in)
		}
		return out
	}
}

// Whole reports whether the run's results may be used, as far as they have been read.
func (s *Source) Whole(run *Run, vectors bool) bool {
	return !slices.ContainsFunc(run.filesOf(vectors), func(file string) bool { return !s.usable(file) })
}

// A NothingError says that there are no results of the kind wanted.
type NothingError string

func (e NothingError) Error() string { return string(e) }

// IsNothing reports whether err is a NothingError.
func IsNothing(err error) bool { return errors.As(err, new(NothingError)) }

// NothingSelected is the error for a selection without any result of the kind
// wanted. Known are the names that there are.
func (s *Source) NothingSelected(kind string, known map[string]bool) error {
	if len(known) == 0 || len(s.Select) == 0 {
		return NothingError("these runs recorded no " + kind)
	}
	return NothingError(fmt.Sprintf(`no %s match "%s"; the names are %s`, kind, strings.Join(s.Select, `" or "`), listNames(known)))
}

func listNames(names map[string]bool) string {
	return phrase.List(slices.Sorted(maps.Keys(names)), 30)
}
