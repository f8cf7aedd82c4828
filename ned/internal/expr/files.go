package expr

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

type fileKey struct {
	path   string
	onDisk bool
}

// A dataFile is read and parsed once, however many modules name it.
type dataFile struct {
	*source.File
	fsys   fs.FS
	parsed map[string]Value // by format
}

func (f format) ofFile(formatName string) function {
	return function{params: "s", call: func(s *site, c *component, a []Value) Value {
		file := s.read(a[0].text)
		v, ok := file.parsed[formatName]
		if ok {
			return v
		}
		// Expressions in the file name further files relative to it.
		inner := &site{compiler: &compiler{env: s.env, scope: s.scope, holder: file.File}, at: s.at, name: s.name}
		v = f.parse(inner, c, file.File)
		if !f.evaluates {
			file.parsed[formatName] = v
		}
		return v
	}}
}

// fileSystem returns where the file that holds the expression is; nil is the disk.
func (cp *compiler) fileSystem() fs.FS {
	if cp.holder == nil || cp.env.FileSystem == nil {
		return nil
	}
	if data := cp.env.files[fileKey{path: cp.holder.Name}]; data != nil && data.File == cp.holder {
		return data.fsys
	}
	if data := cp.env.files[fileKey{cp.holder.Name, true}]; data != nil && data.File == cp.holder {
		return nil
	}
	return cp.env.FileSystem(cp.holder)
}

func (cp *compiler) holderFolder() string {
	if cp.holder == nil {
		return "."
	}
	return filepath.Dir(cp.holder.Name)
}

// read returns the file with that name, relative to the one that holds the expression.
func (s *site) read(name string) *dataFile {
	fsys, where := s.fileSystem(), name
	switch {
	case filepath.IsAbs(name):
		fsys = nil
	case fsys != nil:
		where = path.Join(filepath.ToSlash(s.holderFolder()), name)
	default:
		where = filepath.Join(s.holderFolder(), name)
	}
	key := fileKey{where, fsys == nil}
	if file := s.env.files[key]; file != nil {
		return file
	}
	text, err := source.Read(fsys, where)
	if err != nil {
		failure := s.errorf("%v", err)
		if errors.Is(err, fs.ErrNotExist) {
			failure.Hint = "a relative path starts from the folder of the file that holds the expression"
		}
		Throw(failure)
	}
	if s.env.files == nil {
		s.env.files = map[fileKey]*dataFile{}
	}
	s.env.files[key] = &dataFile{text, fsys, map[string]Value{}}
	if s.env.OnRead != nil {
		s.env.OnRead(text, fsys == nil)
	}
	return s.env.files[key]
}

func resolveFile(folder, name string) string {
	switch {
	case folder == "" || path.IsAbs(name) || filepath.IsAbs(name):
		return name
	case strings.HasSuffix(folder, "/"):
		return folder + name
	}
	return folder + "/" + name
}

func (s *site) absolute(name string) string {
	absolute, err := filepath.Abs(name)
	if err != nil {
		Throw(s.errorf("%s: %v", s.subject(), err))
	}
	return filepath.ToSlash(absolute)
}

func (s *site) folder(name string) Value {
	return StringValue(strings.TrimSuffix(s.absolute(name), "/") + "/")
}

func (s *site) baseDir(*component, []Value) Value {
	if s.fileSystem() != nil { // an embedded folder has no absolute path, but this one leads to it
		return StringValue("./")
	}
	return s.folder(s.holderFolder())
}
