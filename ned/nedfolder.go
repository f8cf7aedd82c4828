package ned

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/resolve"
)

// loadTypes loads a folder of NED files, or a file with the others of its package tree.
func loadTypes(name string, o Options) (_ *resolve.Types, warnings []error, _ error) {
	from := resolve.Sources{FS: o.FS, Folders: slices.Clone(o.NEDPath), Library: libraries}
	dir := name
	if !isFolder(o.FS, name) {
		dir = target{fsys: o.FS, file: name}.dir()
	}
	p := projectOf(o.FS, dir)
	inProject := p != nil && len(o.NEDPath) == 0
	if inProject {
		p.addTo(&from)
	}
	if dir == name {
		if !inProject && !holdAllFiles(o.FS, from.Folders, dir) {
			from.Folders = append(from.Folders, dir)
		}
		types, err := resolve.Load(from)
		return types, nil, err
	}
	file, err := parseNED(o.FS, name)
	if err != nil {
		return nil, nil, err
	}
	if root := packageRoot(o.FS, name, file.Package()); !inProject && !isWithinAny(root, from.Folders) {
		from.Folders = append(from.Folders, root)
	}
	return loadAround(file.Source, from)
}

// holdAllFiles reports whether every NED file under dir lies in one of the folders.
func holdAllFiles(fsys fs.FS, folders []string, dir string) bool {
	if len(folders) == 0 {
		return false
	}
	files, _ := resolve.List(fsys, dir, ".ned") // loading reports what cannot be read
	return !slices.ContainsFunc(files, func(file string) bool { return !isWithinAny(file, folders) })
}

func isWithinAny(inner string, folders []string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return isWithin(inner, folder) })
}

// packageRoot climbs from a file's folder for as long as the folders spell its package.
func packageRoot(fsys fs.FS, file, pkg string) string {
	root := target{fsys: fsys, file: file}.dir()
	for _, part := range slices.Backward(strings.Split(pkg, ".")) {
		full := root
		if abs, err := filepath.Abs(root); err == nil && fsys == nil {
			full = abs
		}
		if path.Base(filepath.ToSlash(full)) != part {
			break
		}
		root = join(fsys, root, "..")
	}
	return root
}

func isWithin(inner, outer string) bool {
	inner, _ = filepath.Abs(inner)
	outer, _ = filepath.Abs(outer)
	below, err := filepath.Rel(outer, inner)
	return err == nil && filepath.IsLocal(below)
}

func isFolder(fsys fs.FS, name string) bool {
	info, err := stat(fsys, name)
	return err == nil && info.IsDir()
}

// isNEDFolder reports whether name is a folder that is no target.
func isNEDFolder(fsys fs.FS, name string) bool {
	_, configured := configIn(fsys, name)
	return isFolder(fsys, name) && !configured && examples[name] == nil
}
