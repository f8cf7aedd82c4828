package figure

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module/record"
)

// A subject is what one curve or point is about.
type subject struct {
	config       string
	vars         analysis.Vars
	repetition   string
	module, name string
	title, unit  string
}

func subjectOf(r analysis.Row) subject {
	s := r.Series
	return subject{config: r.Group.Config, vars: r.Group.Vars, module: s.ModuleLabel(), name: s.Name, title: s.Title, unit: s.Unit}
}

func resultSubject(run *analysis.Run, r record.Info) subject {
	return subject{config: run.Config(), vars: run.Vars, module: r.Module, name: r.Name, title: analysis.TitleOf(r), unit: r.Attr("unit")}
}

// Name returns the name of the result.
func (s subject) Name() string { return s.name }

// Module returns the path of the module that recorded the result.
func (s subject) Module() string { return s.module }

func (s subject) statistic() string { return (&analysis.Series{Name: s.name}).Base() }

// describe prefers a statistic's title, and drops the modes that only say how it was stored.
func (s subject) describe() string {
	title := cmp.Or(s.title, s.statistic())
	switch mode := strings.TrimPrefix(s.name[len(s.statistic()):], ":"); mode {
	case "", "vector", "histogram", "timeWeightedHistogram", "last":
		return title
	case "timeavg":
		return title + ", time average"
	default:
		if strings.HasPrefix(title, mode+" ") { // as in "mean of ..."
			return title
		}
		return title + ", " + mode
	}
}

func mapped[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func groupsOf(subjects []subject) []*analysis.Group {
	return mapped(subjects, func(s subject) *analysis.Group { return &analysis.Group{Config: s.config, Vars: s.vars} })
}

// A family is the items that have one subject, and so make one curve or panel.
type family[T any] struct {
	subject
	items []T
}

func split[T any](items []T, subjectOf func(T) subject) (families []family[T]) {
	places := map[[4]string]int{}
	for _, item := range items {
		s := subjectOf(item)
		key := [4]string{s.config, s.vars.String(), s.module, s.name}
		if _, seen := places[key]; !seen {
			places[key], families = len(families), append(families, family[T]{subject: s})
		}
		families[places[key]].items = append(families[places[key]].items, item)
	}
	return families
}

func labelsOf[T any](families []family[T]) []string {
	return labels(mapped(families, func(f family[T]) subject { return f.subject }))
}

// labels tells the subjects apart by only those parts in which they differ.
func labels(subjects []subject) []string {
	parts := make([][]string, len(subjects))
	addIfVaries := func(part func(subject) string) {
		if distinct(subjects, part) < 2 {
			return
		}
		for i, s := range subjects {
			if text := part(s); text != "" {
				parts[i] = append(parts[i], text)
			}
		}
	}
	addIfVaries(func(s subject) string { return s.config })
	if distinct(subjects, func(s subject) string { return s.module + " " + s.name }) > distinct(subjects, subject.Name) {
		addIfVaries(shortModules(subjects))
	}
	switch names := distinct(subjects, subject.Name); {
	case names > 1 && distinct(subjects, subject.statistic) == 1:
		addIfVaries(func(s subject) string { return strings.TrimPrefix(s.name, s.statistic()+":") })
	case names > 1 && distinct(subjects, subject.describe) >= names:
		addIfVaries(subject.describe)
	default:
		addIfVaries(subject.Name)
	}
	for _, name := range analysis.VarNames(groupsOf(subjects)) {
		addIfVaries(func(s subject) string {
			if value, ok := s.vars.Lookup(name); ok {
				return analysis.VarLabel(name) + " = " + value
			}
			return ""
		})
	}
	addIfVaries(func(s subject) string { return s.repetition })
	return mapped(parts, func(own []string) string { return strings.Join(own, ", ") })
}

func distinct(subjects []subject, part func(subject) string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(mapped(subjects, part)))))
}

