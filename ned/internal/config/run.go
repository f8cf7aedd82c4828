package config

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// A Run is one combination of a configuration's variables.
type Run struct {
	Number  int
	SeedSet int64

	config  *Config
	row     []string
	once    sync.Once
	entries []*Entry

	settingsOnce sync.Once
	settings     *Settings
	settingsErr  error
}

// A Var is a name with its value as text.
type Var struct{ Name, Value string }

// Repetition returns the run's place among the repetitions of its combination, from 0.
func (r *Run) Repetition() int {
	n, _ := strconv.ParseFloat(r.row[r.config.slots[repetition]], 64)
	return int(n)
}

// PerModuleStreams reports whether every component has random streams of its own.
func (r *Run) PerModuleStreams() bool {
	e := r.Option("rng-class")
	return e != nil && e.Unquoted() == "per-module"
}

// Vars returns the iteration variables in loop order, without repetition. Unnamed ones are called 0, 1, ...
func (r *Run) Vars() []Var {
	vars := make([]Var, 0, len(r.row)-1)
	for i, it := range r.config.loops {
		if it.name != repetition {
			vars = append(vars, Var{it.name, r.row[i]})
		}
	}
	return vars
}

// Attributes returns the predefined variables other than runid, sorted by name.
func (r *Run) Attributes() []Var {
	var attributes []Var
	for _, name := range predefined {
		if name != "runid" {
			attributes = append(attributes, Var{name, r.value(name)})
		}
	}
	return attributes
}

// Entries returns all options and parameters in search order. The slice must not be changed.
func (r *Run) Entries() []*Entry {
	r.once.Do(func() {
		r.entries = slices.Clone(r.config.entries)
		for i, t := range r.config.templates {
			r.entries[i] = r.fill(r.entries[i], t)
		}
	})
	return r.entries
}

// fill returns e with the run's values in place of its variables.
func (r *Run) fill(e *Entry, t template) *Entry {
	if t == nil {
		return e
	}
	filled := *e
	filled.Text = t.expand(r.value)
	if slices.ContainsFunc(t, func(p piece) bool { return r.largeWhole(p.variable) != "" }) {
		filled.intText = t.expand(func(name string) string { return cmp.Or(r.largeWhole(name), r.value(name)) })
		filled.doubleText = t.expand(func(name string) string {
			if whole := r.largeWhole(name); whole != "" {
				return whole + ".0"
			}
			return r.value(name)
		})
	}
	// "${x}" in TOML means the variable's value, also if that is a string in NED's quotes.
	if e.form == literal && t.isReference() && isQuoted(filled.Text) {
		filled.form = expression
	}
	return &filled
}

// largeWhole returns the digits of a variable whose value comes from a range and is a whole number of a million or more, or "".
func (r *Run) largeWhole(name string) string {
	slot, isLoop := r.config.slots[name]
	if !isLoop || len(r.row[slot]) < len("1e+06") {
		return ""
	}
	x, err := strconv.ParseFloat(r.row[slot], 64)
	if err != nil || x != math.Trunc(x) || math.Abs(x) < 1e6 || math.Abs(x) >= 1<<53 {
		return ""
	}
	items := r.config.loops[slot].items
	isListed := func(it item) bool { return !it.isRange && it.text == r.row[slot] }
	if !slices.ContainsFunc(items, func(it item) bool { return it.isRange }) || slices.ContainsFunc(items, isListed) {
		return ""
	}
	return strconv.FormatInt(int64(x), 10)
}

// Option returns the entry that sets a global option, or nil if none does or its value is empty.
func (r *Run) Option(name string) *Entry {
	i, ok := r.config.options[name]
	if !ok {
		return nil
	}
	if e := r.fill(r.config.entries[i], r.config.templates[i]); e.Text != "" {
		return e
	}
	return nil
}

// Setting is Option, but stands in the default for an option that is not set. That has no place,
// and empty text if the option has no default.
func (r *Run) Setting(name string) *Entry {
	if e := r.Option(name); e != nil {
		return e
	}
	if fallback, ok := defaults()[name]; ok {
		return r.fill(fallback.entry, fallback.template)
	}
	return &Entry{Key: name}
}

// Variable returns the value of an iteration variable or a predefined one.
func (r *Run) Variable(name string) (string, bool) {
	_, ok := r.config.slots[name]
	if !ok && !slices.Contains(predefined, name) {
		return "", false
	}
	return r.value(name), true
}

// Expand replaces ${name} in text, as the NED function expand does.
func (r *Run) Expand(text string) (string, error) {
	t, err := parseTemplate(&Entry{Text: text})
	if t == nil {
		return text, err
	}
	for _, p := range t {
		if p.defines != nil {
			return "", source.Errorf(source.Pos{}, "an iteration can only be defined in the configuration")
		}
		if _, ok := r.Variable(p.variable); !ok && p.variable != "" {
			return "", unknownVariable(p.variable, source.Pos{}, append(r.config.loopNames(), predefined...))
		}
	}
	return t.expand(r.value), nil
}

func (r *Run) value(name string) string {
	c := r.config
	if i, ok := c.slots[name]; ok {
		return r.row[i]
	}
	switch name {
	case "configname":
		return c.name
	case "inifile":
		return c.doc.Name
	case "runnumber":
		return fmt.Sprintf("%0*d", c.numberWidth, r.Number)
	case "seedset":
		return strconv.FormatInt(r.SeedSet, 10)
	case "datetime":
		return c.started.Format("20060102-15:04:05")
	case "datetimef":
		return c.started.Format("20060102-150405")
	case "processid":
		return strconv.Itoa(c.processID)
	case "runid":
		return fmt.Sprintf("%s-%d-%s-%d", c.name, r.Number, r.value("datetime"), c.processID)
	case "iterationvars":
		return r.joinVars(", ", func(v Var) string { return "$" + v.Name + "=" + v.Value })
	case "iterationvarsd":
		return r.joinVars("/", Var.inFileName)
	case "iterationvarsf":
		if text := r.joinVars(",", Var.inFileName); text != "" {
			return text + "-"
		}
		return ""
	}
	text := r.Setting(optionBehind[name]).Unquoted()
	if name == "resultdir" && c.subdivide {
		return path.Join(text, r.value("iterationvarsd"))
	}
	return text
}

func (r *Run) joinVars(separator string, write func(Var) string) string {
	var texts []string
	for _, v := range r.Vars() {
		texts = append(texts, write(v))
	}
	return strings.Join(texts, separator)
}

// inFileName writes the variable without quotes, and with # and a hexadecimal code for each
// character that some file system would refuse or take for a folder.
func (v Var) inFileName() string {
	var text strings.Builder
	if isIdentifier(v.Name) {
		text.WriteString(v.Name + "=")
	}
	// Only a quote with a backslash before it is part of the value.
	value := strings.NewReplacer(`\"`, `"`, `"`, "").Replace(v.Value)
	onlyDots := strings.Trim(value, ".") == ""
	for _, c := range []byte(value) {
		if c <= ' ' || onlyDots || strings.IndexByte(`/\:*?<>|#"`, c) >= 0 {
			fmt.Fprintf(&text, "#%02x", c)
		} else {
			text.WriteByte(c)
		}
	}
	return text.String()
}
