package ned

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A target is the file that a model starts from.
type target struct {
	fsys    fs.FS // nil is the disk
	file    string
	example string // its name, if it is one
}

func (t target) dir() string {
	if t.fsys == nil {
		return filepath.Dir(t.file)
	}
	return path.Dir(t.file)
}

func (t target) isNED() bool { return strings.EqualFold(path.Ext(t.file), ".ned") }

// findTarget prefers what is in the file system to an example of the same name.
func findTarget(fsys fs.FS, name string) (target, error) {
	name = cmp.Or(name, ".")
	if fsys != nil {
		name = path.Clean(name)
	}
	info, statErr := stat(fsys, name)
	example, isExample := examples[name]
	if statErr == nil && info.IsDir() {
		if file, ok := configIn(fsys, name); ok {
			return target{fsys: fsys, file: file}, nil
		}
	}
	switch {
	case isExample:
		file, _ := configIn(example, ".")
		return target{fsys: example, file: file, example: name}, nil
	case errors.Is(statErr, fs.ErrNotExist):
		return target{}, noTarget(fsys, name)
	case statErr != nil:
		return target{}, statErr
	case info.IsDir():
		if found := projectAt(fsys, name).configs(); len(found) == 1 {
			return target{fsys: fsys, file: found[0]}, nil
		}
		return target{}, noConfig(fsys, name)
	case !isTargetFile(name):
		return target{}, source.Errorf(source.Pos{}, "%s is not a .toml, .ini or .ned file", name).WithHint(targetHint)
	}
	return target{fsys: fsys, file: name}, nil
}

const targetHint = "name such a file, a folder with nedsim.toml or omnetpp.ini, or a built-in example (see nedsim examples)"

func isTargetFile(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".toml" || extension == ".ini" || extension == ".ned"
}

// configIn returns a folder's configuration file. If there is none it returns the name that is preferred.
func configIn(fsys fs.FS, dir string) (string, bool) {
	for _, name := range []string{"nedsim.toml", "omnetpp.ini"} {
		if _, err := stat(fsys, join(fsys, dir, name)); err == nil {
			return join(fsys, dir, name), true
		}
	}
	return join(fsys, dir, "nedsim.toml"), false
}

func noTarget(fsys fs.FS, name string) error {
	candidates := append(targetsIn(fsys, filepath.Dir(name)), exampleNames()...)
	return source.Errorf(source.Pos{}, "there is no file, folder or built-in example %q", name).
		WithHint("name a .toml, .ini or .ned file, a folder with nedsim.toml or omnetpp.ini, or one of nedsim examples").
		Suggest(name, candidates)
}

func noConfig(fsys fs.FS, dir string) error {
	words := "the folder " + dir
	if dir == "." {
		words = "the current folder"
	}
	err := source.Errorf(source.Pos{}, "%s has neither nedsim.toml nor omnetpp.ini", words).WithHint(targetHint)
	found := projectAt(fsys, dir).configs()
	if len(found) == 0 {
		found = targetsIn(fsys, dir)
	}
	if len(found) > 0 {
		err.Hint = "name what to load: " + phrase.List(found, 8)
	}
	return err
}

// targetsIn lists what a user might have meant in a folder.
func targetsIn(fsys fs.FS, dir string) []string {
	var entries []fs.DirEntry
	if fsys == nil {
		entries, _ = os.ReadDir(dir)
	} else {
		entries, _ = fs.ReadDir(fsys, dir)
	}
	var found []string
	for _, entry := range entries {
		name := join(fsys, dir, entry.Name())
		if _, ok := configIn(fsys, name); ok || isTargetFile(name) && !strings.HasPrefix(entry.Name(), ".") {
			found = append(found, name)
		}
	}
	return found
}

func stat(fsys fs.FS, name string) (fs.FileInfo, error) {
	if fsys == nil {
		return os.Stat(name)
	}
	return fs.Stat(fsys, name)
}

func join(fsys fs.FS, dir, name string) string {
	if fsys == nil {
		return filepath.Join(dir, name)
	}
	return path.Join(dir, name)
}

// sameFile reports whether two paths lead to one file.
func sameFile(fsys fs.FS, a, b string) bool {
	if filepath.Base(a) != filepath.Base(b) || a == b {
		return a == b
	}
	infoA, errA := stat(fsys, a)
	infoB, errB := stat(fsys, b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
