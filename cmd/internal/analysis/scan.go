package analysis

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultread"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// Results streams the scalars, statistics and parameters of the given runs,
// whether the filter Selects them or not. Faults in files go to Problems.
func (s *Source) Results(ctx context.Context, runs []*Run, visit func(*Run, *resultread.Result) error) error {
	return s.scan(ctx, runs, false, func(current **Run) resultread.Handler {
		return resultread.Handler{Result: func(_ *resultread.Run, r *resultread.Result) error { return visit(*current, r) }}
	})
}

// Vectors streams the vectors of the given runs likewise. For each, visit
// returns what receives its samples, or nil.
func (s *Source) Vectors(ctx context.Context, runs []*Run, visit func(*Run, *resultread.Result) func(resultread.Sample) error) error {
	return s.scan(ctx, runs, true, func(current **Run) resultread.Handler {
		return resultread.Handler{Vector: func(_ *resultread.Run, r *resultread.Result) func(resultread.Sample) error {
			return visit(*current, r)
		}}
	})
}

// scan reads each file of the runs once, and tells the handler which run it is in.
func (s *Source) scan(ctx context.Context, runs []*Run, vectors bool, newHandler func(current **Run) resultread.Handler) error {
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
	var current *Run
	handler := newHandler(&current)
	handler.Salvage = s.Incomplete
	for _, file := range files {
		handler.Run = func(header *resultread.Run) error {
			if current = wanted[file][header.ID]; current == nil {
				return resultread.SkipRun
			}
			return nil
		}
		if !s.usable(file) {
			continue
		}
		if err := s.note(resultread.Read(ctx, file, handler)); err != nil {
			return err
		}
	}
	return nil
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
	return NothingError(fmt.Sprintf(`no %s match "%s"; the names are %s`, kind, strings.Join(s.Select, `" or "`), phrase.List(slices.Sorted(maps.Keys(known)), 30)))
}
