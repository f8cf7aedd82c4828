package usage

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// mostMatches keeps a build quick if it has thousands of per-object options. Beyond it they are trusted.
const mostMatches = 2_000_000

// An optionTest is one way in which a per-object option could apply to the instances of a type.
type optionTest struct {
	*Key
	pattern   *pattern.Pattern
	suffix    string          // follows the path of the instance
	statistic module.Property // if the key is for its results
}

// Visit takes in a complete network, or a part that was added during the run.
func (t *Tracker) Visit(c *module.Component) {
	if t == nil || !t.usage.AnyOpen() {
		return
	}
	if c.Parent() == nil {
		t.judgeGenerators()
	} else if c.AsModule() != nil {
		t.usage.created.Store(true)
	}
	if slices.ContainsFunc(t.usage.options, func(k *Key) bool { return !k.closed.Load() }) {
		walk(c, func(c *module.Component) bool { t.testOptions(c); return true })
	}
	if u := t.usage; u.AnyOpen() {
		u.mutex.Lock()
		defer u.mutex.Unlock()
		u.outline.add(c)
	}
}

// walk calls visit for a component, and if that returns true for the channels and modules in it.
func walk(c *module.Component, visit func(*module.Component) bool) {
	m := c.AsModule()
	if !visit(c) || m == nil || m.Type().Kind != module.CompoundKind {
		return
	}
	for sub := range m.Submodules() {
		walk(&sub.Component, visit)
	}
	for channel := range m.Channels() {
		visit(channel)
	}
}

// judgeGenerators looks at the seeds and mappings of generators that the run does not have.
func (t *Tracker) judgeGenerators() {
	settings, _ := t.run.Settings()
	for _, k := range t.usage.options {
		switch {
		case t.run.PerModuleStreams() && (k.subject == generator || k.isMapping()):
			t.usage.noteMiss(k, false, func() *source.Error {
				return k.nothing("with rng-class = per-module, each module has generators of its own").WithHint("seed-set chooses their seeds")
			})
		case k.subject != generator:
		case int64(k.SeededGenerator()) < settings.NumRNGs:
			t.usage.apply(k)
		default:
			t.usage.noteMiss(k, false, func() *source.Error {
				return k.nothing("num-rngs is %d", settings.NumRNGs).WithHint("generators are numbered from 0")
			})
		}
	}
}

func (k *Key) isMapping() bool { return strings.HasPrefix(k.LastName(), "rng-") }

func (t *Tracker) testOptions(c *module.Component) {
	tests, known := t.tests[c.Type()]
	if !known {
		for _, k := range t.usage.options {
			if !k.closed.Load() {
				tests = append(tests, t.testsFor(k, c.Type())...)
			}
		}
		t.tests[c.Type()] = tests
	}
	path, anyOpen := "", false
	for _, test := range tests {
		if test.closed.Load() {
			continue
		}
		if path == "" {
			path, anyOpen = c.Path(), true
		}
		t.matches++
		if t.matches > mostMatches || test.pattern.Match(path+test.suffix) && t.isRecorded(test, path) {
			t.usage.apply(test.Key)
		}
	}
	if !anyOpen && len(tests) > 0 {
		t.tests[c.Type()] = nil
	}
}

func (t *Tracker) testsFor(k *Key, of *module.Type) (tests []optionTest) {
	switch {
	case k.subject == generator, k.isMapping() && t.run.PerModuleStreams():
		return nil
	case k.subject == component:
		return []optionTest{{Key: k, pattern: k.path}}
	}
	items := k.itemsOf(of)
	if k.subject == parameter {
		items = append(items, "typename")
	}
	for _, name := range items {
		test := optionTest{Key: k, pattern: k.path}
		suffixes := []string{""}
		if k.subject == result {
			test.statistic, _ = of.Properties.Find("statistic", name)
			if k.mode == "" { // wildcards may stand for the colon and the mode
				suffixes = append(modesOf(test.statistic), ":vector")
			}
		}
		for _, suffix := range suffixes {
			test.suffix = "." + name + suffix
			if k.path.MayEndIn(test.suffix[strings.LastIndexByte(test.suffix, '.')+1:]) {
				tests = append(tests, test)
			}
		}
	}
	if k.subject != parameter && t.usage.mayBeNamedByCode(k, of) {
		for _, owner := range k.possibleOwners(of) {
			tests = append(tests, optionTest{Key: k, pattern: compile(owner)})
		}
	}
	return tests
}

