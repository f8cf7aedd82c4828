package project

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/project/port"
	"github.com/nedsim/nedsim/kernel/textfile"
)

// A modelFolder holds a user's model, and perhaps its C++ code.
type modelFolder struct {
	root  string
	files []string // relative to it
}

// RootOf returns the top folder of the model that a file or folder is part of. In the
// layout of OMNeT++'s IDE, that is the one with .nedfolders, or with src and simulations.
func RootOf(path string) string {
	folder := path
	if !isFolder(path) {
		folder = filepath.Dir(path)
	}
	const mostLevels = 6
	for above, level := folder, 0; level < mostLevels; above, level = filepath.Join(above, ".."), level+1 {
		if exists(above, ".nedfolders") || hasIDELayout(above) && (level == 0 || isWithin(folder, filepath.Join(above, "src"))) {
			return above
		}
	}
	return folder
}

func hasIDELayout(folder string) bool { return exists(folder, "src") && exists(folder, "simulations") }

// HoldsModel reports whether a folder has a configuration or NED files of its own.
func HoldsModel(folder string) bool {
	return holds(folder, func(name string) bool { return isConfig(name) || name == ".nedfolders" || filepath.Ext(name) == ".ned" })
}

func isConfig(path string) bool {
	return filepath.Base(path) == "nedsim.toml" || filepath.Ext(path) == ".ini"
}

// listModel passes over what is hidden, built or recorded.
func listModel(root string) (*modelFolder, error) {
	m := &modelFolder{root: root}
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil && path == ".":
			return fmt.Errorf("cannot read %s: %w", root, err)
		case entry.IsDir() && path != "." && (entry.Name()[0] == '.' || path == "out" || entry.Name() == "results"):
			return fs.SkipDir
		case !entry.IsDir():
			m.files = append(m.files, filepath.FromSlash(path))
		}
		return nil
	})
	return m, err
}

// copyOf returns the NED and configuration files, and the data files that they may read.
func (m *modelFolder) copyOf() (files map[string][]byte, notes []string) {
	files = map[string][]byte{}
	add := func(name string) {
		data, err := textfile.ReadBytes(nil, filepath.Join(m.root, name))
		if err != nil {
			notes = append(notes, fmt.Sprintf("not copied: %v", err))
			return
		}
		files[name] = data
	}
	var mentions strings.Builder
	for _, name := range m.files {
		if slices.Contains([]string{".ned", ".ini", ".toml", ".nedfolders", ".nedexclusions"}, filepath.Ext(name)) {
			add(name)
			mentions.Write(files[name])
		}
	}
	for _, name := range m.files {
		extension := filepath.Ext(name)
		isData := slices.Contains([]string{".xml", ".csv", ".json", ".txt", ".dat"}, extension) ||
			strings.Contains(mentions.String(), filepath.Base(name)+`"`)
		if isData && files[name] == nil && !port.IsCpp(name) && extension != ".go" {
			add(name)
		}
	}
	return files, notes
}

// target returns what to name after "run" in the root, and false if the model has no configuration.
func (m *modelFolder) target() (string, bool) {
	for _, name := range []string{"nedsim.toml", "omnetpp.ini"} {
		if slices.Contains(m.files, name) {
			return ".", true
		}
	}
	for _, name := range m.files {
		if base := filepath.Base(name); base == "nedsim.toml" || base == "omnetpp.ini" {
			return filepath.Dir(name), true
		}
	}
	if i := slices.IndexFunc(m.files, isConfig); i >= 0 {
		return m.files[i], true
	}
	return ".", false
}

// holds reports whether a folder has an entry whose name is wanted.
func holds(folder string, wanted func(name string) bool) bool {
	entries, _ := os.ReadDir(folder)
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return wanted(entry.Name()) })
}

func exists(folder, name string) bool {
	_, err := os.Lstat(filepath.Join(folder, name))
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// relative returns the way from one folder to a path.
func relative(from, path string) string {
	from, _ = filepath.Abs(from)
	path, _ = filepath.Abs(path)
	if way, err := filepath.Rel(from, path); err == nil {
		return way
	}
	return path
}

func isWithin(path, folder string) bool { return filepath.IsLocal(relative(folder, path)) }