// shortModules returns the function that names a subject's module without the network,
// and without the last parts of its path as far as all the subjects share them.
func shortModules(subjects []subject) func(subject) string {
	shared := strings.Split(subjects[0].module, ".")
	for _, s := range subjects {
		for parts := strings.Split(s.module, "."); len(shared) > 0 && (len(shared) > len(parts)-2 || !slices.Equal(shared, parts[len(parts)-len(shared):])); {
			shared = shared[1:]
		}
	}
	if distinct(subjects, subject.Module) == 1 {
		shared = nil
	}
	return func(s subject) string {
		parts := strings.Split(s.module, ".")
		return strings.Join(parts[min(1, len(parts)-1):len(parts)-len(shared)], ".")
	}
}

// axisFor names what the subjects measure. They must have the same unit.
func axisFor(subjects []subject) (Axis, error) {
	first := subjects[0]
	if i := slices.IndexFunc(subjects, func(s subject) bool { return s.unit != first.unit }); i >= 0 {
		return Axis{}, fmt.Errorf("%s (%s) and %s (%s) cannot share an axis; choose one with --select, or give --panels result",
			phrase.Printable(first.name), cmp.Or(first.unit, "no unit"), phrase.Printable(subjects[i].name), cmp.Or(subjects[i].unit, "no unit"))
	}
	switch {
	case distinct(subjects, subject.Name) == 1:
		return Axis{Label: first.describe(), Unit: first.unit}, nil
	case distinct(subjects, subject.statistic) == 1:
		return Axis{Label: cmp.Or(first.title, first.statistic()), Unit: first.unit}, nil
	}
	return Axis{Label: "value", Unit: first.unit}, nil
}

// newRenamer returns the function that replaces whole words as the rules OLD=NEW say.
func newRenamer(rules []string) (func(string) string, error) {
	names := map[string]string{}
	var alternatives []string
	for _, rule := range rules {
		parts := renameRule.FindStringSubmatch(rule)
		if parts == nil {
			return nil, fmt.Errorf("%q renames nothing; write OLD=NEW, as in 'fifo=first come, first served'", rule)
		}
		names[parts[1]], alternatives = parts[2], append(alternatives, regexp.QuoteMeta(parts[1]))
	}
	slices.SortStableFunc(alternatives, func(a, b string) int { return len(b) - len(a) })
	// A word that is no old name matches the last alternative, so that no part of it is replaced.
	words, err := regexp.Compile(`(?:` + strings.Join(append(alternatives, `\pL`), "|") + `)[\pL\pN_]*|[\pN.]+`)
	return func(text string) string {
		return words.ReplaceAllStringFunc(text, func(word string) string {
			if name, ok := names[word]; ok {
				return name
			}
			return word
		})
	}, err
}

// renameRule passes over the " = " that a label such as "policy = fifo" has itself.
var renameRule = regexp.MustCompile(`^((?: = |[^=])*[^= ])=(.*)$`)

// relabel applies the user's texts.
func (f *Figure) relabel(r Request) error {
	rename, err := newRenamer(r.Rename)
	if err != nil {
		return err
	}
	entries := mapped(f.legendEntries(), func(c Curve) string { return c.Label })
	if len(r.Legend) > 0 && len(r.Legend) != len(entries) {
		return fmt.Errorf("--legend is given %s, and the legend has these entries: %s", phrase.Plural(len(r.Legend), "time"), cmp.Or(phrase.Printable(strings.Join(entries, "; ")), "none"))
	}
	for _, c := range f.Panels {
		for i := range c.Curves {
			label := &c.Curves[i].Label
			if place := slices.Index(entries, *label); place >= 0 && len(r.Legend) > 0 {
				*label = r.Legend[place]
			} else {
				*label = rename(*label)
			}
		}
		c.Title = rename(c.Title)
		for _, axis := range c.axes() {
			axis.Label, axis.Categories = rename(axis.Label), mapped(axis.Categories, rename)
		}
		c.X.ownLabel, c.valueAxis().ownLabel = r.X.Label, r.Y.Label
	}
	return nil
}
