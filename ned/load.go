package ned

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Options adjust how a model is loaded. The zero value is the default.
type Options struct {
	Config    string   // the configuration to choose; by default General
	NEDPath   []string // folders of NED files, in addition to the option ned-path
	Set       []string // KEY=VALUE entries that beat those of the file
	ResultDir string   // replaces the option result-dir
	FS        fs.FS    // holds the target and the folders; by default the disk

	// Started and ProcessID, if set, replace the present time and process in ${datetime},
	// ${datetimef}, ${processid} and ${runid}, so that several processes agree on these.
	Started   time.Time
	ProcessID int
}

func (o Options) overrides() []string {
	if o.ResultDir == "" {
		return o.Set
	}
	return append(slices.Clip(o.Set), "result-dir="+o.ResultDir)
}

// Load reads a model. The target is a .toml or .ini file, a folder with nedsim.toml or omnetpp.ini,
// a .ned file with one network, or the name of a registered example; "" is the current folder.
// Without NEDPath or the option ned-path, NED files are looked for in the folders that a .nedfolders
// file lists, and else in the target's folder and below.
func Load(target string, o Options) (*Model, error) {
	t, err := findTarget(o.FS, target)
	if err != nil {
		return nil, err
	}
	if t.isNED() {
		return loadNED(t, o)
	}
	doc, err := config.Read(t.fsys, t.file, o.overrides()...)
	if err != nil {
		return nil, err
	}
	types, warnings, err := t.loadTypes(doc, o, func(from resolve.Sources) (*resolve.Types, []error, error) {
		types, err := resolve.Load(from)
		return types, nil, err
	})
	if err != nil {
		return nil, err
	}
	if t.example != "" {
		doc.Name = t.example
	}
	m, err := newModel(doc, types, types.Networks(), t, o)
	if err == nil {
		m.warnings = warnings
	}
	return m, err
}

// Parse makes a model from the text of a NED file and that of a nedsim.toml, which may be empty.
func Parse(nedText, tomlText string, o Options) (*Model, error) {
	t := target{fsys: o.FS, file: "nedsim.toml"}
	doc, err := config.Parse(o.FS, source.NewFile(t.file, tomlText), o.overrides()...)
	if err != nil {
		return nil, err
	}
	from, err := t.namedSources(doc, o)
	if err != nil {
		return nil, err
	}
	from.Files = []*source.File{source.NewFile("model.ned", nedText)}
	types, err := resolve.Load(from)
	if err != nil {
		return nil, err
	}
	return newModel(doc, types, networksIn(types, o.FS, "model.ned"), t, o)
}

// loadNED makes a model of the network in a .ned file, configured by the options alone.
func loadNED(t target, o Options) (*Model, error) {
	file, err := source.Read(t.fsys, t.file)
	if err != nil {
		return nil, err
	}
	doc, err := config.Parse(t.fsys, source.NewFile(t.file, ""), o.overrides()...)
	if err != nil {
		return nil, err
	}
	types, warnings, err := t.loadTypes(doc, o, func(from resolve.Sources) (*resolve.Types, []error, error) {
		return loadAround(file, from)
	})
	if err != nil {
		return nil, err
	}
	networks := networksIn(types, t.fsys, t.file)
	if len(networks) != 1 && doc.Global("network") == nil {
		return nil, notOneNetwork(t.file, networks)
	}
	m, err := newModel(doc, types, networks, t, o)
	if err == nil {
		m.warnings = warnings
	}
	return m, err
}

// loadAround loads a file together with the folders. A file often lies among unrelated ones, such as
// its earlier versions, so if those cannot be loaded it is tried alone.
func loadAround(file *source.File, from resolve.Sources) (*resolve.Types, []error, error) {
	from.AnyPlace = true // nothing says where the root of the packages is
	types, err := resolve.Load(from)
	isFile := func(f *source.File) bool { return sameFile(from.FS, f.Name, file.Name) }
	if err == nil && slices.ContainsFunc(types.Files(), isFile) {
		return types, nil, nil
	}
	from.Files = []*source.File{file}
	if err == nil {
		types, err = resolve.Load(from)
		return types, nil, err
	}
	from.Folders = nil
	types, errAlone := resolve.Load(from)
	if errAlone != nil {
		return nil, nil, err
	}
	return types, loadedAlone(file.Name, err), nil
}

