package config

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// These say which runs there are, or where their results go, and not what a run does.
var (
	bookkeepingOptions = []string{
		"abstract", "cmdenv-config-name", "cmdenv-log-level", "cmdenv-runs-to-execute", "constraint", "derive", "description",
		"extends", "iteration-nesting-order", "ned-path", "output-scalar-file", "output-vector-file", "repeat",
		"result-dir", "resultdir-subdivision",
	}
	invocationVariables = []string{"datetime", "datetimef", "inifile", "processid", "resultdir", "runid"}
)

// WriteIdentity writes all that the configuration contributes to the run's results. Two runs of one
// model that write the same are the same run, whenever and wherever they are made.
func (r *Run) WriteIdentity(w io.Writer) {
	fmt.Fprintf(w, "%q %d %d %q\n", r.config.name, r.Repetition(), r.SeedSet, r.Vars())
	r.config.writeEntries(w, func(name string) string {
		if slices.Contains(invocationVariables, name) {
			return ""
		}
		return r.value(name)
	})
}

// WriteIdentity writes what the runs have in common: the entries, with names in place of the variables' values.
func (c *Config) WriteIdentity(w io.Writer) { c.writeEntries(w, reference) }

func (c *Config) writeEntries(w io.Writer, value func(name string) string) {
	for i, e := range c.entries {
		if !e.affectsResults() {
			continue
		}
		text := e.Text
		if t := c.templates[i]; t != nil {
			text = t.expand(value)
		}
		fmt.Fprintf(w, "%q %d %q\n", e.Key, e.form, text)
	}
}

func (e *Entry) affectsResults() bool {
	var o *option
	switch e.kind {
	case parameterEntry:
		return true
	case optionEntry:
		o = findOption(e.Key, false)
	case objectOptionEntry:
		o = findOption(e.name, true)
	}
	return o != nil && o.effect == works && !slices.Contains(bookkeepingOptions, o.name) && !strings.HasPrefix(o.name, "max-")
}
