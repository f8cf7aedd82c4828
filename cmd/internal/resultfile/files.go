// Package resultfile writes and reads results as .sca, .vec and .vci files in OMNeT++'s
// format. Both ways, a result is one of the types of package record. It writes version 3 of
// the format, and also reads version 2. Reading holds one result at a time.
//
// Files that are being written grow under temporary names. Close gives them their own, the .sca
// last, so a run whose .sca exists has all its files.
package resultfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/nedsim/nedsim/module/record"
)

// Status says how a run ended. It is the run attribute "status".
type Status string

// The ways in which a run ends.
const (
	Complete    Status = "complete"
	Interrupted Status = "interrupted"
	Failed      Status = "failed"

	running Status = "running"
)

const (
	defaultPrecision   = 14
	defaultMemoryLimit = 16 << 20
)

// Options describe the files of one run. Numbers left at 0 get their defaults.
type Options struct {
	Paths
	Header
	ScalarPrecision, VectorPrecision int   // significant digits
	MemoryLimit                      int64 // bytes of samples held back, for all vectors together
}

// Files is the [record.Sink] that writes a run's files. End it with Close or
// Discard.
type Files struct {
	options Options
	scalars *part
	vectors *vectorBuffer // nil until there is a vector
}

// Create starts the files of a run, and their folder if need be. Results of an
// earlier run stay in place until Close.
func Create(o Options) (*Files, error) {
	o.ScalarPrecision = min(max(cmp.Or(o.ScalarPrecision, defaultPrecision), 1), maxPrecision)
	o.VectorPrecision = min(max(cmp.Or(o.VectorPrecision, defaultPrecision), 1), maxPrecision)
	o.MemoryLimit = cmp.Or(o.MemoryLimit, defaultMemoryLimit)
	f := &Files{options: o, scalars: createPart(o.Scalars)}
	if f.scalars.err != nil {
		return nil, explain(f.scalars.err)
	}
	f.scalars.writeHeader(o.Header)
	return f, nil
}

// AddVector implements [record.Sink].
func (f *Files) AddVector(v record.Vector) record.VectorWriter {
	if f.vectors == nil {
		f.vectors = newVectorBuffer(newVectorFile(f.options), f.options.MemoryLimit)
	}
	return f.vectors.declare(v)
}

// Close marks the files with the status, and with the cause if there is one, and
// gives them their final names. If anything could not be written, it removes
// them instead and says why.
func (f *Files) Close(status Status, cause error) error {
	parts := f.stop()
	var err error
	for _, p := range parts {
		if p.path == f.options.Index() {
			p.stampIndex(parts[0])
		}
		err = cmp.Or(err, p.finish(status, cause))
	}
	if err == nil {
		err = f.publish(parts)
	}
	if err != nil {
		for _, p := range parts {
			p.discard()
		}
	}
	return explain(err)
}

// Discard removes the unfinished files, for a run that never began.
func (f *Files) Discard() {
	for _, p := range f.stop() {
		p.discard()
	}
}

// stop ends all writing and returns the files in the order of their renaming.
// A second call returns none.
func (f *Files) stop() (parts []*part) {
	if f.vectors != nil {
		f.vectors.stop()
		parts = []*part{f.vectors.file.data, f.vectors.file.index}
	}
	if f.scalars != nil {
		parts = append(parts, f.scalars)
	}
	f.vectors, f.scalars = nil, nil
	return parts
}

func (f *Files) publish(parts []*part) error {
	if len(parts) == 0 {
		return nil
	}
	// The old .sca goes first, so that it is never seen beside new vectors.
	stale := []string{f.options.Scalars}
	if len(parts) == 1 {
		for _, path := range []string{f.options.Vectors, f.options.Index()} {
			stale = append(stale, path, path+partSuffix)
		}
	}
	for _, path := range stale {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, p := range parts {
		if err := os.Rename(p.path+partSuffix, p.path); err != nil {
			return err
		}
	}
	return nil
}

func explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errTaken), errors.Is(err, fs.ErrExist): // Windows does not remove an open file
		return fmt.Errorf("cannot write the results: %w; give each process its own --result-dir", err)
	}
	return fmt.Errorf("cannot write the results: %w; choose a --result-dir that is writable and has room, or record fewer vectors", err)
}
