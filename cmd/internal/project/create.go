package project

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/nedsim/nedsim/kernel/phrase"
)

//go:embed template/*
var template embed.FS

// A Spec describes a new project.
type Spec struct {
	Folder string
	Module string // Go module path; by default made from the folder's name
	SDK    string // nedsim's source; by default found, or else this binary's version is fetched
}

// Created says what was written, and how to run it.
type Created struct {
	Files  []string
	Notes  []string // what is left to the user
	Folder string   // in which to type commands
	Main   string   // the folder of the program, from there; empty if the model needs none
	Target string   // the model, from there
}

// Sample writes a small project to start from. Like the other functions that write, it never overwrites a file.
func Sample(ctx context.Context, spec Spec) (*Created, error) {
	files := map[string][]byte{}
	paths, _ := fs.Glob(template, "template/*")
	for _, at := range paths {
		// The suffix keeps the go command and git from taking the templates for their own.
		files[strings.TrimSuffix(path.Base(at), ".txt")], _ = template.ReadFile(at)
	}
	names, err := createModule(ctx, spec, files)
	return &Created{Files: names, Folder: spec.Folder, Main: ".", Target: "."}, err
}

// mainFile returns main.go, unless the folder has a program already.
func mainFile(folder string) map[string][]byte {
	if hasMain(folder) {
		return nil
	}
	text, _ := template.ReadFile("template/main.go.txt")
	return map[string][]byte{"main.go": text}
}

// createModule writes the files together with go.mod and go.sum, and returns their names.
func createModule(ctx context.Context, spec Spec, files map[string][]byte) ([]string, error) {
	folder, err := filepath.Abs(spec.Folder)
	if err != nil {
		return nil, err
	}
	if spec.Module == "" {
		spec.Module = modulePathFor(filepath.Base(folder))
	}
	if err := module.CheckImportPath(spec.Module); err != nil {
		return nil, fmt.Errorf("%w; give --module a path such as example.com/me/model", err)
	}
	if spec.SDK == "" {
		spec.SDK = FindSDK()
	}
	if spec.SDK == "" {
		return createForVersion(ctx, spec, files)
	}
	dependencies, err := moduleFiles(spec.Module, spec.SDK)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, dependencies)
	return writeAll(spec.Folder, files)
}

// createForVersion lets the go command write go.mod in a scratch folder, so that a failure leaves nothing behind.
func createForVersion(ctx context.Context, spec Spec, files map[string][]byte) ([]string, error) {
	if Version() == "" {
		return nil, errors.New("this binary has no version, and the source that it was built from is gone; clone nedsim and pass its folder as --sdk PATH")
	}
	scratch, err := os.MkdirTemp("", "nedsim-new")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if _, err := writeAll(scratch, files); err != nil {
		return nil, err
	}
	if err := requireVersion(ctx, scratch, spec.Module, Version()); err != nil {
		return nil, err
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		if files[name], err = os.ReadFile(filepath.Join(scratch, name)); err != nil {
			return nil, err
		}
	}
	return writeAll(spec.Folder, files)
}

// modulePathFor prefixes the name, since a bare one such as "log" or "ring" could be a standard package.
func modulePathFor(folderName string) string {
	name := strings.Trim(regexp.MustCompile(`[^a-z0-9]+`).ReplaceAllString(strings.ToLower(folderName), "-"), "-")
	if module.CheckPath("example.com/"+name) != nil {
		name = "model"
	}
	return "example.com/" + name
}

func writeAll(folder string, files map[string][]byte) ([]string, error) {
	names := slices.Sorted(maps.Keys(files))
	var taken []string
	for _, name := range names {
		if exists(folder, name) {
			taken = append(taken, name)
		}
	}
	if len(taken) > 0 {
		return nil, fmt.Errorf("%s already has %s, and nothing is overwritten; choose another folder, or move them away",
			folder, phrase.List(taken, 10))
	}
	for _, name := range names {
		file := filepath.Join(folder, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(file), 0o777), os.WriteFile(file, files[name], 0o666)); err != nil {
			return nil, err
		}
	}
	return names, nil
}
