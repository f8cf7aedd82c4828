package ned

import "github.com/nedsim/nedsim/ned/internal/config"

// A RunFilter is the filter of [Model.Select], for runs that come from elsewhere, such as result
// files. It is not safe for concurrent use.
type RunFilter struct{ filter *config.Filter }

// ParseRunFilter reads a filter. It may use the given variables and the predefined ones, such as
// repetition. An empty filter takes every run.
func ParseRunFilter(text string, variables []string) (RunFilter, error) {
	filter, err := config.ParseFilter(text, variables)
	return RunFilter{filter}, err
}

// Takes reports whether the filter selects the run that has this number and these variables.
// A run that lacks a variable of the filter is not selected.
func (f RunFilter) Takes(number int, variable func(name string) (value string, ok bool)) (bool, error) {
	if f.filter == nil {
		return true, nil
	}
	return f.filter.Takes(number, variable)
}

// Variables returns the variables that the filter looks at. A list of numbers looks at runnumber.
func (f RunFilter) Variables() []string {
	if f.filter == nil {
		return nil
	}
	return f.filter.Variables()
}
