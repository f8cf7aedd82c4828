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

// loadedFile is a file on its way into the set.
type loadedFile struct {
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
		err := f.search(root)
		if errors.Is(err, fs.ErrNotExist) && WasFramework(root) {
			continue
		}
		if err != nil {
			return nil, err
		}
	}
	files := f.files
	for _, src := range from.Files {
		files = append(files, &loadedFile{fsys: from.FS, path: src.Name, src: src})
	}
	library, err := libraryFiles(from.Library)
	if err != nil {
		return nil, err
	}
	builtin := &loadedFile{library: true, src: source.NewFile("(built in)", builtinText)}
	files, frameworks, err := addFrameworks(append(append(files, builtin), library...), from.Wanted)
	if err != nil {
		return nil, err
	}
	parseAll(files)

	var errs source.List
	set := &Types{
		fsys: from.FS, packages: f.packages, frameworks: frameworks, library: map[*source.File]fs.FS{},
		byName: map[string]*Type{}, bySimpleName: map[string][]*Type{},
	}
	for _, u := range files {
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
		set.declare(files, &errs)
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
	paths := make([]string, len(f.files))
	for i, u := range f.files {
		paths[i] = u.path
	}
	return paths, err
}

func libraryFiles(library []fs.FS) ([]*loadedFile, error) {
	var files []*loadedFile
	for _, fsys := range library {
		f := newFinder(fsys)
		if err := f.search("."); err != nil {
			return nil, err
		}
		for _, u := range f.files {
			u.library, u.places = true, nil
		}
		files = append(files, f.files...)
	}
	return files, nil
}

func parseAll(files []*loadedFile) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(files)) {
		workers.Go(func() {
			for i := next.Add(1); i <= int64(len(files)); i = next.Add(1) {
				files[i-1].parse()
			}
		})
	}
	workers.Wait()
}

func (u *loadedFile) read() {
	if u.src == nil && u.err == nil {
		u.src, u.err = source.Read(u.fsys, u.path)
	}
}

func (u *loadedFile) parse() {
	u.read()
	if u.err == nil {
		u.tree, u.err = syntax.ParseFile(u.src)
	}
}
