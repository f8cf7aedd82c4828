package ned

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/build"
)

// Types returns the module and channel types that a .ned file, or a folder of
// them, defines, each with all that it inherits.
func Types(path string, o Options) ([]*module.Type, error) {
	types, _, err := loadTypes(path, o)
	if err != nil {
		return nil, err
	}
	var defined []*module.Type
	whole := isFolder(o.FS, path)
	for _, t := range types.All() {
		if !t.Library && !t.Def.IsInterface() && (whole || sameFile(o.FS, t.Pos().File.Name, path)) {
			defined = append(defined, build.ModuleType(t))
		}
	}
	return defined, nil
}
