package resultfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Extension returns ".sca" or ".vec" for the name of a result file, and "" for any other.
func Extension(path string) string {
	ext := strings.ToLower(filepath.Ext(path))
	if ext == ".sca" || ext == ".vec" {
		return ext
	}
	return ""
}

// Find lists the files that paths name, and the result files in and below the
// folders that they name. Each is listed once.
func Find(paths []string) ([]string, error) {
	var files []string
	seen := map[string]bool{}
	add := func(file string) {
		if abs, _ := filepath.Abs(file); !seen[abs] {
			seen[abs] = true
			files = append(files, file)
		}
	}
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("%s: no such file or folder; name a folder of results, or .sca and .vec files", path)
		case err != nil:
			return nil, err
		case info.IsDir():
			if err := walk(path, add); err != nil {
				return nil, err
			}
		case filepath.Ext(path) != ".vci" && filepath.Ext(path) != ".part": // these come along with results/*
			add(path)
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no .sca or .vec files in %s; \"nedsim run\" writes them", strings.Join(paths, ", "))
	}
	return files, nil
}

func walk(folder string, add func(string)) error {
	// The separator makes WalkDir follow a folder that is itself a link.
	root := folder + string(filepath.Separator)
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := path != root && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && entry.Type()&^fs.ModeSymlink == 0 && Extension(path) != "":
			add(path)
		}
		return nil
	})
}
