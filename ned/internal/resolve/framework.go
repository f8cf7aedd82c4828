package resolve

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A Framework is what ned.Framework describes.
type Framework struct {
	Package   string
	Folders   []string
	Files     func() []fs.FS
	StandIn   func(name string) string
	TypeHint  func(name string) string
	KeyAdvice func(key string) (hint string, quiet bool)
}

// Frameworks is filled during init and only read afterwards.
var Frameworks []*Framework

// InFramework reports whether a qualified name lies below the package of a framework.
func InFramework(name string) bool {
	return slices.ContainsFunc(Frameworks, func(f *Framework) bool { return f.covers(name) })
}

// covers reports whether a qualified name or a package lies below the framework's package.
func (f *Framework) covers(name string) bool { return strings.HasPrefix(name+".", f.Package+".") }

// replaces reports whether a package is part of the original that the framework stands in for.
func (f *Framework) replaces(pkg string) bool {
	parts := strings.Split(pkg, ".")
	return f.covers(pkg) && (len(parts) == 1 || slices.Contains(f.Folders, parts[1]))
}

// isNamedIn reports whether NED text has, outside comments, a name that begins with the package.
func (f *Framework) isNamedIn(text string) bool {
	if !strings.Contains(text, f.Package+".") {
		return false
	}
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "//")
		for word := range strings.FieldsFuncSeq(code, func(r rune) bool { return strings.ContainsRune(" \t\n;:,<>(){}\"", r) }) {
			if strings.HasPrefix(word, f.Package+".") {
				return true
			}
		}
	}
	return false
}

// WasFramework reports whether a folder that does not exist may once have held the original of a framework.
func WasFramework(folder string) bool {
	return slices.ContainsFunc(Frameworks, func(f *Framework) bool {
		return slices.ContainsFunc(strings.FieldsFunc(strings.ToLower(folder), func(r rune) bool { return r < 'a' || r > 'z' }),
			func(word string) bool { return word == f.Package })
	})
}

// addFrameworks adds the files of each framework that the loaded files use, in place of any copy of its original.
func addFrameworks(files []*loadedFile, wanted string) (_ []*loadedFile, used []*Framework, _ error) {
	for _, u := range files {
		u.read()
	}
	for _, f := range Frameworks {
		isCopy := func(u *loadedFile) bool { return !u.library && u.src != nil && f.replaces(declaredPackage(u.src.Text)) }
		uses := func(u *loadedFile) bool { return u.src != nil && f.isNamedIn(u.src.Text) && !isCopy(u) }
		if !f.covers(wanted) && !slices.ContainsFunc(files, uses) {
			continue
		}
		own, err := libraryFiles(f.Files())
		if err != nil {
			return nil, nil, err
		}
		files, used = append(slices.DeleteFunc(files, isCopy), own...), append(used, f)
	}
	return files, used, nil
}

// declaredPackage does without the parser, as a copy has thousands of files, in any version of NED.
func declaredPackage(text string) string {
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "//")
		switch words := strings.Fields(strings.ReplaceAll(code, ";", " ")); {
		case len(words) >= 2 && words[0] == "package":
			return words[1]
		case len(words) > 0 && words[0] == "import":
			return ""
		}
	}
	return ""
}

// frameworkName returns the framework in which a file looks for a name, and the name as it would be there.
func (s *Types) frameworkName(file *syntax.File, name string) (*Framework, string) {
	for _, f := range s.frameworks {
		if f.covers(name) {
			return f, name
		}
		for _, im := range file.Imports {
			if f.covers(im.Text) && lastPart(im.Text) == name {
				return f, im.Text
			}
		}
	}
	for _, f := range s.frameworks {
		wildcard := func(im *syntax.Import) bool { return f.covers(im.Text) && strings.Contains(im.Text, "*") }
		if len(s.bySimpleName[name]) == 0 && slices.ContainsFunc(file.Imports, wildcard) {
			return f, name
		}
	}
	return nil, ""
}

func (s *Types) mayBeInFramework(file *syntax.File, name string) bool {
	f, _ := s.frameworkName(file, name)
	return f != nil || slices.ContainsFunc(s.frameworks, func(f *Framework) bool { return f.covers(file.Package()) })
}

// lacks returns what stands in for a type that a framework does not have, or else the error.
func (s *Types) lacks(f *Framework, name string, pos source.Pos) (*Type, error) {
	if t := s.byName[f.StandIn(name)]; t != nil {
		return t, nil
	}
	err := source.Errorf(pos, "unknown type %s", name)
	if moved := s.bySimpleName[lastPart(name)]; len(moved) > 0 {
		return nil, err.WithHint("its full name is %s", Names(moved, " or "))
	}
	var known []string
	for _, t := range s.all {
		known = append(known, t.SimpleName())
	}
	suggestion := err.Suggest(lastPart(name), known).Hint
	return nil, err.WithHint("%s", strings.TrimSpace(suggestion+"\n"+f.TypeHint(name)))
}

// IsInert reports whether a type does nothing in place of many, and so takes any parameter of theirs.
func (t *Type) IsInert() bool {
	return t.Properties.Get("inert") != nil && InFramework(t.Name)
}

// HasStandIn reports whether a framework in use has something in place of a type.
func (s *Types) HasStandIn(name string) bool {
	return slices.ContainsFunc(s.frameworks, func(f *Framework) bool { return s.byName[f.StandIn(name)] != nil })
}

// InFrameworks asks the frameworks in use about a typename that no type has.
func (s *Types) InFrameworks(name string, iface *Type) (standIn *Type, hint string) {
	for _, f := range s.frameworks {
		if t := s.byName[f.StandIn(name)]; t != nil && t.Fits(iface) {
			return t, ""
		}
		if f.covers(iface.Name) {
			return nil, f.TypeHint(name)
		}
	}
	return nil, ""
}

// KeyAdvice asks the frameworks in use about a key that sets nothing.
func (s *Types) KeyAdvice(key string) (hint string, quiet bool) {
	for _, f := range s.frameworks {
		hint, quiet = f.KeyAdvice(key)
		if hint != "" {
			break
		}
	}
	return hint, quiet
}
