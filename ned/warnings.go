package ned

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// Warnings returns what is probably a mistake in the chosen configuration, such as a key that sets
// nothing in any of its runs. To find out, it builds networks without running them, as far as that
// is quick. [Model.LateWarnings] has the rest.
func (m *Model) Warnings() []error {
	m.trials.mutex.Lock()
	defer m.trials.mutex.Unlock()
	return slices.Clone(m.earlyWarnings())
}

func (m *Model) earlyWarnings() []error {
	if m.trials.early == nil {
		m.trials.early = append(m.plainWarnings(), m.keyWarnings(context.Background(), beforeRuns)...)
	}
	return m.trials.early
}

// LateWarnings returns, once the runs are over, what Warnings had to leave open: the keys that Go
// code might have used for modules that it creates, and those of very large networks.
func (m *Model) LateWarnings(ctx context.Context) []error {
	m.trials.mutex.Lock()
	defer m.trials.mutex.Unlock()
	m.earlyWarnings()
	return m.keyWarnings(ctx, afterRuns)
}

// plainWarnings are those that need no network.
func (m *Model) plainWarnings() []error {
	warnings := append([]error{}, slices.Concat(m.warnings, m.config.Warnings())...)
	if m.config.NumRuns() > 0 {
		settings, _ := m.config.Run(0).Settings()
		warnings = append(warnings, settings.Warnings...)
	}
	return warnings
}

// An occasion is when the keys are judged.
type occasion int

const (
	beforeRuns occasion = iota
	afterRuns
	checkingOne // no runs will follow
	checkingAll // and --set is meant for every configuration
)

// keyWarnings reports each key once, however often it is called.
func (m *Model) keyWarnings(ctx context.Context, when occasion) []error {
	progress := m.tryOwnRuns(ctx, when)
	var idle []*usage.Key
	for _, k := range m.usage.Open() {
		switch {
		case m.usage.FitsNoType(k):
		case progress != allTried, when == beforeRuns && m.usage.Code() == usage.OwnCode && !m.usage.NamesBuiltPart(k.Entry):
			continue
		case m.usage.Serves(k.Entry), !isTried(k) && m.usage.IsSwitchedOff(k), m.mayServeCreatedModule(k), m.servesOthers(ctx, k, when):
			m.usage.Close(k)
			continue
		}
		m.usage.Close(k)
		if !m.config.WarnsAt(k.KeyPos) {
			idle = append(idle, k)
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	var sweeps []error
	var remarks map[*usage.Key]string
	if progress == allTried && !m.trials.sweepsJudged {
		sweeps, remarks = m.usage.IdleSweeps(idle)
		m.trials.sweepsJudged = true
	}
	return slices.Concat(m.usage.TakeWarnings(), m.explainKeys(idle, remarks), sweeps)
}

func (m *Model) tryOwnRuns(ctx context.Context, when occasion) progress {
	const fewRuns = 50
	budget := [...]int{beforeRuns: quickSteps, afterRuns: lateSteps, checkingOne: checkSteps, checkingAll: checkSteps}[when]
	if m.config.NumRuns() > fewRuns {
		// It is quicker to find the configuration that a key is for than to try a long sweep in vain.
		first := m.tryRuns(ctx, &budget, func() bool { return false })
		if first != allTried {
			return first
		}
		for _, k := range m.usage.Open() {
			if !k.Swept && m.servesOthers(ctx, k, when) && !m.usage.FitsNoType(k) {
				m.usage.Close(k)
			}
		}
	}
	return m.tryRuns(ctx, &budget, m.usage.AnyOpen)
}

// isTried reports whether the user is trying out a key's effect, and so must hear if it has none.
func isTried(k *usage.Key) bool { return k.Swept || k.Section == config.CommandLine }

// mayServeCreatedModule reports whether a key that matched nothing may be for a module that Go code would create.
func (m *Model) mayServeCreatedModule(k *usage.Key) bool {
	if m.usage.MayServeFramework(k) {
		return true
	}
	if m.usage.Code() == usage.LibraryCode || m.usage.NamesBuiltPart(k.Entry) {
		return false
	}
	if m.allRunsWereMade() {
		// A model that creates modules may create this one in longer runs.
		return !isTried(k) && m.usage.FitsUnbuiltType(k) && (m.usage.SawCreation() || m.sourceCreatesModules())
	}
	return m.sourceCreatesModules() || !m.usage.OwnCodeIsIn(m.sourceTexts()) && m.usage.FitsUnbuiltType(k)
}

// servesOthers reports whether a key has an effect in another configuration that inherits it, or may have.
func (m *Model) servesOthers(ctx context.Context, k *usage.Key, when occasion) bool {
	if k.Section == config.CommandLine && when != checkingAll {
		return false
	}
	for _, name := range m.sharers(k.Section) {
		other := m.sibling(name)
		if other == nil {
			return true
		}
		if other.config.NumRuns() == 0 || !other.namesNetwork() {
			continue
		}
		budget := &m.trials.siblingSteps
		if when >= checkingOne {
			budget = new(checkSteps)
		}
		if other.trials.sources == nil {
			other.trials.sources = m.trials.sources
		}
		progress := other.tryRuns(ctx, budget, func() bool { return !other.usage.Serves(k.Entry) })
		switch {
		case other.usage.Serves(k.Entry), progress == outOfSteps:
			return true
		case progress == failed && !m.doc.IsBase(name), progress == allTried && other.mayServeCreatedModule(k):
			return true
		}
	}
	return false
}

// explainKeys words the first few warnings and counts the rest. Those of --set and of sweeps matter most.
func (m *Model) explainKeys(keys []*usage.Key, remarks map[*usage.Key]string) (warnings []error) {
	const most = 8
	rank := func(k *usage.Key) int {
		if k.Section == config.CommandLine || remarks[k] != "" {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(keys, func(a, b *usage.Key) int { return rank(a) - rank(b) })
	var rest, notices []string
	quietKeys := map[string][]string{} // by notice
	for _, k := range keys {
		advice, quiet := m.types.KeyAdvice(k.Key)
		if quiet {
			if quietKeys[advice] == nil {
				notices = append(notices, advice)
			}
			quietKeys[advice] = append(quietKeys[advice], k.Key)
			continue
		}
		if len(warnings) == most {
			rest = append(rest, k.Key)
			continue
		}
		warning := m.usage.Explain(k)
		warning.Message += remarks[k]
		warning.Hint = cmp.Or(advice, warning.Hint)
		warnings = append(warnings, warning)
	}
	if len(rest) > 0 {
		message := fmt.Sprintf("the same goes for %s: %s", phrase.Plural(len(rest), "more key"), phrase.List(rest, 3))
		warnings = append(warnings, &source.Error{Message: message})
	}
	for _, notice := range notices {
		warnings = append(warnings, &source.Error{Message: notice + ": " + phrase.List(quietKeys[notice], 2)})
	}
	return warnings
}
