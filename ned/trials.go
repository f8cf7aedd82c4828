package ned

import (
	"context"
	"errors"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/resolve"
)

// A trial builds a network only to see what the keys do to it. Its work is counted in steps, each a
// module, a channel or a pass through a loop, so that the warnings do not depend on the machine.
const (
	quickSteps    = 200_000 // for the trials before the runs, and as many for other configurations
	firstSteps    = 5_000   // for the first of them, which even a correct configuration needs
	lateSteps     = 2_000_000
	checkSteps    = 20_000_000
	stepsPerTrial = 200
)

// trials is what a model knows of its builds.
type trials struct {
	built sync.Map // by run number: whether it was built with its Go types

	mutex        sync.Mutex // for the rest
	failed       bool
	early        []error
	sweepsJudged bool
	siblings     map[string]*Model // nil for one that cannot be selected
	siblingSteps int
	sharers      map[string][]string
	sources      []string
}

type progress int

const (
	allTried progress = iota // or nothing is left to find out
	outOfSteps
	failed
)

var errOutOfSteps = errors.New("the trial has no steps left")

// tryRuns builds the runs that have not been built, for as long as wanted holds and the budget lasts.
func (m *Model) tryRuns(ctx context.Context, budget *int, wanted func() bool) progress {
	isQuick := *budget <= quickSteps
	for number := range m.trialOrder() {
		if _, built := m.trials.built.Load(number); built {
			continue
		}
		// The first run is tried in any case, for the warnings that are not about keys.
		if (number > 0 || !isQuick) && !wanted() {
			break
		}
		if m.trials.failed {
			return failed
		}
		limit := 0
		if number == 0 && isQuick {
			limit = max(*budget-firstSteps, 0)
		}
		spend := func(steps int) error {
			*budget -= steps
			if *budget < limit {
				return errOutOfSteps
			}
			return ctx.Err()
		}
		err := spend(stepsPerTrial)
		if err == nil {
			_, err = m.buildWith(m.newRun(m.config.Run(number)), BuildOptions{StructureOnly: true},
				build.Input{Trial: true, Interrupted: func() error { return spend(build.StepsPerLook) }})
		}
		if errors.Is(err, errOutOfSteps) || ctx.Err() != nil {
			return outOfSteps
		}
		if err != nil {
			m.trials.failed = true
			return failed
		}
	}
	if m.config.NumRuns() == 0 {
		return failed
	}
	return allTried
}

// trialOrder yields one run for each combination of variables, starting with both ends of the
// sweep. Then come a few repetitions, in case the network is random.
func (m *Model) trialOrder() iter.Seq[int] {
	const mostRepetitions = 20
	return func(yield func(int) bool) {
		count := m.config.NumRuns()
		if count == 0 || !yield(0) || !yield(count-1) {
			return
		}
		var repetitions []int
		previous := m.config.Run(0)
		for number := 1; number < count; number++ {
			run := m.config.Run(number)
			isRepetition := run.Repetition() > 0 && (previous.Repetition() == 0 || slices.Equal(run.Vars(), previous.Vars()))
			previous = run
			if !isRepetition && !yield(number) {
				return
			}
			if isRepetition && len(repetitions) < mostRepetitions {
				repetitions = append(repetitions, number)
			}
		}
		slices.Values(repetitions)(yield)
	}
}

func (m *Model) noteBuilt(number int, withGoTypes bool) {
	if withGoTypes {
		m.trials.built.Store(number, true)
	} else {
		m.trials.built.LoadOrStore(number, false)
	}
}

func (m *Model) allRunsWereMade() bool {
	for number := range m.trialOrder() {
		if withGoTypes, _ := m.trials.built.Load(number); withGoTypes != true {
			return false
		}
	}
	return true
}

// sharers returns the other configurations that search a section.
func (m *Model) sharers(section string) []string {
	names, known := m.trials.sharers[section]
	if !known {
		for _, c := range m.Configs() {
			if c.Name != m.Config() && m.doc.Searches(c.Name, section) {
				names = append(names, c.Name)
			}
		}
		m.trials.sharers[section] = names
	}
	return names
}

// sibling returns the model with another configuration, or nil if that has errors.
func (m *Model) sibling(name string) *Model {
	other, known := m.trials.siblings[name]
	if !known {
		o := m.options
		o.Config = name
		other, _ = newModel(m.doc, m.types, nil, m.target, o)
		m.trials.siblings[name] = other
	}
	return other
}

// sourceCreatesModules looks in the Go and C++ files beside the model for a call that creates a module.
func (m *Model) sourceCreatesModules() bool {
	return slices.ContainsFunc(m.sourceTexts(), func(text string) bool {
		return strings.Contains(text, "CreateModule") || strings.Contains(text, "cModuleType")
	})
}

func (m *Model) sourceTexts() []string {
	if m.trials.sources == nil && m.target.example == "" {
		m.trials.sources = []string{}
		for _, name := range m.sourceFiles() {
			text, _ := textfile.Read(m.options.FS, name)
			m.trials.sources = append(m.trials.sources, text)
		}
	}
	return m.trials.sources
}

func (m *Model) sourceFiles() (files []string) {
	folders := []string{m.target.dir()}
	for _, t := range m.types.All() {
		folder := filepath.Dir(t.Pos().File.Name)
		if !t.Library && !isWithinAny(folder, folders) {
			folders = append(folders, folder)
		}
	}
	for _, folder := range folders {
		found, _ := resolve.List(m.options.FS, folder, ".go", ".cc", ".cpp") // what cannot be read says nothing
		files = append(files, found...)
	}
	return files
}
