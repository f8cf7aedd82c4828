// Package resulttest writes small result files for tests.
package resulttest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A Folder collects the files of a test.
type Folder struct {
	Path string
	t    testing.TB
	runs map[string]int
}

// NewFolder returns an empty temporary folder.
func NewFolder(t testing.TB) *Folder { return &Folder{t.TempDir(), t, map[string]int{}} }

// Add writes one repetition of a configuration for each body, and returns the
// last file's path. Variables are written as in "load=0.5 servers=2". A body
// that declares a vector goes into a .vec file.
func (f *Folder) Add(config, vars string, bodies ...string) (path string) {
	for repetition, body := range bodies {
		number := f.runs[config]
		f.runs[config]++
		text := fmt.Sprintf("version 3\nrun %s-%d-20250301\nattr configname %[1]s\nattr repetition %[3]d\nattr runnumber %[2]d\nattr seedset %[3]d\nattr status complete   \n",
			config, number, repetition)
		for v := range strings.FieldsSeq(vars) {
			text += "itervar " + strings.Replace(v, "=", " ", 1) + "\n"
		}
		extension := ".sca"
		if strings.HasPrefix(body, "vector ") {
			extension = ".vec"
		}
		path = filepath.Join(f.Path, fmt.Sprintf("%s-%d%s", config, number, extension))
		require.NoError(f.t, os.WriteFile(path, []byte(text+"\n"+body+"\n# end\n"), 0o644))
	}
	return path
}

// Edit replaces text in a file.
func (f *Folder) Edit(path, old, replacement string) {
	text, err := os.ReadFile(path)
	require.NoError(f.t, err)
	require.Contains(f.t, string(text), old)
	require.NoError(f.t, os.WriteFile(path, []byte(strings.Replace(string(text), old, replacement, 1)), 0o644))
}

// Each fills a body in with each of the values.
func Each(format string, values ...float64) (bodies []string) {
	for _, x := range values {
		bodies = append(bodies, fmt.Sprintf(format, x))
	}
	return bodies
}

// AddVectors gives the run of a .sca file a .vec file.
func (f *Folder) AddVectors(scalars, body string) {
	text, err := os.ReadFile(scalars)
	require.NoError(f.t, err)
	header, _, _ := strings.Cut(string(text), "\n\n")
	require.NoError(f.t, os.WriteFile(strings.TrimSuffix(scalars, ".sca")+".vec", []byte(header+"\n\n"+body+"\n# end\n"), 0o644))
}
