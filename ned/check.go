package ned

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// A Verdict is what a check found besides errors.
type Verdict struct {
	Summary  string // what was checked, such as "3 files"
	Warnings []error
}

// CheckSyntax parses a .ned, .ini or .toml file, or every .ned file, .ini file and nedsim.toml
// under a folder, each by itself. Of the options only FS counts.
func CheckSyntax(name string, o Options) (Verdict, error) {
	fsys, files := o.FS, []string{name}
	if isFolder(fsys, name) {
		var err error
		if files, err = resolve.List(fsys, name, ".ned", ".ini", "nedsim.toml"); err != nil {
			return Verdict{}, err
		}
		if len(files) == 0 {
			return Verdict{}, fmt.Errorf("there is no .ned file, .ini file or nedsim.toml under %s", name)
		}
	}
	var c checker
	for _, file := range files {
		var err error
		switch {
		case (target{file: file}).isNED():
			var tree *syntax.File
			if tree, err = parseNED(fsys, file); err == nil {
				c.warn(tree.OnlyOld)
			}
		case isTargetFile(file):
			err = config.CheckSyntax(fsys, file)
		default:
			err = fmt.Errorf("%s is neither a folder nor a .ned, .ini or .toml file", file)
		}
		c.errs.Add(err)
	}
	return Verdict{phrase.Plural(len(files), "file"), c.warnings}, c.errs.Err()
}

func parseNED(fsys fs.FS, name string) (*syntax.File, error) {
	file, err := source.Read(fsys, name)
	if err != nil {
		return nil, err
	}
	return syntax.ParseFile(file)
}

// Check validates without running. For a target with a configuration it builds the networks of
// o.Config, or else of every configuration, without Go types. For a .ned file or a folder of
// them it checks the types; a file's networks are also built, as far as their defaults reach.
// The root of a project with a .nedfolders file stands for each configuration file in it.
func Check(ctx context.Context, name string, o Options) (Verdict, error) {
	targets := []string{name}
	if isNEDFolder(o.FS, name) {
		targets = projectAt(o.FS, name).configs()
	}
	if (target{file: name}).isNED() || len(targets) == 0 {
		return checkTypes(ctx, name, o)
	}
	c := checker{ctx: ctx}
	for _, each := range targets {
		m, err := Load(each, o)
		if err == nil {
			c.target(m)
		} else if c.isNew(err) {
			c.errs.Add(err)
		}
	}
	if err := ctx.Err(); err != nil {
		return Verdict{}, err
	}
	return c.verdict(), c.errs.Err()
}

// target checks the chosen configuration, or else all.
func (c *checker) target(m *Model) {
	if m.options.Config != "" || len(m.runnable()) == 0 {
		c.configuration(m, checkingOne)
		return
	}
	names, before := m.runnable(), c.configs
	if !slices.Contains(names, m.Config()) {
		names = slices.Insert(names, 0, m.Config())
	}
	var models []*Model
	siblings := map[string]*Model{}
	for _, name := range names {
		o := m.options
		o.Config = name
		each, err := newModel(m.doc, m.types, nil, m.target, o)
		c.errs.Add(err)
		// General may only hold what the other configurations share.
		siblings[name] = each
		if err == nil && each.namesNetwork() {
			each.warnings, each.trials.siblings = m.warnings, siblings
			models = append(models, each)
		}
	}
	for _, each := range models {
		c.configuration(each, checkingAll)
	}
	if c.configs == before && c.errs.Len() == 0 {
		c.configuration(m, checkingOne)
	}
}

func (c *checker) verdict() Verdict {
	summary := fmt.Sprintf("%s built in %s", phrase.Plural(c.built, "network"), phrase.Plural(c.configs, "configuration"))
	if len(c.bases) > 0 {
		summary += "; not built, as they leave values to the sections that extend them: " + phrase.List(c.bases, 10)
	}
	return Verdict{summary, c.warnings}
}

func (m *Model) namesNetwork() bool {
	return m.config.NumRuns() == 0 || m.config.Run(0).Option("network") != nil
}

// checker collects the findings of several builds, each once.
type checker struct {
	ctx            context.Context
	errs           source.List
	warnings       []error
	seen           map[string]bool
	configs, built int
	bases          []string // sections that lack values
}

func (c *checker) isNew(finding error) bool {
	if c.seen == nil {
		c.seen = map[string]bool{}
	}
	isNew := finding != nil && !c.seen[finding.Error()]
	if isNew {
		c.seen[finding.Error()] = true
	}
	return isNew
}

