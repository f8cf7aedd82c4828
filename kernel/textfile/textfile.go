// Package textfile reads text however an editor or a spreadsheet saved it: as UTF-8, UTF-16, UTF-32
// or the Western code page of Windows, with or without a byte order mark, and with any line ends.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the size in bytes of the largest file that Read and ReadBytes accept.
const MaxSize = 64 << 20

// Read returns the text of a file as [Decode] does. It reads from the disk if fsys is nil.
// The error for a missing file matches fs.ErrNotExist.
func Read(fsys fs.FS, path string) (string, error) {
	data, err := ReadBytes(fsys, path)
	if err != nil {
		return "", err
	}
	text, err := Decode(data)
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", path, err)
	}
	return text, nil
}

// ReadBytes is Read without the decoding, for a format that declares its own encoding.
func ReadBytes(fsys fs.FS, path string) ([]byte, error) {
	data, err := readRegular(fsys, path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return data, nil
}

var errTooLarge = fmt.Errorf("it is larger than the limit of %d MiB; split it into several files", MaxSize>>20)

func readRegular(fsys fs.FS, path string) ([]byte, error) {
	if fsys == nil {
		fsys = disk{}
	}
	// Look before opening: opening a named pipe would wait for a writer.
	info, err := fs.Stat(fsys, path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > MaxSize:
		return nil, errTooLarge
	}
	f, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(f, MaxSize+1)); err != nil {
		return nil, err
	}
	if buffer.Len() > MaxSize {
		return nil, errTooLarge
	}
	return buffer.Bytes(), nil
}

// disk takes native paths, relative or absolute, which os.DirFS does not.
type disk struct{}

func (disk) Open(name string) (fs.File, error)     { return os.Open(name) }
func (disk) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }
