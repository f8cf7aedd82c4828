package port

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
)

// C++ is not parsed, only cut into declarations by its braces and semicolons.
// That is enough to find classes and methods, whose text is then copied as it stands.

// A class is what the sources say about one C++ class.
type class struct {
	name    string // with its namespace
	bases   []string
	file    string
	members []snippet // its variables
	methods []method
}

type method struct {
	name, params string
	file         string
	text, body   snippet
}

// A snippet is C++ text. In code, which is as long, the comments, literals and preprocessor lines are blank.
type snippet struct{ text, code string }

func (s snippet) slice(from, to int) snippet { return snippet{s.text[from:to], s.code[from:to]} }

// A cppIndex holds the classes of all files.
type cppIndex struct {
	classes   []*class
	variables map[string][]snippet // by file, those outside any class or function
}

// IsCpp reports whether a file is C or C++.
func IsCpp(name string) bool {
	return slices.Contains([]string{".cc", ".cpp", ".cxx", ".c", ".h", ".hh", ".hpp", ".hxx"}, filepath.Ext(name))
}

var fromMessageCompiler = lazy.Regexp(`_m\.(cc|h)$`)

func (g *generator) indexCpp() *cppIndex {
	x := &cppIndex{variables: map[string][]snippet{}}
	// A method may come before its class, as a.cc comes before a.h.
	var later []func()
	g.read(func(name string) bool { return IsCpp(name) && !fromMessageCompiler().MatchString(name) }, func(name, text string) {
		x.scan(name, "", snippet{text, codeOf(text)}, &later)
	})
	for _, add := range later {
		add()
	}
	return x
}

var (
	notCode   = lazy.Regexp(`//[^\n]*|/\*(?s:.*?)\*/|R"\((?s:.*?)\)"|"(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\[^\n][0-9a-fA-F]*)'|(?m:^[ \t]*#(?:[^\\\n]|\\(?s:.))*)`)
	directive = lazy.Regexp(`^[ \t]*#[ \t]*(if[ \t]+0\b|if|elif|else|endif)`)
)

// codeOf blanks what is not code. Of the branches of an #if it keeps one, since each may open the same brace.
func codeOf(text string) string {
	code := []byte(text)
	blank := func(from, to int) {
		for i := from; i < to; i++ {
			if code[i] != '\n' {
				code[i] = ' '
			}
		}
	}
	type conditional struct {
		start         int
		skipped, done bool // the present branch is left out; an earlier one was kept
	}
	var open []conditional
	for _, at := range notCode().FindAllStringIndex(text, -1) {
		blank(at[0], at[1])
		match := directive().FindStringSubmatch(text[at[0]:at[1]])
		switch {
		case match == nil:
		case strings.HasPrefix(match[1], "if"):
			open = append(open, conditional{start: at[1], skipped: match[1] != "if"})
		case len(open) > 0:
			c := &open[len(open)-1]
			if c.skipped {
				blank(c.start, at[0])
			}
			c.done = c.done || !c.skipped
			c.start, c.skipped = at[1], c.done
			if match[1] == "endif" {
				open = open[:len(open)-1]
			}
		}
	}
	return string(code)
}

// A declaration ends with a semicolon or with the body of a function or namespace.
type declaration struct {
	snippet
	head string  // the code before the body
	body snippet // within the braces, if it has any
}

var (
	label        = lazy.Regexp(`^(?:\s|;|(?:public|protected|private)\s*:|(?:Define|Register)_\w+\s*\([^;{}]*?\))*`)
	initializers = lazy.Regexp(`\)\s*:[^:].*[\w>]\s*$`)
)

func declarations(s snippet) (list []declaration) {
	for {
		s = s.slice(len(label().FindString(s.code)), len(s.code))
		d, length := nextDeclaration(s)
		if length == 0 {
			return list
		}
		list, s = append(list, d), s.slice(length, len(s.code))
	}
}