func (c *checker) warn(warnings ...error) {
	for _, warning := range warnings {
		// Several configurations may find different words for one mistake.
		place := warning
		if placed, ok := errors.AsType[*source.Error](warning); ok && placed.Pos.IsValid() {
			place = errors.New(placed.Pos.String())
		}
		if c.isNew(place) {
			c.warnings = append(c.warnings, warning)
		}
	}
}

// configuration builds the first repetition of each combination of variables,
// or if there are very many, some that are spread from the first to the last.
func (c *checker) configuration(m *Model, when occasion) {
	const most = 50
	c.configs++
	c.warn(m.plainWarnings()...)
	defer func() { c.warn(m.keyWarnings(c.ctx, when)...) }()
	runs, err := m.Select("")
	c.errs.Add(err)
	if first := slices.DeleteFunc(slices.Clone(runs), func(r Run) bool { return r.Repetition > 0 }); len(first) > 0 {
		runs = first
	}
	for _, r := range runs[:min(len(runs), 200*most)] {
		if _, err := r.Settings(); err != nil {
			c.fail(m, r, err)
			return
		}
	}
	count := min(len(runs), most)
	for i := range count {
		r := runs[i*(len(runs)-1)/max(count-1, 1)]
		err := c.build(m, r)
		if when == checkingAll && m.doc.IsBase(m.Config()) && errors.As(err, new(build.Unassigned)) {
			c.configs, c.bases = c.configs-1, append(c.bases, m.Config())
			return
		}
		if err != nil {
			c.fail(m, r, err)
			return
		}
		c.built++
	}
}

func (c *checker) fail(m *Model, r Run, err error) {
	if c.isNew(err) {
		c.errs.Add(fmt.Errorf("%w\n(configuration %s, run %d)", err, m.Config(), r.Number))
	}
}

// build only warns of a wrong statistic if the model's own code is missing, since that may bring a recorder.
func (c *checker) build(m *Model, r Run) error {
	_, withStatistics := m.build(r, BuildOptions{Context: c.ctx, StructureOnly: true, Sink: new(record.Results)}, nil)
	if withStatistics == nil || errors.As(withStatistics, new(badRecordingOption)) || m.usage.Code() != usage.MissingCode {
		return withStatistics
	}
	_, err := m.build(r, BuildOptions{Context: c.ctx, StructureOnly: true}, nil)
	if err == nil {
		c.warn(withStatistics)
	}
	return err
}

func checkTypes(ctx context.Context, name string, o Options) (Verdict, error) {
	types, warnings, err := loadTypes(name, o)
	if err != nil {
		return Verdict{}, err
	}
	c := checker{ctx: ctx, warnings: warnings}
	count, isFile := 0, !isFolder(o.FS, name)
	for _, t := range types.All() {
		if file := t.Pos().File.Name; t.Library || isFile && !sameFile(o.FS, file, name) || !isFile && !isWithin(file, name) {
			continue
		}
		count++
		if isFile && t.IsNetwork() {
			c.network(types, t, name, o)
		}
		if c.errs.Len() == 0 {
			c.lint(types, t)
		}
	}
	if c.errs.Len() > 0 {
		return Verdict{}, c.errs.Err()
	}
	if count == 0 && !isFile {
		return Verdict{}, noConfig(o.FS, name)
	}
	return Verdict{phrase.Plural(count, "type"), c.warnings}, nil
}

func (c *checker) lint(types *resolve.Types, t *resolve.Type) {
	const most = 5 * source.MaxErrors // a missing folder gives a warning for nearly every type
	if len(c.warnings) >= most {
		c.warn(errors.New("with so many warnings, the remaining types were not searched for more"))
		return
	}
	c.warn(append(types.Lint(t), t.File.OnlyOld)...)
}

// network builds a network without a configuration file, so missing values are no mistake.
func (c *checker) network(types *resolve.Types, network *resolve.Type, file string, o Options) {
	doc, err := config.Parse(o.FS, source.NewFile(file, ""), o.overrides()...)
	var m *Model
	if err == nil {
		m, err = newModel(doc, types, []*resolve.Type{network}, target{fsys: o.FS, file: file}, o)
	}
	if err == nil && m.config.NumRuns() > 0 {
		err = c.build(m, m.newRun(m.config.Run(0)))
		if len(networksIn(types, o.FS, file)) == 1 { // of several, --set may be meant for any
			c.warn(m.keyWarnings(c.ctx, checkingOne)...)
		}
		c.warn(m.usage.TakeWarnings()...)
	}
	if !errors.As(err, new(build.Unassigned)) {
		c.errs.Add(err)
	}
}
