package project

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/modfile"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// moduleOf returns the go.mod that governs an absolute folder, and where it is.
func moduleOf(folder string) (*modfile.File, string) {
	for ; ; folder = filepath.Dir(folder) {
		if file, err := readGoMod(folder); err == nil {
			return file, folder
		}
		if folder == filepath.Dir(folder) {
			return nil, ""
		}
	}
}

// inModule reports whether a folder belongs to a Go module that can import nedsim.
func inModule(folder string) bool {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return false
	}
	file, _ := moduleOf(folder)
	return file != nil && (file.Module.Mod.Path == nedsimModule || requiresNedsim(file))
}

func requiresNedsim(file *modfile.File) bool {
	return slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == nedsimModule })
}

// IsStock reports whether this is nedsim's own binary, which has no user's modules.
func IsStock() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && info.Path == nedsimModule+"/cmd/nedsim"
}

// FindMain returns the folder of the user's program that serves a file or folder:
// the nearest one, within its Go module, whose main package imports the command line,
// or else the only such folder in the module's root. It may be "".
func FindMain(path string) string {
	folder, err := filepath.Abs(path)
	info, missing := os.Stat(folder)
	if err != nil || missing != nil {
		return ""
	}
	if !info.IsDir() {
		folder = filepath.Dir(folder)
	}
	file, root := moduleOf(folder)
	if file == nil || !requiresNedsim(file) {
		return ""
	}
	for ; !hasMain(folder); folder = filepath.Dir(folder) {
		if folder == root {
			return onlyMainIn(root)
		}
	}
	return folder
}

func onlyMainIn(root string) string {
	entries, _ := os.ReadDir(root)
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
		folder := filepath.Join(root, entry.Name())
		return !hasMain(folder) || exists(folder, "go.mod")
	})
	if len(entries) != 1 {
		return ""
	}
	return filepath.Join(root, entries[0].Name())
}

// AsTyped returns the words with which the user starts this program again. The file that "go run" made is soon gone or stale.
func AsTyped() []string {
	info, ok := debug.ReadBuildInfo()
	if !ok || !strings.Contains(os.Args[0], "go-build") {
		return os.Args[:1:1]
	}
	here, _ := os.Getwd()
	file, root := moduleOf(here)
	if file == nil || file.Module.Mod.Path != info.Main.Path {
		return []string{"go", "run", "."}
	}
	return GoRun(relative(here, filepath.Join(root, strings.TrimPrefix(info.Path, info.Main.Path))))
}

// GoRun returns the command that runs the program in a folder.
func GoRun(folder string) []string {
	if filepath.IsLocal(folder) && folder != "." {
		folder = "./" + folder
	}
	return []string{"go", "run", filepath.ToSlash(folder)}
}

func hasMain(folder string) bool {
	for _, file := range goFiles(folder) {
		if file.Name.Name == "main" && slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
			return spec.Path.Value == `"`+nedsimModule+`/cmd/cli"`
		}) {
			return true
		}
	}
	return false
}

// goFiles yields the names and syntax of a folder's Go files, without tests, as far as they parse.
func goFiles(folder string) iter.Seq2[string, *ast.File] {
	return func(yield func(string, *ast.File) bool) {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			name := entry.Name()
			if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
				continue
			}
			file, _ := parser.ParseFile(token.NewFileSet(), filepath.Join(folder, name), nil, parser.SkipObjectResolution)
			if file != nil && file.Name.Name != "" && !yield(name, file) {
				return
			}
		}
	}
}

// Build compiles the program in a folder and returns its path, which is in the
// user's cache so that the go command can tell when it is up to date.
func Build(ctx context.Context, folder string, messages io.Writer) (string, error) {
	cache, err := os.UserCacheDir()
	if err == nil {
		_, err = exec.LookPath("go")
	}
	if err != nil {
		return "", fmt.Errorf("the model has its own Go modules, which this program cannot build: %w\n"+
			"With Go installed, type \"go run . COMMAND\" in %s", err, folder)
	}
	hash := sha256.Sum256([]byte(folder))
	program := filepath.Join(cache, "nedsim", fmt.Sprintf("%x", hash[:8]), "nedsim")
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	command := exec.CommandContext(ctx, "go", "build", "-v", "-o", program, ".")
	command.Dir = folder
	output, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return "", cmp.Or(ctx.Err(), err)
	}
	announce := sync.OnceFunc(func() { fmt.Fprintf(messages, "Compiling the Go code in %s ...\n", phrase.Printable(folder)) })
	if !exists(program, "") {
		announce()
	}
	// With -v, the go command names each package that it must compile, and prints nothing if all are up to date.
	for lines := bufio.NewReader(output); err == nil; {
		var line string
		if line, err = lines.ReadString('\n'); line != "" {
			announce()
		}
		if strings.ContainsAny(line, " \t") {
			fmt.Fprint(messages, line)
		}
	}
	if err := command.Wait(); err != nil {
		return "", cmp.Or(ctx.Err(), fmt.Errorf("the Go code in %s does not build; mend the errors above", folder))
	}
	return program, nil
}