func nextDeclaration(s snippet) (d declaration, length int) {
	depth, opened := 0, 0
	for i := range len(s.code) {
		switch s.code[i] {
		case '(', '{':
			if depth == 0 {
				opened = i
			}
			depth++
		case ')':
			depth = max(0, depth-1)
		case '}':
			depth = max(0, depth-1)
			// In "A() : count{0} {}", the first braces are not the body.
			if depth == 0 && !initializers().MatchString(strings.ReplaceAll(s.code[:opened], "\n", " ")) {
				return declaration{s.slice(0, i+1), s.code[:opened], s.slice(min(opened+1, i), i)}, i + 1
			}
		case ';':
			if depth == 0 {
				return declaration{snippet: s.slice(0, i+1), head: s.code[:i]}, i + 1
			}
		}
	}
	return declaration{}, 0
}

var (
	namespaceHead = lazy.Regexp(`^(?:inline\s+)?(?:namespace\b\s*([\w:]*)|extern)\s*$`)
	classHead     = lazy.Regexp(`(?s)^(?:class|struct)\s+(?:\w+\s+)??(\w+)\s*(?:final\s*)?(?::(.*))?$`)
	functionHead  = lazy.Regexp(`^[^=(]*?(?:([\w:]+)::)?(~?\w+|operator[^(]+)\s*\(([^)]*)`)
	baseName      = lazy.Regexp(`([\w:]+)\s*(?:<[^>]*>\s*)?(?:,|$)`)
	noVariable    = lazy.Regexp(`^(?:using|typedef|friend|template|extern)\b|^(?:class|struct)\s+\w+\s*$`)
)

func (d declaration) hasBody() bool { return strings.HasSuffix(d.code, "}") }

// scan indexes the declarations of a file or namespace.
func (x *cppIndex) scan(file, namespace string, s snippet, later *[]func()) {
	for _, d := range declarations(s) {
		inner, isClass, function := namespaceHead().FindStringSubmatch(d.head), classHead().FindStringSubmatch(d.head), functionHead().FindStringSubmatch(d.head)
		switch {
		case inner != nil && d.hasBody():
			x.scan(file, strings.TrimPrefix(namespace+inner[1]+"::", "::"), d.body, later)
		case isClass != nil && d.hasBody():
			x.addClass(&class{name: namespace + isClass[1], file: file}, isClass[2], d.body)
		case function != nil && d.hasBody():
			*later = append(*later, func() {
				if c := x.find(namespace + function[1]); c != nil && function[1] != "" {
					c.methods = append(c.methods, method{function[2], function[3], file, d.snippet, d.body})
				}
			})
		case function == nil && !noVariable().MatchString(d.head):
			x.variables[file] = append(x.variables[file], d.snippet)
		}
	}
}

func (x *cppIndex) addClass(c *class, bases string, body snippet) {
	for _, match := range baseName().FindAllStringSubmatch(bases, -1) {
		c.bases = append(c.bases, match[1])
	}
	for _, d := range declarations(body) {
		function := functionHead().FindStringSubmatch(d.head)
		switch {
		case function != nil && d.hasBody():
			c.methods = append(c.methods, method{function[2], function[3], c.file, d.snippet, d.body})
		case function == nil && !noVariable().MatchString(d.head):
			c.members = append(c.members, d.snippet)
		}
	}
	x.classes = append(x.classes, c)
}

// find returns the class of a qualified name, or else the first of that name in any namespace.
func (x *cppIndex) find(name string) *class {
	var found *class
	for _, c := range x.classes {
		if c.name == name {
			return c
		}
		if found == nil && unqualified(c.name) == unqualified(name) {
			found = c
		}
	}
	return found
}

// withBases returns a class and those of the user's that it derives from.
func (x *cppIndex) withBases(c *class) []*class {
	classes := []*class{c}
	for i := 0; i < len(classes); i++ {
		namespace := strings.TrimSuffix(classes[i].name, unqualified(classes[i].name))
		for _, name := range classes[i].bases {
			if base := x.find(namespace + name); base != nil && !slices.Contains(classes, base) {
				classes = append(classes, base)
			}
		}
	}
	return classes
}
