package ned

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/ned/internal/resolve"
)

// A project is a folder as the OMNeT++ IDE lays it out, with a file .nedfolders that lists the NED folders.
type project struct {
	fsys     fs.FS
	root     string
	folders  []string
	excluded []string // packages
}

// projectAt returns the project whose root is dir, or nil.
func projectAt(fsys fs.FS, dir string) *project {
	p := &project{fsys: fsys, root: dir}
	for _, line := range p.lines(".nedfolders") {
		if excluded, ok := strings.CutPrefix(line, "-"); ok {
			p.excluded = append(p.excluded, excluded)
			continue
		}
		// Version control drops an empty folder, so a missing one is no mistake.
		folder := join(fsys, dir, strings.ReplaceAll(line, `\`, "/"))
		if isFolder(fsys, folder) {
			p.folders = append(p.folders, folder)
		}
	}
	if len(p.folders) == 0 {
		return nil
	}
	p.excluded = append(p.excluded, p.lines(".nedexclusions")...)
	return p
}

// lines returns those of a file in the root that are neither blank nor comments.
func (p *project) lines(name string) (lines []string) {
	text, _ := textfile.Read(p.fsys, join(p.fsys, p.root, name))
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "#") {
			lines = append(lines, line)
		}
	}
	return lines
}

// projectOf returns the project that a folder belongs to, or nil. A folder that has NED files
// belongs to it only if it is the root, or lies in one of the NED folders.
func projectOf(fsys fs.FS, dir string) *project {
	for root, more := dir, true; more; root, more = parentFolder(fsys, root) {
		p := projectAt(fsys, root)
		if p == nil {
			continue
		}
		if root == dir || isWithinAny(dir, p.folders) {
			return p
		}
		if own, _ := resolve.List(fsys, dir, ".ned"); len(own) == 0 {
			return p
		}
		return nil
	}
	return nil
}

func parentFolder(fsys fs.FS, dir string) (parent string, exists bool) {
	if fsys != nil {
		return join(fsys, dir, ".."), fs.ValidPath(join(fsys, dir, ".."))
	}
	full, err := filepath.Abs(dir)
	return filepath.Join(dir, ".."), err == nil && filepath.Dir(full) != full
}

// addTo makes the project's folders those to load.
func (p *project) addTo(from *resolve.Sources) {
	from.Folders, from.Exclude = slices.Concat(from.Folders, p.folders), slices.Concat(from.Exclude, p.excluded)
}

// configs returns each omnetpp.ini or nedsim.toml in the project. p may be nil.
func (p *project) configs() (files []string) {
	if p == nil {
		return nil
	}
	found, _ := resolve.List(p.fsys, p.root, "omnetpp.ini", "nedsim.toml") // loading reports what cannot be read
	for _, file := range found {
		if preferred, _ := configIn(p.fsys, target{fsys: p.fsys, file: file}.dir()); preferred == file {
			files = append(files, file)
		}
	}
	return files
}
