package build

import (
	"errors"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A job carries on after a mistake, leaving out what depends on it, so that
// one pass reports as much as it can.
type job struct {
	counts
	steps        int // of any kind, to look for an interruption now and then
	interruption error

	errs        source.List
	reported    map[source.Pos]bool
	failures    int  // counts every instance, where errs has each place once
	stopped     bool // nothing more can be learnt
	sizeAssumed bool // an unknown size was assumed, so further errors may not be real

	unassigned   errorTable[unassigned]
	unconnected  errorTable[unconnected]
	passThroughs []passThrough
}

// errReported is the failure of an expression that reads a parameter whose own
// failure has been reported.
var errReported = errors.New("a parameter has no value")

// fail reports err once for its place. If c is not nil, the message names it.
func (b *Builder) fail(c *module.Component, err error) {
	const mostFailures = 10_000
	b.reads.reset()
	if errors.Is(err, errReported) {
		return
	}
	b.failures++
	if e, ok := err.(*source.Error); ok && e.Pos.IsValid() { //nolint:errorlint // a wrapped error keeps its wrapper
		err = nil
		if !b.reported[e.Pos] {
			err = b.withPath(c, *e)
		}
	}
	if !b.sizeAssumed {
		b.errs.Add(err)
	}
	b.stopped = b.stopped || b.errs.Full() || b.failures > mostFailures
}

func (b *Builder) withPath(c *module.Component, e source.Error) error {
	if b.reported == nil {
		b.reported = map[source.Pos]bool{}
	}
	b.reported[e.Pos] = true
	if c != nil && !strings.Contains(e.Message, c.Path()) {
		e.Message += " (in " + shortPath(c.Path()) + ")"
	}
	return &e
}

// StepsPerLook is how many modules, channels and passes through loops lie between two calls of Interrupted.
const StepsPerLook = 1024

// halted reports whether the job is over, which an interruption also brings about.
func (b *Builder) halted() bool {
	b.steps++
	if b.steps%StepsPerLook == 0 && b.Interrupted != nil && !b.stopped {
		b.interruption = b.Interrupted()
		b.stopped = b.interruption != nil
	}
	return b.stopped
}

func (b *Builder) stop(err error) {
	b.fail(nil, err)
	b.stopped = true
}

// shortPath shortens the path of a deeply nested module.
func shortPath(path string) string {
	const keep = 5
	parts := strings.Split(path, ".")
	if len(parts) <= 3*keep {
		return path
	}
	return strings.Join(parts[:keep], ".") + " ... " + strings.Join(parts[len(parts)-keep:], ".")
}

// report returns all that went wrong in the job.
func (b *Builder) report() error {
	var all []error
	if b.errs.Len() > 0 {
		all = append(all, b.errs.Err())
	}
	if len(b.unconnected.rows) > 0 {
		all = append(all, b.unconnectedError())
	}
	if len(b.unassigned.rows) > 0 {
		if len(all) == 0 {
			return Unassigned{b.unassignedError()}
		}
		all = append(all, b.unassignedError())
	}
	return errors.Join(all...)
}
