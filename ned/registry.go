package ned

import (
	"fmt"
	"io/fs"
	"maps"
	"runtime"
	"slices"
	"strings"

	_ "github.com/nedsim/nedsim/channel" // the Go types of the built-in channels
	"github.com/nedsim/nedsim/ned/internal/config"
)

// These are filled during init and only read afterwards.
var (
	libraries    []fs.FS
	examples     = map[string]fs.FS{}
	userExamples = map[string]bool{}
)

// RegisterFiles adds the .ned files in fsys, usually an embed.FS, to every model. Their folders
// need not match their packages, and a user's type of the same name wins. Call it from an init function.
func RegisterFiles(fsys fs.FS) { libraries = append(libraries, fsys) }

// RegisterExample makes name a target for Load and the command line. The root of fsys holds a
// nedsim.toml and .ned files. Call it from an init function; it panics if the program
// has used the name before. One of nedsim's own examples gives way.
func RegisterExample(name string, fsys fs.FS) {
	own := calledByOwnLibrary()
	switch {
	case !userExamples[name]:
		examples[name], userExamples[name] = fsys, !own
	case !own:
		panic(fmt.Sprintf("ned: example %q is registered twice", name))
	}
}

// calledByOwnLibrary reports whether a Register function was called from nedsim's library or examples.
// Those gain names with each release, which must not break a program that already has such a name.
func calledByOwnLibrary() bool {
	var caller [1]uintptr
	runtime.Callers(3, caller[:])
	frame, _ := runtime.CallersFrames(caller[:]).Next()
	name := frame.Function
	return strings.HasPrefix(name, "github.com/nedsim/nedsim/library") || strings.HasPrefix(name, "github.com/nedsim/nedsim/networks")
}

// An Example is a model that is built into the program.
type Example struct {
	Name        string
	Description string // that of its General section
}

// Examples returns the registered examples, sorted by name.
func Examples() []Example {
	var list []Example
	for _, name := range exampleNames() {
		example := Example{Name: name}
		// Load is the place to report what is wrong with an example.
		if file, ok := configIn(examples[name], "."); ok {
			if doc, err := config.Read(examples[name], file); err == nil {
				example.Description = doc.Sections()[0].Description
			}
		}
		list = append(list, example)
	}
	return list
}

// ExampleFiles returns the files of a registered example.
func ExampleFiles(name string) (files fs.FS, ok bool) {
	files, ok = examples[name]
	return files, ok
}

func exampleNames() []string { return slices.Sorted(maps.Keys(examples)) }