// possibleOwners returns the patterns for a module whose code may record the result that the key names.
func (k *Key) possibleOwners(of *module.Type) []string {
	// *.q.** is also for the results of q itself.
	owners := []string{k.owner, strings.TrimSuffix(k.owner, ".**")}
	if of.Kind != module.SimpleKind || codeOf(of) == LibraryCode {
		return owners
	}
	// The name may have dots, as in *.q.class0.delay.
	for i, c := range k.owner {
		if c == '.' && !strings.HasSuffix(k.owner[:i], "*") {
			owners = append(owners, k.owner[:i])
		}
	}
	return owners
}

// modesOf returns the modes that a statistic declares, each after a colon.
func modesOf(statistic module.Property) (modes []string) {
	for _, mode := range statistic.Values("record") {
		modes = append(modes, ":"+strings.TrimSuffix(mode, "?"))
	}
	return modes
}

// mayBeNamedByCode reports whether a type's Go code might record something under the key's name.
func (u *Usage) mayBeNamedByCode(k *Key, of *module.Type) bool {
	switch {
	case slices.ContainsFunc(of.Properties, func(p module.Property) bool { return p.Name == "statisticTemplate" }):
		return true
	case k.subject != result:
		return false
	case codeOf(of) != LibraryCode || resolve.InFramework(classOf(of)):
		return !isUsualMode(k.mode)
	}
	// The library records only scalars in that way, and gives them names unlike those of statistics.
	return k.mode == "" && k.LastName() == "scalar-recording" && of.Kind == module.SimpleKind && !u.resemblesStatistic(k.item)
}

func (u *Usage) resemblesStatistic(name string) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	var names []string
	for t := range u.built {
		for _, p := range t.Properties {
			if p.Name == "statistic" {
				names = append(names, p.Index)
			}
		}
	}
	return slices.Contains(names, name) || phrase.Nearest(name, names) != ""
}

// isUsualMode tells the results of statistics from names with a colon that Go code makes up.
func isUsualMode(mode string) bool {
	return slices.Contains([]string{"*", "**", "vector", "mean", "max", "min", "count", "sum", "last", "timeavg", "histogram", "stats"}, mode)
}

// isRecorded checks that a statistic which a key names has the result that the key is about.
func (t *Tracker) isRecorded(test optionTest, path string) bool {
	if test.statistic.Name == "" {
		return true
	}
	name, declared := test.statistic.Index, test.statistic.Values("record")
	chosen := ""
	if e := t.run.ObjectOption("result-recording-modes").First(path + "." + name); e != nil {
		chosen = e.Text
	}
	records := func(recorder string) bool {
		return strings.Contains(chosen, recorder) || slices.ContainsFunc(declared, func(mode string) bool {
			return strings.Contains(mode, recorder) && (!strings.HasSuffix(mode, "?") || strings.Contains(chosen, "all"))
		})
	}
	modes := modesOf(test.statistic)
	near := phrase.Nearest(":"+test.mode, modes)
	isPlainWord := len(test.mode) > 3 && !config.HasWildcards(test.mode) && !strings.ContainsAny(test.mode, ":.(")
	var miss *source.Error
	switch {
	case asksForVectors(test.Entry) && !records("vector"):
		miss = test.nothing("no statistic that it matches records a vector").
			WithHint("it only lets vectors through; to add one, set %s.result-recording-modes to +vector", test.path)
	case near != "" && isPlainWord && !slices.Contains(modes, ":"+test.mode) && !strings.Contains(chosen, test.mode):
		miss = test.nothing("%s has no result %s:%s", path, name, test.mode).WithHint("did you mean %q?", name+near)
	case isUsualMode(test.mode) && !config.HasWildcards(test.mode) && !records(test.mode) && test.Text != "false":
		miss = test.nothing("%s does not record %s:%s", path, name, test.mode).
			WithHint("to add it, set %s.result-recording-modes to +%s", test.path, test.mode)
	default:
		return true
	}
	t.usage.noteMiss(test.Key, false, func() *source.Error { return miss })
	return false
}
