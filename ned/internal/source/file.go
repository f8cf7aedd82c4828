// Package source holds input files as text and reports errors at places in them.
package source

import (
	"fmt"
	"io/fs"

	"github.com/nedsim/nedsim/kernel/textfile"
)

// A File is a named text in UTF-8 whose lines end in \n.
type File struct {
	Name string
	Text string
	// LinesBefore is not 0 for an excerpt, whose lines keep the numbers they have in the whole file.
	LinesBefore int
}

// NewFile returns a file that holds text, without a byte order mark and with \n for every line end.
func NewFile(name, text string) *File { return &File{Name: name, Text: textfile.Clean(text)} }

// At returns the place that is offset bytes into the text.
func (f *File) At(offset int) Pos { return Pos{File: f, Offset: offset} }

// Read reads a file as [textfile.Read] does, but an XML document in the encoding that it declares.
func Read(fsys fs.FS, path string) (*File, error) {
	data, err := textfile.ReadBytes(fsys, path)
	if err != nil {
		return nil, err
	}
	var text string
	if data, err = fromDeclaredEncoding(data); err == nil {
		text, err = textfile.Decode(data)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return &File{Name: path, Text: text}, nil
}
