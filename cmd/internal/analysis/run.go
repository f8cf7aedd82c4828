package analysis

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// A Run is one chosen run.
type Run struct {
	*resultfile.Header
	Vars  Vars
	Group *Group

	files   []string
	version int    // of its model and data, counted back from 0 for the newest
	study   string // its configuration, with its folder if that has a study of its own
}

func newRun(header *resultfile.Header) *Run {
	run := &Run{Header: header, files: []string{header.File}}
	for _, v := range header.Vars {
		run.Vars = append(run.Vars, ParseVar(v.Name, v.Value))
	}
	return run
}

// continuesIn tells another part of this run's results from a copy of them.
func (r *Run) continuesIn(file string) bool {
	return filepath.Dir(file) == filepath.Dir(r.File) || len(r.filesOf(resultfile.Extension(file) == ".vec")) == 0
}

func (r *Run) addFile(header *resultfile.Header) {
	if !slices.Contains(r.files, header.File) {
		r.files = append(r.files, header.File)
	}
	r.Incomplete, r.Outcome = cmp.Or(r.Incomplete, header.Incomplete), cmp.Or(r.Outcome, header.Outcome)
}

func (r *Run) filesOf(vectors bool) []string {
	return slices.DeleteFunc(slices.Clone(r.files), func(file string) bool { return (resultfile.Extension(file) == ".vec") != vectors })
}

// HasVectors reports whether the run has a .vec file.
func (r *Run) HasVectors() bool { return len(r.filesOf(true)) > 0 }

// option returns the value that the run's configuration gave an option, or "".
func (r *Run) option(name string) string { return unquote(record.Info{Attrs: r.Entries}.Attr(name)) }

// An outcome is what nedsim notes at the end of a run's .sca file.
type outcome struct {
	SimTime    *float64
	Inputs     map[string]string // the digests of data files
	Confidence json.Number
}

func (r *Run) outcome() (o outcome) {
	_ = json.Unmarshal([]byte(r.Outcome), &o) // OMNeT++ notes none
	return o
}

// span returns the seconds at which the warm-up and the run ended. The latter is NaN if the files do not say.
func (r *Run) span() (start, end float64) {
	start, _ = InUnit(r.option("warmup-period"), "s")
	if end := r.outcome().SimTime; end != nil {
		return start, *end
	}
	if end, ok := InUnit(r.option("sim-time-limit"), "s"); ok && end > 0 && r.Incomplete == "" {
		return start, end
	}
	return start, math.NaN()
}

// Target looks for the run's configuration file from where the run
// probably started: a folder above its results, or else the current one.
func (r *Run) Target() (string, error) {
	name := r.Attrs["inifile"]
	if name == "" {
		return "", errors.New("the results name no configuration file")
	}
	if slices.ContainsFunc(ned.Examples(), func(e ned.Example) bool { return e.Name == name }) {
		return name, nil
	}
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	above := filepath.Join(filepath.Dir(r.File), "..")
	for _, path := range []string{filepath.Join(above, name), name, filepath.Join(above, filepath.Base(name)), filepath.Join(above, "..", name)} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s was not found", name)
}

// In returns the model's run that has the same variables and, if there is one, repetition.
func (r *Run) In(model *ned.Model) (match ned.Run, found bool) {
	for _, candidate := range model.Runs() {
		differs := slices.ContainsFunc(candidate.Vars, func(v ned.Var) bool {
			value, _ := r.Vars.Lookup(v.Name)
			return value != unquote(v.Value)
		})
		if !differs && (!found || candidate.Repetition == r.Repetition()) {
			match, found = candidate, true
		}
	}
	return match, found
}
