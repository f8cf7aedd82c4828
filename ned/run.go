package ned

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/config"
)

// A Run is one combination of a configuration's iteration variables, with a repetition and its
// seeds. It comes from a Model; changing its fields changes nothing.
type Run struct {
	Number     int
	Repetition int
	SeedSet    int64
	Vars       []Var // outermost loop first; unnamed variables are called 0, 1, ...

	model *Model
	run   *config.Run
}

var errNoRun = errors.New("this Run is not one of a model's: take it from Runs or Select")

// A Var is a name with a value, as text.
type Var struct{ Name, Value string }

func (m *Model) newRun(run *config.Run) Run {
	return Run{Number: run.Number, Repetition: run.Repetition(), SeedSet: run.SeedSet, Vars: toVars(run.Vars()), model: m, run: run}
}

func toVars(list []config.Var) []Var {
	vars := make([]Var, len(list))
	for i, v := range list {
		vars[i] = Var(v)
	}
	return vars
}

// Variable returns what ${name} stands for in this run, or "". Besides the iteration variables there
// are the predefined ones, such as runid, configname, iterationvars and resultdir.
func (r Run) Variable(name string) string {
	if r.run == nil {
		return ""
	}
	value, _ := r.run.Variable(name)
	return value
}

// Option returns the value of a global option, with variables replaced and without quotes.
// If the configuration does not set it, that is its default, and set is false.
func (r Run) Option(name string) (value string, set bool) {
	if r.run == nil {
		return "", false
	}
	return r.run.Setting(name).Unquoted(), r.run.Option(name) != nil
}

// Attributes returns what describes the run in a result file, sorted by name: the predefined
// variables other than runid; modeldigest, a hash of the NED files and settings that is the same for
// all runs of the configuration; and nedpath if the model was loaded with Options.NEDPath.
func (r Run) Attributes() []Var {
	if r.run == nil {
		return nil
	}
	attributes := append(toVars(r.run.Attributes()), Var{"modeldigest", r.model.modelDigest()})
	if folders := r.model.options.NEDPath; len(folders) > 0 {
		attributes = append(attributes, Var{"nedpath", strings.Join(folders, string(os.PathListSeparator))})
	}
	slices.SortFunc(attributes, func(a, b Var) int { return strings.Compare(a.Name, b.Name) })
	return attributes
}

// Entries returns the keys and values of the configuration in search order, with variables replaced.
func (r Run) Entries() []Var {
	if r.run == nil {
		return nil
	}
	var entries []Var
	for _, e := range r.run.Entries() {
		text := e.Text
		if e.Key == "description" { // as in the result files of OMNeT++
			text = e.Unquoted()
		}
		entries = append(entries, Var{e.Key, text})
	}
	return entries
}

// Repeat returns a further repetition of r, beyond those of the option repeat. Its number comes after
// those of Model.Runs. Number and seeds depend only on r's variables and the repetition.
func (r Run) Repeat(repetition int) (Run, error) {
	if r.run == nil {
		return Run{}, errNoRun
	}
	run, err := r.run.Repeat(repetition)
	if err != nil {
		return Run{}, err
	}
	return r.model.newRun(run), nil
}
