package config

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/ned/internal/source"
)

const (
	maxIncludeDepth = 64
	maxIncludes     = 10_000
)

// input is what a document is read from.
type input struct {
	fsys      fs.FS
	file      *source.File
	overrides []string
	names     *Names // nil until the NED types are known
}

// readAll reads twice if the first time shows that the files are in the older dialect.
func readAll(in input) *reader {
	read := func(oldDialect bool) *reader {
		r := &reader{input: in, oldDialect: oldDialect, doc: &Document{Name: in.file.Name, input: in, byName: map[string]*section{}}}
		r.readFile(in.file, r.section(General))
		r.override(in.overrides)
		return r
	}
	r := read(false)
	for _, s := range r.allSections() {
		if slices.ContainsFunc(s.entries, func(e *Entry) bool { return e.Key == "ned-dialect" && e.Unquoted() == "5" }) {
			return read(true)
		}
	}
	return r
}

// A reader gathers the sections of a document from its files.
type reader struct {
	input
	doc      *Document
	errs     source.List
	open     []string // the chain of files being read
	includes int
	entries  int
	size     int

	oldDialect bool
}

func (r *reader) allSections() []*section {
	return append(slices.Clip(r.doc.sections), r.doc.byName[CommandLine])
}

func (r *reader) section(name string) *section {
	s := r.doc.byName[name]
	if s == nil {
		s = &section{name: name}
		r.doc.byName[name] = s
		r.doc.sections = append(r.doc.sections, s)
	}
	return s
}

func (r *reader) add(s *section, e *Entry) {
	r.entries++
	e.ID, e.Section, e.includeDepth = r.entries, s.name, len(r.open)
	s.entries = append(s.entries, e)
}

func (r *reader) readFile(file *source.File, into *section) {
	r.open = append(r.open, filepath.Clean(file.Name))
	if isTOML(file.Name) {
		r.readTOML(file, into)
	} else {
		r.readINI(file, into)
	}
	r.open = r.open[:len(r.open)-1]
}

func isTOML(name string) bool { return strings.EqualFold(path.Ext(name), ".toml") }

// include reads the file that is named at pos into a section.
func (r *reader) include(name string, pos source.Pos, into *section) {
	if r.errs.Full() || r.includes > maxIncludes || r.size > textfile.MaxSize {
		return
	}
	file, err := r.readIncluded(Beside(r.fsys, pos, name))
	if err != nil {
		problem := source.Errorf(pos, "%v", err)
		if errors.Is(err, fs.ErrNotExist) {
			problem.Hint = "the path is relative to the including file"
		}
		r.errs.Add(problem)
		return
	}
	r.readFile(file, into)
}

func (r *reader) readIncluded(name string) (*source.File, error) {
	if first := slices.Index(r.open, filepath.Clean(name)); first >= 0 {
		return nil, fmt.Errorf("includes form a cycle: %s -> %s", strings.Join(r.open[first:], " -> "), name)
	}
	if len(r.open) > maxIncludeDepth {
		return nil, fmt.Errorf("includes are nested more than %d deep", maxIncludeDepth)
	}
	r.includes++
	if r.includes > maxIncludes {
		return nil, fmt.Errorf("more than %d files are included", maxIncludes)
	}
	file, err := source.Read(r.fsys, name)
	if err != nil {
		return nil, err
	}
	r.size += len(file.Text)
	if r.size > textfile.MaxSize {
		return nil, fmt.Errorf("the included files are together larger than %d MiB", textfile.MaxSize>>20)
	}
	return file, nil
}

// Beside resolves a path that is written at pos against the folder of that file. A backslash
// separates folders on every system, so that a file written on Windows works anywhere.
func Beside(fsys fs.FS, pos source.Pos, name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	switch {
	case fsys != nil:
		return path.Join(path.Dir(pos.File.Name), name)
	case filepath.IsAbs(name):
		return filepath.Clean(name)
	}
	dir := filepath.Dir(pos.File.Name)
	// The parent of a symlinked folder is that of its target, which filepath.Join does not know.
	if strings.HasPrefix(name, "..") {
		if target, err := filepath.EvalSymlinks(dir); err == nil {
			dir = target
		}
	}
	return filepath.Join(dir, name)
}

// CommandLine is the name of the section, and of the file, that holds the overrides.
const CommandLine = "--set"

func (r *reader) override(assignments []string) {
	s := &section{name: CommandLine}
	r.doc.byName[CommandLine] = s
	// Of two values for one key the later wins, as is usual on a command line.
	last := map[string]int{}
	for i, text := range assignments {
		key, _, _ := strings.Cut(text, "=")
		last[strings.TrimSpace(key)] = i
	}
	for i, text := range assignments {
		file := &source.File{Name: CommandLine, Text: text, LinesBefore: i}
		key, value, ok := strings.Cut(text, "=")
		if !ok || strings.TrimSpace(key) == "" {
			r.errs.Add(source.Errorf(file.At(0), "--set needs KEY=VALUE").WithHint("as in --set '**.serviceTime=2s'"))
		} else if last[strings.TrimSpace(key)] == i {
			r.add(s, &Entry{
				Key: strings.TrimSpace(key), KeyPos: file.At(0), line: i, form: commandLineText,
				Text: strings.TrimSpace(value), Pos: file.At(len(key) + 1 + indent(value)),
			})
		}
	}
}
