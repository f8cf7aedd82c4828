package resolve

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// maxFolders bounds a search that was started too high up by mistake.
const maxFolders = 200_000

// place is a folder as seen from a root.
type place struct {
	root, prefix string // the root, and the package that its package.ned gives it
	dir, pkg     string
}

// finder lists the NED files under some roots. It follows symbolic links, but
// enters no folder twice from one root, which also ends loops of links.
type finder struct {
	fsys     fs.FS
	endings  []string
	exclude  []string
	files    []*loadedFile
	byID     map[string]*loadedFile // by identity
	packages map[string]string      // by identity of the folder

	entered map[string]bool
	infos   []fs.FileInfo // of the entered folders, where identity cannot see through links
	links   []place
}

func newFinder(fsys fs.FS) *finder {
	return &finder{fsys: fsys, endings: []string{".ned"}, byID: map[string]*loadedFile{}, packages: map[string]string{}}
}

func (f *finder) search(root string) error {
	f.entered, f.infos = map[string]bool{}, nil
	top := place{root: root, dir: root}
	marker := loadedFile{fsys: f.fsys, path: f.join(root, "package.ned")}
	marker.parse()
	if marker.err == nil {
		top.prefix = marker.tree.Package()
		top.pkg = top.prefix
	}
	// Links wait until the real folders are done, so that a folder is known by its own name.
	for f.links = []place{top}; len(f.links) > 0; {
		next := f.links[0]
		f.links = f.links[1:]
		if f.fsys != nil && next != top && f.enteredUnderAnotherName(next.dir) {
			continue
		}
		if err := f.enter(next, identity(f.fsys, next.dir)); err != nil {
			return err
		}
	}
	return nil
}

func (f *finder) enteredUnderAnotherName(dir string) bool {
	info, err := fs.Stat(f.fsys, dir)
	const mostLinks = 40 // as an operating system allows; not every fs.FS can tell two names apart
	return err != nil || strings.Count(dir, "/") > mostLinks ||
		slices.ContainsFunc(f.infos, func(old fs.FileInfo) bool { return os.SameFile(old, info) })
}

func (f *finder) enter(at place, id string) error {
	if f.entered[id] || at.pkg != "" && slices.Contains(f.exclude, at.pkg) {
		return nil
	}
	f.entered[id] = true
	if len(f.entered) > maxFolders {
		return fmt.Errorf("%s holds more than %d folders; name the ones with NED files in ned-path or -n", at.root, maxFolders)
	}
	if _, known := f.packages[id]; !known || at.dir == at.root {
		f.packages[id] = at.pkg
	}
	entries, err := f.readDir(at.dir)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fmt.Errorf("cannot read the NED folder %s: %w", at.dir, err)
	}
	for _, entry := range entries {
		if err := f.visit(at, id, entry); err != nil {
			return err
		}
	}
	return nil
}

func (f *finder) visit(at place, folderID string, entry fs.DirEntry) error {
	name := entry.Name()
	below := place{at.root, at.prefix, f.join(at.dir, name), qualify(at.pkg, name)}
	id, isLink := f.join(folderID, name), entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0
	switch {
	case strings.HasPrefix(name, "."):
	case entry.IsDir():
		return f.enter(below, id)
	case isLink && f.isDir(below.dir):
		f.links = append(f.links, below)
	case slices.ContainsFunc(f.endings, func(ending string) bool { return strings.HasSuffix(name, ending) }):
		if isLink {
			id = identity(f.fsys, below.dir)
		}
		if f.byID[id] == nil {
			f.byID[id] = &loadedFile{fsys: f.fsys, path: below.dir}
			f.files = append(f.files, f.byID[id])
		}
		f.byID[id].places = append(f.byID[id].places, at)
	}
	return nil
}

func (f *finder) readDir(dir string) ([]fs.DirEntry, error) {
	if f.fsys == nil {
		return os.ReadDir(dir)
	}
	dir = identity(f.fsys, dir)
	if info, err := fs.Stat(f.fsys, dir); err == nil {
		f.infos = append(f.infos, info)
	}
	return fs.ReadDir(f.fsys, dir)
}

func (f *finder) isDir(name string) bool {
	stat := os.Stat
	if f.fsys != nil {
		stat = func(name string) (fs.FileInfo, error) { return fs.Stat(f.fsys, name) }
	}
	info, err := stat(name)
	return err == nil && info.IsDir()
}

func (f *finder) join(dir, name string) string {
	if f.fsys == nil {
		return filepath.Join(dir, name)
	}
	return path.Join(filepath.ToSlash(dir), name)
}

// identity is the same for all paths that lead to one file or folder on the disk.
func identity(fsys fs.FS, name string) string {
	name = absolute(fsys, name)
	if fsys == nil {
		if resolved, err := filepath.EvalSymlinks(name); err == nil {
			return resolved
		}
	}
	return name
}

func absolute(fsys fs.FS, name string) string {
	if fsys != nil {
		return path.Clean(filepath.ToSlash(name))
	}
	if abs, err := filepath.Abs(name); err == nil {
		return abs
	}
	return name
}

func qualify(scope, name string) string {
	if scope == "" {
		return name
	}
	return scope + "." + name
}
