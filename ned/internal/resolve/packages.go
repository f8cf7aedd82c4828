package resolve

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// checkPackage holds the declared package against the file's folder.
func (u *loadedFile) checkPackage() error {
	declared := u.tree.Package()
	if slices.ContainsFunc(u.places, func(p place) bool { return p.pkg == declared }) {
		return nil
	}
	at, here := u.src.At(0), u.places[0]
	if declared != "" {
		at = u.tree.Packages[0].Pos
	}
	if root := u.rootThatFits(declared); root != "" {
		return u.misplaced(at, declared, here).WithHint("%s is the root of its packages: name it, and any other such folder, with -n or the option ned-path", root)
	}
	rewrite := `write "package ` + here.pkg + `;" at the top`
	switch {
	case here.pkg == "":
		rewrite = "delete the package line"
	case strings.ContainsFunc(here.pkg, func(r rune) bool { return r == ' ' || r == '-' || r > '~' }):
		rewrite = "rename the folder, as a package name has only letters, digits and _, and declare that package"
	}
	return u.misplaced(at, declared, here).WithHint("either %s,\nor %s", u.relocation(declared, here), rewrite)
}

func (u *loadedFile) misplaced(at source.Pos, declared string, here place) *source.Error {
	return source.Errorf(at, "the file declares %s, but its folder means %s (the root of the packages is taken to be %s)",
		packageWords(declared), packageWords(here.pkg), absolute(u.fsys, here.root))
}

// rootThatFits returns the outermost folder above the file whose package.ned makes the declared package right, or "".
func (u *loadedFile) rootThatFits(declared string) (root string) {
	dir, pkg := absolute(u.fsys, filepath.Dir(u.path)), declared
	for pkg != "" {
		marker := loadedFile{fsys: u.fsys, path: filepath.ToSlash(filepath.Join(dir, "package.ned"))}
		marker.parse()
		if marker.err == nil && marker.tree.Package() == pkg {
			root = dir
		}
		outer, ok := strings.CutSuffix(pkg, "."+filepath.Base(dir))
		if !ok {
			break
		}
		dir, pkg = filepath.Dir(dir), outer
	}
	return root
}

// relocation says how to make the folders fit the declared package.
func (u *loadedFile) relocation(declared string, here place) string {
	root := absolute(u.fsys, filepath.Dir(u.path))
	for _, part := range slices.Backward(strings.FieldsFunc(declared, func(r rune) bool { return r == '.' })) {
		if filepath.Base(root) == part {
			root = filepath.Dir(root)
			continue
		}
		if prefix, ok := strings.CutSuffix(declared+".", strings.TrimPrefix(here.pkg+".", ".")); ok && here.prefix == "" && strings.HasSuffix(prefix, ".") {
			return `put "package ` + strings.TrimSuffix(prefix, ".") + `;" into ` + filepath.Join(here.root, "package.ned")
		}
		below := strings.TrimPrefix(declared+".", here.prefix+".")
		return "move the file to the folder " + filepath.Join(absolute(u.fsys, here.root), strings.ReplaceAll(below, ".", "/"))
	}
	return "make " + root + " a NED folder, with -n or the option ned-path"
}

func packageWords(name string) string {
	if name == "" {
		return "no package"
	}
	return "package " + name
}
