package cli

import (
	"context"
	"errors"
	"fmt"
)

// Exit statuses.
const (
	statusFailed      = 1 // bad input or a failed run
	statusUsage       = 2
	statusMismatch    = 3 // a race or a wrong fingerprint
	statusInterrupted = 130
)

// errReported stands for a failure that the command has already printed.
var errReported = errors.New("failed")

type statusError struct {
	status int
	error
}

func (e statusError) Unwrap() error { return e.error }

// withStatus makes err end the program with the given exit status.
func withStatus(status int, err error) error { return statusError{status, err} }

// usageErrorf reports a command line that makes no sense.
func usageErrorf(format string, args ...any) error {
	return withStatus(statusUsage, fmt.Errorf(format, args...))
}

func statusOf(err error) int {
	if marked, ok := errors.AsType[statusError](err); ok {
		return marked.status
	}
	if errors.Is(err, ErrUsage) {
		return statusUsage
	}
	if errors.Is(err, context.Canceled) {
		return statusInterrupted
	}
	return statusFailed
}

// wording returns an error's message. Whatever Ctrl-C has stopped was just interrupted, unless the command says more.
func wording(err error) string {
	if _, worded := errors.AsType[statusError](err); !worded && errors.Is(err, context.Canceled) {
		return "interrupted"
	}
	return err.Error()
}
