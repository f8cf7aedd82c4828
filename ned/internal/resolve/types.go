package resolve

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Types is a set of loaded types.
type Types struct {
	all          []*Type // the user's first
	byName       map[string]*Type
	bySimpleName map[string][]*Type
	files        []*source.File
	fsys         fs.FS
	library      map[*source.File]fs.FS
	packages     map[string]string // of the folders, by identity
	onlyOld      source.List
	frameworks   []*Framework // in use
}

// All returns every type: the user's in the order of their files, then the library's.
func (s *Types) All() []*Type { return s.all }

// Files returns the text of all that was loaded.
func (s *Types) Files() []*source.File { return s.files }

// OnlyOld returns the errors of the files that need ned-dialect = 5, or nil.
func (s *Types) OnlyOld() error { return s.onlyOld.Err() }

// Origin tells where a file came from. One that was not loaded here, such as
// the configuration, is taken to lie beside the user's NED files.
func (s *Types) Origin(file *source.File) (fsys fs.FS, library bool) {
	if fsys, ok := s.library[file]; ok {
		return fsys, true
	}
	return s.fsys, false
}

// Get returns the type with this qualified name, or nil.
func (s *Types) Get(name string) *Type { return s.byName[name] }

// Named returns the types that have this qualified name or else this simple
// name, and that pass the test. A user's type hides those of the library.
func (s *Types) Named(name string, test func(*Type) bool) (found []*Type) {
	if t := s.byName[name]; t != nil && test(t) {
		return []*Type{t}
	}
	for _, t := range s.bySimpleName[name] {
		if test(t) && (!t.Library || len(found) == 0 || found[0].Library) {
			found = append(found, t)
		}
	}
	return found
}

func (s *Types) declare(files []*loadedFile, errs *source.List) {
	for _, u := range files {
		s.files = append(s.files, u.src)
		if u.library {
			s.library[u.src] = u.fsys
		}
		s.onlyOld.Add(u.tree.OnlyOld)
		for _, def := range u.tree.Types {
			outer := s.add(u, def, nil, errs)
			for _, inner := range def.Types {
				if outer != nil {
					s.add(u, inner, outer, errs)
				}
			}
		}
	}
}

func (s *Types) add(u *loadedFile, def *syntax.Type, outer *Type, errs *source.List) *Type {
	scope := u.tree.Package()
	if outer != nil {
		scope = outer.Name
	}
	t := &Type{
		Name: qualify(scope, def.Name.Text), Kind: kinds[def.Keyword],
		Def: def, File: u.tree, Library: u.library, outer: outer,
	}
	if old := s.byName[t.Name]; old != nil {
		if !t.Library {
			errs.Add(source.Errorf(t.Pos(), "the type %s is defined twice", t.Name).
				WithHint("the other one is at %s; rename or remove one", old.Pos()))
		}
		return nil
	}
	s.all = append(s.all, t)
	s.byName[t.Name] = t
	s.bySimpleName[def.Name.Text] = append(s.bySimpleName[def.Name.Text], t)
	return t
}

// Lookup finds the type that a name means in the body of the type from.
func (s *Types) Lookup(from *Type, name *syntax.Name) (*Type, error) {
	return s.lookup(from.File, cmp.Or(from.outer, from), name)
}

func (s *Types) lookup(file *syntax.File, enclosing *Type, name *syntax.Name) (*Type, error) {
	if t := s.visible(file, enclosing, name.Text); t != nil {
		return t, nil
	}
	if f, full := s.frameworkName(file, name.Text); f != nil {
		return s.lacks(f, full, name.Pos)
	}
	err := source.Errorf(name.Pos, "unknown type %s", name.Text)
	elsewhere := s.bySimpleName[lastPart(name.Text)]
	switch {
	case len(elsewhere) == 0:
		return nil, s.suggest(err, file, name.Text)
	case strings.Contains(name.Text, "."), elsewhere[0].outer != nil:
		return nil, err.WithHint("write the full name: %s", Names(elsewhere, " or "))
	}
	return nil, err.WithHint(`add "import %s;" at the top of the file`, Names(elsewhere, `;" or "import `))
}

