package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// A subject is what one curve is about.
type subject struct {
	config       string
	vars         analysis.Vars
	repetition   string
	module, name string
	title, unit  string
}

// labels tells the subjects apart by only those parts in which they differ.
func labels(subjects []subject) []string {
	parts := make([][]string, len(subjects))
	addIfVaries := func(part func(subject) string) {
		if !slices.ContainsFunc(subjects, func(s subject) bool { return part(s) != part(subjects[0]) }) {
			return
		}
		for i, s := range subjects {
			if text := part(s); text != "" {
				parts[i] = append(parts[i], text)
			}
		}
	}
	addIfVaries(func(s subject) string { return s.config })
	addIfVaries(func(s subject) string { return shortModule(s.module) })
	addIfVaries(func(s subject) string { return s.name })
	groups := make([]*analysis.Group, len(subjects))
	for i, s := range subjects {
		groups[i] = &analysis.Group{Vars: s.vars}
	}
	for _, name := range analysis.VarNames(groups) {
		addIfVaries(func(s subject) string {
			if value, ok := s.vars.Lookup(name); ok {
				return varLabel(name) + " = " + value
			}
			return ""
		})
	}
	addIfVaries(func(s subject) string { return s.repetition })
	texts := make([]string, len(subjects))
	for i := range texts {
		texts[i] = strings.Join(parts[i], ", ")
	}
	return texts
}

// varLabel writes a variable without a name as "$0".
func varLabel(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return "$" + name
	}
	return name
}

// shortModule drops the network's name, with which every path begins.
func shortModule(path string) string {
	_, below, _ := strings.Cut(path, ".")
	return cmp.Or(below, path)
}

// quantity names what the subjects measure, and their unit. They must have the same.
func quantity(subjects []subject) (name, unit string, err error) {
	first := subjects[0]
	name = describe(first)
	for _, s := range subjects {
		if s.unit != first.unit {
			return "", "", fmt.Errorf("%s (%s) and %s (%s) cannot share an axis; choose one with --select",
				phrase.Printable(first.name), cmp.Or(first.unit, "no unit"), phrase.Printable(s.name), cmp.Or(s.unit, "no unit"))
		}
		if s.name != first.name {
			name = "value"
		}
	}
	return name, first.unit, nil
}

// describe prefers a statistic's title, and drops the modes that only say how it was stored.
func describe(s subject) string {
	base, mode, _ := strings.Cut(s.name, ":")
	title := cmp.Or(s.title, base)
	recorder, _, _ := strings.Cut(mode, ".")
	title = strings.TrimSuffix(title, ", "+recorder) // as OMNeT++ 5 extends titles
	switch mode {
	case "", "vector", "histogram", "timeWeightedHistogram":
		return title
	case "timeavg":
		mode = "time average"
	}
	return title + ", " + mode
}

func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}
