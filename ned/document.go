package ned

import (
	"io"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/describe"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// DocOptions say where [Document] looks, and how it writes.
type DocOptions struct {
	Options
	Target   string // a target, or a folder of NED files; by default only NEDPath and the registered files are loaded
	Markdown bool
}

// Document writes the comments, parameters, gates and statistics of the types that have a
// qualified or simple name, or of all types in the package of that name. Without a name it
// lists the types, a line for each.
func Document(w io.Writer, name string, o DocOptions) error {
	types, err := o.load(name)
	if err != nil {
		return err
	}
	all := slices.Clone(types.All())
	slices.SortStableFunc(all, func(a, b *resolve.Type) int { return strings.Compare(a.Name, b.Name) })
	chosen := types.Named(name, func(*resolve.Type) bool { return true })
	if len(chosen) == 0 {
		chosen = slices.DeleteFunc(slices.Clone(all), func(t *resolve.Type) bool {
			return name != "" && !strings.HasPrefix(t.Name, name+".")
		})
	}
	switch {
	case len(chosen) == 0:
		var known []string
		for _, t := range all {
			known = append(known, t.Name, t.SimpleName(), t.File.Package())
		}
		return source.Errorf(source.Pos{}, "there is no type or package %q", name).
			WithHint("nedsim doc lists the types; for your own, name their folder after the type").Suggest(name, known)
	case o.Markdown:
		return describe.Markdown(w, chosen)
	case name == "":
		return describe.Index(w, chosen)
	}
	return describe.Manual(w, chosen)
}

func (o DocOptions) load(name string) (*resolve.Types, error) {
	switch {
	case o.Target == "":
		return loadWith(name, resolve.Sources{FS: o.FS, Folders: o.NEDPath, Library: libraries})
	case (target{file: o.Target}).isNED() || isNEDFolder(o.FS, o.Target):
		types, _, err := loadTypes(o.Target, o.Options)
		return types, err
	}
	m, err := Load(o.Target, o.Options)
	if err != nil {
		return nil, err
	}
	return m.types, nil
}

// loadWith adds a framework if the name is one of its packages, or of no other type.
func loadWith(name string, from resolve.Sources) (*resolve.Types, error) {
	from.Wanted = name
	types, err := resolve.Load(from)
	for _, f := range resolve.Frameworks {
		if err == nil && name != "" && !strings.Contains(name, ".") && !slices.ContainsFunc(types.All(), func(t *resolve.Type) bool {
			return t.SimpleName() == name || strings.HasPrefix(t.Name, name+".")
		}) {
			from.Wanted = f.Package
			types, err = resolve.Load(from)
		}
	}
	return types, err
}
