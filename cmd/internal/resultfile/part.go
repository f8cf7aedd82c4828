package resultfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	partSuffix = ".part"
	flushSize  = 128 << 10
)

// A part is a file being written under its temporary name. Text is appended to
// buffer. After the first error nothing more is written.
type part struct {
	path     string // the final name
	file     file
	identity fs.FileInfo // of file
	buffer   []byte
	flushed  int64
	statusAt int64 // where the header holds the status
	err      error
}

type file interface {
	io.WriteCloser
	io.WriterAt
}

var errTaken = errors.New("another process is writing the same run, or its file was removed")

// createPart replaces whatever is under the temporary name. It makes a new file,
// since the old one may be not a killed run's, but one that is still being written.
func createPart(path string) *part {
	p := &part{path: path}
	if p.err = os.MkdirAll(filepath.Dir(path), 0o777); p.err != nil {
		return p
	}
	_ = os.Remove(path + partSuffix) // if it stays, creating fails
	created, err := os.OpenFile(path+partSuffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if p.err = err; err == nil {
		p.file = created
		p.identity, p.err = created.Stat()
	}
	return p
}

// isOurs reports whether the temporary name still stands for this file.
func (p *part) isOurs() bool {
	info, err := os.Stat(p.path + partSuffix)
	return err == nil && p.identity != nil && os.SameFile(info, p.identity)
}

func (p *part) offset() int64 { return p.flushed + int64(len(p.buffer)) }

func (p *part) flushIfFull() {
	if len(p.buffer) >= flushSize {
		p.flush()
	}
}

func (p *part) flush() {
	if p.err == nil {
		_, p.err = p.file.Write(p.buffer)
	}
	p.flushed += int64(len(p.buffer))
	p.buffer = p.buffer[:0]
}

func (p *part) overwrite(offset int64, text []byte) {
	p.flush()
	if p.err == nil {
		_, p.err = p.file.WriteAt(text, offset)
	}
}

// finish writes the marks that tell a whole file from a cut one, and closes it.
func (p *part) finish(status Status, cause error) error {
	if cause != nil {
		p.line("# "+string(status), cause.Error())
	}
	p.line(endMark)
	p.overwrite(p.statusAt, paddedStatus(status))
	if p.err == nil && !p.isOurs() {
		p.err = fmt.Errorf("%s: %w", p.path, errTaken)
	}
	p.close()
	return p.err
}

func (p *part) close() {
	if p.file != nil {
		p.err = cmp.Or(p.err, p.file.Close())
		p.file = nil
	}
}

func (p *part) discard() {
	ours := p.isOurs()
	p.close()
	if ours {
		_ = os.Remove(p.path + partSuffix) // the next run replaces a leftover
	}
}
