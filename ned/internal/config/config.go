package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nedsim/nedsim/ned/internal/source"
)

const maxCount = math.MaxInt32

// A Config is one section of a document with its bases, unfolded into runs.
type Config struct {
	doc       *Document
	name      string
	started   time.Time
	processID int
	warnings  []error

	entries   []*Entry       // in search order
	templates []template     // of each entry; nil if it has no variables
	options   map[string]int // the first entry for each global option
	byName    entryIndex

	seedOptions []string // the options seed-N-mt
	numberWidth int      // of ${runnumber}
	subdivide   bool     // ${resultdir} has a folder for each variable

	loops    []*iteration   // outermost first
	slots    map[string]int // places in loops
	table    []string       // run after run, a value for each loop
	seedSets []int64
	points   func() points
}

// Select unfolds the named section. An empty name stands for the cmdenv-config-name option, else General.
func (d *Document) Select(name string) (*Config, error) {
	sections, err := d.searchOrder(name)
	if err != nil {
		return nil, err
	}
	c := &Config{
		name: sections[1].name, doc: d, started: cmp.Or(d.Started, time.Now()), processID: cmp.Or(d.ProcessID, os.Getpid()),
		options: map[string]int{}, slots: map[string]int{}, warnings: slices.Clone(d.warnings),
	}
	var searched []*Entry
	for _, s := range sections {
		searched = append(searched, s.entries...)
		c.warnings = append(c.warnings, s.hiddenEntries()...)
	}
	if err := c.findIterations(searched); err != nil {
		return nil, err
	}
	for i, e := range slices.Backward(c.entries) {
		if e.kind == optionEntry {
			c.options[e.Key] = i
		}
		if e.SeededGenerator() >= 0 {
			c.seedOptions = append(c.seedOptions, e.Key)
		}
	}
	c.byName.init(c.entries)
	c.points = sync.OnceValue(c.findPoints)
	for _, step := range []func() error{c.readNaming, c.addRepetition, c.checkReferences, c.orderLoops, c.unroll, c.evaluateSeedSets} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// searchOrder returns the command line, the named section and its bases.
func (d *Document) searchOrder(name string) ([]*section, error) {
	var namedAt source.Pos
	overrides := d.byName[CommandLine]
	if e := d.Global("cmdenv-config-name"); e != nil && name == "" {
		name, namedAt = e.Unquoted(), e.Pos
	}
	if name == "" {
		name = General
	}
	s := d.byName[name]
	if s == nil || s == overrides {
		names := d.sectionNames()
		return nil, source.Errorf(namedAt, "%s has no configuration %q", d.Name, name).
			WithHint("it has %s", strings.Join(names, ", ")).Suggest(name, names)
	}
	order, err := (&linearizer{doc: d, done: map[*section][]*section{}}).order(s)
	return append([]*section{overrides}, order...), err
}

// Name returns the name of the section.
func (c *Config) Name() string { return c.name }

// Warnings returns what is probably a mistake in the searched sections.
func (c *Config) Warnings() []error { return c.warnings }

// WarnsAt reports whether one of the Warnings has this place.
func (c *Config) WarnsAt(pos source.Pos) bool {
	return slices.ContainsFunc(c.warnings, func(warning error) bool {
		placed, ok := errors.AsType[*source.Error](warning)
		return ok && placed.Pos == pos
	})
}

// NumRuns returns the number of runs. A constraint or an empty range can make it 0.
func (c *Config) NumRuns() int { return len(c.table) / len(c.loops) }

// Run returns the run with the given number. That is cheap: variables are replaced on first use.
func (c *Config) Run(number int) *Run {
	n := len(c.loops)
	r := &Run{config: c, Number: number, row: c.table[number*n : (number+1)*n]}
	if number < len(c.seedSets) {
		r.SeedSet = c.seedSets[number]
	}
	return r
}

// fixedOption returns an option as it is written, or its default, for use before there are runs.
func (c *Config) fixedOption(name string) *Entry {
	if i, ok := c.options[name]; ok && c.entries[i].Text != "" {
		return c.entries[i]
	}
	return defaults()[name].entry
}

// readNaming evaluates the options that shape the predefined variables.
func (c *Config) readNaming() error {
	width, widthErr := c.fixedOption("runnumber-width").Int(math.MinInt64, math.MaxInt64)
	subdivide, err := c.fixedOption("resultdir-subdivision").Bool()
	c.numberWidth, c.subdivide = int(min(max(width, 0), 20)), subdivide
	return errors.Join(widthErr, err)
}

// evaluateSeedSets does so for all runs at once, so that listing them cannot fail.
func (c *Config) evaluateSeedSets() error {
	seedSets := make([]int64, c.NumRuns())
	known := map[string]int64{}
	for i := range seedSets {
		var err error
		if seedSets[i], err = c.Run(i).seedSet(known); err != nil {
			return err
		}
	}
	c.seedSets = seedSets
	return nil
}

// seedSet evaluates the option, unless its text is among those known.
func (r *Run) seedSet(known map[string]int64) (n int64, err error) {
	e := r.Option("seed-set")
	switch {
	case e == nil && r.PerModuleStreams():
		return int64(r.Repetition()), nil
	case e == nil:
		return int64(r.Number), nil
	}
	n, ok := known[e.Text]
	if !ok {
		n, err = e.Int(math.MinInt64, math.MaxInt64)
		known[e.Text] = n
	}
	return n, err
}

// A fallback is the default of a global option.
type fallback struct {
	entry    *Entry
	template template
}

var defaults = sync.OnceValue(func() map[string]fallback {
	all := map[string]fallback{}
	for _, o := range workingOptions {
		e := &Entry{Key: o.name, Text: o.fallback, kind: optionEntry, form: literal}
		t, err := parseTemplate(e)
		if err != nil {
			panic(fmt.Sprintf("default of %s: %v", o.name, err))
		}
		all[o.name] = fallback{e, t}
	}
	return all
})
