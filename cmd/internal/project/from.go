package project

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/project/port"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// FromModel writes Go code for the types of a .ned file or folder, and for the .msg files of their model.
// A spec without a folder, or with one inside the model, makes the model itself a project.
// Any other folder gets a copy of the model too.
func FromModel(ctx context.Context, spec Spec, from string, types []*module.Type) (*Created, error) {
	model, err := listModel(RootOf(from))
	if err != nil {
		return nil, err
	}
	goFolder := spec.Folder
	if goFolder == "" {
		goFolder = goFolderFor(model.root, from)
	} else if holds(goFolder, port.IsCpp) {
		goFolder = goFolderFor(goFolder, goFolder)
	}
	code, err := port.Generate(port.Input{Types: types, Root: model.root, Sources: model.files, Existing: maps.Collect(goFiles(goFolder))})
	if err != nil {
		return nil, err
	}
	created := &Created{Folder: goFolder, Notes: code.Notes, Main: "."}
	target, configured := model.target()
	if inModule(goFolder) {
		created.Folder = cmp.Or(FindMain(goFolder), goFolder)
		created.Target = relative(created.Folder, filepath.Join(model.root, target))
		created.Files, err = writeAll(goFolder, code.Files)
		return created, err
	}

	files := map[string][]byte{}
	if isWithin(goFolder, model.root) {
		spec.Folder = model.root
	} else {
		var notes []string
		files, notes = model.copyOf()
		created.Notes = append(created.Notes, notes...)
	}
	created.Folder, created.Main, created.Target = spec.Folder, relative(spec.Folder, goFolder), target
	maps.Copy(code.Files, mainFile(goFolder))
	for name, text := range code.Files {
		files[filepath.Join(created.Main, name)] = text
	}
	if hasIDELayout(model.root) && !exists(model.root, ".nedfolders") {
		files[".nedfolders"] = []byte("simulations\nsrc\n")
	}
	if !configured {
		if config := model.starterConfig(types); config != nil {
			files["nedsim.toml"] = config
		}
	}
	created.Files, err = createModule(ctx, spec, files)
	return created, err
}

// goFolderFor returns where Go code goes in a model: to the Go code that it has, or else
// to its root. The go command refuses a folder that has C++ files, so then one below.
func goFolderFor(root, from string) string {
	if !isFolder(from) {
		from = filepath.Dir(from)
	}
	switch main := FindMain(from); {
	case holds(from, func(name string) bool { return filepath.Ext(name) == ".go" }):
		return from
	case main != "":
		return main
	case holds(root, port.IsCpp):
		return filepath.Join(root, "go")
	}
	return root
}

// starterConfig returns a nedsim.toml that runs the first of the networks, and has a configuration for each other one.
func (m *modelFolder) starterConfig(types []*module.Type) (text []byte) {
	files, _ := m.copyOf()
	sources := bytes.Join(slices.Collect(maps.Values(files)), []byte("\n"))
	named := map[string]bool{}
	for _, t := range types {
		name := t.Name[strings.LastIndex(t.Name, ".")+1:]
		// A type does not tell whether it is a network.
		if named[name] || !regexp.MustCompile(`(?m)^[^/\n]*\bnetwork\s+`+regexp.QuoteMeta(name)+`\s*(\{|extends|like|/)`).Match(sources) {
			continue
		}
		if len(named) > 0 {
			text = fmt.Appendf(text, "\n[configs.%q]\n", name)
		}
		text, named[name] = fmt.Appendf(text, "network = %q\n", t.Name), true
	}
	return text
}

var packageClause = regexp.MustCompile(`(?m)^package \w+$`)

// FromExample copies a built-in example, as a Go module if it has Go code.
func FromExample(ctx context.Context, spec Spec, example fs.FS) (*Created, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(example, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && path != "doc.go" && !strings.HasSuffix(path, "_test.go") {
			files[path], err = fs.ReadFile(example, path)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	created := &Created{Folder: spec.Folder, Target: "."}
	for _, name := range slices.Collect(maps.Keys(files)) {
		if filepath.Ext(name) == ".go" {
			files[name], created.Main = packageClause.ReplaceAll(files[name], []byte("package main")), "."
		}
	}
	if created.Main == "" {
		created.Files, err = writeAll(spec.Folder, files)
		return created, err
	}
	maps.Copy(files, mainFile(spec.Folder))
	created.Files, err = createModule(ctx, spec, files)
	return created, err
}

// Types returns the types that a .ned file or folder defines. They may rest on others of their model.
func Types(from string, o ned.Options) ([]*module.Type, error) {
	root := RootOf(from)
	if hasIDELayout(root) && !exists(root, ".nedfolders") {
		o.NEDPath = append(o.NEDPath, filepath.Join(root, "simulations"), filepath.Join(root, "src"))
	}
	return ned.Types(from, o)
}