func loadedAlone(what string, err error) []error {
	if first, ok := errors.AsType[*source.Error](err); ok {
		err = first
	}
	return []error{fmt.Errorf("%s is loaded alone, because other NED files have errors such as this:\n%w", what, err)}
}

func networksIn(types *resolve.Types, fsys fs.FS, file string) []*resolve.Type {
	return slices.DeleteFunc(types.Networks(), func(n *resolve.Type) bool { return !sameFile(fsys, n.Pos().File.Name, file) })
}

func notOneNetwork(file string, networks []*resolve.Type) error {
	if len(networks) == 0 {
		return source.Errorf(source.Pos{}, "%s defines no network", file).
			WithHint("name a file that has one, or a configuration; nedsim check only checks a file")
	}
	return source.Errorf(source.Pos{}, "%s defines several networks: %s", file, resolve.Names(networks, ", ")).
		WithHint("choose one with --set network=%s", networks[0].Name)
}

// loadTypes calls load with the NED files that belong to the target.
func (t target) loadTypes(doc *config.Document, o Options, load func(resolve.Sources) (*resolve.Types, []error, error)) (*resolve.Types, []error, error) {
	from, err := t.namedSources(doc, o)
	switch {
	case err != nil:
		return nil, nil, err
	case t.example != "" && len(o.NEDPath) > 0:
		from.FS, from.Folders, from.Library = o.FS, o.NEDPath, append(slices.Clip(libraries), t.fsys)
		return load(from)
	case len(from.Folders) > 0:
		return load(from)
	}
	alone := from
	alone.Folders, alone.AnyPlace = []string{t.dir()}, t.example != ""
	p := projectOf(t.fsys, t.dir())
	if p == nil {
		return load(alone)
	}
	p.addTo(&from)
	types, warnings, err := load(from)
	if err == nil {
		return types, warnings, nil
	}
	// The rest of a project may need what nedsim lacks, while this folder does not need the rest.
	types, _, errAlone := load(alone)
	if errAlone != nil || !usesOnlyKnownTypes(types) {
		return nil, nil, err
	}
	return types, loadedAlone("the folder "+t.dir(), err), nil
}

func usesOnlyKnownTypes(types *resolve.Types) bool {
	return len(types.Networks()) > 0 && !slices.ContainsFunc(types.Networks(), func(t *resolve.Type) bool { return len(types.Lint(t)) > len(t.Warnings) })
}

// namedSources has only the folders that the options and ned-path name.
func (t target) namedSources(doc *config.Document, o Options) (resolve.Sources, error) {
	from := resolve.Sources{FS: t.fsys, Folders: slices.Clone(o.NEDPath), Library: libraries}
	if e := doc.Global("ned-package-exclusions"); e != nil {
		from.Exclude = strings.FieldsFunc(e.Unquoted(), func(r rune) bool { return strings.ContainsRune("; ,\n\t", r) })
	}
	e := doc.Global("ned-path")
	if e == nil {
		return from, nil
	}
	for _, name := range splitFolders(e.Unquoted()) {
		folder := config.Beside(t.fsys, e.Pos, name)
		if info, err := stat(t.fsys, folder); err != nil || !info.IsDir() {
			if resolve.WasFramework(name) {
				continue
			}
			return from, e.Errorf("there is no folder %s", folder).WithHint("folders are relative to this file, and separated by ;")
		}
		from.Folders = append(from.Folders, folder)
	}
	return from, nil
}

// splitFolders cuts a list at semicolons, and at colons too where no drive letter can have one.
func splitFolders(list string) []string {
	var folders []string
	for part := range strings.SplitSeq(list, ";") {
		for _, folder := range filepath.SplitList(part) {
			if folder = strings.Trim(strings.TrimSpace(folder), `"`); folder != "" {
				folders = append(folders, folder)
			}
		}
	}
	return folders
}
