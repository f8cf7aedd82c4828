package analysis

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// derivedModule stands for the module of a derived result, which has none.
const derivedModule = "derived"

// IsDerived reports whether a definition gave the series.
func (s *Series) IsDerived() bool { return s.origin == fromDefinition }

// LastDerived returns the pattern of the last result that the filter derives, if there is one.
func (f Filter) LastDerived() []string {
	definitions, _ := parseDefinitions(f.Derive...) // Check reports the error
	if len(definitions) == 0 {
		return nil
	}
	return []string{derivedModule + "." + definitions[len(definitions)-1].name}
}

// Computes reports whether a Load may give results that are not in the files.
func (s *Source) Computes() bool {
	return len(s.definitions)+len(s.configuredDefinitions()) > 0 || slices.ContainsFunc(s.Select, percentileMode().MatchString)
}

// configuredDefinitions returns those in the option derive. A faulty one is only warned of,
// since it must not keep anybody from the other results.
func (s *Source) configuredDefinitions() map[*Run][]*definition {
	definitions, parsed := map[*Run][]*definition{}, map[string][]*definition{}
	for _, groups := range ByConfig(s.Groups) {
		var edited *ned.Model
		if len(groups[0].Runs) > 0 {
			edited = editedModel(groups[0].Runs[0])
		}
		for _, g := range groups {
			for _, run := range g.Runs {
				text := deriveOption(run, edited)
				if _, known := parsed[text]; !known {
					var err error
					if parsed[text], err = parseDefinitions(text); err != nil {
						s.Warnf("the option derive of %s: %v", run.Config(), err)
					}
				}
				if len(parsed[text]) > 0 {
					definitions[run] = parsed[text]
				}
			}
		}
	}
	return definitions
}

func deriveOption(run *Run, edited *ned.Model) string {
	if edited != nil {
		if same, ok := run.In(edited); ok {
			text, _ := same.Option("derive")
			return unquote(text)
		}
	}
	return run.option("derive")
}

// editedModel returns the run's model if its configuration may say more than the run recorded,
// so that a new definition needs no new run.
func editedModel(run *Run) *ned.Model {
	target, err := run.Target()
	if err != nil || run.Attrs["modeldigest"] == "" {
		return nil
	}
	configuration, configErr := os.Stat(target)
	results, resultsErr := os.Stat(run.File)
	if configErr != nil || resultsErr != nil || len(run.Entries) > 0 && configuration.ModTime().Before(results.ModTime()) {
		return nil
	}
	model, err := ned.Load(target, ned.Options{Config: run.Config(), NEDPath: filepath.SplitList(run.Attrs["nedpath"])})
	if err != nil {
		return nil
	}
	// A run that has only just been made may bear the same time as its configuration.
	if text, _ := model.Runs()[0].Option("derive"); text == "" && !configuration.ModTime().After(results.ModTime()) {
		return nil
	}
	return model
}

// plan notes the definitions of each run, and the results that they need. The filter's come last, and
// replace those of the configuration that have their names.
func (l *loader) plan(configured map[*Run][]*definition) {
	l.planned = map[*Run][]*definition{}
	seen := map[string]bool{}
	for _, run := range l.Runs() {
		list := slices.Clone(configured[run])
		for _, d := range l.definitions {
			if i := slices.IndexFunc(list, func(other *definition) bool { return other.name == d.name }); i >= 0 {
				list[i] = d
			} else {
				list = append(list, d)
			}
		}
		l.planned[run] = list
		for _, d := range list {
			for _, t := range d.terms {
				if t.hasResults() && !t.needsSamples() && !seen[t.results.String()] {
					seen[t.results.String()], l.operands = true, append(l.operands, t.results)
				}
			}
		}
	}
}

// derive computes the derived results of each run. A run that lacks an operand gets no value.
func (l *loader) derive(ctx context.Context) error {
	var order []*definition
	failures := map[*definition]error{} // why no run has a value yet, or nil once one has
	matches := map[string][]*Series{}
	for _, g := range l.Groups {
		for _, run := range g.Runs {
			for _, d := range l.planned[run] {
				if _, seen := failures[d]; !seen {
					order, failures[d] = append(order, d), errMissing
				}
				e := &evaluation{loader: l, run: run, matches: matches}
				x, unit, err := e.evaluate(ctx, d)
				switch {
				case err == nil:
					series := l.series(record.Info{Module: derivedModule}, d.name, unit)
					series.origin, failures[d] = fromDefinition, nil
					l.addComputed(run, value{series, l.convert(x, unit, series, run), e.leftOut})
				case !IsNothing(err):
					if err := l.refuse(d, err); err != nil {
						return err
					}
					failures[d] = nil
				case failures[d] != nil:
					failures[d] = err
				}
			}
		}
	}
	for _, d := range order {
		if failures[d] != nil {
			if err := l.refuse(d, errors.New(failures[d].Error()+"; the names are "+listNames(l.Names))); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

const errMissing = NothingError("no run has its operands")

// refuse returns the error of a definition that the filter gave, and warns of any other.
func (l *loader) refuse(d *definition, err error) error {
	if slices.Contains(l.definitions, d) {
		return d.fault(err)
	}
	l.Warnf("%v", d.fault(err))
	return nil
}

// addComputed gives a run a value that is not in its files.
func (l *loader) addComputed(run *Run, v value) {
	at, _ := slices.BinarySearchFunc(l.values[run], v.series.id, func(other value, id int) int { return other.series.id - id })
	l.values[run] = slices.Insert(l.values[run], at, v)
	l.computed[run] = append(l.computed[run], v.series)
}

// Computed returns the selected series whose values for a run are not in its files.
func (s *Study) Computed(run *Run) []*Series {
	return slices.DeleteFunc(slices.Clone(s.computed[run]), func(series *Series) bool { return !series.selected })
}
