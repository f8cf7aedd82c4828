package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/kernel/phrase"
)

type builder struct {
	study   *analysis.Study
	options Options
}

func (b *builder) sections(ctx context.Context) (sections []*section, err error) {
	if sides := b.options.Compare; len(sides) == 2 {
		differences, err := b.study.Compare(sides[0], sides[1])
		if err != nil {
			return nil, err
		}
		for _, groups := range analysis.ByConfig(differences.Groups) {
			s := &section{Title: "Paired differences, " + tabulate.Heading(differences, groups)}
			s.addScalars(differences, groups)
			sections = append(sections, s)
		}
	}
	if width := b.study.Windows.Width; width != "" {
		windows, err := b.study.Study(ctx, b.study.Confidence, b.options.Compare)
		if err != nil {
			return nil, err
		}
		for _, groups := range analysis.ByConfig(windows.Groups) {
			s := &section{Title: tabulate.Heading(windows, groups) + " of " + width}
			s.addScalars(windows, groups)
			sections = append(sections, s)
		}
	}
	configs := analysis.ByConfig(b.study.Groups)
	if s := b.overview(configs); s != nil {
		sections = append(sections, s)
	}
	for _, groups := range configs {
		s := &section{Title: groups[0].Config, Facts: facts(groups), Entries: entries(groups)}
		// The last run of a sweep usually has the fullest network.
		s.Networks, s.NoNetwork = b.networks(ctx, groups[len(groups)-1].Runs[0])
		s.addScalars(b.study, groups)
		s.addEffects(b.study, groups)
		if err := s.addHistograms(ctx, b.study.Source, groups); err != nil {
			return nil, err
		}
		if err := s.addVectors(ctx, b.study.Source, groups); err != nil {
			return nil, err
		}
		sections = append(sections, s)
	}
	return sections, ctx.Err()
}

// overview sets side by side the configurations that sweep nothing.
func (b *builder) overview(configs [][]*analysis.Group) *section {
	var plain []*analysis.Group
	for _, groups := range configs {
		if len(groups) == 1 {
			plain = append(plain, groups[0])
		}
	}
	s := &section{Title: "Configurations side by side"}
	ranking := slices.DeleteFunc(b.study.Ranking(plain, true), func(r analysis.Ranked) bool { return len(r.Rows) < 2 || r.Grade != analysis.Main })
	for _, r := range ranking[:min(len(ranking), maxCharts)] {
		if p, ok := s.sweepPicture(b.study, r.Rows); ok {
			s.Results = append(s.Results, p)
		}
	}
	if len(s.Results) == 0 {
		return nil
	}
	return s
}

func facts(groups []*analysis.Group) []fact {
	fewest, most := len(groups[0].Runs), 0
	for _, g := range groups {
		fewest, most = min(fewest, len(g.Runs)), max(most, len(g.Runs))
	}
	repetitions := phrase.Plural(most, "repetition")
	if fewest < most {
		repetitions = fmt.Sprintf("%d to %s", fewest, repetitions)
	}
	runs := fmt.Sprint(analysis.CountRuns(groups))
	if len(groups) > 1 {
		runs += fmt.Sprintf(" (%s at each of %d points)", repetitions, len(groups))
	}
	first := groups[0].Runs[0]
	list := []fact{
		{"Network", first.Attrs["network"]},
		{"Model", first.Attrs["inifile"]},
		{"Runs", runs},
	}
	for _, name := range analysis.VarNames(groups) {
		list = append(list, fact{"Variable " + name, phrase.List(analysis.VarValues(groups, name), 30)})
	}
	return slices.DeleteFunc(list, func(f fact) bool { return f.Value == "" })
}

// entries lists the configuration, with all the values of an entry that differs between runs.
func entries(groups []*analysis.Group) (list []fact) {
	const shown = 6
	values := map[string][]string{}
	for _, g := range groups {
		for _, run := range g.Runs {
			seen := map[string]bool{} // the first entry for a key hides the others
			for _, e := range run.Entries {
				if values[e.Name] == nil {
					list = append(list, fact{Name: e.Name})
				}
				if known := values[e.Name]; !seen[e.Name] && len(known) <= shown && !slices.Contains(known, e.Value) {
					values[e.Name] = append(known, e.Value)
				}
				seen[e.Name] = true
			}
		}
	}
	for i, entry := range list {
		known := values[entry.Name]
		if len(known) > shown {
			known[shown] = "…"
		}
		list[i].Value = strings.Join(known, "  |  ")
	}
	return list
}
