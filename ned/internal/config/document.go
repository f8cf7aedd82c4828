// Package config reads omnetpp.ini and nedsim.toml files into one model and unfolds it into runs.
//
// A Document is the sections of a file and of those it includes. Selecting one section gives a
// Config: the entries in search order, and every combination of the iteration variables. A Run is
// one combination, with the variables replaced in the entries. All three are safe for concurrent use.
package config

import (
	"cmp"
	"io/fs"
	"time"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// General is the section that every other one falls back on.
const General = "General"

// A Document is a configuration file with everything that it includes.
type Document struct {
	Name string // of the file; the variable inifile

	// These two stand in for the clock and the operating system in predefined variables, if they are set.
	Started   time.Time
	ProcessID int

	sections []*section // General, then the others as they first appear
	byName   map[string]*section
	warnings []error

	input      input
	needsNames bool // it has TOML tables that only the NED types can explain
}

type section struct {
	name    string
	entries []*Entry
}

// own returns the section's first entry for an option, or nil.
func (s *section) own(option string) *Entry {
	for _, e := range s.entries {
		if e.kind == optionEntry && e.Key == option {
			return e
		}
	}
	return nil
}

// A Section describes one configuration of a document.
type Section struct {
	Name, Description string
	Abstract          bool // only meant to be extended
}

// Sections lists the configurations: General, then the others as they first appear.
func (d *Document) Sections() []Section {
	list := make([]Section, len(d.sections))
	for i, s := range d.sections {
		list[i].Name = s.name
		if e := s.own("description"); e != nil {
			list[i].Description = e.Unquoted()
		}
		if e := s.own("abstract"); e != nil {
			list[i].Abstract, _ = e.Bool()
		}
	}
	return list
}

// Global returns the entry for an option that holds for all sections, such as ned-path, or nil.
func (d *Document) Global(option string) *Entry {
	return cmp.Or(d.byName[CommandLine].own(option), d.sections[0].own(option))
}

// Sets returns the names of the sections that have an entry for an option.
func (d *Document) Sets(option string) []string {
	var names []string
	for _, s := range d.sections {
		if s.own(option) != nil {
			names = append(names, s.name)
		}
	}
	return names
}

// AddDefault sets an option at the end of General. It must not be called once the document is shared.
func (d *Document) AddDefault(option, text string) {
	general := d.sections[0]
	general.entries = append(general.entries, &Entry{Section: General, Key: option, Text: text, kind: optionEntry, form: literal})
}

// Read reads a file from fsys, or from the disk if fsys is nil. Each of overrides is a KEY=VALUE
// that beats the file.
func Read(fsys fs.FS, name string, overrides ...string) (*Document, error) {
	file, err := source.Read(fsys, name)
	if err != nil {
		return nil, err
	}
	return Parse(fsys, file, overrides...)
}

// Parse is Read for a file that is in memory. It is TOML if its name ends in .toml, and else ini.
func Parse(fsys fs.FS, file *source.File, overrides ...string) (*Document, error) {
	return parse(input{fsys: fsys, file: file, overrides: overrides})
}

func parse(in input) (*Document, error) {
	r := readAll(in)
	r.classifyKeys()
	if r.errs.Len() == 0 {
		r.errs.Add(r.doc.checkBases())
	}
	if err := r.errs.Err(); err != nil {
		return nil, err
	}
	return r.doc, nil
}

// Names are those that the NED types declare.
type Names struct {
	Parameters map[string]bool
	Objects    map[string]bool // the parameters of type object
	Parts      map[string]bool // submodules, gates and channels
}

// WithNames returns the document as it reads once the NED types are known. In TOML, a.b.c = 1 is
// either the parameter c of the module b, or the value {c: 1} of the parameter b.
func (d *Document) WithNames(names func() *Names) (*Document, error) {
	if !d.needsNames {
		return d, nil
	}
	in := d.input
	in.names = names()
	return d.reread(in)
}

// WithOverrides returns the document with these overrides in place of its own.
func (d *Document) WithOverrides(overrides []string) (*Document, error) {
	in := d.input
	in.overrides = overrides
	return d.reread(in)
}

func (d *Document) reread(in input) (*Document, error) {
	doc, err := parse(in)
	if err == nil {
		doc.Name = d.Name
	}
	return doc, err
}

// CheckSyntax reads a file and those it includes, but does not look at what the keys and bases mean:
// a fragment may extend sections that are defined elsewhere.
func CheckSyntax(fsys fs.FS, name string) error {
	file, err := source.Read(fsys, name)
	if err != nil {
		return err
	}
	return readAll(input{fsys: fsys, file: file}).errs.Err()
}
