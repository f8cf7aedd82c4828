package resultfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/module/record"
)

// A Receiver takes the results of one run, one at a time. Any of its functions may be nil.
// An error from one of them ends the reading and is returned as it is.
type Receiver struct {
	Param     func(record.Param) error
	Scalar    func(record.Scalar) error
	Statistic func(record.Statistic) error
	// Vector returns the function that takes the vector's samples, or nil to skip them.
	Vector func(record.Info) func(Sample) error
}

// A Sample is one entry of a vector.
type Sample struct {
	Event       int64 // -1 if the vector has no event numbers
	Time, Value float64
	ExactTime   []byte // the time as written; valid only during the call
}

// ErrTruncated is wrapped by the Error for a file that has lost its end.
var ErrTruncated = errors.New("the file is truncated")

// An Error is a fault in a result file, as opposed to one from a Receiver.
type Error struct {
	File string
	Line int // 0 if the fault has no line
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Read hands the results of each run in a file to the Receiver that choose returns for it, or
// skips the run if that is nil. Of a truncated file it hands on what is left, and then returns an *Error.
func Read(ctx context.Context, path string, choose func(*Header) *Receiver) error {
	return (&parser{file: path, choose: choose}).read(ctx)
}

// ReadHeaders returns the runs of a file. With an error it returns those that it found.
func ReadHeaders(ctx context.Context, path string) (headers []*Header, err error) {
	err = Read(ctx, path, func(h *Header) *Receiver {
		headers = append(headers, h)
		return nil
	})
	return headers, err
}

// ReadHeader is ReadHeaders for a file of one run. It reads only the two ends of the file.
func ReadHeader(path string) (header *Header, err error) {
	p := &parser{file: path, headerOnly: true, choose: func(h *Header) *Receiver {
		header = h
		return nil
	}}
	err = p.read(context.Background())
	return header, err
}

func (p *parser) read(ctx context.Context) error {
	file, size, err := open(p.file)
	if err != nil {
		return p.fault(err)
	}
	defer file.Close() //nolint:errcheck // only read

	text, err := p.inspect(file, size)
	if err != nil {
		return p.fault(err)
	}
	if err := p.parse(ctx, text); err != nil {
		return err
	}
	if p.headerOnly && p.run != nil && p.ending.marked && Extension(p.file) != ".vec" {
		p.run.Outcome = lastOutcome(file, size)
	}
	p.checkEnding()
	if err := p.flush(); err != nil {
		return err
	}
	return p.cut
}

func open(path string) (*os.File, int64, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("this is not an ordinary file")
	}
	var file *os.File
	if err == nil {
		file, err = os.Open(path)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return nil, 0, err
	}
	return file, info.Size(), nil
}

// inspect looks at both ends of the file, and returns its text.
func (p *parser) inspect(file *os.File, size int64) (io.Reader, error) {
	head, tail := make([]byte, min(size, 16)), make([]byte, min(size, 1024))
	_, headErr := file.ReadAt(head, 0)
	_, tailErr := file.ReadAt(tail, size-int64(len(tail)))
	if err := errors.Join(headErr, tailErr); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(head, []byte("SQLite format")) {
		return nil, errors.New("results in SQLite form cannot be read; convert them to the text form with opp_scavetool")
	}
	var text io.Reader = file
	if encoding := textfile.WideEncoding(head); encoding != nil {
		text = encoding.NewDecoder().Reader(file)
		tail, _ = encoding.NewDecoder().Bytes(tail)
	}
	p.ending = endingOf(textfile.Clean(string(tail)), size)
	return text, nil
}

func (p *parser) parse(ctx context.Context, text io.Reader) error {
	lines := newLineScanner(text)
	for lines.Scan() {
		if p.line%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := p.parseLine(lines.Bytes()); err != nil {
			return err
		}
		if p.headerOnly && p.run != nil && !p.inHeader {
			return nil
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return &Error{p.file, p.line + 1, fmt.Errorf("this line is longer than %d MiB, which no line of a result file is", maxLine>>20)}
	case err != nil:
		return p.fault(err)
	}
	if p.ending.harmless() && p.run != nil && p.parseLine([]byte(p.ending.unfinished)) != nil {
		p.truncate("it ends in the middle of a line")
	}
	return nil
}
