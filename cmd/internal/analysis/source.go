// Package analysis turns result files into answers: it groups runs by
// configuration and variables, and estimates each result across repetitions.
//
// Open reads the headers and gives a Source. A Source can be streamed, or loaded
// into a Study, which holds one number for each run and scalar.
package analysis

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// A Group holds the repetitions of one configuration with one set of values.
type Group struct {
	Config string
	Vars   Vars
	Runs   []*Run
}

// A Source is the chosen runs of a set of result files.
type Source struct {
	*selector
	Groups   []*Group
	Problems []error  // one for each file that is truncated or cannot be read
	Warnings []string // on what was left out or looks wrong

	runFilter ned.RunFilter
	damaged   map[string]bool
}

// Open finds the runs in the given files and folders. If it fails for want of
// usable runs, it still returns the Source, whose Problems and Warnings say why.
func Open(ctx context.Context, paths []string, filter Filter) (*Source, error) {
	chosen, err := filter.compile()
	if err != nil {
		return nil, err
	}
	files, err := resultfile.Find(paths)
	if err != nil {
		return nil, err
	}
	s := &Source{selector: chosen, damaged: map[string]bool{}}
	all, err := s.readHeaders(ctx, files)
	if err != nil {
		return nil, err
	}
	tellFoldersApart(all)
	s.tellVersionsApart(all)
	runs, err := s.chooseRuns(all)
	if err != nil {
		return s, err
	}
	if len(runs) == 0 && len(all) > 0 {
		return s, fmt.Errorf("no run is among those chosen; the results are of\n%s", describeGroups(group(all)))
	}
	s.Groups = group(s.dropSuperseded(s.dropIncomplete(runs)))
	if len(s.Groups) == 0 {
		return s, errors.New("no complete run is left to read")
	}
	s.warnOfMixtures(s.Runs())
	return s, nil
}

// Selecting returns the same runs with another selection of results, and notes of its own.
func (s *Source) Selecting(patterns ...string) (*Source, error) {
	filter := s.Filter
	filter.Select = patterns
	chosen, err := filter.compile()
	if err != nil {
		return nil, err
	}
	return &Source{selector: chosen, Groups: s.Groups, damaged: maps.Clone(s.damaged)}, nil
}

// Warnf adds a warning.
func (s *Source) Warnf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}

// WriteNotes prints the Problems and Warnings.
func (s *Source) WriteNotes(w io.Writer) {
	for _, problem := range s.Problems {
		fmt.Fprintln(w, phrase.Printable(problem.Error()))
	}
	for _, warning := range s.Warnings {
		fmt.Fprintln(w, "warning:", phrase.Printable(warning))
	}
}

// Runs returns the runs of all groups.
func (s *Source) Runs() (runs []*Run) {
	for _, g := range s.Groups {
		runs = append(runs, g.Runs...)
	}
	return runs
}

// note keeps a fault in a file, and returns any other error.
func (s *Source) note(err error) error {
	fault, ok := errors.AsType[*resultfile.Error](err)
	if !ok {
		return err
	}
	if !s.damaged[fault.File] {
		s.damaged[fault.File] = true
		s.Problems = append(s.Problems, fault)
	}
	return nil
}

// usable reports whether nothing is known against a file, or that does not matter.
func (s *Source) usable(file string) bool { return s.Incomplete || !s.damaged[file] }

func (s *Source) readHeaders(ctx context.Context, files []string) (runs []*Run, err error) {
	byID := map[string][]*Run{}
	holdsOneRun := map[string]bool{}
	for _, file := range files {
		stem := strings.TrimSuffix(file, filepath.Ext(file))
		headers, err := s.headersOf(ctx, file, holdsOneRun[stem])
		if err != nil {
			return nil, err
		}
		holdsOneRun[stem] = len(headers) == 1
		for _, header := range headers {
			if i := slices.IndexFunc(byID[header.ID], func(r *Run) bool { return r.continuesIn(file) }); i >= 0 {
				byID[header.ID][i].addFile(header)
				continue
			}
			run := newRun(header)
			runs, byID[header.ID] = append(runs, run), append(byID[header.ID], run)
		}
	}
	return runs, nil
}

// headersOf need not look through a .vec file, which may be huge, if the .sca of its name holds one run.
func (s *Source) headersOf(ctx context.Context, file string, oneRun bool) (headers []*resultfile.Header, err error) {
	if oneRun && resultfile.Extension(file) == ".vec" {
		var header *resultfile.Header
		if header, err = resultfile.ReadHeader(file); header != nil {
			headers = append(headers, header)
		}
	} else {
		headers, err = resultfile.ReadHeaders(ctx, file)
	}
	if err := s.note(err); err != nil || !s.usable(file) {
		return nil, err
	}
	for _, header := range headers {
		if header.Doubt != "" {
			s.Warnf("%s may be truncated: %s", file, header.Doubt)
		}
	}
	return headers, nil
}
