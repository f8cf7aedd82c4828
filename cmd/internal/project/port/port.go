// Package port writes the mechanical part of a port from OMNeT++: a Go type for each
// simple module, with its C++ code as comments, and payload types for .msg files.
package port

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/module"
)

// Input is what there is to port.
type Input struct {
	Types    []*module.Type
	Root     string               // the folder of the Sources
	Sources  []string             // files below it; those in C++ and the .msg files are read
	Existing map[string]*ast.File // the Go files that the new ones join, by name
}

// Output is the new Go code.
type Output struct {
	Files map[string][]byte
	Notes []string // what the user must know, or do by hand
}

// A generator writes the files of one Go package.
type generator struct {
	Input
	Output
	goPackage  string
	taken      map[string]bool // the names that the package declares
	registered map[string]bool // the names in its calls of module.Register
}

// Generate returns Go files for what has none yet, so it may be called again as a model grows.
func Generate(in Input) (Output, error) {
	g := &generator{Input: in, Output: Output{Files: map[string][]byte{}}, goPackage: "main", taken: map[string]bool{}, registered: map[string]bool{}}
	// Payload types get the same names as last time only if what was written then does not count as taken.
	g.survey(func(file string) bool { return !isPayloadFile(file) })
	g.writePayloads()
	g.survey(isPayloadFile)
	g.writeSkeletons()
	for name, text := range g.Files {
		formatted, err := format.Source(text)
		if err != nil {
			return Output{}, fmt.Errorf("cannot write %s: %w", name, err)
		}
		g.Files[name] = formatted
	}
	return g.Output, nil
}

func (g *generator) notef(format string, args ...any) {
	g.Notes = append(g.Notes, phrase.Printable(fmt.Sprintf(format, args...)))
}

// read calls use with the name and text of each source that is wanted.
func (g *generator) read(wanted func(name string) bool, use func(name, text string)) {
	for _, name := range g.Sources {
		if !wanted(name) {
			continue
		}
		text, err := textfile.Read(nil, filepath.Join(g.Root, name))
		if err != nil {
			g.notef("left out: %v", err)
			continue
		}
		use(phrase.Printable(filepath.ToSlash(name)), text)
	}
}

// survey notes what some of the existing files declare and register.
func (g *generator) survey(wanted func(file string) bool) {
	for name, file := range g.Existing {
		if !wanted(name) {
			continue
		}
		g.goPackage = file.Name.Name
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.TypeSpec:
				g.taken[node.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range node.Names {
					g.taken[name.Name] = true
				}
			case *ast.FuncDecl:
				g.taken[node.Name.Name] = g.taken[node.Name.Name] || node.Recv == nil
			case *ast.CallExpr:
				g.registered[registeredName(node)] = true
			}
			return true
		})
	}
}

// registeredName returns the name in a call such as module.Register[T]("Name"), or "".
func registeredName(call *ast.CallExpr) string {
	generic, isGeneric := call.Fun.(*ast.IndexExpr)
	if !isGeneric || len(call.Args) != 1 {
		return ""
	}
	function, isSelector := generic.X.(*ast.SelectorExpr)
	literal, isLiteral := call.Args[0].(*ast.BasicLit)
	if !isSelector || !isLiteral || function.Sel.Name != "Register" {
		return ""
	}
	name, _ := strconv.Unquote(literal.Value)
	return name
}

var word = lazy.Regexp(`[A-Za-z0-9]+`)

// exported turns a name such as queue_length into QueueLength.
func exported(name string) string {
	var result string
	for _, w := range word().FindAllString(name, -1) {
		result += strings.ToUpper(w[:1]) + w[1:]
	}
	if !token.IsExported(result) {
		result = "X" + result
	}
	return result
}

// reserve returns the name, with a number after it if it is taken, and marks that as taken.
func reserve(taken map[string]bool, name string) string {
	candidate := name
	for n := 2; taken[candidate]; n++ {
		candidate = fmt.Sprint(name, n)
	}
	taken[candidate] = true
	return candidate
}

// unqualified drops a NED package or a C++ namespace from a name.
func unqualified(name string) string { return name[strings.LastIndexAny(name, ".:")+1:] }

// comment makes a Go comment of a user's text.
func comment(text string) string {
	var lines strings.Builder
	for line := range strings.Lines(text) {
		line = strings.NewReplacer("\t", "    ", "\ufeff", "").Replace(strings.TrimRight(line, " \t\n"))
		lines.WriteString("// " + phrase.Printable(line) + "\n")
	}
	return lines.String()
}
