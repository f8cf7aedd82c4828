package campaign

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// A Report is what has become of a campaign's runs.
type Report struct {
	Outcomes []Outcome
	Verdicts []Verdict // with a precision, one for each lengthened run or each point that is complete
	Select   []string  // Options.Select, and the batch means that lengthened runs were judged by
}

// With returns the outcomes that have a status.
func (r *Report) With(status Status) []Outcome { return with(status, r.Outcomes) }

func with(status Status, outcomes []Outcome) []Outcome {
	return slices.DeleteFunc(slices.Clone(outcomes), func(o Outcome) bool { return o.Status != status })
}

// Files returns the .sca and .vec files of the complete runs, which [results.Read] takes.
func (r *Report) Files() []string { return filesOf(r.With(Complete)) }

func filesOf(outcomes []Outcome) (files []string) {
	for _, o := range outcomes {
		files = append(files, o.File, o.VectorFile)
	}
	return slices.DeleteFunc(files, func(file string) bool { return file == "" })
}

// Err describes the runs that have failed or missed their fingerprint, or is nil.
// If none has failed, it matches [ned.ErrFingerprint].
func (r *Report) Err() error {
	var text strings.Builder
	r.writeMismatches(&text)
	r.writeFailures(&text)
	message := strings.TrimSuffix(text.String(), "\n")
	switch {
	case len(r.With(Failed)) > 0:
		return errors.New(message)
	case message != "":
		return mismatchError(message)
	}
	return nil
}

type mismatchError string

func (e mismatchError) Error() string { return string(e) }
func (mismatchError) Unwrap() error   { return ned.ErrFingerprint }

// maxListed bounds each list of troubles.
const maxListed = 10

// writeFailures prints each kind of failure once, with the runs that had it.
func (r *Report) writeFailures(w io.Writer) {
	failed := r.With(Failed)
	if len(failed) == 0 {
		return
	}
	if len(r.Outcomes) == 1 {
		fmt.Fprintln(w, phrase.PrintableLines(failed[0].Error))
		return
	}
	fmt.Fprintf(w, "%d of %d runs failed.\n", len(failed), len(r.Outcomes))
	kinds := groupAlike(failed)
	for _, alike := range kinds[:min(len(kinds), maxListed)] {
		fmt.Fprintf(w, "\n%s:\n%s\n", alike[0].label, phrase.PrintableLines(alike[0].Error))
		if len(alike) > 1 {
			fmt.Fprintf(w, "Likewise %s.\n", nameRuns(alike[1:]))
		}
	}
	if len(kinds) > maxListed {
		fmt.Fprintf(w, "\nIn other ways: %s. Execute one with -r to see why.\n", nameRuns(slices.Concat(kinds[maxListed:]...)))
	}
}

// groupAlike gathers the failures whose messages differ only in numbers, such as times and
// indices. A place in a file is kept, since it tells different mistakes apart.
func groupAlike(failed []Outcome) (kinds [][]Outcome) {
	number := regexp.MustCompile(`\.\w+:\d+|-?\d+(\.\d+)?(e[-+]?\d+)?`)
	index := map[string]int{}
	for _, o := range failed {
		key := number.ReplaceAllStringFunc(o.Error, func(match string) string {
			if match[0] == '.' {
				return match
			}
			return "0"
		})
		i, known := index[key]
		if !known {
			i, index[key] = len(kinds), len(kinds)
			kinds = append(kinds, nil)
		}
		kinds[i] = append(kinds[i], o)
	}
	return kinds
}

func (r *Report) writeMismatches(w io.Writer) {
	wrong := slices.DeleteFunc(slices.Clone(r.Outcomes), func(o Outcome) bool { return o.Mismatch == "" })
	for _, o := range wrong[:min(len(wrong), maxListed)] {
		if len(r.Outcomes) > 1 {
			fmt.Fprintf(w, "%s: ", o.label)
		}
		fmt.Fprintln(w, phrase.PrintableLines(o.Mismatch))
	}
	if len(wrong) > maxListed {
		fmt.Fprintf(w, "Likewise %s.\n", nameRuns(wrong[maxListed:]))
	}
}

// nameRuns returns text such as "run 3" or "5 runs (0..3,7)".
func nameRuns(outcomes []Outcome) string {
	if len(outcomes) == 1 {
		return "run " + strconv.Itoa(outcomes[0].Run)
	}
	var numbers []int
	for _, o := range outcomes {
		numbers = append(numbers, o.Run)
	}
	texts := ranges(numbers)
	list := strings.Join(texts[:min(len(texts), 2*maxListed)], ",")
	if len(texts) > 2*maxListed {
		list += " and more"
	}
	return fmt.Sprintf("%s (%s)", phrase.Plural(len(outcomes), "run"), list)
}
