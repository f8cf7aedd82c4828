package ned

import (
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"path/filepath"

	"github.com/nedsim/nedsim/kernel/textfile"
)

// An Input is a data file that a run has read: through an expression such as readCSV or xmldoc,
// or through [module.Component.ReadFile].
type Input struct {
	Name   string // with slashes; relative to the model's folder, unless it was named by an absolute path
	Digest string // the SHA-256 of its bytes, in hexadecimal; "" if it could not be read
}

// Unchanged reports whether a file that a run has read is still the same.
func (m *Model) Unchanged(in Input) bool {
	data, err := textfile.ReadBytes(m.locate(in.Name))
	return in.Digest == digestOf(data, err)
}

func digestOf(data []byte, err error) string {
	if err != nil {
		return ""
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// locate finds a file that is named from the model's folder. For a built-in example, that is the current folder.
func (m *Model) locate(name string) (fs.FS, string) {
	if filepath.IsAbs(name) {
		return nil, name
	}
	return m.options.FS, join(m.options.FS, m.target.dir(), name)
}

// inputs tells a listener of each file that one run reads, once.
type inputs struct {
	*Model
	listener func(Input)
	told     map[Input]bool
}

func (in *inputs) readFile(name string) ([]byte, error) {
	data, err := textfile.ReadBytes(in.locate(name))
	if in.listener == nil {
		return data, err
	}
	input := Input{filepath.ToSlash(filepath.Clean(name)), digestOf(data, err)}
	if !in.told[input] {
		in.told[input] = true
		in.listener(input)
	}
	return data, err
}

// noteExpressionFile takes a path that starts from the current folder. What is embedded in the program is left out.
func (in *inputs) noteExpressionFile(path string, onDisk bool) {
	if in.listener == nil || !onDisk && in.options.FS == nil {
		return
	}
	folder, _ := filepath.Abs(in.target.dir())
	full, _ := filepath.Abs(path)
	name, err := filepath.Rel(folder, full)
	if err != nil || filepath.IsAbs(path) && !filepath.IsLocal(name) {
		name = full
	}
	_, _ = in.readFile(name) // the expression has the text without its encoding, and the digest needs the bytes
}
