// Package resolve loads NED files into a set of types, with inheritance
// worked out. The set never changes, so any number of builds may share it.
package resolve

import (
	_ "embed"
	"errors"
	"io/fs"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

//go:embed builtin.ned
var builtinText string

// Sources says what to load.
type Sources struct {
	FS       fs.FS          // holds the Folders; nil is the disk
	Folders  []string       // roots of package trees
	AnyPlace bool           // a package need not match its folder
	Exclude  []string       // packages to skip, with all below them
	Files    []*source.File // further files, in any package
	Library  []fs.FS        // embedded files, in any package; they yield to a user's type of the same name
	Wanted   string         // a package or type whose framework is loaded even if no file names it
}

// unit is a file on its way into the set.
type unit struct {
	fsys    fs.FS
	path    string
	places  []place // every root under which it was found; none if it may be anywhere
	library bool
	src     *source.File
	tree    *syntax.File
	err     error
}

// Load reads, parses and checks all files, and reports every mistake it can.
func Load(from Sources) (*Types, error) {
	f := newFinder(from.FS)
	f.exclude = from.Exclude
	for _, root := range from.Folders {
		if err := f.search(root); err != nil && !(errors.Is(err, fs.ErrNotExist) && WasFramework(root)) {
			return nil, err
		}
	}
	units := f.units
	for _, src := range from.Files {
		units = append(units, &unit{fsys: from.FS, path: src.Name, src: src})
	}
	library, err := libraryUnits(from.Library)
	if err != nil {
		return nil, err
	}
	builtin := &unit{library: true, src: source.NewFile("(built in)", builtinText)}
	units, frameworks, err := addFrameworks(append(append(units, builtin), library...), from.Wanted)
	if err != nil {
		return nil, err
	}
	parseAll(units)

	var errs source.List
	set := &Types{
		fsys: from.FS, packages: f.packages, frameworks: frameworks, library: map[*source.File]fs.FS{},
		byName: map[string]*Type{}, bySimpleName: map[string][]*Type{},
	}
	for _, u := range units {
		switch {
		case u.err != nil:
			errs.Add(u.err)
		case len(u.places) > 0 && !from.AnyPlace:
			errs.Add(u.checkPackage())
		case !u.library:
			set.packages[identity(from.FS, filepath.Dir(u.path))] = u.tree.Package()
		}
	}
	if errs.Len() == 0 {
		set.declare(units, &errs)
		set.link(&errs)
	}
	if errs.Len() > 0 {
		return nil, errs.Err()
	}
	return set, nil
}

// List returns the paths of the files with one of the endings under a folder, as Load would find them.
func List(fsys fs.FS, folder string, endings ...string) ([]string, error) {
	f := newFinder(fsys)
	f.endings = endings
	err := f.search(folder)
	paths := make([]string, len(f.units))
	for i, u := range f.units {
		paths[i] = u.path
	}
	return paths, err
}

func libraryUnits(library []fs.FS) ([]*unit, error) {
	var units []*unit
	for _, fsys := range library {
		f := newFinder(fsys)
		if err := f.search("."); err != nil {
			return nil, err
		}
		for _, u := range f.units {
			u.library, u.places = true, nil
		}
		units = append(units, f.units...)
	}
	return units, nil
}

func parseAll(units []*unit) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(units)) {
		workers.Go(func() {
			for i := next.Add(1); i <= int64(len(units)); i = next.Add(1) {
				units[i-1].parse()
			}
		})
	}
	workers.Wait()
}

func (u *unit) read() {
	if u.src == nil && u.err == nil {
		u.src, u.err = source.Read(u.fsys, u.path)
	}
}

func (u *unit) parse() {
	u.read()
	if u.err == nil {
		u.tree, u.err = syntax.ParseFile(u.src)
	}
}