func (s *Types) suggest(err *source.Error, file *syntax.File, name string) *source.Error {
	var known []string
	for _, t := range s.all {
		known = append(known, t.Name, t.SimpleName())
	}
	for _, im := range file.Imports {
		if lastPart(im.Text) == name {
			return err.WithHint("it is imported as %s, which no loaded file defines: add its folder with -n or ned-path", im.Text)
		}
	}
	return err.WithHint("no loaded NED file defines it; more folders can be named with -n or ned-path").Suggest(name, known)
}

func (s *Types) visible(file *syntax.File, enclosing *Type, name string) *Type {
	if strings.Contains(name, ".") {
		return s.byName[name]
	}
	if enclosing != nil {
		if t := s.byName[enclosing.Name+"."+name]; t != nil && t.outer == enclosing {
			return t
		}
	}
	for _, im := range file.Imports {
		if lastPart(im.Text) == name && s.byName[im.Text] != nil {
			return s.byName[im.Text]
		}
	}
	if t := s.byName[qualify(file.Package(), name)]; t != nil {
		return t
	}
	var fromLibrary *Type
	for _, im := range file.Imports {
		for _, t := range s.bySimpleName[name] {
			switch {
			case !imports(im.Text, t.Name):
			case !t.Library:
				return t
			case fromLibrary == nil:
				fromLibrary = t
			}
		}
	}
	return fromLibrary
}

// Network finds the network that a configuration file in the folder dir names
// at pos: first in that folder's package, then as written.
func (s *Types) Network(name, dir string, pos source.Pos) (*Type, error) {
	t := s.byName[qualify(s.packageOf(dir), name)]
	if t == nil {
		t = s.byName[name]
	}
	switch {
	case t == nil:
		return nil, s.unknownNetwork(name, pos)
	case !t.IsNetwork():
		return nil, source.Errorf(pos, "%s is a %s, not a network", t.Name, t.Kind).
			WithHint(`define it with "network", or give it @isNetwork, at %s; being a network is not inherited`, t.Pos())
	}
	return t, nil
}

func (s *Types) packageOf(dir string) string {
	if dir == "" {
		dir = "."
	}
	return s.packages[identity(s.fsys, path.Clean(dir))]
}

// Networks returns the user's networks.
func (s *Types) Networks() []*Type {
	return slices.DeleteFunc(slices.Clone(s.all), func(t *Type) bool { return t.Library || !t.IsNetwork() })
}

func (s *Types) unknownNetwork(name string, pos source.Pos) error {
	err := source.Errorf(pos, "unknown network %s", name)
	if elsewhere := s.Named(lastPart(name), (*Type).IsNetwork); len(elsewhere) > 0 {
		return err.WithHint("write the full name: %s", Names(elsewhere, " or "))
	}
	networks := s.Networks()
	if len(networks) == 0 {
		return err.WithHint("no loaded NED file has a network; name their folder with -n or ned-path")
	}
	var known []string
	for _, t := range networks {
		known = append(known, t.Name, t.SimpleName())
	}
	return err.WithHint("the networks are %s", Names(networks, ", ")).Suggest(name, known)
}

// Names joins the first few qualified names for a message.
func Names(types []*Type, separator string) string {
	const most = 10
	var names []string
	for _, t := range types[:min(len(types), most)] {
		names = append(names, t.Name)
	}
	if len(types) > most {
		names = append(names, "...")
	}
	return strings.Join(names, separator)
}

// imports reports whether an import with * or ** covers a qualified name.
func imports(wildcard, name string) bool {
	if !strings.Contains(wildcard, "*") {
		return false
	}
	p, err := pattern.Compile(wildcard)
	return err == nil && p.Match(name)
}

func lastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// choices lists the first few names for a hint.
func choices(what string, names []string) string {
	const most = 12
	switch {
	case len(names) == 0:
		return "it has no " + what
	case len(names) > most:
		names = append(names[:most:most], "...")
	}
	return "its " + what + " are " + strings.Join(names, ", ")
}
