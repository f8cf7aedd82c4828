package analysis

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module/record"
)

// A Study is the scalar results of groups of runs.
type Study struct {
	*Source
	Groups     []*Group
	Series     []*Series // those selected, by module
	Confidence float64
	Difference bool            // the values are paired differences
	Names      map[string]bool // of all results, selected or not

	// Window is set in a study of vectors. Var is the variable that holds the start of each window.
	Window struct{ Var, Width string }

	values   map[*Run][]value
	computed map[*Run][]*Series
}

// Load opens result files and folders and reads their scalars. A confidence of 0 is the default.
func Load(ctx context.Context, paths []string, filter Filter, confidence float64) (*Study, error) {
	source, err := Open(ctx, paths, filter)
	if err != nil {
		return nil, err
	}
	return source.Load(ctx, confidence)
}

// Study is Load for a user who asked for results: it is an error if none is
// selected. With Windows it reads the vectors instead. Given two sides, it returns their Compare.
func (s *Source) Study(ctx context.Context, confidence float64, sides []string) (*Study, error) {
	load, kind := s.Load, "scalars or statistics"
	if s.Windows.Width != "" {
		load, kind = s.loadWindows, "vectors"
	}
	study, err := load(ctx, confidence)
	switch {
	case err != nil:
		return nil, err
	case len(study.Series) == 0 || len(study.Groups) == 0:
		return nil, s.NothingSelected(kind, study.Names)
	}
	if s.Windows.Width == "" { // a report with windows selects scalars too
		study.WarnOfIdlePatterns()
	}
	if len(sides) == 2 {
		return study.Compare(sides[0], sides[1])
	}
	return study, nil
}

// WarnOfIdlePatterns names the patterns that select nothing, although others do.
func (s *Study) WarnOfIdlePatterns() {
	for _, p := range s.patterns {
		if len(s.Series) > 0 && !slices.ContainsFunc(s.Series, func(series *Series) bool { return series.matches(p) }) {
			s.Warnf("no scalars or statistics match %q", p)
		}
	}
}

// Load reads the scalars and the main fields of the statistics, and computes the derived results.
func (s *Source) Load(ctx context.Context, confidence float64) (*Study, error) {
	l := s.newLoader(confidence)
	l.plan(s.configuredDefinitions())
	if err := s.Results(ctx, s.Runs(), l.receiver); err != nil {
		return nil, err
	}
	l.keepWholeRuns(false)
	l.averageRepeats()
	l.warnOfIdenticalRuns()
	l.fillFrequencies()
	l.fillCounts()
	if err := l.addPercentiles(ctx); err != nil {
		return nil, err
	}
	if err := l.derive(ctx); err != nil {
		return nil, err
	}
	linkExpected(l.all, l.byName)
	return l.finish(), nil
}

type groupSeries struct {
	group  *Group
	series *Series
}

// A loader fills a Study.
type loader struct {
	*Study
	all       []*Series
	byName    map[seriesKey]*Series
	kept      map[*Series]bool // those whose values are needed
	clashes   map[*Series]bool // those with units that do not convert
	userTypes map[string]bool  // modules whose NED type is not the library's
	planned   map[*Run][]*definition
	operands  []resultPattern        // of the definitions
	digests   map[*Run]uint64        // of all of a run's values, selected or not
	levels    map[groupSeries]string // of confidence, for the results that depend on one
}

func (s *Source) newLoader(confidence float64) *loader {
	return &loader{
		Study:  &Study{Source: s, Confidence: cmp.Or(confidence, DefaultConfidence), Names: map[string]bool{}, values: map[*Run][]value{}, computed: map[*Run][]*Series{}},
		byName: map[seriesKey]*Series{}, kept: map[*Series]bool{}, clashes: map[*Series]bool{}, userTypes: map[string]bool{}, digests: map[*Run]uint64{},
		levels: map[groupSeries]string{},
	}
}

func (l *loader) receiver(run *Run) resultfile.Receiver {
	return resultfile.Receiver{
		Param: func(p record.Param) error {
			if p.Name == "typename" && !isLibraryType(unquote(p.Value)) {
				l.userTypes[p.Module] = true
			}
			return nil
		},
		Scalar: func(s record.Scalar) error {
			// OMNeT++ 4 and 5 repeat the variables as scalars of these pretended modules.
			if s.Module != "." && s.Module != "_runattrs_" {
				l.add(run, s.Info, s.Name, FieldUnit(s.Info, ""), s.Value)
			}
			return nil
		},
		Statistic: func(s record.Statistic) error {
			for _, field := range s.Fields {
				if isField(field.Name) {
					l.add(run, s.Info, s.Name+"."+field.Name, FieldUnit(s.Info, field.Name), field.Value)
				}
			}
			return nil
		},
	}
}

