package module

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/random"
)

// An Error is why a run failed.
type Error struct {
	Path  string // of the module or channel at fault, if any
	Time  Time
	Event uint64 // 0 before the first event
	Err   error
	Stack string // only for a panic in the model's own code

	when string
}

func (e *Error) Error() string {
	text := fmt.Sprintf("%s: %v", e.when, e.Err)
	if e.Path != "" {
		text = e.Path + ", " + text
	}
	if e.Stack != "" {
		text += "\n" + e.Stack
	}
	return text
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Fail ends the run with an error, formatted as by fmt.Errorf. It does not return.
func (c *Component) Fail(format string, args ...any) {
	if false {
		_ = fmt.Errorf(format, args...) // has go vet check the callers
	}
	panic(c.sim.newError(c, fmt.Errorf(format, c.sim.showTimes(args)...)))
}

// A ModelMistake is a value with which a loader's [Formula] panics for a mistake in the
// model's files. The run fails with the error that it returns, and without a Go stack.
type ModelMistake interface{ Mistake() error }

// A misuse is a mistake found where no module is at hand. The run loop adds the module.
type misuse string

func (m misuse) Error() string { return string(m) }

func misusef(format string, args ...any) misuse { return misuse(fmt.Sprintf(format, args...)) }

func (s *Simulation) newError(c *Component, cause error) *Error {
	err := &Error{Time: s.Now(), Event: s.Events(), Err: cause}
	if c != nil {
		err.Path = c.Path()
	}
	switch s.phase {
	case building:
		err.when = "during set-up"
	case initializing:
		err.when = "during initialization (event 0, t=0s)"
	case running:
		err.when = fmt.Sprintf("event %d at t=%ss", err.Event, s.format(err.Time))
	default:
		err.when = fmt.Sprintf("while finishing after event %d at t=%ss", err.Event, s.format(err.Time))
	}
	return err
}

// errorOf turns what recover returned into an Error. The deferred function must call it directly.
func (s *Simulation) errorOf(recovered any) *Error {
	switch cause := recovered.(type) {
	case *Error:
		return cause
	case misuse:
		return s.newError(s.current, cause)
	case random.ArgumentError:
		return s.newError(s.current, cause)
	case ModelMistake:
		return s.newError(s.current, cause.Mistake())
	}
	cause, ok := recovered.(error)
	if !ok {
		cause = fmt.Errorf("%v", recovered)
	}
	stack, inOurs := modelStack()
	remedy := "mend the Go code at the first line below"
	if strings.Contains(cause.Error(), "nil pointer dereference") && s.current != nil {
		if field := s.current.nilUntagged(); field != nil {
			remedy = field.advice(s.current)
		} else if inOurs {
			remedy = "the first line below uses a nil module, gate, channel, signal or message; Find, Submodule and Channel return nil if there is none"
		}
	}
	err := s.newError(s.current, fmt.Errorf("panic: %w; %s", cause, remedy))
	err.Stack = stack
	return err
}

// modelStack lists the model's calls between the simulation and a panic, and
// reports whether the last of them had called this package.
func modelStack() (stack string, inOurs bool) {
	const ours = "github.com/nedsim/nedsim/module."
	callers := make([]uintptr, 48)
	frames := runtime.CallersFrames(callers[:runtime.Callers(4, callers)])
	var lines []string
	for more := true; more; {
		var frame runtime.Frame
		switch frame, more = frames.Next(); {
		case strings.HasPrefix(frame.Function, ours+"(*Simulation).") && len(lines) > 0:
			more = false
		case strings.HasPrefix(frame.Function, ours):
			inOurs = inOurs || len(lines) == 0
		case !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "iter."):
			lines = append(lines, fmt.Sprintf("    %s:%d: %s", frame.File, frame.Line, frame.Function))
		}
	}
	return strings.Join(lines, "\n"), inOurs
}

// lacks reports that a type has no member of some sort and name.
func (t *Type) lacks(sort, name string, has []string) error {
	if near := phrase.Nearest(name, has); near != "" {
		return misusef("%s has no %s %q; did you mean %q?", t.Name, sort, name, near)
	}
	if len(has) == 0 {
		return misusef("%s has no %s %q; declare it in the NED file", t.Name, sort, name)
	}
	return misusef("%s has no %s %q; declare it in the NED file, or use one of %s", t.Name, sort, name, strings.Join(has, ", "))
}

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}