// series returns the series of a module that has the given name. It makes one, like the result r, if there is none.
func (l *loader) series(r record.Info, name, unit string) *Series {
	key := seriesKey{r.Module, name}
	if l.byName[key] == nil {
		s := &Series{Module: r.Module, Name: name, Unit: unit, Title: TitleOf(r), id: len(l.all), selected: l.Selects(r.Module, name), origin: originOf(r)}
		l.all, l.byName[key] = append(l.all, s), s
		l.kept[s] = s.selected || isCompanion(name) || matchesAny(l.operands, r.Module, name)
		l.Names[name] = true
	}
	return l.byName[key]
}

// TitleOf returns a statistic's title without the mode that each of its results adds to it.
func TitleOf(r record.Info) string {
	mode := modeOf(r.Name)
	recorder, _, _ := strings.Cut(mode, ".")
	return strings.TrimSuffix(r.Attr("title"), ", "+cmp.Or(r.Attr("recordingmode"), recorder))
}

// isCompanion reports whether a result may be needed to show another.
func isCompanion(name string) bool {
	return strings.HasSuffix(name, expectedSuffix) || strings.HasSuffix(name, ".low") || strings.HasSuffix(name, ".high") || frequencyName().MatchString(name)
}

func (l *loader) add(run *Run, r record.Info, name, unit string, x float64) {
	series := l.series(r, name, unit)
	l.digests[run] = mix(l.digests[run], series.id, x)
	if l.kept[series] {
		l.values[run] = append(l.values[run], value{series: series, x: l.convert(x, unit, series, run)})
	}
	if series.selected {
		l.checkLevel(groupSeries{run.Group, series}, r.Attr("confidence"))
	}
}

// checkLevel is for runs that tellVersionsApart could not part, as their files do not note the confidence level at the end.
func (l *loader) checkLevel(of groupSeries, level string) {
	if level == "" {
		return
	}
	first := cmp.Or(l.levels[of], level)
	l.levels[of] = first
	if level != first {
		l.Warnf("the runs of %s recorded intervals at the confidence levels %s and %s, and are averaged all the same; choose with -r, or run them again",
			of.group, min(first, level), max(first, level))
	}
}

// convert gives a run's number the unit of its series.
func (l *loader) convert(x float64, unit string, series *Series, run *Run) float64 {
	x, converted := units.Rescale(x, unit, series.Unit)
	if !converted && !l.clashes[series] {
		l.clashes[series] = true
		l.Warnf("%s %s has the unit %q in %s and %q elsewhere; values are not converted", series.Module, series.Name, unit, run.File, series.Unit)
	}
	return x
}

// keepWholeRuns gives the study the runs whose .sca or .vec files were read without a fault.
func (l *loader) keepWholeRuns(vectors bool) {
	hasFiles := func(run *Run) bool { return len(run.filesOf(vectors)) > 0 }
	for _, g := range l.Source.Groups {
		if vectors { // a run without them still counts for its scalars
			g = &Group{g.Config, g.Vars, slices.Clone(g.Runs)}
		}
		g.Runs = slices.DeleteFunc(g.Runs, func(run *Run) bool { return !l.Whole(run, vectors) })
		if slices.ContainsFunc(g.Runs, hasFiles) { // a lone file of the other kind is no repetition
			g.Runs = slices.DeleteFunc(g.Runs, func(run *Run) bool { return !hasFiles(run) })
		}
		if len(g.Runs) > 0 {
			l.Groups = append(l.Groups, g)
		}
	}
}

// averageRepeats gives each run one value for a series: a scalar that a module
// records many times is still only one observation.
func (l *loader) averageRepeats() {
	repeated := map[*Series]bool{}
	for run, values := range l.values {
		sortValues(values)
		l.values[run] = averageNeighbours(values, func(s *Series) { repeated[s] = true })
	}
	var names []string
	for _, series := range l.all {
		if repeated[series] {
			names = append(names, series.Module+" "+series.Name)
		}
	}
	if len(names) > 0 {
		l.Warnf("recorded more than once in a run, and averaged within it: %s", phrase.List(names, 5))
	}
}

func (l *loader) finish() *Study {
	for _, series := range l.all {
		if stem, ok := strings.CutSuffix(series.Name, ".mean"); ok {
			series.low, series.high = l.byName[seriesKey{series.Module, stem + ".low"}], l.byName[seriesKey{series.Module, stem + ".high"}]
		}
		if series.origin == fromLibrary && l.userTypes[series.Module] {
			series.origin = fromUserType
		}
		if series.selected {
			l.Series = append(l.Series, series)
		}
	}
	sortSeries(l.Series)
	return l.Study
}
